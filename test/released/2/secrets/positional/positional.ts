export function fromJson(text: string): string {
  return JSON.parse(text);
}
export function tell(value: unknown): string {
  return JSON.stringify(value).includes("bad") ? "refused " + JSON.stringify(value) : "";
}
/** @secret */
export type Token = string;
/**
 * @cli positional
 * @validate tell
 */
export interface Tool {
  /** @positional */
  id: number;
  /** @positional */
  token: Token;
  name?: string;
}
