// How one option is spelt out in help: its flags, its value and its notes.
import { printable } from "../../runtime/core/index.ts";
import { showData } from "../model/defaults.ts";
import type { NumberType, Rule, ValueType } from "../model/model.ts";
import { inWords, kebabCase } from "../model/names.ts";
import { labelOf, optionAt } from "../model/plan.ts";
import type { Option } from "../model/plan.ts";
import {
  alternativesOf,
  choicesOf,
  isList,
  isNegatable,
  isRepeated,
  isSwitch,
  takesBoolean,
  typesIn,
  withoutNull,
} from "../model/types.ts";

/** Choices that are short enough stand in the term, and others in the notes. */
function areInline(choices: readonly string[]): boolean {
  return choices.join("|").length <= 24 && choices.every((choice) => /^[^\s|<>,]+$/.test(choice));
}

/** The alternatives that a value may be, each in a word. */
function valueWords(type: ValueType, inline: boolean): string[] {
  switch (type.kind) {
    case "string":
      return [
        type.template?.shown.replace(/[<>]/g, (bracket) => (bracket === "<" ? "{" : "}")) ??
          type.format ??
          "string",
      ];
    case "choice":
    case "enum":
    case "variants":
      return inline ? choicesOf(type) : ["choice"];
    case "count":
    case "bigint":
      return ["integer"];
    case "custom":
      return ["value"];
    case "unknown":
    case "object":
    case "tuple":
      return ["json"];
    case "nullable":
      return valueWords(type.inner, inline);
    case "union":
      return [...new Set(type.members.flatMap((member) => valueWords(member, inline)))];
    case "list":
    case "set":
      return isRepeated(type.item) ? ["json"] : valueWords(type.item, inline);
    case "record":
    case "map":
      return [
        `key=${
          isRepeated(type.item) && !isList(type.item)
            ? "json"
            : valueWords(type.item, inline)
                .join("|")
                .replace(/^string$/, "value")
        }`,
      ];
    default:
      return [type.kind];
  }
}

function valueTerm({ field }: Option): string {
  const type = withoutNull(field.type);
  const inline = areInline(choicesOf(type));
  const item = isList(type) ? type.item : type;
  if (item.kind === "tuple") {
    const labels =
      field.placeholder?.split(/[\s<>]+/) ??
      item.labels?.map(kebabCase) ??
      item.items.map((one) => valueWords(one, areInline(choicesOf(one))).join("|"));
    return (
      " " +
      labels
        .map((label, index) => (index < (item.required ?? Infinity) ? `<${label}>` : `[<${label}>]`))
        .join(" ")
    );
  }
  const switches = isSwitch(type);
  const words = valueWords(type, inline).filter(
    (word) => !switches || field.takesValue || !/^(boolean|true|false)$/.test(word),
  );
  const value = `<${field.placeholder ?? words.join("|")}${isList(type) && type.separator ? `${type.separator}...` : ""}>`;
  if (!switches) return ` ${value}`;
  return field.takesValue ? ` [${value}]` : words.length > 0 && type.kind !== "count" ? `[=${value}]` : "";
}

/** `--no-x` is listed where leaving the flag out does not already say the same. */
function showsNegation({ field, fallback, noNegate }: Option): boolean {
  if (noNegate || !isNegatable(field.type) || field.type.kind === "count") return false;
  const { data, code, shown } = fallback;
  const empty =
    data === false || data === null || (typeof data === "object" && Object.keys(data).length === 0);
  return data === undefined
    ? !!code || !!shown || (takesBoolean(field.type, false) && !takesBoolean(field.type, true))
    : !empty;
}

export function flagsTerm(flags: readonly string[]): string {
  return [...flags.filter((flag) => flag[1] !== "-"), ...flags.filter((flag) => flag[1] === "-")].join(", ");
}

export function positionalTerm({ positional, field, required }: Option): string {
  const many = isRepeated(field.type) ? "..." : "";
  if (field.passthrough) return `[-- <${field.placeholder ?? kebabCase(field.key)}>...]`;
  const type = withoutNull(field.type);
  if (type.kind === "tuple")
    return (type.labels?.map(kebabCase) ?? type.items.map((_, index) => `${positional}-${index + 1}`))
      .map((label) => (required ? `<${label}>` : `[${label}]`))
      .join(" ");
  return required ? `<${positional}>${many}` : `[${positional}]${many}`;
}

export function termOf(option: Option): string {
  if (option.positional || option.field.passthrough) return printable(positionalTerm(option));
  const main = option.flags[0]!;
  // `--no-no-delay` works, but nobody should have to read it.
  const negation = !showsNegation(option)
    ? ""
    : main.startsWith("--no-") && !valueTerm(option)
      ? "[=<boolean>]"
      : `, --no${main.slice(1)}`;
  return printable(flagsTerm(option.flags) + valueTerm(option) + negation);
}

/** As the usage line shows a required flag. */
export function usageTerm(option: Option): string {
  return printable(option.flags[0] + valueTerm(option));
}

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
