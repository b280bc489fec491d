// Rules between the fields of one object, such as `@atMostOne` and `@requires`.
import type { ReadShape } from "../base/definition.ts";
import { isSuppressed, report } from "../base/problems.ts";
import type { Problem } from "../base/problems.ts";
import { joinPath, partsWithin } from "../base/state.ts";
import type { Option, UserFunction } from "../base/state.ts";
import { labelOf, originOf } from "../base/wording.ts";
import { readFields } from "../read/fields.ts";
import { stepsTo } from "../read/inputs.ts";
import { hasSource } from "../read/invalid.ts";
import { describeUserMessage, refusalBy } from "../read/user-code.ts";
import { isCommandChosen, isGiven, optionAt } from "./given.ts";
import { droppingDefaults } from "../write/rule-defaults.ts";

/** Checks the options within an object once all are read. `value` is undefined if one is invalid. */
export type Rule = (options: readonly Option[], owner: Option, value: unknown) => void;

export function withRules(rules: readonly Rule[], read: ReadShape = readFields): ReadShape {
  let readAndCheck: ReadShape = (shape, fields, owner) => {
    const { parse } = owner;
    const { failures } = parse;
    const value = read(shape, fields, owner);
    const options = partsWithin({ contents: fields });
    for (const option of options) option.omitDefault = true;
    const lacksField = fields.some((option) => !option.input && isSuppressed(option));
    for (const rule of rules)
      rule(options, owner, lacksField || parse.failures > failures ? undefined : value);
    return value;
  };
  // @link wordsFor
  readAndCheck = droppingDefaults(readAndCheck);
  return readAndCheck;
}

/** Names options in a message, as in "--a, --b and --c (from C)". */
function inWords(options: readonly Option[], conjunction: string): string {
  const labels = options.map(
    (option) => labelOf(option) + (hasSource(option) ? originOf(option.input!) : ""),
  );
  const final = labels.pop()!;
  return labels.length > 0 ? `${labels.join(", ")} ${conjunction} ${final}` : final;
}

/** A rule about which of the fields with these dotted keys are given. */
function ruleOn(keys: readonly string[], check: (given: Option[], absent: Option[]) => void): Rule {
  return (options, { path }) => {
    const named = keys.map((key) => optionAt(options, joinPath(path, key)));
    // @link wordsFor
    for (const option of named) option.ruleAt = path;
    if (named.some(isSuppressed)) return;
    const given = named.filter(isGiven);
    const absent = named.filter((option) => !given.includes(option));
    check(given, absent);
  };
}

export function reportConflict(given: readonly Option[]): void {
  const [, second] = given;
  if (second) report(second, "conflict", () => `${inWords(given, "and")} cannot be used together`);
}

export function reportNoneGiven(given: readonly Option[], absent: readonly Option[]): void {
  if (given.length > 0) return;
  report(absent[0]!, "missing-required", () => `one of ${inWords(absent, "or")} is required`);
}

function reportIncomplete(given: readonly Option[], absent: readonly Option[]): void {
  if (!given[0] || !absent[0]) return;
  const describe = () => `${inWords(absent, "and")} must be given with ${inWords(given, "and")}`;
  report(absent[0], "missing-required", describe);
}

export function atMostOne(...keys: readonly string[]): Rule {
  return ruleOn(keys, reportConflict);
}

export function atLeastOne(...keys: readonly string[]): Rule {
  return ruleOn(keys, reportNoneGiven);
}

export function exactlyOne(...keys: readonly string[]): Rule {
  return ruleOn(keys, (given, absent) => (given[0] ? reportConflict(given) : reportNoneGiven(given, absent)));
}

export function allOrNone(...keys: readonly string[]): Rule {
  return ruleOn(keys, reportIncomplete);
}

/** If the first field is given, the others must be too. */
export function requires(key: string, ...others: readonly string[]): Rule {
  return (options, owner, value) => {
    const given = options.filter((option) => option.path === joinPath(owner.path, key) && isGiven(option));
    // @link wordsFor
    for (const option of given) option.ruleAt = owner.path;
    ruleOn(others, (_, absent) => reportIncomplete(given, absent))(options, owner, value);
  };
}

/** A subcommand's rule that names a field of this command. It applies only if the user chose that subcommand. */
export function inCommand(names: readonly string[], rule: Rule): Rule {
  return (options, owner, value) => {
    if (isCommandChosen(owner, names)) rule(options, owner, value);
  };
}

/** For `@validate` on a type: runs the function on the object, once each of its fields is valid. */
export function validate(check: UserFunction): Rule {
  return (_options, owner, value) => {
    const refusal = value === undefined ? undefined : refusalBy(check, owner, value);
    if (!refusal) return;
    const isItem = !!owner.input && stepsTo(owner.input).some((step) => typeof step === "number");
    const subject = owner.name || isItem ? `invalid value for ${labelOf(owner)}: ` : "";
    const describe = (problem: Problem) => subject + describeUserMessage(problem);
    report({ ...owner, value }, "invalid-value", describe, refusal);
  };
}
