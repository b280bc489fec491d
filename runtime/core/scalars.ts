import type { Convert, Type } from "./definition.ts";
import type { Place } from "./reading.ts";
import { counted, quote } from "./wording.ts";

/** What a conversion returns for a value that it cannot take. */
export class Refusal {
  readonly reason: string;

  /** The reason is that something else was expected, unless `lead` is empty. */
  constructor(text: string, lead: string = "expected ") {
    this.reason = lead + text;
  }
}

/** A type that is one word, or one value in JSON. */
export interface Scalar<Out = unknown, In = never> extends Type<Out, In> {
  readonly convert: Convert;
}

export function scalar<Out, In = Out>(convert: Convert, traits?: Partial<Type>): Scalar<Out, In> {
  return { kind: "scalar", least: 1, most: 1, convert, ...traits } as Scalar<Out, In>;
}

export interface Format {
  readonly expected: string;
  readonly test: (text: string, place: Place) => boolean;
}

export interface TextLimits {
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: Format;
  /** Values to offer, though any other is taken too. */
  readonly suggestions?: readonly string[];
}

/** Unicode-aware as in JSON Schema, unless the pattern is only valid without that. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    return new RegExp(source);
  }
}

export function string(): Scalar<string, string> {
  return scalar((value) => (typeof value === "string" ? value : new Refusal("text")), { text: true });
}

/** A string with limits. */
export function text({
  minLength,
  maxLength,
  pattern,
  format,
  suggestions,
}: TextLimits): Scalar<string, string> {
  let matcher: RegExp | undefined;
  return scalar(
    (value, place) => {
      if (typeof value !== "string") return new Refusal("text");
      if (minLength && [...value].length < minLength)
        return new Refusal(`at least ${counted(minLength, "character")}`);
      if (maxLength !== undefined && [...value].length > maxLength)
        return new Refusal(`at most ${counted(maxLength, "character")}`);
      if (format && !format.test(value, place!)) return new Refusal(format.expected);
      if (pattern && !(matcher ??= compilePattern(pattern)).test(value))
        return new Refusal(`text that matches ${pattern}`);
      return value;
    },
    { text: true, choices: suggestions },
  );
}

/** Reads what `Number` does not: underscores between digits, and a sign before a base prefix. */
function spacedNumber(text: string): number {
  const digits = text.replace(/0x/i.test(text) ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g, "");
  return /^[+-]0/.test(digits) ? Number(digits[0] + "1") * Number(digits.slice(1)) : Number(digits);
}

/** NaN for anything but a finite number or its text. */
export function toNumber(value: unknown): number {
  let number = typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;
  // Number() would also take blank text and white space around the digits.
  if (typeof value === "string" && value && value.trim() === value) {
    number = +value;
    if (number !== number) number = spacedNumber(value);
  }
  return Number.isFinite(number) ? number : NaN;
}

export interface Range {
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
}

/** Comparing with a bound that is not set gives false. */
export function withinRange(value: number | bigint, range: Range, noun: string): unknown {
  const { minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below } = range;
  const broken =
    value < minimum!
      ? `of at least ${minimum}`
      : value > maximum!
        ? `of at most ${maximum}`
        : value <= above!
          ? `above ${above}`
          : value >= below! && `below ${below}`;
  return broken ? new Refusal(`${noun} ${broken}`) : value;
}

export function number(range?: Range): Scalar<number, number> {
  return scalar((given) => {
    const value = toNumber(given);
    return value !== value ? new Refusal("a number") : range ? withinRange(value, range, "a number") : value;
  });
}

export function integer(range?: Range): Scalar<number, number> {
  return scalar((given) => {
    const value = toNumber(given);
    if (Number.isSafeInteger(value)) return range ? withinRange(value, range, "an integer") : value;
    return new Refusal(value % 1 === 0 ? "an integer smaller than 2^53" : "an integer");
  });
}

export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (typeof value === "bigint") return !(value % BigInt(step));
  const size = Number(step);
  // Allows for rounding, as in 0.3 / 0.1.
  return Number.isInteger(size)
    ? value % size === 0
    : Math.abs(value / size - Math.round(value / size)) <= Math.abs(value / size) * 1e-14;
}

export function multipleOf<Value extends number | bigint>(
  step: number | bigint,
  { convert }: Scalar<Value, Value>,
): Scalar<Value, Value> {
  return scalar((given, place) => {
    const value = convert(given, place);
    return value instanceof Refusal || isMultiple(value as Value, step)
      ? value
      : new Refusal(`a multiple of ${step}`);
  });
}

/** Every second word means true. */
function toBoolean(value: unknown, words: string): unknown {
  const index = typeof value === "object" ? -1 : words.split(" ").indexOf(String(value).toLowerCase());
  return index < 0 ? new Refusal("true or false") : index % 2 === 1;
}

/** `strict` takes only `true` and `false`, which leaves `1` and `no` to a union's other members. */
export function boolean(options?: { readonly strict?: boolean }): Scalar<boolean, boolean> {
  const words = options?.strict ? "false true" : "false true no yes n y off on 0 1";
  return scalar((value) => (typeof value === "boolean" ? value : toBoolean(value, words)), {
    least: 0,
    most: 0,
    negated: false,
  });
}

export type Literal = string | number | bigint | boolean;

/** The only value that differs from what was given in letter case alone. Any may be given as text, but no text as a number. */
function nearChoice(given: unknown, values: readonly Literal[]): unknown {
  const near = values.filter(
    (value) => typeof given === "string" && String(value).toLowerCase() === given.toLowerCase(),
  );
  return near.length === 1
    ? near[0]
    : new Refusal((values.length > 1 ? "one of " : "") + values.map(quote).join(", "));
}

export function choice<const Value extends string>(...values: readonly Value[]): Scalar<Value, Value> {
  return scalar((given) => (values.includes(given as Value) ? given : nearChoice(given, values)), {
    choices: values,
  });
}

/** A choice that is not all strings. A number may be spelt in any way, and a boolean is its flag or that flag's negation. */
export function literals<const Values extends readonly Literal[]>(
  ...values: Values
): Scalar<Values[number], Values[number]> {
  const has = (value: unknown): boolean => values.includes(value as Literal);
  const traits = {
    choices: values.map(String),
    ...(has(true) && { least: 0, most: 0 }),
    ...(has(false) && { negated: false }),
  };
  return scalar(
    (given) =>
      has(given)
        ? given
        : (values.find(
            (value) =>
              value === toNumber(given) ||
              (typeof value === "bigint" && typeof given === "number" && `${value}` === `${given}`),
          ) ?? nearChoice(given, values)),
    traits,
  );
}

/** Counts how often its flag is given. A value, as in `--verbose=3`, sets the count. */
export function count({ convert }: Scalar = integer({ minimum: 0 })): Type<number, number> {
  const fold = (given: readonly unknown[]): unknown =>
    given.reduce(
      (total, use) => (use !== true ? use : toNumber(total) >= 0 ? toNumber(total) + 1 : total),
      0,
    );
  return { kind: "count", convert, fold, least: 0, most: 0, negated: 0 };
}
