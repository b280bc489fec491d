import type { Input, Slot } from "../base/state.ts";
import { narrow } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";
import { trailing } from "../read/inputs.ts";

export function isNullWord(word: unknown, words: readonly string[]): boolean {
  return typeof word === "string" && words.includes(word.toLowerCase());
}

/** `words` mean null. There are none where a value may be any text. */
export function nullable<Declared, Out>(
  slot: Slot<Declared>,
  read: Reader<NonNullable<Declared>, Out>,
  words: readonly string[] = ["null", "none"],
): Out | null | undefined {
  if (!slot.input) return undefined;
  const isNull = ({ value, form, route }: Input): boolean => {
    const word = !form ? [value].flat().join(" ") : value;
    return route.length === 0 && (value === null || (form !== "final" && isNullWord(word, words)));
  };
  const given = trailing(slot.inputs, (input) => !isNull(input));
  return given.length === 0 ? null : read(narrow(slot, given));
}
