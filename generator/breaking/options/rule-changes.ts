// Whether the options that could be given together still can. Rules and alternatives are both read
// as conditions on which options are given, so that one may stand in for the other.
import type { Rule } from "../../model/model.ts";
import { allOptions, findRuleField, labelOf, lineage, requiredIn } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import { RULES } from "../../model/rules.ts";
import type { RuleKind } from "../../model/rules.ts";
import type { Comparison } from "../comparison.ts";
import type { Break } from "../findings.ts";
import { objectNodesIn, treeOf } from "../option-tree.ts";
import type { ObjectNode } from "../option-tree.ts";

type IsGiven = (option: Option) => boolean;

interface Condition {
  readonly options: readonly Option[];
  readonly holds: (given: IsGiven) => boolean;
  /** Absent if it stands for an object's alternatives or for a required field. */
  readonly rule?: RuleKind;
}

/** The combinations of more options than this are not tried. */
const MOST_OPTIONS = 16;

function ruleCondition({ kind, fields }: Rule, command: CommandPlan, all: readonly Option[]): Condition {
  const options = fields.map((name) => findRuleField(command, all, name)!.option);
  const holds = (given: IsGiven): boolean => RULES[kind].holds(options.map(given));
  return { options, holds, rule: kind };
}

function objectConditions({
  shape: { rules = [], alternatives },
  command,
  owner,
  children,
}: ObjectNode): Condition[] {
  const all = owner ? children.map(({ option }) => option) : command.options;
  const conditions = rules.map((rule) => ruleCondition(rule, command, all));
  if (!alternatives) return conditions;
  const options = all.filter(({ inAlternative }) => inAlternative);
  const holds = (given: IsGiven): boolean =>
    alternatives.some(
      (one) =>
        requiredIn(one, options).every(given) &&
        options.every((option) => !given(option) || one.keys.includes(option.field.key)),
    );
  return [...conditions, { options, holds }];
}

/** Each required field as a condition. A flag with a negation is left out, since `--no-x` does not count as given. */
function requirementsOf({ children }: ObjectNode): Condition[] {
  return children
    .filter(({ option }) => option.presence === "required" && !option.takes.negatedValue)
    .map(({ option }) => ({ options: [option], holds: (given) => given(option) }));
}

/** Adds the options that share an earlier condition with these, up to `MOST_OPTIONS`. */
function withRelated(start: readonly Option[], known: readonly Condition[]): Option[] {
  const related = new Set(start);
  for (const option of related) {
    for (const { options } of known.filter((one) => one.options.includes(option)))
      if (new Set([...related, ...options]).size <= MOST_OPTIONS)
        for (const other of options) related.add(other);
  }
  return [...related];
}

/** Every subset of a few options. Of many, only the subsets with none, one, two, all but one, or all of them. */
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
function counterexample(
  condition: Condition,
  known: readonly Condition[],
  earlierOf: (option: Option) => Option[],
): Option[] | undefined {
  const options = withRelated(condition.options.flatMap(earlierOf), known);
  const relevant = known.filter((one) => one.options.some((option) => options.includes(option)));
  // An earlier condition that also names other options is ignored, since giving those might meet it.
  const decided = relevant.filter(
    (one) => options.length > MOST_OPTIONS || one.options.every((option) => options.includes(option)),
  );
  for (const chosen of combinations(options)) {
    const given: IsGiven = (option) => chosen.includes(option);
    if (
      !condition.holds((option) => earlierOf(option).some(given)) &&
      decided.every(({ holds }) => holds(given))
    )
      return chosen;
  }
  return undefined;
}

export function* ruleBreaks({ before, after, predecessors, reachable }: Comparison): Generator<Break> {
  const parents = lineage(before.command).slice(0, -1);
  const olds = [...objectNodesIn(treeOf(before.command)), ...parents.map(treeOf)];
  const counterparts = new Map(
    [...predecessors].map(([node, earlier]) => [node.option, [...earlier].map(({ option }) => option)]),
  );
  // A rule may name a parent's field. Those are paired when the parent is compared, so here they are found by flag.
  const inherited = parents.flatMap(({ options }) => allOptions(options));
  for (const option of lineage(after.command)
    .slice(0, -1)
    .flatMap(({ options }) => allOptions(options))) {
    const same = inherited.filter(({ flags }) => flags.some((flag) => option.flags.includes(flag)));
    counterparts.set(option, [...(counterparts.get(option) ?? []), ...same]);
  }
  for (const object of reachable) {
    const conditions = objectConditions(object);
    if (conditions.length === 0) continue;
    const known = olds
      .filter((old) => old.alwaysExists || !object.alwaysExists)
      .flatMap((old) => [...objectConditions(old), ...requirementsOf(old)]);
    for (const condition of conditions) {
      const found = counterexample(condition, known, (option) => counterparts.get(option) ?? [])?.map(
        labelOf,
      );
      if (!found) continue;
      const options = condition.options.map(labelOf);
      if (condition.rule) yield { kind: "rule-added", rule: condition.rule, options };
      else if (found.length === 0) yield { kind: "now-required", options };
      else yield { kind: "combination-refused", options: found };
    }
  }
}
