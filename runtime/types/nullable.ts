import type { Input, Option } from "../base/state.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { isWhole, trailing } from "../read/inputs.ts";

export function isNullWord(word: unknown, words: readonly string[]): boolean {
  return typeof word === "string" && words.includes(word.toLowerCase());
}

/** `words` are those that mean null. There are none if the value may be any text. */
export function nullable<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<NonNullable<Declared>, Out>,
  words: readonly string[] = ["null", "none"],
): Out | null | undefined {
  if (!option.input) return undefined;
  const isNull = (input: Input): boolean => {
    const { value, form } = input;
    const word = !form ? [value].flat().join(" ") : value;
    return isWhole(input) && (value === null || (form !== "final" && isNullWord(word, words)));
  };
  const given = trailing(option.inputs, (input) => !isNull(input));
  return given.length === 0 ? null : convert(withInputs(option, given));
}
