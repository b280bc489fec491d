// Reports the problems that the plan recorded on its options.
import { position } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { groupBy } from "../model/group-by.ts";
import type { Field } from "../model/model.ts";
import type { Option } from "../model/plan.ts";
import { misfitMessage } from "../model/tags/fit.ts";
import { TAGS } from "../model/tags/index.ts";
import { mistakeIn } from "../model/tags/severity.ts";

/** One type may be used in several places. A tag on its field is reported only if it fits in none. */
export function* checkRecordedProblems(options: readonly Option[]): Generator<Diagnostic> {
  const siteOf = ({ key, location }: Field): string => key + position(location);
  const uses = groupBy(options.map(({ field }) => [siteOf(field), field]));
  for (const { field, misfits, problems } of options) {
    for (const misfit of misfits) {
      const { tag, code = "unused-tag", hint } = misfit;
      const { sets } = TAGS[tag];
      if (sets && uses.get(siteOf(field))!.some((use) => use[sets] !== undefined)) continue;
      const location = field.ownTags?.[tag] ?? field.location;
      yield mistakeIn(tag)(code, location, misfitMessage(misfit, field.key), hint);
    }
    yield* problems;
  }
}
