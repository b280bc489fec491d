import type { Printable } from "../base/api.ts";
import { variable } from "../base/host.ts";
import { addInput, addUnder, fail } from "../base/state.ts";
import type { Input, Inputs, Layer, Parse } from "../base/state.ts";
import { failure } from "../run/outcome.ts";
import { fromJson, jsonOf } from "../types/json.ts";

const VARIABLES: Layer = { from: "env" };

/** Reads each field's environment variable. An empty one counts as unset. */
export function addVariables(parse: Parse): Printable | undefined {
  let found: Inputs | undefined;
  for (const { field, index, route, path } of parse.level.table.variables ?? []) {
    const name = field.env!;
    let value: unknown;
    try {
      value = variable(parse.options, name);
    } catch {
      fail(parse, "config-error", `permission to read the variable ${name} is denied`, path);
      return failure(parse);
    }
    if (typeof value !== "string" || !value) continue;
    // Variants may each have the field that a variable is for.
    if (found?.[index]?.some((other) => other.name === name && `${other.route}` === `${route}`)) continue;
    const input: Input = { value, layer: VARIABLES, name, route };
    for (const part of field.divide?.(input) ?? [input]) addInput((found ??= []), index, part);
  }
  if (found) addUnder(parse, found);
  return undefined;
}

/** A line of JSON is data. Any other is left to the list's own separator. */
export function wholeLine(input: Input): Input[] {
  const data = jsonOf(input.value);
  return [typeof data === "object" && data ? fromJson(input, data) : input];
}

function piecesOf({ value }: Input): string[] {
  return String(value)
    .split(",")
    .map((piece) => piece.trim());
}

function commaPieces(input: Input): Input[] {
  const items = piecesOf(input).filter(Boolean);
  return items.length > 0 ? items.map((value) => ({ ...input, value })) : [input];
}

function looksLikeJson({ value }: Input): boolean {
  return /^\s*[[{]/.test(String(value));
}

/** A list or a record is JSON or comma-separated. Broken JSON stays whole, to be refused as it stands. */
export function commaItems(input: Input): Input[] {
  return looksLikeJson(input) ? wholeLine(input) : commaPieces(input);
}

export function commaTuple(input: Input): Input[] {
  const pieces = piecesOf(input);
  return looksLikeJson(input) || pieces.length < 2 ? wholeLine(input) : [{ ...input, value: pieces }];
}

function flawed(input: Input): Input[] {
  return [{ ...input, flaw: "expected a JSON array, or items with no brackets around them" }];
}

/** Text may start with a bracket, as `[::1]:80` does, but not with one that opens a quote. */
export function wholeTexts(input: Input): Input[] {
  const whole = wholeLine(input);
  return whole[0] === input && /^\s*\[\s*["']/.test(String(input.value)) ? flawed(input) : whole;
}

export function commaTexts(input: Input): Input[] {
  const whole = wholeTexts(input);
  if (whole[0] !== input) return whole;
  return /^\s*\[[^\]]*,/.test(String(input.value)) ? flawed(input) : commaPieces(input);
}
