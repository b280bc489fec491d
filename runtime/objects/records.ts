// Records and maps, whose entries each have a path and a source of their own.
import { setProperty } from "../base/properties.ts";
import type { Input, Option, Place } from "../base/state.ts";
import type { Item } from "../read/casts.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert, Present } from "../read/fields.ts";
import { CLEAR, descend } from "../read/inputs.ts";
import { hasSource, refuse } from "../read/invalid.ts";
import { asData, isObject } from "../types/json.ts";
import { onlyData, readItem } from "./collections.ts";
import { withFiles } from "./files.ts";

/** The input for one entry of a record's data. */
function entryOf({ secret }: Option, data: Input, key: string, value: unknown): Input {
  const place: Place = { step: key, outer: data.place, secretKey: secret === true };
  return { ...data, value: data.form === "final" ? value : (value ?? null), place };
}

/** Sorts a record's inputs by key. They come as `key=value`, as `--flag.key value` or as JSON. */
function groupEntries(
  option: Option,
  inputs: readonly Input[],
  convertKey?: Convert<never>,
): Map<unknown, Input[]> {
  const entries = new Map<unknown, Input[]>();
  const add = (name: string, input: Input): void => {
    const asText = { ...input, value: name, form: undefined };
    const key = convertKey ? convertKey(withInputs(option, [asText])) : name;
    if (key !== undefined && !entries.get(key)?.push(input)) entries.set(key, [input]);
  };
  for (const input of inputs) {
    const { value, form, route } = input;
    if (route) add(String(route[0]), descend(input));
    else if (value === CLEAR) entries.clear();
    else if (!form && typeof value === "string" && value.trimStart()[0] !== "{") {
      const equals = value.indexOf("=");
      if (equals > 0) add(value.slice(0, equals), { ...input, value: value.slice(equals + 1) });
      else refuse(withInputs(option, [input]), "key=value");
    } else {
      const data = asData(option, input, !form ? "a JSON object or key=value" : "an object", isObject);
      const pairs = value instanceof Map ? [...value] : Object.entries(data?.value ?? {});
      for (const [name, one] of pairs) add(String(name), entryOf(option, data!, String(name), one));
    }
  }
  return entries;
}

/** Reads each entry and passes it to `keep`. Returns false if nothing gives the record. */
function readEntries(
  option: Option,
  convert: Convert<never>,
  convertKey: Convert<never> | undefined,
  keep: (key: never, value: never) => void,
): boolean {
  const all = withFiles(option, /^@[^=]+$/);
  if (!all) return false;
  // Sources are merged key by key, but any of them replaces the default.
  const inputs = hasSource(option) ? all.filter(({ layer }) => layer?.from !== "default") : all;
  const add = (key: unknown, given: Input[]) =>
    keep(key as never, readItem(option, convert, String(key), given) as never);
  const only = convertKey ? undefined : onlyData(inputs);
  if (only?.form === "data" && isObject(only.value))
    for (const key of Object.keys(only.value)) add(key, [entryOf(option, only, key, only.value[key])]);
  else for (const [key, given] of groupEntries(option, inputs, convertKey)) add(key, given);
  return true;
}

export function record<Declared extends object, Out>(
  option: Option<Declared>,
  convert: Convert<Item<Declared>, Out>,
  convertKey?: Convert<never>,
): Record<string, Present<Out>> | undefined {
  const value: Record<string, Present<Out>> = {};
  const keep = (key: string, item: unknown) => setProperty(value, key, item);
  return readEntries(option, convert, convertKey, keep) ? value : undefined;
}

export function map<Declared extends object, Out, Key = string>(
  option: Option<Declared>,
  convert: Convert<Item<Declared>, Out>,
  convertKey?: Convert<never, Key>,
): Map<Present<Key>, Present<Out>> | undefined {
  const value = new Map<Present<Key>, Present<Out>>();
  return readEntries(option, convert, convertKey, (key, item) => value.set(key, item)) ? value : undefined;
}
