// Runs a generated `read` function over what was given for its fields.
import type { Field } from "../base/definition.ts";
import { joinPath, last, setProperty } from "../base/state.ts";
import type { Holder, Input, Inputs, Layout, Parse, Slot } from "../base/state.ts";
import { reportMissing } from "./faults.ts";

/** Converts what was given. Returns undefined if nothing was, or after reporting a fault. */
export type Reader<Declared, Out = unknown> = (slot: Slot<Declared>) => Out | undefined;

/** What a reader gives when it succeeds. */
export type Present<Out> = Exclude<Out, undefined>;

type Name<K> = string extends K ? never : K extends string ? `${K}` : never;

/** `T` without its index signatures, and with an enum's members as plain keys. */
type Named<T, Skipped = never> = { [K in keyof T as Exclude<Name<K>, Skipped>]: T[K] };

/** Every property of `T`, so that a parser which lacks one does not compile. */
export type Draft<T, Skipped = never, N = Named<T, Skipped>> = { [K in keyof Required<N>]: N[K] };

const NOTHING: readonly Input[] = [];

export function openSlot(
  parse: Parse,
  field: Field,
  path: string,
  inputs: readonly Input[] = NOTHING,
  holder?: Holder,
  key = "",
): Slot<never> {
  const input = inputs.length > 0 ? last(inputs) : undefined;
  return { parse, field, path, inputs, input, holder, key };
}

/** The same value, to be read from these inputs alone. */
export function narrow(slot: Slot, inputs: readonly Input[]): Slot<never> {
  const { parse, field, path } = slot;
  if (slot.objections) return { ...openSlot(parse, field, path, inputs), objections: slot.objections };
  return openSlot(parse, field, path, inputs);
}

/** Changes what a slot is read from, and with that its source. */
export function setInputs(slot: Slot, inputs: readonly Input[]): void {
  slot.inputs = inputs;
  slot.input = last(inputs);
}

/** Nothing can be checked against `any`, nor against the `{}` that a package declares under some libraries. */
type Askable<T> = 0 extends 1 & T ? T : [keyof T] extends [never] ? Record<string, never> : Named<T>;

/** What was given for the fields of a `T`. They are asked for once each, in the order of their table. */
export class Given<T, N = Askable<T>> {
  readonly layout: Layout;
  readonly inputs: Inputs;
  readonly owner: Slot;
  draft!: Record<string, unknown>;
  latest!: Slot;
  index = 0;
  /** Some optional field was not given. */
  hasGaps = false;

  constructor(layout: Layout, inputs: Inputs, owner: Slot) {
    this.layout = layout;
    this.inputs = inputs;
    this.owner = owner;
  }

  get<K extends keyof N & string>(key: K): Slot<N[K]> {
    const { parse, path } = this.owner;
    const inputs = this.inputs[this.layout.first + this.index];
    const field = this.layout.entries[this.index++]![1];
    const slot = openSlot(parse, field, joinPath(path, key), inputs, this, key);
    if (parse.excused && !inputs && parse.excused.has(field)) parse.faults++;
    parse.slots.push(slot);
    return (this.latest = slot);
  }

  /** For a field that is left out of the value if it is undefined. */
  optional<K extends keyof N & string>(key: K): Slot<Exclude<N[K], undefined | void>> {
    const slot = this.get(key);
    if (!slot.input) this.hasGaps = true;
    // A weaker source may yet be displaced, or have nothing to give.
    if (slot.input?.layer) this.hasGaps = true;
    return slot as Slot<never>;
  }

  /** Reports the field just asked for, unless it was given and its fault is reported already. */
  missing(): never {
    return reportMissing(this.latest) as never;
  }
}

export function readFields(layout: Layout, inputs: Inputs, owner: Slot): object {
  const given = new Given(layout, inputs, owner);
  const draft = (given.draft = layout.shape.read(given as never) as Holder["draft"]);
  if (!given.hasGaps) return draft;
  const value = {};
  for (const key in draft) {
    if (draft[key] !== undefined || layout.shape.fields[key]?.keepsKey) setProperty(value, key, draft[key]);
  }
  return value;
}

export function readShape(layout: Layout, inputs: Inputs, owner: Slot): object {
  if (layout.shape.reader) return layout.shape.reader(layout, inputs, owner);
  return readFields(layout, inputs, owner);
}
