// How one option is spelt out in help: its flags and its value.
import { printable } from "../../../runtime/index.ts";
import type { Field, TupleType } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { literalDefault, negationOf, takesOptionalWord } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import { choicesOf, isList, takesBoolean } from "../../model/types/type-traits.ts";
import { areInline, typedChoices, valueWords } from "./value-words.ts";

/** The names of what may follow a flag, such as `number`. Booleans are left out if the flag alone gives them. */
export function wordsAfter({ field, takes }: Option, inline: boolean): string[] {
  if (takes.json) return ["json"];
  const words = valueWords(field.type, inline);
  return takes.standsAlone ? words.filter((word) => !/^(boolean|true|false)$/.test(word)) : words;
}

/** Whether help names the value, as in `<file>` or `--out <DIR>`. Its type is then given in the notes. */
export function isValueNamed(option: Option): boolean {
  const { field, positional, takes } = option;
  if (positional || field.passthrough || field.placeholder !== undefined) return true;
  if (!takesOptionalWord(takes)) return false;
  const choices = typedChoices(field.type);
  return wordsAfter(option, areInline(choices)).some((word) => !choices.includes(word));
}

function tupleTerm({ placeholder }: Field, { items, labels, required = Infinity }: TupleType): string {
  const names =
    placeholder?.split(/[\s<>]+/) ??
    labels?.map(kebabCase) ??
    items.map((one) => valueWords(one, areInline(choicesOf(one))).join("|"));
  return names.map((name, index) => (index < required ? ` <${name}>` : ` [<${name}>]`)).join("");
}

function valueTerm(option: Option): string {
  const { field, takes } = option;
  const { type } = field;
  if (takes.tuple) return tupleTerm(field, takes.tuple);
  const words = wordsAfter(option, areInline(typedChoices(type))).join("|");
  const more = takes.variadic ? "..." : "";
  if (takesOptionalWord(takes)) {
    const name = field.placeholder ?? (isValueNamed(option) ? kebabCase(field.key) : words || "true|false");
    return ` [${name}]${more}`;
  }
  const value = `<${field.placeholder ?? words}${isList(type) && type.separator ? `${type.separator}...` : ""}>`;
  if (!takes.standsAlone) return ` ${value}${more}`;
  return words && type.kind !== "count" ? `[=${value}]` : "";
}

/** Help lists `--no-x` only if it gives something other than the default. */
function showsNegation(option: Option): boolean {
  const { field, defaultValue, noNegate, takes } = option;
  if (noNegate || !takes.negatedValue || takes.negatedValue === "zero") return false;
  if (field.required) return !("minItems" in field.type && field.type.minItems);
  const data = literalDefault(option);
  const empty =
    data === false || data === null || (typeof data === "object" && Object.keys(data).length === 0);
  return data === undefined
    ? defaultValue.kind === "code" ||
        defaultValue.shown !== undefined ||
        (takesBoolean(field.type, false) && !takesBoolean(field.type, true))
    : !empty;
}

/** The negations that help lists. An option with only a short flag lists `--no-x` only if it has no `@negation`. */
function listedNegations(option: Option): string[] {
  const { flags, namedNegations: named } = option;
  const long = flags.find((flag) => flag[1] === "-") ?? (named.length > 0 ? undefined : flags[0]);
  const derived = long && showsNegation(option) ? negationOf(option, long) : undefined;
  return [...new Set([...(derived ? [derived] : []), ...named])];
}

function shortFirst(flags: readonly string[]): string[] {
  return [...flags.filter((flag) => flag[1] !== "-"), ...flags.filter((flag) => flag[1] === "-")];
}

export function flagsTerm(flags: readonly string[]): string {
  return shortFirst(flags).join(", ");
}

export function positionalTerm({ positional, field, presence, takes }: Option): string {
  if (!positional) return `[-- <${field.placeholder ?? kebabCase(field.key)}>...]`;
  const bracketed = (name: string): string => (presence === "required" ? `<${name}>` : `[${name}]`);
  const { tuple, collects } = takes;
  if (!tuple || collects) return bracketed(positional) + (collects ? "..." : "");
  const names = tuple.labels?.map(kebabCase) ?? tuple.items.map((_, index) => `${positional}-${index + 1}`);
  return names.map(bracketed).join(" ");
}

function choiceFlagNames({ choiceFlags }: Option): string[] {
  return choiceFlags.map(([flag]) => flag);
}

/** `--no-no-delay` works, but nobody should have to read it. Help shows `--no-delay[=<boolean>]` for it. */
function hasDoubleNegation(option: Option): boolean {
  const [negation = ""] = listedNegations(option);
  return negation.startsWith("--no-no-") && option.choiceFlags.length === 0 && !valueTerm(option);
}

/** The flags that help lists for an option, and that a shell offers. */
export function listedFlags(option: Option): string[] {
  if (option.positional || option.field.passthrough) return [];
  const own = option.choiceFlags.length > 0 ? choiceFlagNames(option) : shortFirst(option.flags);
  return [...own, ...listedNegations(option).slice(hasDoubleNegation(option) ? 1 : 0)];
}

export function termOf(option: Option): string {
  if (option.positional || option.field.passthrough) return printable(positionalTerm(option));
  const terms = listedFlags(option);
  if (option.choiceFlags.length === 0)
    terms[option.flags.length - 1] += hasDoubleNegation(option) ? "[=<boolean>]" : valueTerm(option);
  return printable(terms.join(", "));
}

/** An option as it is listed where these of its flags belong to another command. Undefined if that leaves it none. */
export function optionWithout(option: Option, taken: ReadonlySet<string>): Option | undefined {
  const isFree = (flag: string): boolean => !taken.has(flag);
  const { field } = option;
  const flags = option.flags.filter(isFree);
  const choiceFlags = option.choiceFlags.filter(([flag]) => isFree(flag));
  if (!option.positional && !field.passthrough && flags.length + choiceFlags.length === 0) return undefined;
  return {
    ...option,
    flags,
    choiceFlags,
    namedNegations: option.namedNegations.filter(isFree),
    noNegate: option.noNegate || flags.some((flag) => taken.has(negationOf(option, flag) ?? "")),
  };
}

/** The flags that the term leaves out, if they are worth a note. */
export function otherFlagsTerm(option: Option): string | undefined {
  const { flags, namedNegations, positional } = option;
  if (!positional) return option.choiceFlags.length > 0 ? flagsTerm(flags) + valueTerm(option) : undefined;
  const named = [...flags, ...choiceFlagNames(option), ...namedNegations];
  return named.length > 1 ? flagsTerm(named) : undefined;
}

export function oneOfTerm(terms: readonly string[]): string {
  return terms.length > 1 ? `(${terms.join(" | ")})` : terms.join("");
}

/** As the usage line shows a required flag. */
export function usageTerm(option: Option): string {
  if (option.choiceFlags.length > 0) return oneOfTerm(choiceFlagNames(option));
  const term = option.flags[0] + valueTerm(option);
  const isEitherWay = option.field.required && option.takes.standsAlone;
  return oneOfTerm([term, ...(isEitherWay ? listedNegations(option).slice(0, 1) : [])]);
}
