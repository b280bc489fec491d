import { mayHideState } from "./private-state.ts";

/** Returns a text that is the same for two values only if all that they show is equal. */
export function fingerprint(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || !value) return Object.is(value, -0) ? "-0" : typeof value + String(value);
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  let tag = Object.prototype.toString.call(value);
  const parts: unknown[] = /Set|Map/.test(tag)
    ? [...(value as Set<unknown>)]
    : Object.entries(value).filter(([, item]) => item !== undefined);
  // A built-in class, such as `Date` or `URL`, shows its state as text or as JSON.
  if (tag !== "[object Object]") tag += String(value) + (value as Partial<Date>).toJSON?.();
  // A class with `#private` fields may show them through `toString`.
  // @link customWithPrivateState
  if (mayHideState(value)) tag = String(value);
  return `${tag}{${parts.map(fingerprint).sort().join()}}`;
}
