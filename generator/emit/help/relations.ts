// What help says of options that need or exclude each other.
import { alternativeSets } from "../../model/alternative-sets.ts";
import type { Alternative, Rule, Shape } from "../../model/model.ts";
import { findRuleField, labelOf, negationsOf, optionAt, requiredIn } from "../../model/plan.ts";
import type { CommandPlan, Implication, Option } from "../../model/plan.ts";
import { inWords } from "../../model/names.ts";
import { RULES } from "../../model/rules.ts";
import { oneOfTerm, usageTerm } from "./terms.ts";

type Relation = readonly [Option, Rule["kind"], others: readonly Option[]];

function ruleRelations({ kind, fields }: Rule, command: CommandPlan, options: readonly Option[]): Relation[] {
  const named = fields.flatMap((name) => findRuleField(command, options, name)?.option ?? []);
  return (RULES[kind].writtenOn === "field" ? named.slice(0, 1) : named).map((option) => [
    option,
    kind,
    named.filter((other) => other !== option),
  ]);
}

/** Describes alternatives as the rules that they amount to: `{ file } | { url }` is `@exactlyOne file url`. */
function alternativeRelations(alternatives: readonly Alternative[], options: readonly Option[]): Relation[] {
  const involved = options.filter(({ field }) => alternatives.some(({ keys }) => keys.includes(field.key)));
  const needs = new Map(alternatives.map((one) => [one, requiredIn(one, options)]));
  return involved.flatMap((option): Relation[] => {
    const own = alternatives.filter(({ keys }) => keys.includes(option.field.key));
    const needed = needs.get(own[0]!)!.filter((other) => own.every((one) => needs.get(one)!.includes(other)));
    const conflicting = involved.filter(({ field }) => !own.some(({ keys }) => keys.includes(field.key)));
    const leads = alternatives
      .filter((one) => !own.includes(one))
      .map((one) => needs.get(one)!.find((other) => conflicting.includes(other)));
    const isChoice = needed[0] === option && leads.every((lead) => lead !== undefined);
    return [
      isChoice ? [option, "exactlyOne", [...new Set(leads)]] : [option, "atMostOne", conflicting],
      [option, "requires", needed.filter((other) => other !== option)],
    ];
  });
}

/** The words that would give an implied value, such as `--no-backup` or `--level=debug`. */
function impliedWords({ path, data, shown }: Implication, options: readonly Option[]): string[] {
  const target = optionAt(options, path)!;
  const [label, [negation]] = [labelOf(target), negationsOf(target)];
  if (target.hidden) return [];
  if (!shown) return [`a value for ${label}`];
  if (data === true && target.takes.standsAlone) return [label];
  return [data === false && negation ? negation : `${label}=${shown}`];
}

/** Adds what an object's rules, alternatives and implications say of each option that they name. */
export function addRelationNotes(
  command: CommandPlan,
  { rules = [], alternatives = [] }: Shape,
  options: readonly Option[],
  into: Map<Option, string[]>,
): void {
  const relations = [
    ...rules.flatMap((rule) => ruleRelations(rule, command, options)),
    ...alternativeSets(alternatives).flatMap((set) => alternativeRelations(set, options)),
  ];
  for (const [option, kind, related] of relations) {
    const others = related.filter((other) => !other.hidden).map(labelOf);
    if (others.length === 0) continue;
    const note = RULES[kind].note(others);
    into.set(option, [...(into.get(option) ?? []), note]);
  }
  for (const option of options) {
    const implied = option.implications.flatMap((one) => impliedWords(one, options));
    if (implied.length > 0)
      into.set(option, [...(into.get(option) ?? []), `implies ${inWords(implied, "and")}`]);
  }
}

/** A term such as `(--file <string> | --url <string>)` for each set of alternatives that must be typed as flags. */
export function alternativesTerms({ alternatives = [] }: Shape, options: readonly Option[]): string[] {
  const isTyped = ({ flags, positional, hidden }: Option): boolean =>
    flags.length > 0 && !positional && !hidden;
  return alternativeSets(alternatives).flatMap((set) => {
    const needed = set.map((one) => requiredIn(one, options));
    if (!needed.every((all) => all.length > 0 && all.every(isTyped))) return [];
    return oneOfTerm([...new Set(needed.map((all) => all.map(usageTerm).join(" ")))]);
  });
}
