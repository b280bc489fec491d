// The defaults that `??` cannot give: those that must be read, merged or worked out.
import { DEFAULTS, propertyOf } from "../base/state.ts";
import type { Input, Slot } from "../base/state.ts";
import { messageOf } from "../base/wording.ts";
import { toUrl } from "../types/values.ts";
import { reject, reportMissing } from "./faults.ts";
import { setInputs } from "./fields.ts";
import type { Present, Reader } from "./fields.ts";
import { callUser, masked } from "./user-code.ts";

function defaultInput(value: unknown, form: Input["form"]): Input {
  return { value, form, layer: DEFAULTS, name: "", route: [] };
}

function isExcused({ parse, field, input }: Slot): boolean {
  return !input && !!parse.excused?.has(field);
}

/** For a field that may be null, which `??` would take for missing. */
export function required<Declared, Out>(slot: Slot<Declared>, read: Reader<Declared, Out>): Present<Out> {
  return (slot.input ? read(slot) : reportMissing(slot)) as Present<Out>;
}

/** Reads the default like a value in a config file, so each parse gets its own copy. */
export function withDefault<Declared, Out>(
  slot: Slot<Declared>,
  data: unknown,
  read: Reader<Declared, Out>,
): Present<Out> {
  return slot.input ? (read(slot) as Present<Out>) : overDefault(slot, data, read);
}

/** The same for an object, whose default lies under what was given. */
export function overDefault<Declared, Out>(
  slot: Slot<Declared>,
  data: unknown,
  read: Reader<Declared, Out>,
): Present<Out> {
  if (!isExcused(slot)) setInputs(slot, [defaultInput(data, "data"), ...slot.inputs]);
  return read(slot) as Present<Out>;
}

/** Takes a finished value as it is, whether an enclosing default gave it or another alternative was chosen. */
export function settled<Declared, Out>(slot: Slot<Declared>, read: (slot: Slot<Declared>) => Out): Out {
  return slot.input?.form === "final" ? (slot.input.value as Out) : read(slot);
}

/** The same for an object, which is still read field by field if it is there. */
export function settledObject<Declared, Out>(slot: Slot<Declared>, read: (slot: Slot<Declared>) => Out): Out {
  return slot.input?.form === "final" && slot.input.value === undefined ? (undefined as Out) : read(slot);
}

/** Puts what `make` returns under the slot's inputs. */
function compute(slot: Slot, make: () => unknown): void {
  if (isExcused(slot)) return;
  try {
    const value = callUser(slot, "default", make, undefined);
    if (value !== undefined) setInputs(slot, [defaultInput(value, "final"), ...slot.inputs]);
  } catch (error) {
    reject({ ...slot, input: undefined }, masked(slot, messageOf(error)));
  }
}

/** A default that is worked out at each parse that needs it. */
export function computed<Declared, Out>(
  slot: Slot<Declared>,
  make: () => unknown,
  read: Reader<Declared, Out>,
): Present<Out> {
  if (!slot.input) compute(slot, make);
  return settled(slot, read) as Present<Out>;
}

/** The same for an object, whose given parts lie over it. */
export function overComputed<Declared, Out>(
  slot: Slot<Declared>,
  make: () => unknown,
  read: Reader<Declared, Out>,
): Present<Out> {
  compute(slot, make);
  return read(slot) as Present<Out>;
}

/** Whether the object that would hold the last key is there, but lacks it. */
function lacks(value: unknown, [key, ...rest]: readonly string[]): boolean {
  const part = propertyOf(value, key!);
  return !!value && (rest.length > 0 ? lacks(part, rest) : part === undefined);
}

/**
 * Puts what a new instance holds under the given parts of its field. With none, the field is left as it
 * is, unless it lacks one of the `needed` paths.
 */
export function initialized<Declared>(
  slot: Slot<Declared>,
  owner: Slot,
  fresh: boolean,
  needed: readonly (readonly string[])[] = [],
): Slot<Declared> {
  const value = propertyOf(owner.instance, slot.key);
  const isRead = slot.input ? slot.inputs[0]!.form !== "final" : needed.some((path) => lacks(value, path));
  if (isRead && value !== undefined)
    setInputs(slot, [{ ...defaultInput(value, "final"), fresh }, ...slot.inputs]);
  return slot;
}

/** A deep copy of plain data, so that changing one parse's value leaves a constant as it was. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (value instanceof Date) return new Date(value.getTime()) as Value;
  if (value instanceof Set) return new Set(copy([...value])) as Value;
  if (value instanceof Map) return new Map(copy([...value])) as Value;
  if (value instanceof RegExp) return new RegExp(value) as Value;
  if (Object.prototype.toString.call(value) === "[object URL]") return toUrl(String(value)) as Value;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype && prototype !== Object.prototype) return value;
  return Object.fromEntries(copy(Object.entries(value))) as Value;
}
