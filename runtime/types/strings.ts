import type { Option } from "../base/state.ts";
import { counted } from "../base/wording.ts";
import { refuse } from "../read/invalid.ts";

export function string(option: Option<string>): string | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  return typeof value === "string" ? value : refuse(option, "text");
}

export interface Format {
  readonly expected: string;
  /** Returns whether the text fits, or a more exact text for `expected`. */
  readonly test: (text: string, option: Option) => boolean | string;
}

export interface TextLimits {
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: Format;
  /** Values to suggest, though others are accepted too. */
  readonly offers?: readonly string[];
}

/** Compiles with the `u` flag, as JSON Schema does, unless the pattern is only valid without it. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    return new RegExp(source);
  }
}

/** What the text was expected to be, if it breaks a limit. */
function unmetLimit(option: Option, value: string, limits: TextLimits): string | undefined {
  const { minLength, maxLength, pattern, format } = limits;
  if (minLength && [...value].length < minLength) return `at least ${counted(minLength, "character")}`;
  if (maxLength !== undefined && [...value].length > maxLength)
    return `at most ${counted(maxLength, "character")}`;
  const fits = format?.test(value, option) ?? true;
  if (fits !== true) return fits || format!.expected;
  if (pattern && !compilePattern(pattern).test(value)) return `text that matches ${pattern}`;
  return undefined;
}

/** A string with constraints, such as `@pattern` or `@format`. */
export function text(option: Option<string>, limits: TextLimits): string | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  const expected = typeof value === "string" ? unmetLimit(option, value, limits) : "text";
  return expected ? refuse(option, expected, limits.offers) : (value as string);
}
