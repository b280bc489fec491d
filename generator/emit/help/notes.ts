// What help says of an option in brackets: its limits, rules, default and variable.
import { printable } from "../../../runtime/index.ts";
import { showData } from "../../model/show-data.ts";
import type { NumberType, Rule, ValueType } from "../../model/model.ts";
import { inWords } from "../../model/names.ts";
import { labelOf, optionAt } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import { alternativesOf, choicesOf, isRepeated, typesIn } from "../../model/type-traits.ts";
import { areInline, flagsTerm, valueWords } from "./terms.ts";

function span(low: number | bigint | undefined, high: number | bigint | undefined): string | undefined {
  if (low !== undefined && high !== undefined) return low === high ? `${low}` : `${low} to ${high}`;
  return low !== undefined ? `at least ${low}` : high !== undefined ? `at most ${high}` : undefined;
}

function rangeNote(type: NumberType): string {
  const { exclusiveMinimum: above, exclusiveMaximum: below, multipleOf } = type;
  const parts = [
    above !== undefined && `above ${above}`,
    span(type.minimum, type.maximum),
    below !== undefined && `below ${below}`,
    multipleOf && `multiple of ${multipleOf}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function limitNotes(type: ValueType): (string | undefined)[] {
  const counted = (text: string | undefined, noun: string): string | undefined =>
    text && `${text} ${noun}${/(^| )1$/.test(text) ? "" : "s"}`;
  switch (type.kind) {
    case "number":
    case "integer":
    case "bigint":
    case "count":
      return [rangeNote(type)];
    case "string":
      return [
        counted(span(type.minLength, type.maxLength), "character"),
        type.pattern && `pattern: ${type.pattern}`,
      ];
    default:
      return "item" in type
        ? [counted(span(type.minItems, type.maxItems), "value"), type.uniqueItems ? "no repeats" : undefined]
        : [];
  }
}

function typeNotes(option: Option): (string | undefined)[] {
  const { type } = option.field;
  const choices = choicesOf(type);
  const byPosition = !!option.positional || !!option.field.passthrough;
  const unnamed = byPosition || option.field.placeholder !== undefined;
  const open = typesIn(type).some((part) => part.kind === "string" && part.suggestions);
  const listed = choices.length > 0 && (unnamed || open || !areInline(choices));
  const kinds = unnamed
    ? valueWords(type, false).filter((word) => !/^(string|choice|value|json)$/.test(word))
    : [];
  const repeatable = !byPosition && (isRepeated(type) || alternativesOf(type)[0]!.kind === "count");
  return [
    inWords(kinds, "or"),
    listed ? `${open ? "such as" : "choices"}: ${choices.map(showData).join(", ")}` : undefined,
    ...typesIn(type).flatMap(limitNotes),
    repeatable ? "repeatable" : undefined,
  ];
}

function defaultNote({ field, fallback, secret }: Option): string | undefined {
  const usual = fallback.data === false || fallback.shown === "" || secret;
  const shown = field.showDefault ?? (usual ? undefined : fallback.shown);
  return shown ? `default: ${shown}` : undefined;
}

/** What the rules of an object say of each option that they name. */
export function ruleNotes(
  rules: readonly Rule[],
  options: readonly Option[],
  into: Map<Option, string[]>,
): void {
  for (const { kind, fields } of rules) {
    const named = fields.map((name) => optionAt(options, name)!);
    for (const option of kind === "requires" ? named.slice(0, 1) : named) {
      const others = named.filter((other) => other !== option && !other.hidden).map(labelOf);
      if (others.length === 0) continue;
      const note = {
        atMostOne: `not with ${inWords(others, "or")}`,
        exactlyOne: `either this or ${inWords(others, "or")}`,
        atLeastOne: `required without ${inWords(others, "or")}`,
        allOrNone: `needs ${inWords(others, "and")}`,
        requires: `needs ${inWords(others, "and")}`,
      }[kind];
      into.set(option, [...(into.get(option) ?? []), note]);
    }
  }
}

/** `condition` is what makes the object around it exist, if that is optional. */
export function notesOf(
  option: Option,
  condition: string | undefined,
  fromRules: readonly string[],
): string[] {
  const { field, required, positional, flags, env } = option;
  const needed = required && !positional;
  const notes = [
    field.deprecated === undefined
      ? undefined
      : `deprecated${field.deprecated && ": "}${field.deprecated.replace(/`/g, "")}`,
    needed
      ? field.prompt === undefined
        ? `required${condition ? ` ${condition}` : ""}`
        : "asked if not given"
      : undefined,
    ...typeNotes(option),
    ...fromRules,
    positional && flags.length > 1 ? `or: ${flagsTerm(flags)}` : undefined,
    defaultNote(option),
    env && `env: ${env}`,
  ];
  return notes.flatMap((note) => (note ? printable(note) : []));
}
