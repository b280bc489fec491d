// Checks the fields that a rule such as `@atMostOne` names.
import { error, suggest } from "../model/diagnostic.ts";
import type { Diagnostic, Hint } from "../model/diagnostic.ts";
import type { Rule } from "../model/model.ts";
import { dashed } from "../model/names.ts";
import { allOptions, allShapes, findRuleField, lineage, optionAt, spellingsOf } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { RULES } from "../model/rules.ts";

/** The options that a tag among `options` may name, nearest first. */
export function visibleOptions(command: CommandPlan, options: readonly Option[]): readonly Option[] {
  const commands = lineage(command).toReversed();
  return options === command.options ? commands.flatMap((one) => one.options) : options;
}

export function unknownFieldHint(name: string, options: readonly Option[]): Hint {
  const named = allOptions(options).find((option) => spellingsOf(option).includes(dashed(name)));
  if (named && optionAt(options, named.field.key) === named)
    return { written: name, replacement: named.field.key };
  if (named) return "write the property's name or its dotted path, not its flag";
  const keys = [...new Set(options.map(({ field }) => field.key))];
  return suggest(name, keys) ?? `choose from ${keys.join(", ")}`;
}

function* checkRule(
  { kind, fields, location }: Rule,
  command: CommandPlan,
  options: readonly Option[],
): Generator<Diagnostic> {
  const find = (name: string): Option | undefined => findRuleField(command, options, name)?.option;
  const visible = visibleOptions(command, options);
  if (new Set(fields).size < 2) {
    const needs = RULES[kind].writtenOn === "field" ? "another field" : "two fields or more";
    yield error("too-few-fields", location, `@${kind} needs ${needs}`);
  }
  for (const name of fields.filter((one) => !find(one)))
    yield error(
      "unknown-field",
      location,
      `@${kind} names '${name}', which is not a field`,
      unknownFieldHint(name, visible),
    );
  // A nested field may be required only once its object is given.
  const required = visible.find(
    (option) =>
      option.presence === "required" &&
      fields.includes(option.field.key) &&
      find(option.field.key) === option,
  );
  if (RULES[kind].exclusive && required) {
    yield error(
      "rule-on-required-field",
      location,
      `@${kind} leaves no choice, since '${required.field.key}' is required`,
      required.field.required ? "remove its @required" : "make it optional",
      [required.field.location],
    );
  }
}

export function checkRules(command: CommandPlan): Diagnostic[] {
  return allShapes(command).flatMap(([{ rules = [] }, options]) =>
    rules.flatMap((rule) => [...checkRule(rule, command, options)]),
  );
}
