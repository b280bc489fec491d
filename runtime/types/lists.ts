import { fingerprint } from "../base/fingerprint.ts";
import { privateTextsOf } from "../base/private-state.ts";
import { report } from "../base/problems.ts";
import type { Problem } from "../base/problems.ts";
import type { Input, Option } from "../base/state.ts";
import { counted, labelOf, quote } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert, Present } from "../read/fields.ts";
import { isWhole, listInputs, partOf } from "../read/inputs.ts";
import { refuse, rejectWhole } from "../read/invalid.ts";
import { fromJson, jsonOf } from "./json.ts";

/** Finds the items in one input, where it may hold several. */
export type Splitter = (input: Input) => Input[];

/** Reports a list with a gap, as after `--tags[0] a --tags[2] c`. Returns true if it has one. */
export function hasGap(option: Option, items: readonly unknown[]): boolean {
  let gap = 0;
  while (gap in items) gap++;
  if (gap === items.length) return false;
  const text = `${labelOf(option)} has an item ${items.length - 1} but no item ${gap}`;
  return !report(option, "invalid-value", () => text);
}

/** Converts each item as it comes, so a huge list takes no more memory than its values. */
export function list<Declared extends readonly unknown[], Out>(
  option: Option<Declared>,
  convert: Convert<Declared[number], Out>,
): Present<Out>[] | undefined {
  if (!option.input) return undefined;
  const items: unknown[] = [];
  for (const input of listInputs(option.inputs)) {
    // @link Input.malformed
    if (input.malformed) return refuse(withInputs(option, [input]), input.malformed);
    // @link Input.form
    if (input.form && isWhole(input) && Array.isArray(input.value)) {
      const parts = input.value.map((one, at) => convert(withInputs(option, [partOf(input, at, one)])));
      // An array that has grown keeps spare room, which adds up over millions of small lists.
      if (input === option.input && items.length === 0) return parts as Present<Out>[];
      for (const part of parts) items.push(part);
      continue;
    }
    const item = withInputs(option, [{ ...input, index: undefined }]);
    items[input.index ?? items.length] = convert(item);
  }
  if (items.includes(undefined) && hasGap(option, items)) return undefined;
  return items as Present<Out>[];
}

/** A list where one word may hold several items, as in `[1,2]` or `a,b`. */
export function splitList<Declared extends readonly unknown[], Out>(
  option: Option<Declared>,
  convert: Convert<Declared[number], Out>,
  split: Splitter,
): Present<Out>[] | undefined {
  return option.input && list<Declared, Out>(withInputs(option, option.inputs.flatMap(split)), convert);
}

/** Takes a word that is a JSON array for the items. A tuple's flag gives that word in an array. */
export function orJson(input: Input): Input[] {
  const { value, form } = input;
  const word: unknown = Array.isArray(value) && value.length === 1 ? value[0] : value;
  const isArray = !form && isWhole(input) && /^\s*\[/.test(String(word));
  const items = isArray ? jsonOf(word) : undefined;
  return [items ? fromJson(input, items) : input];
}

/** For a list of lists, `[1,2]` is one item and `[[1,2]]` is the list. */
export function orJsonLists(input: Input): Input[] {
  const [data] = orJson(input) as [Input];
  const items = data === input ? [] : (data.value as unknown[]);
  return [items.length > 0 && items.every((one) => one === null || Array.isArray(one)) ? data : input];
}

/** For `@separator`. `first` may take the word for JSON instead. */
export function separated(separator: string, first?: Splitter): Splitter {
  return (given) => {
    const input = first?.(given)[0] ?? given;
    if (typeof input.value !== "string" || !isWhole(input)) return [input];
    return input.value.split(separator).map((value) => ({ ...input, value }));
  };
}

type SetItem<T> = T extends ReadonlySet<infer Item> ? Item : never;

export function set<Declared extends ReadonlySet<unknown>, Out>(
  option: Option<Declared>,
  convert: Convert<SetItem<Declared>[], Out[]>,
): Set<Out> | undefined {
  const { input } = option;
  const isSet = input?.form === "final" && input.value instanceof Set;
  const items = convert(withInputs(option, isSet ? [{ ...input, value: [...input.value] }] : option.inputs));
  return items && new Set(items);
}

export interface SizeLimits {
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

function checkSize(option: Option, items: readonly unknown[], limits: SizeLimits): undefined {
  const { minItems = 0, maxItems = Infinity, uniqueItems } = limits;
  const { length } = items;
  if (length < minItems)
    return rejectWhole(option, () => `expected at least ${counted(minItems, "value")}, not ${length}`);
  if (length > maxItems)
    return rejectWhole(option, () => `expected at most ${counted(maxItems, "value")}, not ${length}`);
  const seen = new Set<string>();
  const isRepeat = (item: unknown): boolean => {
    let key = fingerprint(item);
    // @link customWithPrivateState
    key += privateTextsOf(item, seen.size);
    return seen.size === seen.add(key).size;
  };
  const again = uniqueItems ? items.findIndex(isRepeat) : -1;
  if (again < 0) return undefined;
  const reason = ({ item }: Problem) =>
    `values must be unique, but ${item === undefined ? "one" : quote(item)} is given twice`;
  return rejectWhole(option, reason, { item: items[again] });
}

/** Checks the size of a list, a set, a record or a map. */
export function sized<Declared, Out extends object>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
  limits: SizeLimits,
): Out | undefined {
  const { parse } = option;
  const { failures } = parse;
  const value = convert(option);
  if (!value || parse.failures > failures) return value;
  checkSize(option, value instanceof Set || value instanceof Map ? [...value] : Object.values(value), limits);
  return parse.failures > failures ? undefined : value;
}
