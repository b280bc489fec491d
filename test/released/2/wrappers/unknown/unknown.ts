/**
 * @cli unknown
 * @envPrefix T
 */
export interface Tool {
  /** @positional @unknown */
  words: string[];
  /** @short n */
  name?: string;
  /** @short v @count */
  verbose: number;
}
