import { report } from "../base/problems.ts";
import type { Input, Option } from "../base/state.ts";
import { counted, labelOf } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { partOf } from "../read/inputs.ts";
import { refuse } from "../read/invalid.ts";
import { asData, jsonOf } from "./json.ts";

export interface TupleForm {
  /** How many elements the tuple has. */
  readonly most: number;
  /** How many elements must be given, if not all. */
  readonly least?: number;
  /** Its first element may be any text, so only a JSON array of the right length is the whole tuple. */
  readonly startsWithText?: boolean;
  /** Its first element is itself a list or a tuple of scalars. */
  readonly startsWithList?: boolean;
}

function fitsTuple(value: unknown, { most, least = most }: TupleForm): boolean {
  return Array.isArray(value) && value.length >= least && value.length <= most;
}

export function isTupleJson(word: unknown, form: TupleForm): boolean {
  const data = jsonOf(word);
  // For a tuple of tuples, `[1,2]` is its first element and `[[1,2],[3,4]]` is all of it.
  if (form.startsWithList) return Array.isArray(data) && (data[0] === null || typeof data[0] === "object");
  return form.startsWithText ? fitsTuple(data, form) : Array.isArray(data);
}

export type ResultOf<Conversion> = Conversion extends (option: never) => infer Out
  ? Exclude<Out, undefined>
  : never;

/** Takes a word for each element, or one JSON array. */
export function tuple<const Items extends readonly Convert<never>[]>(
  option: Option,
  items: Items,
  form: TupleForm,
): { -readonly [I in keyof Items]: ResultOf<Items[I]> } | undefined {
  const { input } = option;
  if (!input) return undefined;
  const { most, least = most } = form;
  const expected = least < most ? `${least} to ${most} values` : counted(most, "value");
  const words = [input.value].flat();
  let parts: Input[] | undefined;
  if (input.form || (words.length === 1 && isTupleJson(words[0], form))) {
    const whole = !input.form ? { ...input, value: words[0] } : input;
    const data = asData(option, whole, `a list of ${expected}`, (value) => fitsTuple(value, form));
    parts = data && (data.value as unknown[]).map((one, index) => partOf(data, index, one));
  } else if (fitsTuple(words, form)) parts = words.map((value) => ({ ...input, value }));
  else if (words.length > most || input.layer)
    refuse(withInputs(option, [{ ...input, value: words.join() }]), expected);
  else report(option, "missing-value", () => `${labelOf(option)} needs ${expected}`);
  return parts?.map((part, index) => items[index]!(withInputs(option, [part]))) as never;
}
