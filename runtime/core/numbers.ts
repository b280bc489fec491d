import type { Type } from "./definition.ts";
import { Refusal, scalar } from "./scalars.ts";
import type { Scalar } from "./scalars.ts";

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

/** Counts how often its flag is given. A value, as in `--verbose=3`, sets the count. */
export function count({ convert }: Scalar = integer({ minimum: 0 })): Type<number, number> {
  const fold = (given: readonly unknown[]): unknown =>
    given.reduce(
      (total, use) => (use !== true ? use : toNumber(total) >= 0 ? toNumber(total) + 1 : total),
      0,
    );
  return { kind: "count", convert, fold, least: 0, most: 0, negated: 0 };
}
