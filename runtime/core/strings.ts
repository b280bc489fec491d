import type { Place } from "./reading.ts";
import { Refusal, scalar } from "./scalars.ts";
import type { Scalar } from "./scalars.ts";
import { counted } from "./wording.ts";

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
