import type { Field, Type } from "./definition.ts";
import { fingerprint } from "./fingerprint.ts";
import { counted, quote } from "./wording.ts";

/** What `--no-x` gives a list or a record: it drops all that came before. */
export const CLEAR: readonly unknown[] = [];

/** A list with an item for each use of its flag. */
export function repeated<Out, In>(item: Type<Out, In>): Type<Out[], readonly In[]> {
  return {
    kind: "list",
    least: 1,
    most: 1,
    negated: CLEAR,
    many: true,
    parts: [item],
    choices: item.choices,
  };
}

/** Undefined unless `text` is JSON. The engine's own message is dropped, since it may quote a secret. */
export function jsonOf(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** The type within any wrappers. */
export function bare(type: Type): Type {
  return type.kind === "wrapper" ? bare(type.parts![0]!) : type;
}

/** A list whose flag also takes a JSON array, unless an item may be any text, or items with a separator between. */
export function list<Out, In>(
  item: Type<Out, In>,
  { separator }: { readonly separator?: string } = {},
): Type<Out[], readonly In[]> {
  const nested = /list|tuple/.test(bare(item).kind);
  const itemsIn = (word: string): unknown[] | undefined => {
    const items = !item.text && /^\s*\[/.test(word) && jsonOf(word);
    // For a list of lists, `[1,2]` is one item and `[[1,2]]` is the list.
    const whole =
      Array.isArray(items) &&
      (!nested || (items.length > 0 && items.every((one) => one === null || Array.isArray(one))));
    return whole ? items : undefined;
  };
  const { gather, shapes } = item;
  const expand = (word: string): unknown[] => itemsIn(word) ?? (separator ? word.split(separator) : [word]);
  return { ...repeated(item), most: gather ? item.most : 1, gather, shapes, separator, itemsIn, expand };
}

export interface SizeLimits {
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

/** Limits a list, a set, a record or a map. */
export function sized<Out, In>(
  type: Type<Out, In>,
  { minItems = 0, maxItems = Infinity, uniqueItems }: SizeLimits,
): Type<Out, In> {
  const objection = (value: object, { secret }: Field): string | undefined => {
    const items: unknown[] = value instanceof Set || value instanceof Map ? [...value] : Object.values(value);
    const { length } = items;
    const limit =
      length < minItems
        ? `least ${counted(minItems, "value")}`
        : length > maxItems && `most ${counted(maxItems, "value")}`;
    if (limit) return `expected at ${limit}, not ${length}`;
    const seen = new Set<string>();
    const again = uniqueItems
      ? items.findIndex((item) => seen.size === seen.add(fingerprint(item)).size)
      : -1;
    return again < 0
      ? undefined
      : `values must be unique, but ${secret ? "one" : quote(items[again])} is given twice`;
  };
  return { ...type, objection };
}
