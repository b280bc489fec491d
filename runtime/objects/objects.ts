import type { Shape } from "../base/definition.ts";
import { addInput, last, setProperty } from "../base/state.ts";
import type { Input, Inputs, Layout, Slot } from "../base/state.ts";
import { overDefault } from "../read/defaults.ts";
import { readShape } from "../read/fields.ts";
import { onward } from "../read/inputs.ts";
import { inputIndex, layoutOf } from "../scan/table.ts";
import { asData, isObject } from "../types/json.ts";
import { withFiles } from "./files.ts";
import { findKey, keyInput, unknownKey } from "./keys.ts";
import type { SeenKeys } from "./keys.ts";

/** Hands each flag, and each key of each JSON object, to its field. */
function sortByField(slot: Slot, layout: Layout, inputs: readonly Input[]): Inputs | undefined {
  const { parse, path } = slot;
  const sorted: Inputs = [];
  const add = (key: unknown, input: Input) => addInput(sorted, inputIndex(layout, key)!, input);
  for (const input of inputs) {
    if (input.route.length > 0) {
      add(input.route[0], onward(input));
      continue;
    }
    const data = asData(slot, input, !input.form ? "a JSON object" : "an object", isObject);
    if (!data) return undefined;
    const seen: SeenKeys = new Map();
    for (const key of Object.keys(data.value as object)) {
      const isFinal = data.form === "final";
      const keyed = isFinal && inputIndex(layout, key) === undefined ? undefined : findKey(layout, key);
      const part = keyed && keyInput(parse, data, key, keyed, seen, path);
      if (part) add(keyed.route[0], isFinal ? { ...part, fresh: false } : part);
      else if (!keyed && !isFinal)
        unknownKey(parse, data, key, [layout], path, [], slot.field.secret === true);
    }
  }
  return sorted;
}

/** Keeps all else that a computed default has, its class included, and changes it only if it is fresh. */
function layOver({ value: base, fresh }: Input, value: object, layout: Layout): object {
  const prototype = Object.getPrototypeOf(base) as object | null;
  const read = Object.entries(value).filter(([key]) => inputIndex(layout, key) !== undefined);
  const blank = prototype === Object.getPrototypeOf(value) ? value : (Object.create(prototype) as object);
  const target = fresh && !Object.isFrozen(base) ? (base as object) : Object.assign(blank, base);
  for (const [key, part] of read) setProperty(target, key, part);
  return target;
}

export function readObject(slot: Slot, inputs: readonly Input[], define: () => Shape): object | undefined {
  const layout = layoutOf(define);
  const sorted = sortByField(slot, layout, inputs);
  const value = sorted && readShape(layout, sorted, slot);
  const base = inputs.filter(({ form, route }) => form === "final" && route.length === 0).pop();
  return value && base ? layOver(base, value, layout) : value;
}

/** Notes that what `read` returns has no source of its own, only fields that do. */
export function composite<Value>({ parse, path }: Slot, read: () => unknown): Value | undefined {
  const own = last(parse.slots) as Slot | undefined;
  const value = read();
  if (own?.path === path) own.composite = value;
  return value as Value | undefined;
}

/** An object that is absent unless a part of it is given. */
export function object<Value>(slot: Slot<Value>, define: () => Shape): Value | undefined {
  const inputs = withFiles(slot);
  return inputs && composite<Value>(slot, () => readObject(slot, inputs, define));
}

/** An object that is always there. */
export function group<Value>(slot: Slot<Value>, define: () => Shape): Value {
  return overDefault(slot, {}, (filled) => object(filled, define));
}
