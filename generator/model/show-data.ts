import type { Data } from "./model.ts";

/** A value as help shows it. */
export function showData(value: Data): string {
  if (typeof value === "string") return /^[^\s",]+$/.test(value) ? value : JSON.stringify(value);
  if (typeof value !== "object" || !value) return String(value);
  if (Array.isArray(value))
    return value
      .map((item: Data) => (Array.isArray(item) ? `[${showData(item)}]` : showData(item)))
      .join(", ");
  const entries = Object.entries(value).map(
    ([key, item]) => `${key}=${typeof item === "object" && item ? `(${showData(item)})` : showData(item)}`,
  );
  return entries.join(" ");
}

/** JSON has no big integers, so each becomes its digits in quotes. */
export function dataJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (_, part: unknown) => (typeof part === "bigint" ? String(part) : part),
    indent,
  );
}
