// Judges whether a field's tags fit its type and its position, by the checks in their rows.
import type { DiagnosticCode } from "../codes/index.ts";
import type { Field } from "../model.ts";
import { TAGS, TAG_NAMES } from "./index.ts";
import type { FieldPosition, TagName } from "./index.ts";

export { flagChoicesOf } from "./requirements.ts";

/** A tag that does not fit its field. */
export interface Misfit {
  readonly tag: TagName;
  readonly code: DiagnosticCode;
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
    const { code = "unused-tag", reason, hint } = problem;
    const message = `@${tag} has no effect on '${field.key}': ${reason}`;
    misfits.push({ tag, code, severity: "warning", dropped: sets, message, hint });
  }
  for (const tag of REFUSABLE) {
    const problem = TAGS[tag].invalidIf?.(field, position);
    if (!problem) continue;
    const { code = "tag-type-mismatch", reason, hint } = problem;
    misfits.push({ tag, code, severity: "error", message: `'${field.key}': ${reason}`, hint });
  }
  return { field, misfits };
}

/** Whether a tag could have an effect if it were added to this field. An editor offers only such tags. */
export function wouldFit(tag: TagName, field: Field, position: FieldPosition): boolean {
  const { needs, ignoredIf } = TAGS[tag];
  return (needs?.accepts(field.type) ?? true) && !ignoredIf?.(field, position);
}
