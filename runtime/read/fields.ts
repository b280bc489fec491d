// Runs a generated `read` function over what was given for its fields.
import type { Field } from "../base/definition.ts";
import { joinPath, last, setProperty } from "../base/state.ts";
import type { Input, Inputs, Layout, Parse, Slot } from "../base/state.ts";
import { reportMissing } from "./faults.ts";

/** Converts what was given. Returns undefined if nothing was, or after reporting a fault. */
export type Reader<Declared, Out = unknown> = (slot: Slot<Declared>) => Out | undefined;

type Name<K> = string extends K ? never : number extends K ? never : K extends string ? `${K}` : never;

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

export function openSlot(
  parse: Parse,
  field: Field,
  path: string,
  inputs: readonly Input[] = [],
): Slot<never> {
  const input = inputs.length > 0 ? last(inputs) : undefined;
  return { parse, field, path, inputs, input, value: undefined };
}

/** The same value, to be read from these inputs alone. */
export function narrow(slot: Slot, inputs: readonly Input[]): Slot<never> {
  return { ...slot, inputs, input: last(inputs), value: undefined };
}

/** Changes what a slot is read from, and with that its source. */
export function setInputs(slot: Slot, inputs: readonly Input[]): void {
  slot.inputs = inputs;
  slot.input = last(inputs);
}

export function readFields(layout: Layout, inputs: Inputs, owner: Slot): object {
  const { shape, entries, indexes, first } = layout;
  const { parse } = owner;
  const slots: Slot[] = [];
  const optionals = new Set<string>();
  const get = (key: string): Slot => {
    const index = indexes.get(key)!;
    const path = joinPath(owner.path, key);
    const slot = openSlot(parse, entries[index]![1], path, inputs[first + index]);
    if (!slot.input && parse.excused?.has(slot.field)) parse.faults++;
    parse.slots.push(slot);
    return (slots[index] = slot);
  };
  const optional = (key: string): Slot => (optionals.add(key), get(key));
  const missing = (key: string) => reportMissing(slots[indexes.get(key)!]!);
  const given = { get, optional, missing, owner };
  const draft = shape.read(given as never) as Record<string, unknown>;
  slots.forEach((slot, index) => (slot.value = draft[entries[index]![0]]));
  if (optionals.size === 0) return draft;
  const value = {};
  for (const key in draft) {
    if (draft[key] !== undefined || !optionals.has(key)) setProperty(value, key, draft[key]);
  }
  return value;
}

export function readShape(layout: Layout, inputs: Inputs, owner: Slot): object {
  return (layout.shape.reader ?? readFields)(layout, inputs, owner);
}
