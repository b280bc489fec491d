import { fingerprint } from "../base/fingerprint.ts";
import { fail } from "../base/state.ts";
import type { Input, Slot } from "../base/state.ts";
import { counted, labelOf, quote } from "../base/wording.ts";
import { reject } from "../read/faults.ts";
import { narrow } from "../read/fields.ts";
import type { Present, Reader } from "../read/fields.ts";
import { currentInputs, onward, partOf } from "../read/inputs.ts";
import { fromJson, jsonOf } from "./json.ts";

/** Finds the items in one input, where it may hold several. */
export type Splitter = (input: Input) => Input[];

/** Reports the first index that was skipped, if one was. */
export function hasHole({ parse, field, path }: Slot, items: readonly unknown[]): boolean {
  let hole = 0;
  while (hole in items) hole++;
  if (hole === items.length) return false;
  const text = `has an item ${items.length - 1} but no item ${hole}`;
  return !fail(parse, "invalid-value", `${labelOf(field, path)} ${text}`, path);
}

/** Items are converted as they come, so a huge list costs no more than its values. */
export function list<Declared extends readonly unknown[], Out>(
  slot: Slot<Declared>,
  read: Reader<Declared[number], Out>,
): Present<Out>[] | undefined {
  if (!slot.input) return undefined;
  const items: unknown[] = [];
  for (const input of currentInputs(slot.inputs)) {
    if (input.flaw) return reject(narrow(slot, [input]), input.flaw);
    if (input.form && input.route.length === 0 && Array.isArray(input.value)) {
      const parts = input.value.map((one, at) => read(narrow(slot, [partOf(input, at, one)])));
      // An array that has grown keeps spare room, which millions of small lists cannot afford.
      if (input === slot.input && items.length === 0) return parts as Present<Out>[];
      for (const part of parts) items.push(part);
      continue;
    }
    const [index] = input.route as number[];
    items[index ?? items.length] = read(narrow(slot, [index === undefined ? input : onward(input)]));
  }
  return hasHole(slot, items) ? undefined : (items as Present<Out>[]);
}

/** A list of which one input may hold several items. */
export function splitList<Declared extends readonly unknown[], Out>(
  slot: Slot<Declared>,
  read: Reader<Declared[number], Out>,
  split: Splitter,
): Present<Out>[] | undefined {
  return slot.input && list<Declared, Out>(narrow(slot, slot.inputs.flatMap(split)), read);
}

/** A word that is a JSON array holds items. A tuple's flag gathers its words, even where the first is that array. */
export function orJson(input: Input): Input[] {
  const { value, form, route } = input;
  const word: unknown = Array.isArray(value) && value.length === 1 ? value[0] : value;
  const isArray = !form && route.length === 0 && /^\s*\[/.test(String(word));
  const items = isArray ? jsonOf(word) : undefined;
  return [items ? fromJson(input, items) : input];
}

/** For a list of lists, `[1,2]` is one item and `[[1,2]]` is the list. */
export function orJsonLists(input: Input): Input[] {
  const [data] = orJson(input) as [Input];
  const items = data === input ? [] : (data.value as unknown[]);
  return [items.length > 0 && items.every((one) => one === null || Array.isArray(one)) ? data : input];
}

export function separated(separator: string, first?: Splitter): Splitter {
  return (given) => {
    const input = first?.(given)[0] ?? given;
    if (typeof input.value !== "string" || input.route.length > 0) return [input];
    return input.value.split(separator).map((value) => ({ ...input, value }));
  };
}

type SetItem<T> = T extends ReadonlySet<infer Item> ? Item : never;

export function set<Declared extends ReadonlySet<unknown>, Out>(
  slot: Slot<Declared>,
  read: Reader<SetItem<Declared>[], Out[]>,
): Set<Out> | undefined {
  const items = read(slot as Slot<never>);
  return items && new Set(items);
}

export interface SizeLimits {
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

function brokenSize(items: readonly unknown[], limits: SizeLimits, secret: unknown): string | undefined {
  const { minItems = 0, maxItems = Infinity, uniqueItems } = limits;
  const { length } = items;
  if (length < minItems) return `expected at least ${counted(minItems, "value")}, not ${length}`;
  if (length > maxItems) return `expected at most ${counted(maxItems, "value")}, not ${length}`;
  const seen = new Set<string>();
  const again = uniqueItems ? items.findIndex((item) => seen.size === seen.add(fingerprint(item)).size) : -1;
  return again < 0
    ? undefined
    : `values must be unique, but ${secret ? "one" : quote(items[again])} is given twice`;
}

/** Limits a list, a set, a record or a map. */
export function sized<Declared, Out extends object>(
  slot: Slot<Declared>,
  read: Reader<Declared, Out>,
  limits: SizeLimits,
): Out | undefined {
  const { faults } = slot.parse;
  const value = read(slot);
  if (!value || slot.parse.faults > faults) return value;
  const items: unknown[] = value instanceof Set || value instanceof Map ? [...value] : Object.values(value);
  const reason = brokenSize(items, limits, slot.field.secret);
  return reason ? reject(slot, reason, true) : value;
}
