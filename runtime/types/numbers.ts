import type { Option } from "../base/state.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { refuse } from "../read/invalid.ts";
import { asWritten } from "../read/verbatim.ts";

export const FEWER_DIGITS = "a number with fewer digits, as this one would be rounded";

/** The sign and the rest of a number's text, without the `_` between digits. Empty for other text. */
function signAndDigits(text: string): string[] {
  const digit = /0x/i.test(text) ? "[\\da-f]" : "\\d";
  const separator = new RegExp(`(?<=${digit})_(?=${digit})`, "gi");
  const plain = text.replace(separator, "");
  return /^([+-]?)([\d.]\S*)$/.exec(plain)?.slice(1) ?? [];
}

/** Reads the spellings that `Number` gets wrong: it takes blank text and spaces, and not `1_000` or `-0x10`. */
export function spelledNumber(text: string): number {
  const [sign, digits] = signAndDigits(text);
  return Number(`${sign}1`) * Number(digits);
}

/** The digits that count: "125" for `0.0125`, `1.250e9` and `12500`. */
function significant(decimal: string | number | bigint): string {
  const digits = String(decimal).replace(/e.*|\D/gi, "");
  return digits.replace(/^0+|(?<!0)0+$/g, "");
}

/** Whether a number beyond 2^53 has the digits of its text, either exactly or as it prints. */
function keepsDigits(value: number, text: string): boolean {
  const [, digits = ""] = signAndDigits(text);
  const decimal = /^0[xob]/i.test(digits) ? BigInt(digits) : digits;
  return [value, BigInt(value)].map(significant).includes(significant(decimal));
}

/** NaN for anything but a finite number, or text such as `1e3`, `-0x10` or `1_000` that a number does not round. */
export function toNumber(value: unknown): number {
  // @link Input.form or Field.arity
  if (typeof value === "object") return NaN;
  if (typeof value === "number") return isFinite(value) ? value : NaN;
  const text = String(value);
  if (String(+text) === text) return toNumber(+text);
  const spelled = toNumber(spelledNumber(text));
  return isUnsafe(spelled) && !keepsDigits(spelled, text) ? NaN : spelled;
}

/** Whether an integer is so large that a number may have lost some of its digits. */
export function isUnsafe(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

/** Whether what was given spells a number beyond 2^53. */
export function isLarge(given: unknown): boolean {
  // @link Input.form or Field.arity
  if (typeof given === "object") return false;
  return isUnsafe(spelledNumber(String(given)));
}

/** The option with the text that JSON or a file has for its number, if that may have been rounded. */
function withAllDigits(option: Option): Option {
  const input = option.input!;
  const mayBeRounded = input.form === "data" && isUnsafe(input.value);
  return mayBeRounded ? withInputs(option, [{ ...input, value: asWritten(option, input) }]) : option;
}

export function number(option: Option<number>): number | undefined {
  if (!option.input) return undefined;
  // A default such as `limit = Infinity` is a number, though none can be typed.
  // @link finalInput
  if (option.input.form === "final" && Math.abs(option.input.value as number) === Infinity)
    return option.input.value as number;
  // @link Input.json or Input.reparse
  option = withAllDigits(option) as Option<number>;
  const given = option.input!.value;
  const value = toNumber(given);
  if (!isNaN(value)) return value;
  return refuse(option, isLarge(given) ? FEWER_DIGITS : "a number");
}

export function integer(option: Option<number>): number | undefined {
  if (!option.input) return undefined;
  const value = toNumber(option.input.value);
  if (Number.isSafeInteger(value)) return value;
  return refuse(option, isLarge(option.input.value) ? "an integer smaller than 2^53" : "an integer");
}

export function bigint(option: Option<bigint>): bigint | undefined {
  if (!option.input) return undefined;
  // @link Input.json or Input.reparse
  option = withAllDigits(option) as Option<bigint>;
  const { value } = option.input!;
  if (isUnsafe(value)) return refuse(option, "an integer with all its digits; quote the value");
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
