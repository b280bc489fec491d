/** Returns a text that is the same for two values only if they are equal. */
export function fingerprint(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || !value) return Object.is(value, -0) ? "-0" : typeof value + String(value);
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  const tag = Object.prototype.toString.call(value);
  if (/Date|RegExp|URL]/.test(tag))
    return tag + JSON.stringify(value instanceof Date ? +value : String(value));
  const parts: unknown[] = /Set|Map/.test(tag)
    ? [...(value as Set<unknown>)]
    : Object.entries(value).filter(([, item]) => item !== undefined);
  return `${tag}{${parts.map(fingerprint).sort().join()}}`;
}
