// Numbers that are written with a unit: `@format duration` and `@format bytes`.
import type { Option } from "../base/state.ts";
import { refuse } from "../read/invalid.ts";
import { isMultiple, toNumber } from "./numbers.ts";

/** Each unit with its size, from the largest down. */
type Units = readonly (readonly [name: string, size: number])[];

/** A kind of quantity, whose value is a number of its smallest unit. */
export interface Quantity {
  readonly noun: string;
  /** What a message asks for in place of a malformed value. */
  readonly expected: string;
  /** NaN for text that is no such quantity. */
  readonly read: (text: string) => number;
  readonly write: (value: number) => string;
}

/** Adds up amounts such as `["1.1", 1000]` in decimal, since `1.1 * 3600000` is not a whole number. */
function exactSum(amounts: readonly (readonly [decimal: string, size: number])[]): number {
  const places = Math.max(...amounts.map(([decimal]) => decimal.length));
  let total = BigInt(0);
  for (const [decimal, size] of amounts) {
    const [whole, fraction = ""] = decimal.split(".");
    total += BigInt(whole + fraction.padEnd(places, "0")) * BigInt(size);
  }
  return Number(`${total}e-${places}`);
}

const TIME_UNITS: Units = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["m", 60_000],
  ["s", 1000],
  ["ms", 1],
];

function readDuration(text: string): number {
  if (text === "0") return 0;
  const parts = TIME_UNITS.map(([name]) => `(?:(\\d+|\\d*\\.\\d+)${name} ?)?`);
  const match = text && new RegExp(`^${parts.join("")}$`).exec(text);
  return match ? exactSum(TIME_UNITS.map(([, size], at) => [match[at + 1] ?? "0", size])) : NaN;
}

function writeDuration(value: number): string {
  if (value === 0) return "0s";
  if (value < 1000 || !Number.isInteger(value)) return `${value}ms`;
  let text = "";
  for (const [name, size] of TIME_UNITS.slice(0, 3)) {
    if (value >= size) text += Math.floor(value / size) + name;
    value %= size;
  }
  return value > 0 ? `${text}${value / 1000}s` : text;
}

export const DURATION: Quantity = {
  noun: "a duration",
  expected: "a duration with a unit, such as 500ms, 30s, 1h30m or 2d",
  read: readDuration,
  write: writeDuration,
};

const SIZE_UNITS: Units = [
  ["PiB", 1_125_899_906_842_624],
  ["PB", 1e15],
  ["TiB", 1_099_511_627_776],
  ["TB", 1e12],
  ["GiB", 1_073_741_824],
  ["GB", 1e9],
  ["MiB", 1_048_576],
  ["MB", 1e6],
  ["KiB", 1024],
  ["kB", 1000],
  ["B", 1],
];

function readSize(text: string): number {
  const [, decimal = "", unit] = /^(\d+|\d*\.\d+) ?([a-z]+)$/.exec(text.toLowerCase()) ?? [];
  const size = SIZE_UNITS.find(([name]) => name.toLowerCase() === unit)?.[1];
  const value = size ? exactSum([[decimal, size]]) : toNumber(text);
  return Number.isInteger(value) ? value : NaN;
}

/** Takes the unit that gives the exact value with the fewest digits. */
function writeSize(value: number): string {
  const exact = SIZE_UNITS.filter(([name, size]) => value >= size && readSize(value / size + name) === value);
  const digitsIn = (size: number): number => String(value / size).length;
  const [name, size] = exact.sort((a, b) => digitsIn(a[1]) - digitsIn(b[1]))[0] ?? ["B", 1];
  return value / size + name;
}

export const BYTES: Quantity = {
  noun: "a size",
  expected: "a whole number of bytes, such as 512, 10kB or 1.5GiB",
  read: readSize,
  write: writeSize,
};

/** Each is written as a user would type it. */
export type QuantityLimits = Partial<Record<"minimum" | "maximum" | "above" | "below" | "step", string>>;

/** A number in a file is read as the same word on the line is. Only the program's own code gives a plain number. */
export function quantity(
  option: Option<number>,
  { noun, expected, read }: Quantity,
  { minimum, maximum, above, below, step }: QuantityLimits = {},
): number | undefined {
  if (!option.input) return undefined;
  const { value: given, form } = option.input;
  const isFromCode = form === "final" && typeof given === "number";
  const value = isFromCode ? given : typeof given === "object" ? NaN : read(String(given));
  if (!(value >= 0)) return refuse(option, expected);
  if (value > Number.MAX_SAFE_INTEGER && !isFromCode) return refuse(option, `${noun} that is not so large`);
  if (minimum && value < read(minimum)) return refuse(option, `${noun} of at least ${minimum}`);
  if (maximum && value > read(maximum)) return refuse(option, `${noun} of at most ${maximum}`);
  if (above && value <= read(above)) return refuse(option, `${noun} above ${above}`);
  if (below && value >= read(below)) return refuse(option, `${noun} below ${below}`);
  return step && !isMultiple(value, read(step)) ? refuse(option, `a multiple of ${step}`) : value;
}
