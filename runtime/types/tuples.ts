import { fail } from "../base/state.ts";
import type { Input, Slot } from "../base/state.ts";
import { counted, labelOf } from "../base/wording.ts";
import { reject } from "../read/faults.ts";
import { narrow } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";
import { partOf } from "../read/inputs.ts";
import { asData, jsonOf } from "./json.ts";

export interface TupleForm {
  readonly most: number;
  /** How many elements must be given, if not all. */
  readonly least?: number;
  /** Its first element may be any text, so only a JSON array of the right length is the whole tuple. */
  readonly textual?: boolean;
}

function fitsTuple(value: unknown, { most, least = most }: TupleForm): boolean {
  return Array.isArray(value) && value.length >= least && value.length <= most;
}

export function isTupleJson(word: unknown, form: TupleForm): boolean {
  return form.textual ? fitsTuple(jsonOf(word), form) : Array.isArray(jsonOf(word));
}

export type ResultOf<Read> = Read extends (slot: never) => infer Out ? Exclude<Out, undefined> : never;

/** Takes a word for each element, or one JSON array. */
export function tuple<const Items extends readonly Reader<never>[]>(
  slot: Slot,
  items: Items,
  form: TupleForm,
): { -readonly [I in keyof Items]: ResultOf<Items[I]> } | undefined {
  const { input, parse, field, path } = slot;
  if (!input) return undefined;
  const { most, least = most } = form;
  const expected = least < most ? `${least} to ${most} values` : counted(most, "value");
  const words = [input.value].flat();
  let parts: Input[] | undefined;
  if (input.form || (words.length === 1 && isTupleJson(words[0], form))) {
    const whole = !input.form ? { ...input, value: words[0] } : input;
    const data = asData(slot, whole, `a list of ${expected}`, (value) => fitsTuple(value, form));
    parts = data && (data.value as unknown[]).map((one, index) => partOf(data, index, one));
  } else if (fitsTuple(words, form)) parts = words.map((value) => ({ ...input, value }));
  else if (words.length > most || input.layer)
    reject(narrow(slot, [{ ...input, value: words.join() }]), `expected ${expected}`);
  else fail(parse, "missing-value", `${labelOf(field, path)} needs ${expected}`, path);
  return parts?.map((part, index) => items[index]!(narrow(slot, [part]))) as never;
}
