import type { Slot } from "../base/state.ts";
import { counted } from "../base/wording.ts";
import { refuse } from "../read/faults.ts";

export function string(slot: Slot<string>): string | undefined {
  if (!slot.input) return undefined;
  const { value } = slot.input;
  return typeof value === "string" ? value : refuse(slot, "text");
}

export interface Format {
  readonly expected: string;
  /** Returns whether the text fits, or what to say in place of `expected`. */
  readonly test: (text: string, slot: Slot) => boolean | string;
}

export interface TextLimits {
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: Format;
  /** Values to offer, though any other is taken too. */
  readonly offers?: readonly string[];
}

/** Unicode-aware as in JSON Schema, unless the pattern is only valid without that. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    return new RegExp(source);
  }
}

function brokenLimit(slot: Slot, value: string, limits: TextLimits): string | undefined {
  const { minLength, maxLength, pattern, format } = limits;
  if (minLength && [...value].length < minLength) return `at least ${counted(minLength, "character")}`;
  if (maxLength !== undefined && [...value].length > maxLength)
    return `at most ${counted(maxLength, "character")}`;
  const fits = format?.test(value, slot) ?? true;
  if (fits !== true) return fits || format!.expected;
  if (pattern && !compilePattern(pattern).test(value)) return `text that matches ${pattern}`;
  return undefined;
}

/** A string with limits. */
export function text(slot: Slot<string>, limits: TextLimits): string | undefined {
  if (!slot.input) return undefined;
  const { value } = slot.input;
  const expected = typeof value === "string" ? brokenLimit(slot, value, limits) : "text";
  return expected ? refuse(slot, expected, limits.offers) : (value as string);
}
