// Lists of objects and records, whose items each have a path and a source of their own.
import type { Field } from "../base/definition.ts";
import { DEFAULTS, addInput, checkpoint, joinPath, last, propertyOf, setProperty } from "../base/state.ts";
import type { Input, Inputs, Parse, Slot, Step } from "../base/state.ts";
import type { Item } from "../read/casts.ts";
import { reject } from "../read/faults.ts";
import { narrow, openSlot } from "../read/fields.ts";
import type { Present, Reader } from "../read/fields.ts";
import { CLEAR, currentInputs, onward, partOf } from "../read/inputs.ts";
import { readValue } from "../run/parse.ts";
import { layoutOf } from "../scan/table.ts";
import { asData, isObject, jsonOf } from "../types/json.ts";
import { hasHole } from "../types/lists.ts";
import { withFiles } from "./files.ts";

/** Past this many, the slots of items are dropped, and the value is read again if `sources` is ever asked for. */
const MOST_SLOTS = 100_000;

function readAllSlots(parse: Parse): Slot[] {
  const forget = checkpoint(parse);
  const again = { ...parse, slots: [], keepsSlots: true };
  readValue(again);
  forget();
  return again.slots;
}

function readItem(owner: Slot, read: Reader<never>, step: Step, inputs: readonly Input[]): unknown {
  const { parse, field, path } = owner;
  const slot = openSlot(parse, field, joinPath(path, step), inputs);
  const count = parse.slots.push(slot);
  const value = ((slot as Slot).value = read(slot));
  if (count > MOST_SLOTS && !parse.keepsSlots) {
    parse.slots.length = count - 1;
    parse.allSlots ??= () => readAllSlots(parse);
  }
  return value;
}

/** Whether giving the field at `route` again adds to it, as for a list. */
function repeats({ shapes = [] }: Field, [key, ...rest]: readonly Step[]): boolean {
  return shapes.some((shape) => {
    const field = propertyOf(layoutOf(shape).shape.fields, String(key)) as Field | undefined;
    return field && (field.many || field.counts || repeats(field, rest));
  });
}

/** The keys of each member of a union that no literal tells apart. */
type Exclusive = readonly (readonly Step[])[];

/** Whether no member has this field together with those that an item has so far. */
function excludes(members: Exclusive, item: readonly Input[], key: Step): boolean {
  const keys = [key, ...item.map(({ route }) => route[0]!)].filter((one) =>
    members.some((member) => member.includes(one)),
  );
  return keys.length > 1 && !members.some((member) => keys.every((one) => member.includes(one)));
}

/** Sorts inputs by item: JSON, indexed flags, or plain flags, of which one that the item cannot take starts the next. */
export function groupItems(slot: Slot, inputs: readonly Input[], members?: Exclusive): Inputs | undefined {
  const items: Inputs = [];
  /** The fields given so far for the item that plain flags are filling. */
  let filling: Set<string> | undefined;
  for (const input of inputs) {
    const [step] = input.route;
    const data = step === undefined && !input.form ? jsonOf(input.value) : input.value;
    if (typeof step === "number") {
      addInput(items, step, onward(input));
      filling = undefined;
    } else if (step !== undefined) {
      const key = input.route.join(".");
      const starts =
        !filling ||
        (filling.has(key)
          ? !repeats(slot.field, input.route)
          : !!members && excludes(members, last(items)!, step));
      (filling = starts ? new Set() : filling!).add(key);
      addInput(items, items.length - (starts ? 0 : 1), input);
    } else if (Array.isArray(data)) {
      const whole = asData(slot, input, "a list", Array.isArray);
      if (!whole) return undefined;
      data.forEach((one, index) => items.push([partOf(whole, index, one)]));
      filling = undefined;
    } else {
      items.push([input]);
      // A variant's name opens an item that the flags after it fill.
      filling = isObject(data) ? undefined : new Set();
    }
  }
  return items;
}

