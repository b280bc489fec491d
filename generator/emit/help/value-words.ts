// How help names the forms that a value may have, such as `number` and `auto` in `<number|auto>`.
import type { ValueType } from "../../model/model.ts";
import { SCALARS, isPlainScalar } from "../../model/types/scalars.ts";
import {
  choicesOf,
  isList,
  isNumber,
  isRepeated,
  isShadowed,
  unionMembersOf,
} from "../../model/types/type-traits.ts";
import { unitOf } from "../../model/types/units.ts";

/** Whether choices are short enough to go beside the flag, as in `--mode <fast|slow>`. Others go in the notes. */
export function areInline(choices: readonly string[]): boolean {
  return choices.join("|").length <= 24 && choices.every((choice) => /^[^\s|<>,]+$/.test(choice));
}

/** The choices that can be typed as they are. */
export function typedChoices(type: ValueType): string[] {
  if (type.recursion !== undefined) return [];
  const members = unionMembersOf(type);
  const choices = members
    .filter((member) => !isShadowed(member, members))
    .flatMap((member) => ("item" in member ? typedChoices(member.item) : choicesOf(member)));
  return [...new Set(choices)];
}

/** A word for each form of a value. With `inline`, choices are listed one by one. */
export function valueWords(type: ValueType, inline: boolean): string[] {
  if (type.recursion !== undefined) return ["json"];
  if (isPlainScalar(type) || isNumber(type) || type.kind === "custom")
    return [(unitOf(type) ?? SCALARS[type.kind]).helpWord];
  switch (type.kind) {
    case "string":
      if (type.template)
        return [type.template.shown.replace(/[<>]/g, (bracket) => (bracket === "<" ? "{" : "}"))];
      return type.format === "input" ? ["file", "-"] : [type.format ?? SCALARS.string.helpWord];
    case "choice":
    case "enum":
    case "variants":
      return inline ? choicesOf(type) : [SCALARS.choice.helpWord];
    case "recursive":
    case "object":
    case "tuple":
      return ["json"];
    case "union": {
      const { members } = type;
      return [
        ...new Set(
          members.flatMap((member) => (isShadowed(member, members) ? "json" : valueWords(member, inline))),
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
  }
}
