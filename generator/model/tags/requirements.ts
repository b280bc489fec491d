// What several rows of the tag table require of a field's type and position.
import type { Field, ValueType } from "../model.ts";
import {
  unionMembersOf,
  choicesOf,
  isList,
  isRecord,
  isRepeated,
  ownShapes,
  typesIn,
} from "../types/type-traits.ts";
import type { FitCheck, Problem, TypeRequirement } from "./definition.ts";

function containing(text: string, ...kinds: ValueType["kind"][]): TypeRequirement {
  return { text, accepts: (type) => typesIn(type).some(({ kind }) => kinds.includes(kind)) };
}

export const A_NUMBER = containing("a number", "number", "integer", "bigint", "count");
export const A_STRING = containing("a string", "string");
export const A_LIST: TypeRequirement = {
  text: "a list",
  accepts: (type) => unionMembersOf(type).some((member) => isList(member) || isRecord(member)),
};

/** An object, or a type that holds one, such as a list of objects. */
export const AN_OBJECT: TypeRequirement = {
  text: "an object",
  accepts: (type) => typesIn(type).some((part) => ownShapes(part).length > 0),
};

/** The problem of two tags that exclude each other. */
export function clash(reason: string): Problem {
  return { code: "conflicting-tags", reason, hint: "keep one" };
}

export const hasNoFlag: FitCheck = (_, { hasFlag }) => !hasFlag && { reason: "no flag reaches it" };

export const isWithinJson: FitCheck = (_, { withinJson }) =>
  withinJson && { reason: "it lies within one piece of JSON" };

/** The choices that `@flagValues` makes flags of. The bare flag and its negation already give the booleans. */
export function flagChoicesOf({ type }: Pick<Field, "type">): string[] {
  const booleans = typesIn(type).flatMap((part) =>
    part.kind === "choice" ? part.values.filter((value) => typeof value === "boolean").map(String) : [],
  );
  const choices = unionMembersOf(type)
    .filter((member) => !isRecord(member) && !(isList(member) && isRepeated(member.item)))
    .flatMap(choicesOf);
  return [...new Set(choices)].filter((choice) => !booleans.includes(choice));
}
