// Conversions to the built-in classes `Date`, `URL` and `RegExp`.
import { classOf } from "../base/properties.ts";
import type { Option } from "../base/state.ts";
import { refuse } from "../read/invalid.ts";

const DATE =
  /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)(?:(Z)|([+-]\d\d):?(\d\d)?)?)?$/i;

/** A bare date is UTC and a time without a zone is local, as for `new Date`, but no day rolls over. */
export function toDate(text: string): Date | undefined {
  const [, day, dayOfMonth, time, utc, hours, minutes = "00"] = DATE.exec(text) ?? [];
  if (!day || new Date(day).getUTCDate() !== Number(dayOfMonth)) return undefined;
  const zone = utc ? "Z" : hours ? `${hours}:${minutes}` : "";
  const date = new Date(time ? `${day}T${time.replace(",", ".")}${zone}` : day);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export function date(option: Option<Date>): Date | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  // @link loadModule
  if (value instanceof Date && option.input.form === "data") return value;
  const expected = "a date such as 2024-12-31 or 2024-12-31T23:59:00Z";
  return (typeof value === "string" && toDate(value)) || refuse(option, expected);
}

export function toUrl(text: string): object | undefined {
  try {
    return new (globalThis as unknown as { URL: new (text: string) => object }).URL(text);
  } catch {
    return undefined;
  }
}

/** `Url` is the project's own `URL` type, since the runtime uses no ambient types. */
export function url<Url extends { readonly href: string }>(option: Option<Url>): Url | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  // @link loadModule
  if (classOf(value) === "URL") return value as Url;
  const found = typeof value === "string" && (toUrl(value) as Url | undefined);
  return found || refuse(option, "a URL such as https://example.com");
}

/** Takes a pattern, or a literal with flags such as `/^a/i`. */
export function regExp(option: Option<RegExp>): RegExp | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  // @link loadModule
  if (value instanceof RegExp) return value;
  if (typeof value !== "string") return refuse(option, "text");
  try {
    const literal = /^\/((?:\\[^]|\[(?:\\[^]|[^\\\]])*\]|[^\\/[])+)\/([dgimsuvy]*)$/.exec(value);
    return literal ? new RegExp(literal[1]!, literal[2]) : new RegExp(value);
  } catch {
    return refuse(option, "a regular expression");
  }
}
