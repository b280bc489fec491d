// Rules between the fields of one object.
import type { ShapeReader } from "../base/definition.ts";
import { checkpoint, fail, joinPath, valueIn } from "../base/state.ts";
import type { Layer, Slot, UserCode } from "../base/state.ts";
import { labelOf } from "../base/wording.ts";
import { isGiven, originOf } from "./faults.ts";
import { readFields, setInputs } from "./fields.ts";
import { objection } from "./user-code.ts";

/** Sees an object's slots once all are read. `value` is undefined if one of them failed. */
export type Rule = (slots: readonly Slot[], owner: Slot, value: unknown) => void;

export function withRules(rules: readonly Rule[], read: ShapeReader = readFields): ShapeReader {
  return (layout, inputs, owner) => {
    const { parse } = owner;
    const { faults } = parse;
    const first = parse.slots.length;
    const value = read(layout, inputs, owner);
    const slots = parse.slots.slice(first);
    for (const slot of slots) slot.touchy = true;
    for (const rule of rules) rule(slots, owner, parse.faults === faults ? value : undefined);
    return value;
  };
}

/** Defaults do not count, and nor does what `--no-x` gives. A value that was refused does. */
function counts(slot: Slot): boolean {
  const { parse, path } = slot;
  const value = valueIn(slot);
  const empty = value === false || value === null || (Array.isArray(value) && value.length === 0);
  return isGiven(slot) && (!empty || parse.errors.some(({ field }) => field === path));
}

export function listed(slots: readonly Slot[], conjunction: string): string {
  const labels = slots.map(
    (slot) => labelOf(slot.field, slot.path) + (isGiven(slot) ? originOf(slot.input!) : ""),
  );
  const final = labels.pop()!;
  return labels.length > 0 ? `${labels.join(", ")} ${conjunction} ${final}` : final;
}

function slotAt(slots: readonly Slot[], path: string): Slot {
  // A field of an absent object was never read, so that object stands in for it.
  const above = slots.filter((slot) => path.startsWith(slot.path + ".")).pop();
  return slots.find((slot) => slot.path === path) ?? { ...above!, input: undefined };
}

function rule(keys: readonly string[], judge: (given: Slot[], absent: Slot[]) => void): Rule {
  return (slots, { path, parse }) => {
    const named = keys.map((key) => slotAt(slots, joinPath(path, key)));
    if (named.some(({ field }) => parse.excused?.has(field))) return;
    const given = named.filter(counts);
    judge(
      given,
      named.filter((slot) => !given.includes(slot)),
    );
  };
}

export function tooMany(given: readonly Slot[]): void {
  const [, second] = given;
  if (second) fail(second.parse, "conflict", `${listed(given, "and")} cannot be used together`, second.path);
}

export function tooFew(given: readonly Slot[], absent: readonly Slot[]): void {
  if (given.length > 0) return;
  const { parse, path } = absent[0]!;
  fail(parse, "missing-required", `one of ${listed(absent, "or")} is required`, path);
}

function incomplete(given: readonly Slot[], absent: readonly Slot[]): void {
  if (!given[0] || !absent[0]) return;
  const text = `${listed(absent, "and")} must be given with ${listed(given, "and")}`;
  fail(absent[0].parse, "missing-required", text, absent[0].path);
}

export function atMostOne(...keys: readonly string[]): Rule {
  return rule(keys, tooMany);
}

export function atLeastOne(...keys: readonly string[]): Rule {
  return rule(keys, tooFew);
}

export function exactlyOne(...keys: readonly string[]): Rule {
  return rule(keys, (given, absent) => (given[0] ? tooMany(given) : tooFew(given, absent)));
}

export function allOrNone(...keys: readonly string[]): Rule {
  return rule(keys, incomplete);
}

/** If the first field is given, the others must be too. */
export function requires(key: string, ...others: readonly string[]): Rule {
  return (slots, owner, value) => {
    const dependent = slots.filter((slot) => slot.path === joinPath(owner.path, key) && counts(slot));
    rule(others, (_, absent) => incomplete(dependent, absent))(slots, owner, value);
  };
}

/** Runs the user's function on a whole object, once each of its fields is good. */
export function validate(check: UserCode): Rule {
  return (_slots, owner, value) => {
    const { parse, field, path } = owner;
    const reason = value === undefined ? undefined : objection(owner, check, value);
    if (reason === undefined) return;
    const text =
      field.flags || owner.input?.at?.includes("[")
        ? `invalid value for ${labelOf(field, path)}: ${reason}`
        : reason;
    fail(parse, "invalid-value", text, path);
  };
}

export function strength(layer: Layer | undefined): number {
  const { from, rank = 0 } = layer ?? {};
  return ["default", "config", "env", "prompt", undefined].indexOf(from) + rank / (rank + 1);
}

/** Reads again without each field that has a rival from a stronger source. Only reading tells which are given. */
export function displacing(
  groups: readonly (readonly string[])[],
  read: ShapeReader = readFields,
): ShapeReader {
  return (layout, inputs, owner) => {
    const { parse, path } = owner;
    const forget = checkpoint(parse);
    const first = parse.slots.length;
    const value = read(layout, inputs, owner);
    const slots = parse.slots.slice(first);
    const weaker = groups.flatMap((keys) => {
      const given = keys.map((key) => slotAt(slots, joinPath(path, key))).filter(counts);
      const strengths = given.map(({ input }) => strength(input!.layer));
      return given.filter((_, index) => strengths[index]! < Math.max(...strengths));
    });
    if (weaker.length === 0) return value;
    for (const slot of weaker) (parse.displaced ??= new Set()).add(slot.path);
    forget();
    return read(layout, inputs, owner);
  };
}

/** A field that another may displace. */
export function rival<Declared>(slot: Slot<Declared>): Slot<Declared> {
  if (slot.parse.displaced?.has(slot.path))
    setInputs(
      slot,
      slot.inputs.filter(({ layer }) => layer?.from === "default"),
    );
  return slot;
}
