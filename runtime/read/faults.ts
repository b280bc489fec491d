// What reading a value can report.
import { fail } from "../base/state.ts";
import type { Input, Parse, Slot } from "../base/state.ts";
import { closest, didYouMean } from "../base/suggest.ts";
import { labelOf, printable, quote } from "../base/wording.ts";

/** Says where an input came from, if its field's own flag does not. */
export function originOf({ layer, name, at }: Input): string {
  if (layer?.from === "default") return " (its default)";
  if (at) return ` (at ${at} in ${name || "the argument"})`;
  return layer && name ? ` (from ${name})` : "";
}

/** Reports a bad value. With `whole`, no one word is at fault, so none is quoted. */
export function reject(slot: Slot, reason: string, whole = false): undefined {
  const { parse, field, path, input } = slot;
  if (slot.objections) return void slot.objections.push(reason);
  const culprit = whole ? undefined : input;
  let shown = culprit ? quote(culprit.value) + " " : "";
  if (field.secret) shown = "";
  let label = labelOf(field, path);
  if (culprit?.typed && culprit.typed !== culprit.name) label = `${culprit.typed} (${label})`;
  if (input?.at) label = labelOf(field, path) + originOf(input);
  if (input?.layer && !input.at) label += originOf(input);
  const text = `invalid value ${shown}for ${label}: ${reason}`;
  return fail(parse, "invalid-value", text, path);
}

/** Reports a value that is not what was expected. `offers` are words that would do. */
export function refuse(slot: Slot, expected: string, offers: readonly string[] = []): undefined {
  const { value } = slot.input!;
  let reason = `expected ${expected}`;
  if (slot.objections) return reject(slot, reason);
  // A number is not taken for text, because `1.10` has already lost its zero.
  if (slot.input!.form && /number|bigint|boolean/.test(typeof value)) {
    if (expected === "text" || offers.includes(String(value)))
      reason += "; quote the value to keep it as written";
  }
  if (slot.field.secret) return reject(slot, reason);
  const near = closest(quote(value).slice(1, -1), offers);
  return reject(slot, reason + didYouMean(near));
}

export function reportMissing({ parse, field, path, input }: Slot): undefined {
  if (input || parse.excused?.has(field)) return void parse.faults++;
  const kind = field.positional ? "argument" : "option";
  let text = `missing required ${kind} ${labelOf(field, path)}`;
  if (field.choices) text += ` <${field.choices.join("|")}>`;
  if (field.flags && /\.\d/.test(path)) text += ` for ${path}`;
  if (field.env) text += ` (or set ${field.env})`;
  return fail(parse, "missing-required", text, path);
}

export function deprecate(parse: Parse, what: string, advice: string): void {
  (parse.deprecations ??= []).push(printable(`${what} is deprecated. ${advice}`.trim()));
}

export function isGiven({ input }: Slot): boolean {
  return !!input && input.layer?.from !== "default";
}

/** Warns if any source gave the field. */
export function deprecated<Declared>(slot: Slot<Declared>, advice: string): Slot<Declared> {
  slot.touchy = true;
  if (isGiven(slot)) deprecate(slot.parse, labelOf(slot.field, slot.path), advice);
  return slot;
}
