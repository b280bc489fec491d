// Reports the problems that the plan recorded on its options.
import { error, position, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Field } from "../model/model.ts";
import type { Option, OptionProblem } from "../model/plan.ts";

/** One type may be used in several places. A tag on its field is reported as ignored only if it is ignored in all. */
export function* checkRecordedProblems(options: readonly Option[]): Generator<Diagnostic> {
  const siteOf = ({ key, location }: Field): string => key + position(location);
  const uses = new Map<string, Field[]>();
  for (const { field } of options) {
    if (!uses.has(siteOf(field))) uses.set(siteOf(field), []);
    uses.get(siteOf(field))!.push(field);
  }
  for (const { field, misfits, problems } of options) {
    const ignoredEverywhere = misfits.filter(
      ({ dropped }) => !dropped || uses.get(siteOf(field))!.every((use) => use[dropped] === undefined),
    );
    const all: readonly OptionProblem[] = [...ignoredEverywhere, ...problems];
    for (const { severity, code, location = field.location, message, hint } of all)
      yield (severity === "error" ? error : warning)(code, location, message, hint);
  }
}
