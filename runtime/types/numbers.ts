import type { Slot } from "../base/state.ts";
import { refuse } from "../read/faults.ts";
import { narrow } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";

/** Reads what `Number` does not: underscores between digits, and a sign before a base prefix. */
function spacedNumber(text: string): number {
  const gaps = /0x/i.test(text) ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g;
  const digits = text.replace(gaps, "");
  if (!/^[+-]0/.test(digits)) return Number(digits);
  return Number(digits[0] + "1") * Number(digits.slice(1));
}

/** NaN for anything but a finite number or its text. */
export function toNumber(value: unknown): number {
  let number = typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;
  // Number() would also take blank text and white space around the digits.
  if (typeof value === "string" && value && value.trim() === value) {
    number = Number(value);
    if (Number.isNaN(number)) number = spacedNumber(value);
  }
  return Number.isFinite(number) ? number : NaN;
}

export function number(slot: Slot<number>): number | undefined {
  if (!slot.input) return undefined;
  const value = toNumber(slot.input.value);
  return Number.isNaN(value) ? refuse(slot, "a number") : value;
}

export function integer(slot: Slot<number>): number | undefined {
  if (!slot.input) return undefined;
  const value = toNumber(slot.input.value);
  if (Number.isSafeInteger(value)) return value;
  return refuse(slot, value % 1 === 0 ? "an integer smaller than 2^53" : "an integer");
}

export function isRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

export function bigint(slot: Slot<bigint>): bigint | undefined {
  if (!slot.input) return undefined;
  const { value } = slot.input;
  if (isRounded(value)) return refuse(slot, "an integer with all its digits; quote the value");
  const text = typeof value === "object" ? "" : String(value).replace(/(?<=[\da-f])_(?=[\da-f])/gi, "");
  const [, sign, digits] = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(text) ?? [];
  if (!digits) return refuse(slot, "an integer");
  return sign === "-" ? -BigInt(digits) : BigInt(digits);
}

export interface Range {
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly above?: number | bigint;
  readonly below?: number | bigint;
}

/** Comparing with a bound that is not set gives false. */
export function ranged<Declared, Out extends number | bigint>(
  slot: Slot<Declared>,
  read: Reader<Declared, Out>,
  range: Range,
): Out | undefined {
  const value = read(slot);
  const { minimum, maximum, above, below } = range;
  const noun = read === (number as unknown) ? "a number" : "an integer";
  if (value === undefined) return undefined;
  if (value < minimum!) return refuse(slot, `${noun} of at least ${minimum}`);
  if (value > maximum!) return refuse(slot, `${noun} of at most ${maximum}`);
  if (value <= above!) return refuse(slot, `${noun} above ${above}`);
  return value >= below! ? refuse(slot, `${noun} below ${below}`) : value;
}

export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (typeof value === "bigint") return !(value % BigInt(step));
  const size = Number(step);
  // Allows for rounding, as in 0.3 / 0.1.
  return Number.isInteger(size)
    ? value % size === 0
    : Math.abs(value / size - Math.round(value / size)) <= Math.abs(value / size) * 1e-14;
}

export function multipleOf<Declared, Out extends number | bigint>(
  slot: Slot<Declared>,
  read: Reader<Declared, Out>,
  step: number | bigint,
): Out | undefined {
  const value = read(slot);
  return value === undefined || isMultiple(value, step) ? value : refuse(slot, `a multiple of ${step}`);
}

function natural(slot: Slot<number>): number | undefined {
  const value = integer(slot);
  return value! < 0 ? refuse(slot, "an integer of at least 0") : value;
}

/** Counts how often its flag is given. A value, as in `--verbose=3`, sets the count. */
export function count(slot: Slot<number>, read: Reader<number, number> = natural): number | undefined {
  const { input, inputs } = slot;
  if (!input) return undefined;
  let total: unknown = 0;
  for (const { value, layer } of inputs) {
    if (layer !== input.layer) continue;
    if (value !== true) total = value;
    else if (toNumber(total) >= 0) total = toNumber(total) + 1;
  }
  return read(narrow(slot, [{ ...input, value: total }]));
}
