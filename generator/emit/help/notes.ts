// What help says of an option in brackets: its limits, rules, default and variable.
import { printable } from "../../../runtime/index.ts";
import { showData } from "../../model/show-data.ts";
import type { NumberType, ValueType } from "../../model/model.ts";
import { inWords } from "../../model/names.ts";
import { takesRestOfLine } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import { publicDefault } from "../../model/secrets.ts";
import { isGivenAsJson, isNumber, typesIn } from "../../model/types/type-traits.ts";
import { numberText } from "../../model/types/units.ts";
import { isValueNamed, otherFlagsTerm, wordsAfter } from "./terms.ts";
import { areInline, typedChoices, valueWords } from "./value-words.ts";

function rangeText(low: number | string | undefined, high: number | string | undefined): string | undefined {
  if (low !== undefined && high !== undefined) return low === high ? `${low}` : `${low} to ${high}`;
  return low !== undefined ? `at least ${low}` : high !== undefined ? `at most ${high}` : undefined;
}

function rangeNote(type: NumberType): string {
  const text = (limit?: number | bigint) => (limit === undefined ? undefined : numberText(type, limit));
  const [above, below, step] = [type.exclusiveMinimum, type.exclusiveMaximum, type.multipleOf].map(text);
  const parts = [
    above && `above ${above}`,
    rangeText(text(type.minimum), text(type.maximum)),
    below && `below ${below}`,
    step && `multiple of ${step}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function limitNotes(type: ValueType): (string | undefined)[] {
  const counted = (text: string | undefined, noun: string): string | undefined =>
    text && `${text} ${noun}${/(^| )1$/.test(text) ? "" : "s"}`;
  if (isNumber(type)) return [rangeNote(type)];
  if (type.kind === "string")
    return [
      counted(rangeText(type.minLength, type.maxLength), "character"),
      type.pattern && `pattern: ${type.pattern}`,
    ];
  return "item" in type
    ? [counted(rangeText(type.minItems, type.maxItems), "value"), type.uniqueItems ? "no repeats" : undefined]
    : [];
}

/** The forms of a value, as far as its term does not show them. */
function formNotes(option: Option): (string | undefined)[] {
  const { field, positional } = option;
  const named = isValueNamed(option);
  if (option.takes.json) return [named ? "json" : undefined];
  const choices = option.choiceFlags.length > 0 && !positional ? [] : typedChoices(field.type);
  const open = typesIn(field.type).some((part) => part.kind === "string" && part.suggestions);
  const listed = choices.length > 0 && (named || open || !areInline(choices));
  const list = listed ? `${open ? "such as" : "choices"}: ${choices.map(showData).join(", ")}` : undefined;
  if (!named) return [list];
  const words = positional ? valueWords(field.type, false) : wordsAfter(option, false);
  const kinds = words.filter((word) => word !== "choice");
  const isInformative = (word: string): boolean => !/^(string|value|json)$/.test(word);
  if (open || kinds.length === 0) return [inWords(kinds.filter(isInformative), "or"), list];
  // List every form or none, since a single one would look like the only one.
  const forms = [...choices.map(showData), ...kinds];
  return [forms.some(isInformative) ? inWords(forms, "or") : undefined];
}

/** The fields of one piece of JSON have no rows of their own. */
function keysNote({ field, nested }: Option): string | undefined {
  const { type } = field;
  if (!isGivenAsJson(field) || type.kind !== "object") return undefined;
  const keys = nested.get(type.shape)!.flatMap(({ field: { key }, hidden }) => (hidden ? [] : key));
  return keys.length > 0 ? `keys: ${keys.join(", ")}` : undefined;
}

function typeNotes(option: Option): (string | undefined)[] {
  const { type, passthrough, unknown } = option.field;
  const takesManyWords = !!option.positional || passthrough;
  return [
    ...formNotes(option),
    keysNote(option),
    ...new Set(typesIn(type).flatMap(limitNotes)),
    !takesManyWords && option.takes.repeatable ? "repeatable" : undefined,
    takesRestOfLine(option) ? "with every word after it" : undefined,
    unknown ? "takes unknown flags too" : undefined,
  ];
}

/** What to say of an option's default, if anything. */
export function shownDefault(option: Option): string | undefined {
  const { field, presence } = option;
  if (field.showDefault !== undefined) return field.showDefault || undefined;
  const known = presence === "optional" ? publicDefault(option) : undefined;
  return known && !("data" in known && known.data === false) ? known.shown || undefined : undefined;
}

/** `condition` says when the object around it exists, such as "if db is used". It is undefined if that is always. */
export function notesOf(
  option: Option,
  condition: string | undefined,
  fromRules: readonly string[],
): string[] {
  const { field, presence, positional, env } = option;
  const needed = presence === "required" && !positional;
  const [others, shown] = [otherFlagsTerm(option), shownDefault(option)];
  const notes = [
    field.deprecated === undefined
      ? undefined
      : `deprecated${field.deprecated && ": "}${field.deprecated.replace(/`/g, "")}`,
    needed
      ? field.prompt === undefined
        ? `required${condition ? ` ${condition}` : ""}`
        : "asked if not given"
      : undefined,
    field.confirm === undefined ? undefined : "asked if not given",
    ...typeNotes(option),
    ...fromRules,
    others && `or: ${others}`,
    shown && `default: ${shown}`,
    env && `env: ${env}`,
    option.flagOnly && field.confirm === undefined && !positional ? "command line only" : undefined,
  ];
  return notes.flatMap((note) => (note ? printable(note) : []));
}
