// What help says of options that need or exclude each other.
import type { Alternative, Rule, Shape } from "../../model/model.ts";
import { labelOf, optionAt, requiredIn } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import { RULES } from "../../model/rules.ts";
import { oneOfTerm, usageTerm } from "./terms.ts";

type Relation = readonly [Option, Rule["kind"], others: readonly Option[]];

function ruleRelations({ kind, fields }: Rule, options: readonly Option[]): Relation[] {
  const named = fields.map((name) => optionAt(options, name)!);
  return (RULES[kind].writtenOn === "field" ? named.slice(0, 1) : named).map((option) => [
    option,
    kind,
    named.filter((other) => other !== option),
  ]);
}

/** A union of objects that no literal tells apart comes to the same as some rules. */
function alternativeRelations(alternatives: readonly Alternative[], options: readonly Option[]): Relation[] {
  const inAlternative = options.filter((option) => option.inAlternative);
  const needs = new Map(alternatives.map((one) => [one, requiredIn(one, options)]));
  return inAlternative.flatMap((option): Relation[] => {
    const own = alternatives.filter(({ keys }) => keys.includes(option.field.key));
    const needed = needs.get(own[0]!)!.filter((other) => own.every((one) => needs.get(one)!.includes(other)));
    const rivals = inAlternative.filter(({ field }) => !own.some(({ keys }) => keys.includes(field.key)));
    const leads = alternatives
      .filter((one) => !own.includes(one))
      .map((one) => needs.get(one)!.find((other) => rivals.includes(other)));
    const isChoice = needed[0] === option && leads.every((lead) => lead !== undefined);
    return [
      isChoice ? [option, "exactlyOne", [...new Set(leads)]] : [option, "atMostOne", rivals],
      [option, "requires", needed.filter((other) => other !== option)],
    ];
  });
}

/** Adds what an object's rules and alternatives say of each option that they name. */
export function addRelationNotes(
  { rules = [], alternatives = [] }: Shape,
  options: readonly Option[],
  into: Map<Option, string[]>,
): void {
  const relations = [
    ...rules.flatMap((rule) => ruleRelations(rule, options)),
    ...alternativeRelations(alternatives, options),
  ];
  for (const [option, kind, related] of relations) {
    const others = related.filter((other) => !other.hidden).map(labelOf);
    if (others.length === 0) continue;
    const note = RULES[kind].note(others);
    into.set(option, [...(into.get(option) ?? []), note]);
  }
}

/** As the usage line shows alternatives, if one of them must be typed as flags. */
export function alternativesTerm({ alternatives = [] }: Shape, options: readonly Option[]): string[] {
  const needed = alternatives.map((one) => requiredIn(one, options));
  const isTyped = ({ flags, positional, hidden }: Option): boolean =>
    flags.length > 0 && !positional && !hidden;
  if (needed.length === 0 || !needed.every((all) => all.length > 0 && all.every(isTyped))) return [];
  return [oneOfTerm([...new Set(needed.map((all) => all.map(usageTerm).join(" ")))])];
}
