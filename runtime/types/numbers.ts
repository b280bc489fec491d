import type { Option } from "../base/state.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { refuse } from "../read/invalid.ts";

/** Reads the spellings that `Number` gets wrong: it takes blank text and spaces, and not `1_000` or `-0x10`. */
function spelledNumber(text: string): number {
  const separators = /0x/i.test(text) ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g;
  const [, sign, digits] = /^([+-]?)([\d.]\S*)$/.exec(text.replace(separators, "")) ?? [];
  return Number(sign + "1") * Number(digits);
}

/** NaN for anything but a finite number or its text, such as `1e3`, `-0x10` or `1_000`. */
export function toNumber(value: unknown): number {
  // @link Input.form or Field.arity
  if (typeof value === "object") return NaN;
  if (typeof value === "number") return isFinite(value) ? value : NaN;
  const text = String(value);
  return toNumber(String(+text) === text ? +text : spelledNumber(text));
}

export function number(option: Option<number>): number | undefined {
  if (!option.input) return undefined;
  // A default such as `limit = Infinity` is a number, though none can be typed.
  // @link finalInput
  if (option.input.form === "final" && Math.abs(option.input.value as number) === Infinity)
    return option.input.value as number;
  const value = toNumber(option.input.value);
  return isNaN(value) ? refuse(option, "a number") : value;
}

export function integer(option: Option<number>): number | undefined {
  if (!option.input) return undefined;
  const value = toNumber(option.input.value);
  if (Number.isSafeInteger(value)) return value;
  return refuse(option, value % 1 === 0 ? "an integer smaller than 2^53" : "an integer");
}

/** Whether an integer is too large for a number to keep all its digits. */
export function isRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

export function bigint(option: Option<bigint>): bigint | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  if (isRounded(value)) return refuse(option, "an integer with all its digits; quote the value");
  const text = typeof value === "object" ? "" : String(value).replace(/(?<=[\da-f])_(?=[\da-f])/gi, "");
  const [, sign, digits] = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(text) ?? [];
  if (!digits) return refuse(option, "an integer");
  return sign === "-" ? -BigInt(digits) : BigInt(digits);
}

export interface Range {
  /** Messages ask for an integer, not for a number. */
  readonly integer?: boolean;
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly above?: number | bigint;
  readonly below?: number | bigint;
}

/** Checks a number's bounds. A comparison with a bound that is not set gives false. */
export function ranged<Declared, Out extends number | bigint>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
  range: Range,
): Out | undefined {
  const value = convert(option);
  const { minimum, maximum, above, below } = range;
  const noun = range.integer ? "an integer" : "a number";
  if (value === undefined) return undefined;
  if (value < minimum!) return refuse(option, `${noun} of at least ${minimum}`);
  if (value > maximum!) return refuse(option, `${noun} of at most ${maximum}`);
  if (value <= above!) return refuse(option, `${noun} above ${above}`);
  return value >= below! ? refuse(option, `${noun} below ${below}`) : value;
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
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
  step: number | bigint,
): Out | undefined {
  const value = convert(option);
  return value === undefined || isMultiple(value, step) ? value : refuse(option, `a multiple of ${step}`);
}

function natural(option: Option<number>): number | undefined {
  const value = integer(option);
  return value! < 0 ? refuse(option, "an integer of at least 0") : value;
}

/** Counts how often its flag is given. A value, as in `--verbose=3`, sets the count. */
export function count(
  option: Option<number>,
  convert: Convert<number, number> = natural,
): number | undefined {
  const { input, inputs } = option;
  if (!input) return undefined;
  let total: unknown = 0;
  for (const given of inputs) {
    const { value } = given;
    // Counting starts from the default, but not from another source's count.
    // @link DEFAULTS
    if (given.layer?.from === "default") total = value;
    // @link Input.layer
    if (given.layer !== input.layer) continue;
    if (value !== true) total = value;
    else if (toNumber(total) >= 0) total = toNumber(total) + 1;
  }
  return convert(withInputs(option, [{ ...input, value: total }]));
}
