// Finds the text that JSON or a config file has for a number.
import { memoOf } from "../base/state.ts";
import { propertyOf } from "../base/properties.ts";
import type { Input, Option } from "../base/state.ts";
import { stepsTo } from "./inputs.ts";

/** Parses JSON with each number as the text that was written. */
export function withNumbersAsText(json: string): unknown {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;
  return JSON.parse(json.replace(tokens, (token, digits) => (digits ? `"${token}"` : token)));
}

/** Each file or word of JSON is parsed a second time at most once in a parse. */
function verbatimData(): Map<unknown, unknown> {
  return new Map();
}

/** A number as its file or JSON spells it, since `1.10` has lost its zero by now. */
export function asWritten({ parse }: Option, input: Input): string {
  const { json, reparse, value } = input;
  const known = memoOf(parse, verbatimData);
  const source = json ?? reparse;
  if (!known.has(source)) known.set(source, json ? withNumbersAsText(json) : reparse?.());
  const steps = stepsTo(input).map(String);
  const text = steps.reduce(propertyOf, known.get(source));
  return typeof text === "string" ? text : String(value);
}
