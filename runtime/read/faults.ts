// What reading a value can report.
import { ARGV, fail } from "../base/state.ts";
import type { Input, Parse, Slot } from "../base/state.ts";
import { closest, didYouMean } from "../base/suggest.ts";
import { labelOf, printable, quote } from "../base/wording.ts";

/** Says where an input came from, if its field's own flag does not. */
export function originOf({ layer, name, at }: Input): string {
  if (layer.from === "default") return " (its default)";
  if (at) return ` (at ${at} in ${name || "the argument"})`;
  return name && layer !== ARGV ? ` (from ${name})` : "";
}

/** Reports a bad value. With `whole`, no one word is at fault, so none is quoted. */
export function reject(slot: Slot, reason: string, whole = false): undefined {
  const { parse, field, path, input, objections } = slot;
  if (objections) return void objections.push(reason);
  const shown = input && !whole && !field.secret ? quote(input.value) + " " : "";
  let label = labelOf(field, path);
  if (!whole && input?.typed && input.typed !== input.name && !input.at) label = `${input.typed} (${label})`;
  const origin = input ? originOf(input) : "";
  const text = `invalid value ${shown}for ${label}${origin}: ${reason}`;
  return fail(parse, "invalid-value", text, path);
}

/** Reports a value that is not what was expected. `offers` are words that would do, or true if any text would. */
export function refuse(
  slot: Slot,
  expected: string,
  offers: readonly string[] = [],
  takesText = false,
): undefined {
  const { value } = slot.input!;
  if (slot.objections) return reject(slot, `expected ${expected}`);
  // A number is not taken for text, because `1.10` has already lost its zero.
  const unquoted =
    /number|bigint|boolean/.test(typeof value) && (takesText || offers.includes(String(value)));
  const tip = unquoted ? "; quote the value to keep it as written" : "";
  const near = slot.field.secret ? undefined : closest(quote(value).slice(1, -1), offers);
  return reject(slot, `expected ${expected}${tip}${didYouMean(near)}`);
}

export function reportMissing({ parse, field, path, input }: Slot): undefined {
  if (input || parse.excused?.has(field)) return void parse.faults++;
  const { positional, choices, flags, env } = field;
  const text =
    `missing required ${positional ? "argument" : "option"} ${labelOf(field, path)}` +
    (choices ? ` <${choices.join("|")}>` : "") +
    (flags && /\.\d/.test(path) ? ` for ${path}` : "") +
    (env ? ` (or set ${env})` : "");
  return fail(parse, "missing-required", text, path);
}

export function deprecate(parse: Parse, what: string, advice: string): void {
  parse.warnings.push(printable(`${what} is deprecated. ${advice}`.trim()));
}

export function isGiven({ input }: Slot): boolean {
  return !!input && input.layer.from !== "default";
}

/** Warns if any source gave the field. */
export function deprecated<Declared>(slot: Slot<Declared>, advice: string): Slot<Declared> {
  slot.touchy = true;
  if (isGiven(slot)) deprecate(slot.parse, labelOf(slot.field, slot.path), advice);
  return slot;
}
