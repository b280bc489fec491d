import { Refusal, jsonOf, last, quote, scalar, squash, toNumber, withinRange } from "../core/index.ts";
import type { Input, Place, Range, Scalar, Type } from "../core/index.ts";
import { reject } from "./inputs.ts";
import { TOO_DEEP, tooDeep } from "./json.ts";
import { readValue } from "./read.ts";
import { copy } from "./user-code.ts";

export function bigint(range: Range = {}): Scalar<bigint, bigint> {
  return scalar((given) => {
    if (isRounded(given)) return new Refusal("an integer with all its digits; quote the value");
    const text = typeof given === "object" ? "" : String(given).replace(/(?<=[\da-f])_(?=[\da-f])/gi, "");
    const match = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(text);
    if (!match) return new Refusal("an integer");
    return withinRange(match[1] === "-" ? -BigInt(match[2]!) : BigInt(match[2]!), range, "an integer");
  });
}

/** A bare date is UTC and a time without a zone is local, as for `new Date`, but no day rolls over. */
export function toDate(text: string): Date | undefined {
  const match =
    /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)(?:(Z)|([+-]\d\d):?(\d\d)?)?)?$/i.exec(
      text,
    );
  if (!match) return undefined;
  const [, day, dayOfMonth, time, utc, hours, minutes = "00"] = match;
  const zone = utc ? "Z" : hours ? `${hours}:${minutes}` : "";
  const date = new Date(time ? `${day}T${time.replace(",", ".")}${zone}` : day!);
  return new Date(day!).getUTCDate() === Number(dayOfMonth) && !Number.isNaN(date.getTime())
    ? date
    : undefined;
}

export function date(): Scalar<Date, Date> {
  return scalar(
    (value) =>
      (typeof value === "string" && toDate(value)) ||
      new Refusal("a date such as 2024-12-31 or 2024-12-31T23:59:00Z"),
    { write: (value: Date) => value.toISOString() },
  );
}

export function toUrl(text: string): object | undefined {
  try {
    return new (globalThis as unknown as { URL: new (text: string) => object }).URL(text);
  } catch {
    return undefined;
  }
}

export function url(): Scalar<never, { readonly href: string }> {
  return scalar(
    (value) =>
      (typeof value === "string" && toUrl(value)) || new Refusal("a URL such as https://example.com"),
    {
      write: String,
    },
  );
}

/** Takes a pattern, or a literal with flags such as `/^a/i`. */
export function regExp(): Scalar<RegExp, RegExp> {
  return scalar(
    (value) => {
      if (typeof value !== "string") return new Refusal("text");
      try {
        const literal = /^\/((?:\\[^]|\[(?:\\[^]|[^\\\]])*\]|[^\\/[])+)\/([dgimsuvy]*)$/.exec(value);
        return literal ? new RegExp(literal[1]!, literal[2]) : new RegExp(value);
      } catch {
        return new Refusal("a regular expression");
      }
    },
    { text: true, write: String },
  );
}

/** An enum with numbers in it, which goes by member name or by value. */
export function enumeration<
  const Members extends readonly (readonly [name: string, value: string | number])[],
>(...members: Members): Scalar<never, Members[number][1]> {
  const choices = members.map(([name]) => name);
  return scalar(
    (given) => {
      const exact = members.find(([name, value]) => name === given || value === toNumber(given));
      const near = members.filter(([name]) => typeof given === "string" && squash(name) === squash(given));
      const member = exact ?? (near.length === 1 ? near[0] : undefined);
      return member ? member[1] : new Refusal(`one of ${choices.map(quote).join(", ")}`);
    },
    { choices, write: (given: unknown) => members.find(([, value]) => value === given)?.[0] },
  );
}

function isRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

/** A union of scalars, tried in order. */
export function mixed<const Members extends readonly Scalar[]>(
  ...members: Members
): Scalar<OutOf<Members[number]>, InOf<Members[number]>> {
  const choices = members.flatMap((member) => member.choices ?? []);
  /** A `bigint` member keeps the digits that a number would lose. */
  const exactly = (given: unknown, place: Place | undefined): unknown =>
    members.map((member) => member.convert(given, place)).find((value) => typeof value === "bigint");
  const union = (order: readonly Scalar[]): Scalar =>
    scalar(
      (given, place) => {
        const expected: string[] = [];
        for (const member of order) {
          const value = member.convert(given, place);
          if (!(value instanceof Refusal)) return isRounded(value) ? (exactly(given, place) ?? value) : value;
          expected.push(
            value.reason.startsWith("expected ") ? value.reason.slice(9) : `a valid value (${value.reason})`,
          );
        }
        return new Refusal(expected.join(", or "));
      },
      {
        text: members.some((member) => member.text),
        choices: choices.length > 0 ? choices : undefined,
        parts: members,
        ...(members.some((member) => !member.least) && { least: 0, most: 0 }),
        ...(members.some((member) => member.negated === false) && { negated: false }),
      },
    );
  const words = union(members);
  // JSON tells "1" from 1, so there a string stays one if it may.
  const strings = union([...members].sort((a, b) => Number(!!b.text) - Number(!!a.text)));
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const { form, value } = last(inputs);
    return readValue(form === "data" && typeof value === "string" ? strings : words, inputs, place);
  };
  return { ...words, reader: { read } } as Scalar<never, unknown>;
}

export type OutOf<T> = T extends { readonly variance?: (value: never) => infer Out } ? Out : never;
export type InOf<T> = T extends { readonly variance?: (value: infer In) => unknown } ? In : never;

/** Any JSON, or else the word itself. */
export function json(): Type<never, unknown> {
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const input = last(inputs);
    const parsed = input.form === "text" ? jsonOf(input.value) : undefined;
    const value = parsed === undefined ? input.value : parsed;
    return tooDeep(value) ? reject(place, input, TOO_DEEP) : copy(value);
  };
  return { kind: "json", reader: { read }, least: 1, most: 1, text: true };
}
