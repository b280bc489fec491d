import { CLEAR, fail, jsonOf, labelOf, last } from "../core/index.ts";
import type { Input, Place, Scalar, Step, Type } from "../core/index.ts";
import { DEFAULTS, currentInputs, joinPath, reject } from "./inputs.ts";
import { asData, isObject, onward, partOf } from "./json.ts";
import { locate } from "./locate.ts";
import { readValue } from "./read.ts";
import { openPlace } from "./resolve.ts";

function addInput<Key>(groups: Map<Key, Input[]>, key: Key, input: Input): void {
  const group = groups.get(key);
  if (group) group.push(input);
  else groups.set(key, [input]);
}

function readItem(
  item: Type,
  inputs: readonly Input[],
  { session, field, path }: Place,
  step: Step,
): unknown {
  const place = openPlace(session, { ...field, type: item }, joinPath(path, step), last(inputs));
  session.places.push(place);
  return (place.value = readValue(item, inputs, place));
}

/** Whether giving the field at `route` again adds to it, as for a list. */
function repeats(type: Type, [key, ...rest]: readonly Step[]): boolean {
  if (type.many || type.kind === "count") return true;
  return (
    key !== undefined &&
    !!type.shapes?.some(({ options }) => !!options[key]?.type && repeats(options[key]!.type, rest))
  );
}

/** Sorts inputs by item: JSON, indexed flags, or plain flags of which a repeat starts the next item. */
export function groupItems(
  item: Type,
  inputs: readonly Input[],
  place: Place,
): { items: Map<number, Input[]>; size: number } | undefined {
  const items = new Map<number, Input[]>();
  let size = 0;
  /** The fields given so far for the item that plain flags are filling. */
  let filling: Set<string> | undefined;
  for (const input of inputs) {
    const [step] = input.route;
    const data = step === undefined && input.form === "text" ? jsonOf(input.value) : input.value;
    if (typeof step === "number") {
      addInput(items, step, onward(input));
      size = Math.max(size, step + 1);
      filling = undefined;
    } else if (step !== undefined) {
      const key = input.route.join(".");
      if (!filling || (filling.has(key) && !repeats(item, input.route)))
        [filling, size] = [new Set(), size + 1];
      filling.add(key);
      addInput(items, size - 1, input);
    } else if (Array.isArray(data)) {
      const list = asData(input, place, "a list", Array.isArray);
      if (!list) return undefined;
      data.forEach((one, index) => addInput(items, size++, partOf(list, index, one)));
      filling = undefined;
    } else {
      addInput(items, size++, input);
      // A variant's name opens an item that the flags after it fill.
      filling = isObject(data) ? undefined : new Set();
    }
  }
  return { items, size };
}

export function objectList<Out, In>(item: Type<Out, In>): Type<Out[], readonly In[]> {
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const { session, field, path } = place;
    const grouped = groupItems(item, currentInputs(inputs), place);
    if (!grouped) return undefined;
    const { items, size } = grouped;
    const values: unknown[] = [];
    if (items.size === size) {
      for (let index = 0; index < size; index++) values.push(readItem(item, items.get(index)!, place, index));
      return values;
    }
    let hole = 0;
    while (items.has(hole)) hole++;
    return fail(
      session,
      "invalid-value",
      `${labelOf(field, path)} has an item ${size - 1} but no item ${hole}`,
      path,
    );
  };
  const { shapes, choices } = item;
  return {
    kind: "list",
    reader: { read, locate },
    least: 1,
    most: 1,
    negated: CLEAR,
    many: true,
    parts: [item],
    shapes,
    choices,
  };
}

/** Entries come as `key=value`, as `--flag.key value` or as JSON, and sources merge key by key. */
function keyed<Out, In>(
  item: Type,
  key: Scalar | undefined,
  finish: (entries: [unknown, unknown][]) => unknown,
): Type<Out, In> {
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const entries = new Map<unknown, Input[]>();
    const add = (name: string, input: Input): void => {
      const converted = key ? readValue(key, [{ ...input, value: name, form: "text" }], place) : name;
      if (converted !== undefined) addInput(entries, converted, input);
    };
    for (const input of inputs) {
      const { value, form, route, layer } = input;
      if (layer === DEFAULTS && last(inputs).layer !== DEFAULTS) continue;
      if (value === CLEAR && route.length === 0) entries.clear();
      else if (route.length > 0) add(String(route[0]), onward(input));
      else if (form === "text" && typeof value === "string" && value.trimStart()[0] !== "{") {
        const equals = value.indexOf("=");
        if (equals > 0) add(value.slice(0, equals), { ...input, value: value.slice(equals + 1) });
        else reject(place, input, "expected key=value");
      } else {
        const data = asData(
          input,
          place,
          form === "text" ? "a JSON object or key=value" : "an object",
          isObject,
        );
        for (const [name, one] of Object.entries(data?.value ?? {}))
          add(name, partOf(data!, name, one ?? null));
      }
    }
    return finish([...entries].map(([name, given]) => [name, readItem(item, given, place, String(name))]));
  };
  const parts = key ? [item, key] : [item];
  return {
    kind: "record",
    reader: { read, locate },
    least: 1,
    most: 1,
    negated: CLEAR,
    many: true,
    parts,
    shapes: item.shapes,
  };
}

/** `fromEntries` defines its keys, so even `__proto__` is only a key. */
export function record<Out, In>(
  item: Type<Out, In>,
  key?: Scalar,
): Type<Record<string, Out>, Readonly<Record<string, In | undefined>>> {
  return keyed(item, key, Object.fromEntries);
}

export function map<Out, In, Key = string, KeyIn = string>(
  item: Type<Out, In>,
  key?: Scalar<Key, KeyIn>,
): Type<Map<Key, Out>, ReadonlyMap<KeyIn, In>> {
  return keyed(item, key, (entries) => new Map(entries));
}
