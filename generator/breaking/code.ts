// The user's own functions. What they do cannot be known, so an edit to one gets a note.
import type { CodeRef } from "../model/model.ts";
import type { Place } from "./comparison.ts";

function nameOf({ name, members = [] }: CodeRef): string {
  return [name, ...members].join(".");
}

/** Whether two references are to the same function. It may have been renamed or edited, but not both. */
export function isSameFunction(before: CodeRef, after: CodeRef, { note }: Place): boolean {
  if (before.schema !== after.schema) return false;
  if (before.source !== undefined && before.source === after.source) return true;
  if (nameOf(before) !== nameOf(after)) return false;
  if (before.source !== after.source || before.module !== after.module)
    note(`the function ${nameOf(after)} changed, and what it does cannot be compared`);
  return true;
}

export function addedValidators(
  before: readonly CodeRef[] | undefined,
  after: readonly CodeRef[] | undefined,
  place: Place,
): string[] {
  const added = after?.filter((validator) => !before?.some((one) => isSameFunction(one, validator, place)));
  // A schema gives values too.
  const lost = before?.filter((old) => old.schema && !after?.some((one) => isSameFunction(old, one, place)));
  const order = (after ?? []).map((one) => before?.findIndex((old) => isSameFunction(old, one, place)) ?? -1);
  const isReordered = order.some((at, index) => at >= 0 && order.slice(0, index).some((one) => one > at));
  return [
    ...(isReordered && after!.some(({ schema }) => schema) ? ["passes its schemas in another order"] : []),
    ...(added ?? []).map((validator) => `is checked by the new validator ${nameOf(validator)}`),
    ...(lost ?? []).map(
      (schema) => `no longer gets the defaults and transforms of the schema ${nameOf(schema)}`,
    ),
  ];
}
