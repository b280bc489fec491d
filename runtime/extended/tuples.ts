import { counted, fail, jsonOf, labelOf, last, looksLikeFlag } from "../core/index.ts";
import type { Input, Place, Type } from "../core/index.ts";
import { ARGV, reject } from "./inputs.ts";
import { asData, partOf } from "./json.ts";
import { readValue } from "./read.ts";
import type { InOf, OutOf } from "./values.ts";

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
  const isJson = (word: unknown): boolean =>
    items[0]!.text ? fits(jsonOf(word)) : Array.isArray(jsonOf(word));
  const gather = (taken: string[], words: readonly string[], index: number): void => {
    const following = isJson(taken[0]) ? [] : words.slice(index + 1, index + most);
    const end = following.findIndex(looksLikeFlag);
    taken.push(...following.slice(0, end < 0 ? most : end));
  };
  const read = (inputs: readonly Input[], place: Place): unknown => {
    const input = last(inputs);
    const words = [input.value].flat();
    const expected = least < most ? `${least} to ${most} values` : counted(most, "value");
    if (input.form === "text" && !(words.length === 1 && isJson(words[0]))) {
      if (fits(words))
        return words.map((word, index) => readValue(items[index]!, [{ ...input, value: word }], place));
      if (words.length > most || input.layer !== ARGV)
        return reject(place, { ...input, value: words.join() }, `expected ${expected}`);
      return fail(
        place.session,
        "missing-value",
        `${labelOf(place.field, place.path)} needs ${expected}`,
        place.path,
      );
    }
    const data = asData(
      input.form === "text" ? { ...input, value: words[0] } : input,
      place,
      `a list of ${expected}`,
      fits,
    );
    return (
      data &&
      (data.value as unknown[]).map((one, index) =>
        readValue(items[index]!, [partOf(data, index, one)], place),
      )
    );
  };
  return {
    kind: "tuple",
    reader: { read },
    least: 1,
    most,
    gather,
    parts: items,
    shapes: items.flatMap((item) => item.shapes ?? []),
  };
}
