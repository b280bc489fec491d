// A variable or a prompt's answer is one text, which may hold several values: `a,b` or `["a","b"]`.
import type { Input } from "../base/state.ts";
import { fromJson, jsonOf } from "../types/json.ts";

/** Parses text that is JSON. Other text is left for the list's own `@separator`. */
export function jsonOrWhole(input: Input): Input[] {
  const data = jsonOf(input.value);
  return [typeof data === "object" && data ? fromJson(input, data) : input];
}

function piecesOf({ value }: Input): string[] {
  const pieces = String(value).split(",");
  return pieces.map((piece) => piece.trim());
}

function commaPieces(input: Input): Input[] {
  const items = piecesOf(input).filter(Boolean);
  return items.length > 0 ? items.map((value) => ({ ...input, value })) : [input];
}

function looksLikeJson({ value }: Input): boolean {
  return /^\s*[[{]/.test(String(value));
}

/** A list or a record is JSON or comma-separated. Broken JSON is refused, not split at its commas. */
export function commaItems(input: Input): Input[] {
  if (!looksLikeJson(input)) return commaPieces(input);
  const whole = jsonOrWhole(input);
  return whole[0] === input && /^\s*\[/.test(String(input.value)) ? malformed(input) : whole;
}

export function commaTuple(input: Input): Input[] {
  const pieces = piecesOf(input);
  return looksLikeJson(input) || pieces.length < 2 ? jsonOrWhole(input) : [{ ...input, value: pieces }];
}

function malformed(input: Input): Input[] {
  const expected = "a JSON array, or items with no brackets around them";
  return [{ ...input, malformed: expected }];
}

/** A bracket and then a quote, even with a shell's quotes or backslashes left in. */
const MEANT_AS_JSON = /^\s*["']?(\[\s*\{?|\{)\s*\\?["'\u2018\u201c]/;

/** The same for a list of strings, where an item may start with a bracket, as `[::1]:80` does. */
export function jsonOrWholeText(input: Input): Input[] {
  const whole = jsonOrWhole(input);
  return whole[0] === input && MEANT_AS_JSON.test(String(input.value)) ? malformed(input) : whole;
}

export function commaTexts(input: Input): Input[] {
  const whole = jsonOrWholeText(input);
  if (whole[0] !== input) return whole;
  return /^\s*\[[^\]]*,/.test(String(input.value)) ? malformed(input) : commaPieces(input);
}
