import type { Field, Shape, Tag, ValueType } from "./model.ts";

export function withoutNull(type: ValueType): ValueType {
  return type.kind === "nullable" ? type.inner : type;
}

/** The types directly within a type, apart from those of an object's fields. */
export function partsOf(type: ValueType): readonly ValueType[] {
  switch (type.kind) {
    case "nullable":
      return [type.inner];
    case "union":
      return type.members;
    case "tuple":
      return type.items;
    case "list":
    case "set":
    case "record":
    case "map":
      return [type.item];
    default:
      return [];
  }
}

/** A type and all within it, apart from those of an object's fields. */
export function typesIn(type: ValueType): ValueType[] {
  return [type, ...partsOf(type).flatMap(typesIn)];
}

/** What a value may be: a union's members, or the type itself. */
export function alternativesOf(type: ValueType): readonly ValueType[] {
  const present = withoutNull(type);
  return present.kind === "union" ? present.members : [present];
}

export function ownShapes(type: ValueType): readonly Shape[] {
  if (type.kind === "variants") return type.variants.map((variant) => variant.shape);
  return type.kind === "object" ? [type.shape] : [];
}

export function isObjectLike(type: ValueType): boolean {
  return ownShapes(withoutNull(type)).length > 0;
}

/** Whether it is given as one piece of JSON, with no flags for its parts. */
export function isOpaque({ json, type }: Field): boolean {
  return !!json || withoutNull(type).recursion !== undefined;
}

/** Whether it is an object whose fields are options in their own right. */
export function isPlainObject(field: Field): boolean {
  return withoutNull(field.type).kind === "object" && !isOpaque(field);
}

/** The words that choose a variant. */
export function namesOf({ value, others = [] }: Tag): string[] {
  return [value, ...others].map(String);
}

export function isList(type: ValueType): type is Extract<ValueType, { kind: "list" | "set" }> {
  return type.kind === "list" || type.kind === "set";
}

export function isRecord(type: ValueType): type is Extract<ValueType, { kind: "record" | "map" }> {
  return type.kind === "record" || type.kind === "map";
}

export function isScalar(type: ValueType): boolean {
  return partsOf(type).length === 0 && !isObjectLike(type) && type.kind !== "tuple";
}

/** Whether its flag is meant to be given again and again. */
export function isRepeated(type: ValueType): boolean {
  return alternativesOf(type).some((member) => isList(member) || isRecord(member));
}

/** Whether the flag alone gives this boolean. */
export function takesBoolean(type: ValueType, value: boolean): boolean {
  return alternativesOf(type).some(
    (member) => member.kind === "boolean" || (member.kind === "choice" && member.values.includes(value)),
  );
}

/** Whether its flag stands alone, without a word after it. */
export function isSwitch(type: ValueType): boolean {
  return takesBoolean(type, true) || withoutNull(type).kind === "count";
}

/** Whether `--no-x` means something for it. */
export function isNegatable(type: ValueType): boolean {
  return type.kind === "nullable" || type.kind === "count" || takesBoolean(type, false) || isRepeated(type);
}

/** The words that a type offers. */
export function choicesOf(type: ValueType): string[] {
  switch (type.kind) {
    case "choice":
      return type.values.map(String);
    case "enum":
      return type.members.map((member) => member.name);
    case "string":
      return [...(type.suggestions ?? [])];
    case "variants":
      return type.variants.flatMap((variant) => namesOf(variant.shape.tag));
    default:
      return type.kind === "tuple" ? [] : [...new Set(partsOf(type).flatMap(choicesOf))];
  }
}

function refusesNoWord(type: ValueType): boolean {
  if (type.kind === "string") return !type.template && !type.pattern && (type.format ?? "path") === "path";
  return type.kind === "unknown" || type.kind === "custom";
}

/** Whether only JSON gives a union's member, since another member would take its word. */
export function isOutranked(member: ValueType, members: readonly ValueType[]): boolean {
  if (member.kind === "variants") return members.some(refusesNoWord);
  return (
    isRecord(member) &&
    members.some((other) => refusesNoWord(other) || (isList(other) && !isObjectLike(other.item)))
  );
}