/** The one input that gives all of a collection as data. Its items need no sorting, which a huge one has no room for. */
function soleData([input, other]: readonly Input[]): Input | undefined {
  return input && !other && input.form === "data" && input.route.length === 0 ? input : undefined;
}

export function objectList<Declared extends readonly unknown[], Out>(
  slot: Slot<Declared>,
  read: Reader<Declared[number], Out>,
  members?: Exclusive,
): Present<Out>[] | undefined {
  const inputs = slot.input && withFiles({ ...slot, inputs: currentInputs(slot.inputs) });
  const sole = inputs && soleData(inputs);
  if (Array.isArray(sole?.value))
    return sole.value.map(
      (one, index) => readItem(slot, read, index, [partOf(sole, index, one)]) as Present<Out>,
    );
  const items = inputs && groupItems(slot, inputs, members);
  if (!items || hasHole(slot, items)) return undefined;
  return items.map((given, index) => readItem(slot, read, index, given!) as Present<Out>);
}

/** Entries come as `key=value`, as `--flag.key value` or as JSON, and sources merge key by key. */
function groupEntries(slot: Slot, inputs: readonly Input[], readKey?: Reader<never>): Map<unknown, Input[]> {
  const entries = new Map<unknown, Input[]>();
  const add = (name: string, input: Input): void => {
    const key = readKey ? readKey(narrow(slot, [{ ...input, value: name, form: undefined }])) : name;
    if (key !== undefined && !entries.get(key)?.push(input)) entries.set(key, [input]);
  };
  for (const input of inputs) {
    const { value, form, route } = input;
    if (value === CLEAR && route.length === 0) entries.clear();
    else if (route.length > 0) add(String(route[0]), onward(input));
    else if (!form && typeof value === "string" && value.trimStart()[0] !== "{") {
      const equals = value.indexOf("=");
      if (equals > 0) add(value.slice(0, equals), { ...input, value: value.slice(equals + 1) });
      else reject(narrow(slot, [input]), "expected key=value");
    } else {
      const data = asData(slot, input, !form ? "a JSON object or key=value" : "an object", isObject);
      for (const [name, one] of Object.entries(data?.value ?? {}))
        add(name, partOf(data!, name, one ?? null));
    }
  }
  return entries;
}

/** Reads each entry and hands it to `keep`. Returns false if there is no record. */
function readEntries(
  slot: Slot,
  read: Reader<never>,
  readKey: Reader<never> | undefined,
  keep: (key: never, value: never) => void,
): boolean {
  const all = withFiles(slot, /^@[^=]+$/);
  if (!all) return false;
  const inputs = last(all).layer === DEFAULTS ? all : all.filter(({ layer }) => layer !== DEFAULTS);
  const add = (key: unknown, given: readonly Input[]) =>
    keep(key as never, readItem(slot, read, String(key), given) as never);
  const sole = readKey ? undefined : soleData(inputs);
  if (isObject(sole?.value))
    for (const key of Object.keys(sole.value)) add(key, [partOf(sole, key, sole.value[key] ?? null)]);
  else for (const [key, given] of groupEntries(slot, inputs, readKey)) add(key, given);
  return true;
}

export function record<Declared extends object, Out>(
  slot: Slot<Declared>,
  read: Reader<Item<Declared>, Out>,
  readKey?: Reader<never>,
): Record<string, Present<Out>> | undefined {
  const value: Record<string, Present<Out>> = {};
  return readEntries(slot, read, readKey, (key, item) => setProperty(value, key, item)) ? value : undefined;
}

export function map<Declared extends object, Out, Key = string>(
  slot: Slot<Declared>,
  read: Reader<Item<Declared>, Out>,
  readKey?: Reader<never, Key>,
): Map<Present<Key>, Present<Out>> | undefined {
  const value = new Map<Present<Key>, Present<Out>>();
  return readEntries(slot, read, readKey, (key, item) => value.set(key, item)) ? value : undefined;
}
