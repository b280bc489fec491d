// Runs a generated `read` function over what was given for its fields.
import type { Field, Shape } from "../base/definition.ts";
import { joinPath, last, setProperty } from "../base/state.ts";
import type { Input, Inputs, Layout, Parse, Slot } from "../base/state.ts";
import { reportMissing } from "./faults.ts";

/** Converts what was given. Returns undefined if nothing was, or after reporting a fault. */
export type Reader<Declared, Out = unknown> = (slot: Slot<Declared>) => Out | undefined;

type Name<K> = string extends K ? never : K extends string ? `${K}` : never;

/** `T` without its index signatures, and with an enum's members as plain keys. */
type Named<T, Skipped = never> = { [K in keyof T as Exclude<Name<K>, Skipped>]: T[K] };

/** Every property of `T`, so that a parser which lacks one does not compile. */
export type Draft<T, Skipped = never, N = Named<T, Skipped>> = { [K in keyof Required<N>]: N[K] };

/** What was given for the fields of a `T`. */
export interface Given<T, N = Named<T>> {
  get<K extends keyof N>(key: K): Slot<N[K]>;
  /** For a field that is left out of the value if it is undefined. */
  optional<K extends keyof N>(key: K): Slot<Exclude<N[K], undefined | void>>;
  /** Reports the field unless it was given, in which case its fault is reported already. */
  missing(key: keyof N): never;
  readonly owner: Slot;
}

const NOTHING: readonly Input[] = [];

export function openSlot(
  parse: Parse,
  field: Field,
  path: string,
  inputs: readonly Input[] = NOTHING,
): Slot<never> {
  const input = inputs.length > 0 ? last(inputs) : undefined;
  return { parse, field, path, inputs, input, value: undefined };
}

/** The same value, to be read from these inputs alone. */
export function narrow(slot: Slot, inputs: readonly Input[]): Slot<never> {
  const narrower = openSlot(slot.parse, slot.field, slot.path, inputs);
  if (slot.objections) return { ...slot, ...narrower };
  return narrower;
}

/** Changes what a slot is read from, and with that its source. */
export function setInputs(slot: Slot, inputs: readonly Input[]): void {
  slot.inputs = inputs;
  slot.input = last(inputs);
}

/** A `read` function asks for the fields in the order of their table, so each is found at once. */
export function readFields(layout: Layout, inputs: Inputs, owner: Slot): object {
  const { shape, entries, first } = layout;
  const { parse } = owner;
  const slots: Slot[] = new Array<Slot>(entries.length);
  let index = 0;
  const get = (key: string): Slot => {
    while (entries[index]![0] !== key) index++;
    const path = joinPath(owner.path, key);
    const slot = openSlot(parse, entries[index]![1], path, inputs[first + index]);
    if (!slot.input && parse.excused?.has(slot.field)) parse.faults++;
    parse.slots.push(slot);
    return (slots[index] = slot);
  };
  const missing = () => reportMissing(slots[index]!);
  const given = { get, optional: get, missing, owner };
  const draft = shape.read(given as never) as Record<string, unknown>;
  let isWhole = true;
  for (let at = 0; at < slots.length; at++) {
    if ((slots[at]!.value = draft[entries[at]![0]]) === undefined) isWhole = false;
  }
  return isWhole ? draft : withoutAbsent(draft, shape);
}

function withoutAbsent(draft: Record<string, unknown>, { fields }: Shape): object {
  const value = {};
  for (const key in draft) {
    if (draft[key] !== undefined || fields[key]?.keepsKey) setProperty(value, key, draft[key]);
  }
  return value;
}

export function readShape(layout: Layout, inputs: Inputs, owner: Slot): object {
  if (layout.shape.reader) return layout.shape.reader(layout, inputs, owner);
  return readFields(layout, inputs, owner);
}
