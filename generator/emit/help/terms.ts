// How one option is spelt out in help: its flags and its value.
import { printable } from "../../../runtime/index.ts";
import type { ValueType } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import type { Option } from "../../model/plan.ts";
import {
  choicesOf,
  isList,
  isNegatable,
  isRepeated,
  isSwitch,
  takesBoolean,
  withoutNull,
} from "../../model/type-traits.ts";

/** Choices that are short enough stand in the term, and others in the notes. */
export function areInline(choices: readonly string[]): boolean {
  return choices.join("|").length <= 24 && choices.every((choice) => /^[^\s|<>,]+$/.test(choice));
}

/** The alternatives that a value may be, each in a word. */
export function valueWords(type: ValueType, inline: boolean): string[] {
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
