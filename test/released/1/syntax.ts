/**
 * Every way to write a flag.
 * @cli
 * @version 1.2.3
 */
export interface Syntax {
  /** @positional */
  file?: string;
  /** @short n @alias title */
  name?: string;
  /** @short f */
  force: boolean;
  /** @default true */
  color: boolean;
  /** @short v @count @maximum 3 */
  verbose: number;
  /** @short s */
  shift?: number;
  /** @short 4 */
  ipv4?: boolean;
  /** @takesValue */
  cache?: boolean;
  /** @noNegate */
  yes?: boolean;
  mode?: "slow" | "fast" | "Mixed" | "mixed";
  bits?: 8 | 16;
  /** @default ["a"] */
  tag: string[];
  maxHTTPRetries?: number;
  max_records?: number;
  /** @name out @placeholder FILE */
  destination?: string;
  /** The user's own flag wins over the built-in one. @short h */
  host?: string;
}
