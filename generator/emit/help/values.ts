// What can be typed for a value, in a word for each form that works.
import type { ValueType } from "../../model/model.ts";
import {
  alternativesOf,
  choicesOf,
  isList,
  isOutranked,
  isRepeated,
  withoutNull,
} from "../../model/type-traits.ts";

/** Choices that are short enough stand in the term, and others in the notes. */
export function areInline(choices: readonly string[]): boolean {
  return choices.join("|").length <= 24 && choices.every((choice) => /^[^\s|<>,]+$/.test(choice));
}

/** The choices that can be typed as they are. */
export function typedChoices(type: ValueType): string[] {
  if (withoutNull(type).recursion !== undefined) return [];
  const members = alternativesOf(type);
  const choices = members
    .filter((member) => !isOutranked(member, members))
    .flatMap((member) => ("item" in member ? typedChoices(member.item) : choicesOf(member)));
  return [...new Set(choices)];
}

/** The alternatives that a value may be, each in a word. */
export function valueWords(type: ValueType, inline: boolean): string[] {
  if (type.recursion !== undefined) return ["json"];
  switch (type.kind) {
    case "string":
      if (type.template)
        return [type.template.shown.replace(/[<>]/g, (bracket) => (bracket === "<" ? "{" : "}"))];
      return type.format === "input" ? ["file", "-"] : [type.format ?? "string"];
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
    case "recursive":
    case "object":
    case "tuple":
      return ["json"];
    case "nullable":
      return valueWords(type.inner, inline);
    case "union": {
      const { members } = type;
      return [
        ...new Set(
          members.flatMap((member) => (isOutranked(member, members) ? "json" : valueWords(member, inline))),
        ),
      ];
    }
    case "list":
    case "set":
      return isRepeated(type.item) ? ["json"] : valueWords(type.item, inline);
    case "record":
    case "map": {
      const words = isRepeated(type.item) && !isList(type.item) ? ["json"] : valueWords(type.item, inline);
      return [`key=${words.join("|").replace(/^string$/, "value")}`];
    }
    default:
      return [type.kind];
  }
}
