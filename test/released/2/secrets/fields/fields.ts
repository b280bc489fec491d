export function fromJson(text: string): string {
  return JSON.parse(text);
}
export function tell(value: unknown): string {
  return JSON.stringify(value).includes("bad") ? "refused " + JSON.stringify(value) : "";
}
/** @secret */
export type Token = string;
/** @secret */
interface Keyed {
  kind: "keyed";
  key: number;
}

/**
 * @cli fields
 * @envPrefix T @config @completion @configFormats yaml toml
 */
export interface Tool {
  /** @secret @short t @minLength 6 */
  token?: string;
  /** @secret @default hunter2hunter2 */
  preset: string;
  /** @secret */
  pin?: number;
  /** @secret @parse fromJson */
  parsed?: string;
  /** @secret @validate tell */
  checked?: string;
  /** @uniqueItems */
  list: Token[];
  pair?: [Token, number];
  byName: Map<string, Token>;
  byKey?: Record<Token, number>;
  login?: { user: string; key: Token };
  store?: { kind: "none" } | Keyed;
  /** @short p */
  port?: number;
}
