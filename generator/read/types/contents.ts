// What a value of a type may hold at any depth, for a type that `@parse` makes and that is so never read field by field.
import { ts } from "../compiler.cts";
import { hasModifier } from "../declarations.ts";
import { isFromLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";

/** A generic type can expand without end. */
const MOST_TYPES = 1000;

/** An object's properties and methods, without those of a built-in class such as `Date`. */
export function ownMembersOf(type: ts.Type): ts.Symbol[] {
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return [];
  return type.getProperties().filter((member) => !isFromLibrary(member));
}

const isMethod = ({ flags }: ts.Symbol): boolean => !!(flags & ts.SymbolFlags.Method);

/** A type, with those of its members, items and properties at any depth. */
export function typesHeldBy({ checker }: Reader, start: ts.Type): ts.Type[] {
  const types = new Set([start]);
  for (const type of types) {
    if (types.size > MOST_TYPES) break;
    const isObject = !!(type.flags & ts.TypeFlags.Object);
    const isReference = isObject && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const properties = ownMembersOf(type).filter((member) => !isMethod(member));
    const parts = [
      ...(type.isUnionOrIntersection() ? type.types : []),
      ...(isReference ? checker.getTypeArguments(type as ts.TypeReference) : []),
      ...(isObject ? checker.getIndexInfosOfType(type).map((index) => index.type) : []),
      ...properties.map((property) => checker.getTypeOfSymbol(property)),
    ];
    for (const part of parts) types.add(part);
  }
  return [...types];
}

/** Whether the type is a class that can be made as it is. Anything may stand behind an interface or an abstract class. */
function isConcreteClass(type: ts.Type): boolean {
  const declaration = type.getSymbol()?.valueDeclaration;
  return !!declaration && ts.isClassLike(declaration) && !hasModifier(declaration, "Abstract");
}

function hidesState(type: ts.Type): boolean {
  const isUnknown = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive);
  if (isUnknown || type.getCallSignatures().length > 0) return true;
  const members = ownMembersOf(type);
  if (members.some(({ name }) => name.startsWith("#"))) return true;
  const code = members.filter(({ flags }) => flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor));
  return code.length > 0 && (code.length === members.length || !isConcreteClass(type));
}

/** Whether two values of a type may differ though their properties are equal, as with `#private` fields or a closure. */
export function hasPrivateState(reader: Reader, type: ts.Type): boolean {
  return typesHeldBy(reader, type).some(hidesState);
}
