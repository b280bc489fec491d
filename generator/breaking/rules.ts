// Whether the options that could be given together still can. Rules and alternatives are both read
// as conditions on which options are given, so that one may stand in for the other.
import type { Rule } from "../model/model.ts";
import { inWords } from "../model/names.ts";
import { labelOf, optionAt, requiredIn } from "../model/plan.ts";
import type { Option } from "../model/plan.ts";
import { RULES } from "../model/rules.ts";
import type { Comparison } from "./comparison.ts";
import { holdersIn, membersIn, treeOf } from "./tree.ts";
import type { Holder } from "./tree.ts";

type Given = (option: Option) => boolean;

interface Condition {
  readonly options: readonly Option[];
  readonly holds: (given: Given) => boolean;
  /** As it is written, if it is a rule. */
  readonly text?: string;
}

/** The combinations of more options than this are not tried. */
const MOST_OPTIONS = 16;

function ruleCondition({ kind, fields }: Rule, all: readonly Option[]): Condition {
  const options = fields.map((name) => optionAt(all, name)!);
  const holds = (given: Given): boolean => RULES[kind].holds(options.map(given));
  return { options, holds, text: `@${kind} ${options.map(labelOf).join(" ")}` };
}

function conditionsOf({ shape: { rules = [], alternatives }, members }: Holder): Condition[] {
  const all = members.map(({ option }) => option);
  const conditions = rules.map((rule) => ruleCondition(rule, all));
  if (!alternatives) return conditions;
  const options = all.filter(({ inAlternative }) => inAlternative);
  const holds = (given: Given): boolean =>
    alternatives.some(
      (one) =>
        requiredIn(one, options).every(given) &&
        options.every((option) => !given(option) || one.keys.includes(option.field.key)),
    );
  return [...conditions, { options, holds }];
}

/** A required boolean may be false, which a rule does not count. */
function requirementsOf({ members }: Holder): Condition[] {
  return members
    .filter(({ option }) => option.presence === "required" && !option.takes.negatedValue)
    .map(({ option }) => ({ options: [option], holds: (given) => given(option) }));
}

/** Adds the options that the earlier conditions tie to these, for as long as all can be tried. */
function withRelated(start: readonly Option[], known: readonly Condition[]): Option[] {
  const related = new Set(start);
  for (const option of related) {
    for (const { options } of known.filter((one) => one.options.includes(option)))
      if (new Set([...related, ...options]).size <= MOST_OPTIONS)
        for (const other of options) related.add(other);
  }
  return [...related];
}

/** Every choice from a few options, and from many, each choice of up to two and of all but one. */
function* combinations(options: readonly Option[]): Generator<Option[]> {
  if (options.length <= MOST_OPTIONS) {
    for (let bits = 0; bits < 2 ** options.length; bits++) yield options.filter((_, at) => bits & (1 << at));
    return;
  }
  yield* [[], [...options]];
  for (const [at, option] of options.entries())
    yield* [[option], options.toSpliced(at, 1), ...options.slice(at + 1).map((other) => [option, other])];
}

/** Earlier options that could be given together, and now break a condition. */
function witness(
  condition: Condition,
  known: readonly Condition[],
  earlierOf: (option: Option) => Option[],
): Option[] | undefined {
  const options = withRelated(condition.options.flatMap(earlierOf), known);
  const relevant = known.filter((one) => one.options.some((option) => options.includes(option)));
  // A condition that reaches beyond these options might be met there.
  const decided = relevant.filter(
    (one) => options.length > MOST_OPTIONS || one.options.every((option) => options.includes(option)),
  );
  for (const chosen of combinations(options)) {
    const given: Given = (option) => chosen.includes(option);
    if (
      !condition.holds((option) => earlierOf(option).some(given)) &&
      decided.every(({ holds }) => holds(given))
    )
      return chosen;
  }
  return undefined;
}

export function* ruleBreaks({ before, earlier, reached }: Comparison): Generator<string> {
  const olds = holdersIn(treeOf(before.command));
  for (const holder of reached) {
    const conditions = conditionsOf(holder);
    if (conditions.length === 0) continue;
    const counterparts = new Map(
      membersIn(holder).map((member) => [
        member.option,
        [...(earlier.get(member) ?? [])].map(({ option }) => option),
      ]),
    );
    const known = olds
      .filter((old) => old.always || !holder.always)
      .flatMap((old) => [...conditionsOf(old), ...requirementsOf(old)]);
    for (const condition of conditions) {
      const found = witness(condition, known, (option) => counterparts.get(option) ?? [])?.map(labelOf);
      if (!found) continue;
      if (condition.text) yield `there is a new rule: ${condition.text}`;
      else if (found.length === 0) yield `${inWords(condition.options.map(labelOf), "or")} is now required`;
      else yield `${inWords(found, "and")} can no longer be given ${found.length > 1 ? "together" : "alone"}`;
    }
  }
}
