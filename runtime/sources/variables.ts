import type { Printable } from "../base/api.ts";
import { variable } from "../base/host.ts";
import { addInput, addUnder, fail } from "../base/state.ts";
import type { Input, Inputs, Layer, Parse } from "../base/state.ts";
import { failure } from "../run/outcome.ts";
import { fromJson, jsonOf } from "../types/json.ts";

const VARIABLES: Layer = { from: "env" };

/** A variable's text, which is empty if it is unset. Undefined after reporting that the host denies access. */
export function permittedVariable(parse: Parse, name: string, path?: string): string | undefined {
  try {
    const value: unknown = variable(parse.options, name);
    return typeof value === "string" ? value : "";
  } catch {
    return fail(parse, "config-error", `permission to read the variable ${name} is denied`, path);
  }
}

/** Reads each field's environment variable. An empty one counts as unset. */
export function addVariables(parse: Parse): Printable | undefined {
  let found: Inputs | undefined;
  for (const { field, index, route, path } of parse.level.table.variables ?? []) {
    const name = field.env!;
    const value = permittedVariable(parse, name, path);
    if (value === undefined) return failure(parse);
    if (!value) continue;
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
  if (!looksLikeJson(input)) return commaPieces(input);
  const whole = wholeLine(input);
  return whole[0] === input && /^\s*\[/.test(String(input.value)) ? flawed(input) : whole;
}

export function commaTuple(input: Input): Input[] {
  const pieces = piecesOf(input);
  return looksLikeJson(input) || pieces.length < 2 ? wholeLine(input) : [{ ...input, value: pieces }];
}

function flawed(input: Input): Input[] {
  return [{ ...input, flaw: "expected a JSON array, or items with no brackets around them" }];
}

/** A bracket that opens a quote, even where a shell has left quotes around it or backslashes within. */
const MEANT_AS_JSON = /^\s*["']?(\[\s*\{?|\{)\s*\\?["'\u2018\u201c]/;

/** Text may start with a bracket, as `[::1]:80` does. */
export function wholeTexts(input: Input): Input[] {
  const whole = wholeLine(input);
  return whole[0] === input && MEANT_AS_JSON.test(String(input.value)) ? flawed(input) : whole;
}

export function commaTexts(input: Input): Input[] {
  const whole = wholeTexts(input);
  if (whole[0] !== input) return whole;
  return /^\s*\[[^\]]*,/.test(String(input.value)) ? flawed(input) : commaPieces(input);
}
