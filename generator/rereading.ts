// Reads a declaration again if its first reading has errors that the user did not write there.
//
// A field inherits tags from its type and from the declarations that it overrides. Such a tag may suit one field
// and not the next, as `@short p` does on an alias that two fields have. A shared type must not break a CLI, so
// the CLI is then read again without the tag, and the error becomes a warning.
import { checkPlan, shadowingErrors } from "./check/index.ts";
import { locationKey, warning } from "./model/diagnostic.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Plan } from "./model/plan.ts";
import { planWithOmissions } from "./omissions.ts";
import type { Declaration } from "./read/index.ts";
import type { ReadOptions } from "./read/reader.ts";
import type { InheritedTag, Reading } from "./read/statement.ts";

/** A reading, with the errors that the reader and the checks find in it. */
interface Checked {
  readonly reading: Reading;
  readonly errors: readonly Diagnostic[];
}

/** A tag to ignore, and the error that it causes. */
interface Culprit {
  readonly tag: InheritedTag;
  readonly error: Diagnostic;
}

/** Each round ignores every tag that the last round's errors point to, so few rounds are ever needed. */
const MAX_ROUNDS = 6;
const MAX_ERRORS_PER_ROUND = 100;
/** Finding out whether a suspect is needed costs one more reading. */
const MAX_RETRIED_TAGS = 6;

function checked(reading: Reading, check: (plan: Plan) => Diagnostic[]): Checked {
  const { cli, omissions, diagnostics } = reading;
  const all = [...diagnostics, ...(cli ? check(planWithOmissions(cli, omissions)) : [])];
  return { reading, errors: all.filter(({ severity }) => severity === "error") };
}

/** The tags that may have caused an error: those that it points at, or else those of the fields that it points at. */
function suspectsOf(error: Diagnostic, tags: readonly InheritedTag[]): readonly InheritedTag[] {
  const places = new Set([error, ...(error.related ?? [])].map(locationKey));
  const atError = tags.filter(({ location }) => places.has(locationKey(location)));
  const onFields = tags.filter(({ heir }) => heir && places.has(locationKey(heir)));
  const suspects = [atError, onFields].find(({ length }) => length > 0) ?? tags;
  // Most such errors are clashes between names, which constraints and descriptions cannot cause.
  const naming = suspects.filter(({ claimsName }) => claimsName);
  return naming.length > 0 ? naming : suspects;
}

function ignoredTagWarning({ tag, error }: Culprit): Diagnostic {
  const message = `@${tag.name} is ignored, since with it: ${error.message}`;
  return warning("inherited-tag-ignored", tag.location, message, error.suggestion ?? error.hint);
}

/** A reading in which `check` finds no error, if ignoring inherited tags gives one. */
function validReading(
  { reading, readAgain }: Declaration,
  check: (plan: Plan) => Diagnostic[],
): Reading | undefined {
  const culprits = new Map<string, Culprit>();
  let best = checked(reading, check);
  for (let round = 1; best.errors.length > 0; round++) {
    const { inheritedTags } = best.reading;
    if (round === MAX_ROUNDS || inheritedTags.length === 0) return undefined;
    for (const error of best.errors.slice(0, MAX_ERRORS_PER_ROUND))
      for (const tag of suspectsOf(error, inheritedTags))
        culprits.set(locationKey(tag.location), { tag, error });
    best = checked(readAgain({ ignoredTags: new Set(culprits.keys()) }), check);
  }
  // Some suspects only stood near an error. Put each back in turn, and keep it if no error returns.
  for (const [key, { tag }] of [...culprits].slice(0, MAX_RETRIED_TAGS)) {
    if (culprits.size === 1) break;
    const retried = checked(
      readAgain({ ignoredTags: new Set([...culprits.keys()].filter((other) => other !== key)) }),
      check,
    );
    const [error] = retried.errors;
    if (error) culprits.set(key, { tag, error });
    else {
      culprits.delete(key);
      best = retried;
    }
  }
  const warnings = [...culprits.values()].filter(({ tag }) => !tag.foreign).map(ignoredTagWarning);
  return { ...best.reading, diagnostics: [...best.reading.diagnostics, ...warnings] };
}

/** If ignoring inherited tags does not remove every error, the result is the first reading. */
function withoutConflictingTags(declaration: Declaration): Reading {
  const { reading } = declaration;
  if (reading.inheritedTags.length === 0) return reading;
  let shadows = false;
  // A command may shadow its parent's flag, but an inherited tag should not be the only reason that it does.
  const checkStrictly = (plan: Plan): Diagnostic[] => {
    const errors = shadowingErrors(plan);
    shadows ||= errors.length > 0;
    return [...checkPlan(plan), ...errors];
  };
  return (
    validReading(declaration, checkStrictly) ??
    (shadows ? validReading(declaration, checkPlan) : undefined) ??
    reading
  );
}

/**
 * The reading to generate from. A program's members that a boolean tells apart are merged into one object. If that is
 * an error, as when each has a list of positionals, they become the commands `true` and `false`.
 */
export function settleReading(declaration: Declaration): Reading {
  const reading = withoutConflictingTags(declaration);
  const [error] = reading.mergedByBoolean ? checked(reading, checkPlan).errors : [];
  if (!error) return reading;
  const readAgain = (options?: ReadOptions): Reading =>
    declaration.readAgain({ ...options, booleanCommands: true });
  const commands = withoutConflictingTags({ ...declaration, reading: readAgain(), readAgain });
  if (!commands.cli || checked(commands, checkPlan).errors.length > 0) return reading;
  const fallback = warning(
    "boolean-commands",
    commands.cli.location,
    `the members of this union are the commands 'true' and 'false', since as one set of flags: ${error.message}`,
    'mend that to get a boolean flag, or name the commands with a string literal such as kind: "a"',
  );
  return { ...commands, diagnostics: [...commands.diagnostics, fallback] };
}
