// Judges whether a tag fits a field, by `needs` and `misfit` in its row.
import type { Field, ValueType } from "../model.ts";
import { typesIn } from "../types/type-traits.ts";
import { TAGS, TAG_NAMES } from "./index.ts";
import type { FieldPosition, Problem, TagName } from "./index.ts";

/** A tag that does not fit its field. */
export interface Misfit extends Problem {
  readonly tag: TagName;
}

/** The position of a command's own field. */
export const TOP_LEVEL: FieldPosition = {
  hasFlag: true,
  withinJson: false,
  withinContainer: false,
  withinItem: false,
  withinPositional: false,
};

/** Why a tag does not fit a type. A recursive type is judged where it is defined, and not where it repeats. */
export function unmetNeed(tag: TagName, type: ValueType): Problem | undefined {
  const { needs, constrains } = TAGS[tag];
  if (!needs || needs.accepts(type)) return undefined;
  const holds = (kind: ValueType["kind"]): boolean => typesIn(type).some((part) => part.kind === kind);
  if (constrains && holds("recursive")) return undefined;
  if (constrains && holds("custom"))
    return {
      code: "conflicting-tags",
      reason: "it does not apply to what @parse returns",
      hint: "check it in that function, or with @validate",
    };
  return { code: "tag-type-mismatch", reason: `it needs ${needs.text}` };
}

/** Why a tag would not fit this field. An editor offers only the tags for which there is no reason. */
export function misfitOf(tag: TagName, field: Field, position: FieldPosition): Problem | undefined {
  return unmetNeed(tag, field.type) ?? (TAGS[tag].misfit?.(field, position) || undefined);
}

export function misfitMessage({ tag, reason }: Misfit, key: string): string {
  return `@${tag} does not fit '${key}': ${reason}`;
}

function isSet(value: unknown): boolean {
  return value !== undefined && value !== false && !(Array.isArray(value) && value.length === 0);
}

const JUDGED = TAG_NAMES.filter((tag) => TAGS[tag].misfit || (TAGS[tag].sets && TAGS[tag].needs));

/**
 * Returns the field without the tags that do not fit it, such as `@variadic` on a number. Those that the user wrote
 * are the `misfits`, and a package's are only text. Each tag is judged without those that were dropped before it.
 */
export function judgeFit(written: Field, position: FieldPosition): { field: Field; misfits: Misfit[] } {
  let field = written;
  const misfits: Misfit[] = [];
  for (const tag of JUDGED) {
    const { sets, misfit } = TAGS[tag];
    // A constraint met its `needs` when its type was read, and only its `misfit` can tell that it is there.
    const problem = sets ? isSet(field[sets]) && misfitOf(tag, field, position) : misfit?.(field, position);
    if (!problem) continue;
    if (sets) field = { ...field, [sets]: undefined };
    if (!sets || !field.ownTags || field.ownTags[tag]) misfits.push({ ...problem, tag });
  }
  return { field, misfits };
}
