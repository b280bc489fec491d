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
  if (Number.isNaN(date.getTime())) return undefined;
  return time && !zone && isSkipped(date, new Date(`${day}T${time.slice(0, 5)}Z`)) ? undefined : date;
}

/** Whether `new Date` moved a local time that a clock change skips. `clock` has the written time, in UTC. */
function isSkipped(date: Date, clock: Date): boolean {
  const local = [date.getDate(), date.getHours(), date.getMinutes()];
  return String(local) !== String([clock.getUTCDate(), clock.getUTCHours(), clock.getUTCMinutes()]);
}

/** What was expected in place of a text that is no date. */
export function expectedDate(text: string, example: string): string {
  return text.includes(":") && toDate(text + "Z")
    ? "a time that exists here, but a clock change skips it"
    : example;
}

export function date(option: Option<Date>): Date | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  // @link loadModule
  if (value instanceof Date && option.input.form === "data") return value;
  const expected = "a date such as 2024-12-31 or 2024-12-31T23:59:00Z";
  if (typeof value !== "string") return refuse(option, expected);
  return toDate(value) ?? refuse(option, expectedDate(value, expected));
}

export function toUrl(text: string): object | undefined {
  try {
    return new (globalThis as unknown as { URL: new (text: string) => object }).URL(text);
  } catch {
    return undefined;
  }
}

/** Unlike `new URL`, it finds no scheme in `localhost:3000`, `user:password@host:80` or `C:\a`. */
export function toUrlWithScheme(text: string): object | undefined {
  const lacksScheme =
    /^\s*(?:[a-z]:[\\/](?!\/)|(?!tel:|sms:|sips?:)[^:]+:(?:[^:/]+@[\w.-]+:)?\d+(?:[/?#]|\s*$))/i.test(text);
  return lacksScheme ? undefined : toUrl(text);
}

/** `Url` is the project's own `URL` type, since the runtime uses no ambient types. */
export function url<Url extends { readonly href: string }>(option: Option<Url>): Url | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  // @link loadModule
  if (classOf(value) === "URL") return value as Url;
  const found = typeof value === "string" && (toUrlWithScheme(value) as Url | undefined);
  return found || refuse(option, "a URL such as https://example.com");
}

/** Takes a pattern, or a literal with flags such as `/^a/i`. */
export function regExp(option: Option<RegExp>): RegExp | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  if (value instanceof RegExp) return value;
  if (typeof value !== "string") return refuse(option, "text");
  try {
    const literal = /^\/((?:\\[^]|\[(?:\\[^]|[^\\\]])*\]|[^\\/[])+)\/([dgimsuvy]*)$/.exec(value);
    return literal ? new RegExp(literal[1]!, literal[2]) : new RegExp(value);
  } catch {
    return refuse(option, "a regular expression");
  }
}
