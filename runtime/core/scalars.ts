import type { Type } from "./definition.ts";
import { last } from "./session.ts";
import type { Input, Place } from "./session.ts";
import { closest, didYouMean, quote, reject } from "./wording.ts";

/** What a conversion returns for a value that it cannot take. */
export class Refusal {
  /** Completes "expected ...", unless it is in the user's own words. */
  readonly reason: string;
  readonly own: boolean;

  constructor(reason: string, own: boolean = false) {
    this.reason = reason;
    this.own = own;
  }
}

export type Convert = (value: unknown, place: Place) => unknown;

/** A type that is one word, or one value in JSON. */
export interface Scalar<Out = unknown, In = never> extends Type<Out, In> {
  readonly convert: Convert;
}

export function scalar<Out, In = Out>(convert: Convert, traits?: Partial<Type>): Scalar<Out, In> {
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const input = last(inputs);
    const value = convert(input.value, place);
    if (!(value instanceof Refusal)) return value;
    const choices = (!place.field.secret && typeof input.value === "string" && traits?.choices) || [];
    return reject(
      place,
      input,
      (value.own ? "" : "expected ") + value.reason + didYouMean(closest(String(input.value), choices)),
    );
  };
  return { kind: "scalar", read, least: 1, most: 1, convert, ...traits } as Scalar<Out, In>;
}

/** A number is not taken for text, because `1.10` has already lost its zero. */
export function notText(value: unknown, expected: string = "text"): Refusal {
  return new Refusal(
    typeof value === "object" ? expected : `${expected}; quote the value to keep it as written`,
  );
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

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function string({ minLength, maxLength, pattern, format, suggestions }: TextLimits = {}): Scalar<
  string,
  string
> {
  let matcher: RegExp | undefined;
  return scalar(
    (value, place) => {
      if (typeof value !== "string") return notText(value);
      if (minLength && [...value].length < minLength)
        return new Refusal(`at least ${counted(minLength, "character")}`);
      if (maxLength !== undefined && [...value].length > maxLength)
        return new Refusal(`at most ${counted(maxLength, "character")}`);
      if (format && !format.test(value, place)) return new Refusal(format.expected);
      if (pattern && !(matcher ??= compilePattern(pattern)).test(value))
        return new Refusal(`text that matches ${pattern}`);
      return value;
    },
    { text: true, choices: suggestions },
  );
}

/** NaN for anything but a finite number, or its text with a base prefix or underscores allowed. */
export function toNumber(value: unknown): number {
  let number = typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;
  // Number() would also take blank text and white space around the digits.
  if (typeof value === "string" && value && value.trim() === value) {
    number = Number(value);
    if (number !== number) {
      const digits = value.replace(/0x/i.test(value) ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g, "");
      number = /^[+-]0/.test(digits) ? Number(digits[0] + "1") * Number(digits.slice(1)) : Number(digits);
    }
  }
  return Number.isFinite(number) ? number : NaN;
}

export interface Range {
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
  readonly multipleOf?: number | bigint;
}

export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (typeof value === "bigint") return !(value % BigInt(step));
  const size = Number(step);
  if (Number.isInteger(size)) return value % size === 0;
  // Allows for rounding, as in 0.3 / 0.1.
  const times = value / size;
  return Math.abs(times - Math.round(times)) <= Math.abs(times) * 1e-14;
}

export function withinRange(value: number | bigint, range: Range, noun: string): unknown {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = range;
  if (minimum !== undefined && value < minimum) return new Refusal(`${noun} of at least ${minimum}`);
  if (maximum !== undefined && value > maximum) return new Refusal(`${noun} of at most ${maximum}`);
  if (exclusiveMinimum !== undefined && value <= exclusiveMinimum)
    return new Refusal(`${noun} above ${exclusiveMinimum}`);
  if (exclusiveMaximum !== undefined && value >= exclusiveMaximum)
    return new Refusal(`${noun} below ${exclusiveMaximum}`);
  return multipleOf && !isMultiple(value, multipleOf) ? new Refusal(`a multiple of ${multipleOf}`) : value;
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
    return new Refusal(Number.isInteger(value) ? "an integer smaller than 2^53" : "an integer");
  });
}

/** `strict` takes only `true` and `false`, which leaves `1` and `no` to a union's other members. */
export function boolean({ strict }: { readonly strict?: boolean } = {}): Scalar<boolean, boolean> {
  const words = strict ? ["false", "true"] : ["false", "true", "no", "yes", "n", "y", "off", "on", "0", "1"];
  return scalar(
    (value) => {
      if (typeof value === "boolean") return value;
      const index = typeof value === "object" ? -1 : words.indexOf(String(value).toLowerCase());
      return index < 0 ? new Refusal("true or false") : index % 2 === 1;
    },
    { least: 0, most: 0, negated: false },
  );
}

export type Literal = string | number | bigint | boolean;

/** Matches exactly, or else the only choice that differs in letter case or in a number's spelling. */
export function choice<const Value extends Literal>(...values: readonly Value[]): Scalar<Value, Value> {
  const choices = values.map(String);
  const has = (value: unknown): boolean => values.includes(value as Value);
  return scalar(
    (given) => {
      if (has(given)) return given;
      const text = typeof given === "object" ? undefined : String(given).toLowerCase();
      const near = values.filter((value) =>
        typeof value === "number"
          ? value === toNumber(given)
          : String(value).toLowerCase() === text && (typeof value !== "string" || typeof given === "string"),
      );
      if (near.length === 1) return near[0];
      const expected = (values.length > 1 ? "one of " : "") + values.map(quote).join(", ");
      return typeof given !== "string" && has(text) ? notText(given, expected) : new Refusal(expected);
    },
    { choices, ...(has(true) && { least: 0, most: 0 }), ...(has(false) && { negated: false }) },
  );
}

/** Counts how often its flag is given. A value, as in `--verbose=3`, sets the count. */
export function count(range?: Range): Type<number, number> {
  const total = integer({ minimum: 0, ...range });
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const top = last(inputs);
    let value: unknown = 0;
    for (const input of inputs) {
      if (input.layer !== top.layer) continue;
      if (input.value !== true) value = input.value;
      else if (toNumber(value) >= 0) value = toNumber(value) + 1;
    }
    return total.read([{ ...top, value }], place);
  };
  return { kind: "count", read, least: 0, most: 0, negated: 0 };
}

/** Lets a boolean take the next word. */
export function takesValue<Out, In>(type: Type<Out, In>): Type<Out, In> {
  return { ...type, most: 1 };
}

/** Stands for an enum, a brand or a template, which narrow a plain type at compile time only. */
export function narrowed<In>(type: Scalar<unknown, In>): Scalar<never, In>;
export function narrowed<In>(type: Type<unknown, In>): Type<never, In>;
export function narrowed(type: Type): Type {
  return type;
}

/** Stands for a union that has members with no command-line form. */
export function partial<Out>(type: Type<Out>): Type<Out, unknown> {
  return type as Type<Out, unknown>;
}
