import type { Slot } from "../base/state.ts";
import { refuse } from "../read/faults.ts";
import { narrow } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";
import { isRounded } from "./numbers.ts";
import type { ResultOf } from "./tuples.ts";

export interface MixedForm {
  /** The words that its members offer. */
  readonly offers?: readonly string[];
  /** The indexes of the members that take any text. */
  readonly texts?: readonly number[];
}

/** A union of scalars, tried in order. */
export function mixed<const Members extends readonly Reader<never>[]>(
  slot: Slot,
  members: Members,
  { offers = [], texts = [] }: MixedForm = {},
): ResultOf<Members[number]> | undefined {
  const { input, inputs } = slot;
  if (!input) return undefined;
  const attempt = (read: Reader<never>, objections: string[]) =>
    read({ ...narrow(slot, inputs), objections });
  // JSON tells "1" from 1, so there a string stays one if it may.
  const preferred = input.form === "data" && typeof input.value === "string" ? texts : [];
  const objections: string[] = [];
  for (const read of new Set([...preferred.map((index) => members[index]!), ...members])) {
    const before = objections.length;
    const value = attempt(read, objections);
    if (objections.length > before) continue;
    // A `bigint` member keeps the digits that a number would lose.
    const others = isRounded(value) ? members.map((other) => attempt(other, [])) : [];
    return (others.find((exact) => typeof exact === "bigint") ?? value) as never;
  }
  const expected = objections.map((reason) =>
    reason.startsWith("expected ") ? reason.slice(9) : `a valid value (${reason})`,
  );
  // Where any text would do, so would this value in quotes.
  const isQuotable = texts.length > 0 && !/string|object/.test(typeof input.value);
  return refuse(slot, expected.join(", or "), isQuotable ? [...offers, String(input.value)] : offers);
}
