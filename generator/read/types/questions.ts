// Questions about the compiler's types. None of them reads a comment or reports anything.
import { kebabCase } from "../../model/names.ts";
import type { Literal } from "../../model/model.ts";
import { GLOBAL_SCALARS } from "../../model/types/scalars.ts";
import { ts } from "../compiler.cts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";

/** A union's members, or else the type itself. */
export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function mayBeUndefined(type: ts.Type): boolean {
  return membersOf(type).some((member) => member.flags & ts.TypeFlags.VoidLike);
}

/** The type without null and undefined. */
export function presentType({ checker }: Reader, type: ts.Type): ts.Type {
  return type.isUnion() ? checker.getNonNullableType(type) : type;
}

/** Whether a property of this type can never hold a value, as with `token?: never`. */
export function hasNoValue(reader: Reader, type: ts.Type): boolean {
  return !!(presentType(reader, type).flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined));
}

export function isCallable(type: ts.Type): boolean {
  return (
    type.getCallSignatures().length + type.getConstructSignatures().length > 0 ||
    type.getSymbol()?.name === "Function"
  );
}

/** The class that the type is an instance of. */
export function classOf(type: ts.Type): ts.ClassLikeDeclaration | undefined {
  const declaration = type.getSymbol()?.valueDeclaration;
  const isStatic = type.getConstructSignatures().length > 0 || !!type.getProperty("prototype");
  return declaration && ts.isClassLike(declaration) && !isStatic ? declaration : undefined;
}

export function isMappedType(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped);
}

/** Whether a value of the type must have a function in one of its properties. */
export function hasRequiredMethod({ checker }: Reader, type: ts.Type): boolean {
  return type
    .getProperties()
    .some(
      (symbol) => !(symbol.flags & ts.SymbolFlags.Optional) && isCallable(checker.getTypeOfSymbol(symbol)),
    );
}

/** The name of a type that the language or its host declares. */
export function builtInName(type: ts.Type): string | undefined {
  const symbol = type.getSymbol();
  const isHost = (node: ts.Node): boolean =>
    isLibrary(node) || /\/(@types\/(node|deno)|bun-types)\//.test(node.getSourceFile().fileName);
  return symbol &&
    symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class) &&
    symbol.declarations?.some(isHost)
    ? symbol.name
    : undefined;
}

export function isBuiltInScalar(type: ts.Type): boolean {
  return GLOBAL_SCALARS.has(builtInName(type) ?? "");
}

/** The global scalar that a mapped type was made from, as `Date` is for `Readonly<Date>`. */
function mappedBuiltIn(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const owner = isMappedType(type) ? type.getProperties()[0]?.declarations?.[0]?.parent : undefined;
  const original = owner && checker.getTypeAtLocation(owner);
  return original && isBuiltInScalar(original) && checker.isTypeAssignableTo(type, original)
    ? original
    : undefined;
}

/** The type without its brand or `Readonly`: `string` for `string & { brand: "Id" }`. A type parameter gives its constraint. */
export function unbranded({ checker }: Reader, type: ts.Type): ts.Type {
  if (type.flags & ts.TypeFlags.TypeParameter) return type.getConstraint() ?? checker.getUnknownType();
  const isBase = (part: ts.Type): boolean =>
    !(part.flags & ts.TypeFlags.Object) ||
    checker.isTupleType(part) ||
    isBuiltInScalar(part) ||
    /^(Readonly)?(Array|Set|Map)$/.test(builtInName(part) ?? "");
  return (type.isIntersection() && type.types.find(isBase)) || (mappedBuiltIn(checker, type) ?? type);
}

export function literalValue({ checker }: Reader, type: ts.Type): Literal | undefined {
  if (type.flags & ts.TypeFlags.BooleanLiteral)
    return checker.isTypeAssignableTo(type, checker.getTrueType());
  if (type.flags & ts.TypeFlags.BigIntLiteral) return BigInt(literalText(type)!);
  return type.isLiteral() ? (type.value as string | number) : undefined;
}

export function enumMemberOf(type: ts.Type): ts.EnumMember {
  const declaration = type.getSymbol()!.declarations![0]!;
  // An enum with one member is the same type as that member.
  return ts.isEnumDeclaration(declaration) ? declaration.members[0]! : (declaration as ts.EnumMember);
}

export function enumMemberName(type: ts.Type): string {
  return kebabCase(enumMemberOf(type).name.getText());
}

/** Whether every string has this type. That includes `string & {}`, which people write to keep the literals beside it. */
export function isAnyString({ checker }: Reader, type: ts.Type): boolean {
  return (
    !!(type.flags & (ts.TypeFlags.String | ts.TypeFlags.Intersection)) &&
    checker.isTypeAssignableTo(checker.getStringType(), type)
  );
}

export function literalText(type: ts.Type): string | undefined {
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === "object" ? (value.negative ? "-" : "") + value.base10Value : String(value);
}

export type Container =
  | { readonly kind: "list" | "set"; readonly item: ts.Type; readonly minLength?: number }
  | { readonly kind: "record" | "map"; readonly item: ts.Type; readonly key: ts.Type }
  | { readonly kind: "tuple"; readonly tuple: ts.TupleTypeReference };

export function containerOf(reader: Reader, declared: ts.Type): Container | undefined {
  const { checker } = reader;
  const type = unbranded(reader, declared);
  if (type.flags & ts.TypeFlags.NonPrimitive)
    return { kind: "record", key: checker.getStringType(), item: checker.getUnknownType() };
  if (!(type.flags & ts.TypeFlags.Object)) return undefined;
  const name = builtInName(type)?.replace(/^Readonly/, "");
  const args = (): readonly ts.Type[] => checker.getTypeArguments(type as ts.TypeReference);
  if (checker.isTupleType(type)) {
    const tuple = type as ts.TupleTypeReference;
    const isVariadic = tuple.target.combinedFlags & ts.ElementFlags.Variable;
    // `[string, ...string[]]` is a list with at least one item.
    return isVariadic && new Set(args()).size === 1
      ? { kind: "list", item: args()[0]!, minLength: tuple.target.minLength }
      : { kind: "tuple", tuple };
  }
  if (name === "Array" || name === "Set") return { kind: name === "Set" ? "set" : "list", item: args()[0]! };
  if (name === "Map") return { kind: "map", key: args()[0]!, item: args()[1]! };
  const [index] =
    type.getProperties().length === 0 && !isCallable(type) ? checker.getIndexInfosOfType(type) : [];
  return index && { kind: "record", key: index.keyType, item: index.type };
}

export function isContainer(reader: Reader, type: ts.Type): boolean {
  return !!containerOf(reader, type);
}

/** Whether it is a list, a set or a tuple. */
export function isSequence(reader: Reader, type: ts.Type): boolean {
  const container = containerOf(reader, type);
  return !!container && !("key" in container);
}

/** Whether JSON gives it between braces: it is an object, a record or a map. */
export function isObjectOrRecord(reader: Reader, type: ts.Type): boolean {
  const base = unbranded(reader, type);
  return (
    !!(base.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.NonPrimitive)) &&
    !isSequence(reader, type) &&
    !isCallable(type) &&
    !isAnyString(reader, type) &&
    !isBuiltInScalar(base)
  );
}

/** Whether it is an object with named properties. */
export function isObject(reader: Reader, type: ts.Type): boolean {
  return isObjectOrRecord(reader, type) && !isContainer(reader, type);
}
