// Simple questions about the compiler's types.
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { isContainer, isSequence } from "./containers.ts";
import { isAnyString, isBuiltInScalar, unbranded } from "./scalars.ts";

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
