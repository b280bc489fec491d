// Questions about a value's type that several stages ask.
import type { Argument, Discriminant, Field, NumberType, Shape, ValueType } from "../model.ts";
import { hasScalarRow, isPlainScalar } from "./scalars.ts";
import { PATH_FORMATS } from "./value-types.ts";

/** `isKind(type, "list", "set")`, which also narrows the type. */
export function isKind<Kind extends ValueType["kind"]>(
  type: ValueType,
  ...kinds: readonly Kind[]
): type is ValueType & { readonly kind: Kind } {
  return (kinds as readonly string[]).includes(type.kind);
}

export function isNumber(type: ValueType): type is NumberType {
  return isKind(type, "number", "integer", "bigint", "count");
}

/** The types directly within a type, apart from those of an object's fields. */
export function partsOf(type: ValueType): readonly ValueType[] {
  if (hasScalarRow(type)) return [];
  switch (type.kind) {
    case "union":
      return type.members;
    case "tuple":
      return type.items;
    case "list":
    case "set":
    case "record":
    case "map":
      return [type.item];
    case "object":
    case "variants":
    case "recursive":
      return [];
  }
}

/** A type and all within it, apart from those of an object's fields. */
export function typesIn(type: ValueType): ValueType[] {
  const all = [type];
  for (const part of partsOf(type)) all.push(...typesIn(part));
  return all;
}

/** Whether a `@parse` function reads the value, or a member or an item of it. */
export function hasParser(type: ValueType): boolean {
  return typesIn(type).some(({ kind }) => kind === "custom");
}

/** What a value may be: a union's members, or the type itself. */
export function unionMembersOf(type: ValueType): readonly ValueType[] {
  return type.kind === "union" ? type.members : [type];
}

/** An object's shape, or the shape of each variant. Empty for any other type. */
export function ownShapes(type: ValueType): readonly Shape[] {
  if (type.kind === "variants") return type.variants.map((variant) => variant.shape);
  return type.kind === "object" ? [type.shape] : [];
}

/** The variant that is meant when none is named: the one whose discriminant is optional, or a boolean one's default. */
export function implicitVariantOf(type: ValueType): Shape | undefined {
  if (type.kind !== "variants") return undefined;
  const shapes = type.variants.map(({ shape }) => shape);
  const [flag] = type.flag?.fields ?? [];
  const value = flag?.default?.kind === "literal" && flag.default.value;
  return (
    shapes.find(({ discriminant }) => discriminant.optional) ??
    shapes.find(({ discriminant }) => flag && discriminant.value === value)
  );
}

export function isObjectLike(type: ValueType): boolean {
  return ownShapes(type).length > 0;
}

/** Whether it is given as one piece of JSON, with no flags for its parts. */
export function isGivenAsJson({ json, type }: Field): boolean {
  return !!json || type.recursion !== undefined;
}

/** Whether it is one object whose fields each have a flag. */
export function isPlainObject(field: Field): boolean {
  return field.type.kind === "object" && !isGivenAsJson(field);
}

/** The words that choose a variant. */
export function variantNamesOf({ value, others = [] }: Discriminant): string[] {
  return [value, ...others].map(String);
}

/** A type of the model, or a member of a type of the surface. */
type HasKind = Pick<ValueType, "kind">;

export function isList<Type extends HasKind>(type: Type): type is Extract<Type, { kind: "list" | "set" }> {
  return type.kind === "list" || type.kind === "set";
}

export function isRecord<Type extends HasKind>(
  type: Type,
): type is Extract<Type, { kind: "record" | "map" }> {
  return type.kind === "record" || type.kind === "map";
}

export function isScalar(type: ValueType): boolean {
  return partsOf(type).length === 0 && !isObjectLike(type) && type.kind !== "tuple";
}

/** Whether its flag is meant to be given again and again. */
export function isRepeated(type: ValueType): boolean {
  return unionMembersOf(type).some((member) => isList(member) || isRecord(member));
}

/** Whether this boolean is one of its values. */
export function takesBoolean(type: ValueType, value: boolean): boolean {
  return unionMembersOf(type).some(
    (member) => member.kind === "boolean" || (member.kind === "choice" && member.values.includes(value)),
  );
}

/** Whether its flag alone gives true, as `--cache` does, or for a record `--features.fast`. */
export function hasBooleanFlag(type: ValueType): boolean {
  return (
    takesBoolean(type, true) ||
    unionMembersOf(type).some((member) => isRecord(member) && takesBoolean(member.item, true))
  );
}

/** Whether its flag stands alone, without a word after it. */
export function isSwitch(type: ValueType): boolean {
  return takesBoolean(type, true) || type.kind === "count";
}

/** Whether `--no-x` means something for it. */
export function isNegatable(type: ValueType): boolean {
  return !!type.nullable || type.kind === "count" || takesBoolean(type, false) || isRepeated(type);
}

/** The choices, suggestions and variant names of a type and of its items. */
export function choicesOf(type: ValueType): string[] {
  if (isPlainScalar(type) || isNumber(type)) return [];
  switch (type.kind) {
    case "choice":
      return type.values.map(String);
    case "enum":
      return type.members.map((member) => member.name);
    case "string":
      return [...(type.suggestions ?? [])];
    case "variants":
      return type.variants.flatMap((variant) => variantNamesOf(variant.shape.discriminant));
    case "union":
    case "list":
    case "set":
    case "record":
    case "map":
      return [...new Set(partsOf(type).flatMap(choicesOf))];
    case "custom":
    case "tuple":
    case "object":
    case "recursive":
      return [];
  }
}

/** Whether a value is one word that is never read as JSON, unlike `unknown` and a recursive type. */
export function isSimpleScalar(type: ValueType): boolean {
  return hasScalarRow(type) && type.kind !== "unknown";
}

function refusesNoWord(type: ValueType): boolean {
  if (type.kind === "string") return !type.template && !type.pattern && (type.format ?? "path") === "path";
  return type.kind === "unknown" || type.kind === "custom";
}

/** Whether a union's member can only be given as JSON. In `string | Record<string, string>`, `a=b` is a string. */
export function isShadowed(member: ValueType, members: readonly ValueType[]): boolean {
  if (member.kind === "variants") return members.some(refusesNoWord);
  return (
    isRecord(member) &&
    members.some((other) => refusesNoWord(other) || (isList(other) && !isObjectLike(other.item)))
  );
}

/** The fields whose values make up one argument of a call. */
export function keysPassedAs(argument: Argument): readonly string[] {
  if (argument.kind === "ignored") return [];
  return argument.kind === "destructured" ? argument.keys : [argument.key];
}

/** Whether it is a string with `@format path`, `file`, `input` or `directory`. */
export function isPath(type: ValueType): boolean {
  return type.kind === "string" && PATH_FORMATS.some((format) => format === type.format);
}
