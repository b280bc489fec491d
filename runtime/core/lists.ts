import type { Type } from "./definition.ts";
import { last } from "./session.ts";
import type { Input, Place } from "./session.ts";
import { counted, reject } from "./wording.ts";

/** What `--no-x` gives a list or a record: it drops all that came before. */
export const CLEAR: readonly unknown[] = [];

/** Lists replace each other, so only the strongest source counts, from its last `--no-x` on. */
export function currentInputs(inputs: readonly Input[]): readonly Input[] {
  const { layer } = last(inputs);
  for (let index = inputs.length; index--;) {
    const input = inputs[index]!;
    if (input.layer !== layer || (input.value === CLEAR && input.route.length === 0))
      return inputs.slice(index + 1);
  }
  return inputs;
}

function itemsOf(input: Input): Input[] {
  return (input.value as unknown[]).map((value, index) => ({ ...input, value, at: `${input.at}[${index}]` }));
}

/** A list with an item for each use of its flag. `expand` may find several in one word. */
export function repeated<Out, In>(
  item: Type<Out, In>,
  expand?: (input: Input) => Input | Input[],
): Type<Out[], readonly In[]> {
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const given = expand ? currentInputs(inputs).flatMap(expand) : currentInputs(inputs);
    const values: unknown[] = [];
    for (let index = 0; index < given.length; index++) {
      const input = given[index]!;
      if (input.form === "text" || !Array.isArray(input.value)) values.push(item.read([input], place));
      else itemsOf(input).forEach((one) => values.push(item.read([one], place)));
    }
    return values;
  };
  return {
    kind: "list",
    read,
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
  const expand = (input: Input): Input | Input[] => {
    const { value, form } = input;
    const word =
      form === "text" && Array.isArray(value) && value.length === 1 ? (value[0] as unknown) : value;
    const items = form === "text" && !item.text && jsonOf(/^\s*\[/.test(word as string) && word);
    // For a list of lists, `[1,2]` is one item and `[[1,2]]` is the list.
    if (
      Array.isArray(items) &&
      (!nested || (items.length > 0 && items.every((one) => one === null || Array.isArray(one))))
    ) {
      return { ...input, value: items, form: "data" };
    }
    return separator && typeof value === "string"
      ? value.split(separator).map((piece) => ({ ...input, value: piece }))
      : input;
  };
  const { gather, shapes } = item;
  return { ...repeated(item, expand), most: gather ? item.most : 1, gather, shapes, separator };
}

/** A text that two values share only if they are equal. */
export function fingerprint(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || !value) return Object.is(value, -0) ? "-0" : typeof value + String(value);
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  const tag = Object.prototype.toString.call(value);
  if (/Date|RegExp|URL]/.test(tag))
    return tag + JSON.stringify(value instanceof Date ? +value : String(value));
  const parts: unknown[] = /Set|Map/.test(tag)
    ? [...(value as Set<unknown>)]
    : Object.entries(value).filter(([, item]) => item !== undefined);
  return `${tag}{${parts.map(fingerprint).sort().join()}}`;
}

export function wrapper<Out, In>(inner: Type, read: Type["read"]): Type<Out, In> {
  return { ...inner, kind: "wrapper", parts: [inner], write: undefined, read } as Type as Type<Out, In>;
}

/** Passes each value that `inner` reads without fault through `next`. */
export function refined<Out, In>(
  inner: Type,
  next: (value: never, place: Place, input: Input) => unknown,
): Type<Out, In> {
  return wrapper(inner, (inputs, place) => {
    const { failures } = place.session;
    const value = inner.read(inputs, place);
    return place.session.failures === failures ? next(value as never, place, last(inputs)) : undefined;
  });
}

export interface SizeLimits {
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

export function sized<Out, In>(
  inner: Type<Out, In>,
  { minItems = 0, maxItems = Infinity, uniqueItems }: SizeLimits,
): Type<Out, In> {
  return refined(inner, (value: object, place, input) => {
    const items: unknown[] = value instanceof Set || value instanceof Map ? [...value] : Object.values(value);
    const { length } = items;
    const limit =
      length < minItems
        ? `least ${counted(minItems, "value")}`
        : length > maxItems && `most ${counted(maxItems, "value")}`;
    if (limit) return reject(place, { ...input, value }, `expected at ${limit}, not ${length}`);
    const seen = new Set<string>();
    const again = uniqueItems
      ? items.findIndex((item) => seen.size === seen.add(fingerprint(item)).size)
      : -1;
    return again < 0
      ? value
      : reject(place, { ...input, value: items[again] }, "it is given twice, and values must be unique");
  });
}
