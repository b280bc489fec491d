import type { Type } from "./definition.ts";
import { asData, jsonOf, partOf } from "./json.ts";
import { counted } from "./scalars.ts";
import { last } from "./session.ts";
import type { Input, Place } from "./session.ts";
import type { InOf, OutOf } from "./values.ts";
import { reject } from "./wording.ts";

/** What `--no-x` gives a list or a record: it drops all that came before. */
export const CLEAR: readonly never[] = [];

/** Lists replace each other, so only the strongest source counts, from its last `--no-x` on. */
export function currentInputs(inputs: readonly Input[]): readonly Input[] {
  const { layer } = last(inputs);
  let first = inputs.length;
  while (first && inputs[first - 1]!.layer === layer && !clears(inputs[first - 1]!)) first--;
  return first ? inputs.slice(first) : inputs;
}

export function clears({ value, route }: Input): boolean {
  return value === CLEAR && route.length === 0;
}

/** The type within any wrappers. */
export function bare(type: Type): Type {
  return type.kind === "wrapper" ? bare(type.parts![0]!) : type;
}

/** The items in a word that is a JSON array of them. */
function itemsIn(word: unknown, item: Type): unknown[] | undefined {
  const items = !item.text && typeof word === "string" && word.trimStart()[0] === "[" && jsonOf(word);
  if (!Array.isArray(items)) return undefined;
  // For a list of lists, `[1,2]` is one item and `[[1,2]]` is the list.
  const nested = /list|tuple/.test(bare(item).kind);
  return !nested || (items.length > 0 && items.every((one) => one === null || Array.isArray(one)))
    ? items
    : undefined;
}

export function list<Out, In>(
  item: Type<Out, In>,
  { separator }: { readonly separator?: string } = {},
): Type<Out[], readonly In[]> {
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const values: unknown[] = [];
    for (const input of currentInputs(inputs)) {
      const { value, form } = input;
      const items =
        form === "text" ? itemsIn(value, item) : Array.isArray(value) ? (value as unknown[]) : undefined;
      if (items) {
        const data: Input = { ...input, form: "data" };
        items.forEach((one, index) => values.push(item.read([partOf(data, index, one)], place)));
      } else if (separator && typeof value === "string") {
        for (const piece of value.split(separator))
          values.push(item.read([{ ...input, value: piece }], place));
      } else {
        values.push(item.read([input], place));
      }
    }
    return values;
  };
  const { whole, choices, shapes } = item;
  const [least, most] = item.kind === "tuple" ? [item.least, item.most] : [1, 1];
  return {
    kind: "list",
    read,
    least,
    most,
    negated: CLEAR,
    many: true,
    parts: [item],
    whole,
    choices,
    shapes,
    separator,
  };
}

/** Takes a word for each element, or one JSON array. Elements past the first `least` are optional. */
export function tuple<const Items extends readonly Type[]>(
  items: Items,
  least: number = items.length,
): Type<
  { -readonly [I in keyof Items]: OutOf<Items[I]> },
  { readonly [I in keyof Items]?: InOf<Items[I]> | undefined }
> {
  const most = items.length;
  const fits = (value: unknown): boolean =>
    Array.isArray(value) && value.length >= least && value.length <= most;
  const whole = (word: string): boolean => {
    const value = word[0] === "[" && jsonOf(word);
    return items[0]?.text ? fits(value) : Array.isArray(value);
  };
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const input = last(inputs);
    const { form, value } = input;
    const expected = least < most ? `${least} to ${most} values` : counted(most, "value");
    if (form === "text" && !(typeof value === "string" && whole(value))) {
      const words = [value].flat();
      if (!fits(words)) return reject(place, { ...input, value: words.join(" ") }, `expected ${expected}`);
      return words.map((word, index) => items[index]!.read([{ ...input, value: word }], place));
    }
    const data = asData(input, place, `a list of ${expected}`, fits);
    return (
      data &&
      (data.value as unknown[]).map((one, index) => items[index]!.read([partOf(data, index, one)], place))
    );
  };
  const shapes = items.flatMap((item) => item.shapes ?? []);
  return { kind: "tuple", read, least: least || 1, most, whole, parts: items, shapes };
}
