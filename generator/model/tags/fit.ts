// Judges whether a field's tags fit its type and its position, by the checks in their rows.
import type { Field } from "../model.ts";
import { TAGS, TAG_NAMES } from "./index.ts";
import type { FieldPosition, TagName } from "./index.ts";

export { flagChoicesOf } from "./requirements.ts";

/** A tag that does not fit its field. */
export interface Misfit {
  readonly tag: TagName;
  readonly severity: "error" | "warning";
  /** The member that a warning's tag had set, and that the returned field no longer has. */
  readonly dropped?: keyof Field;
  readonly message: string;
  readonly hint?: string;
}

const IGNORABLE = TAG_NAMES.filter((tag) => TAGS[tag].ignoredIf);
const REFUSABLE = TAG_NAMES.filter((tag) => TAGS[tag].invalidIf);

function isSet(value: unknown): boolean {
  return value !== undefined && value !== false && !(Array.isArray(value) && value.length === 0);
}

/**
 * Returns the field without the tags that can have no effect, such as `@variadic` on a number. Those are only
 * warnings, since other tools have tags of the same names, and one type may stand in several positions.
 * Each tag is judged on the field without those that were dropped before it.
 */
export function judgeFit(written: Field, position: FieldPosition): { field: Field; misfits: Misfit[] } {
  let field = written;
  const misfits: Misfit[] = [];
  for (const tag of IGNORABLE) {
    const { sets, ignoredIf } = TAGS[tag];
    const problem = sets && isSet(field[sets]) && ignoredIf?.(field, position);
    if (!problem) continue;
    field = { ...field, [sets]: undefined };
    const message = `@${tag} has no effect on '${field.key}': ${problem.reason}`;
    misfits.push({ tag, severity: "warning", dropped: sets, message, hint: problem.hint });
  }
  for (const tag of REFUSABLE) {
    const problem = TAGS[tag].invalidIf?.(field, position);
    if (problem)
      misfits.push({
        tag,
        severity: "error",
        message: `'${field.key}': ${problem.reason}`,
        hint: problem.hint,
      });
  }
  return { field, misfits };
}
