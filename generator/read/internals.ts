// The parts of the compiler that its type declarations leave out. A new version may change them without notice,
// so they are all here, and test/read/compiler-internals.test.js checks each.
import { ts } from "./compiler.cts";

/** Whether the checker made this type of a name that it cannot resolve. It is `any`, but was not written so. */
export function isErrorType(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.Any) && (type as { intrinsicName?: string }).intrinsicName !== "any";
}

/** The key that a mapped type made this property from. It differs from the property's name after an `as` clause. */
export function mappedKeyOf(property: ts.Symbol): ts.Type | undefined {
  return (property as { links?: { keyType?: ts.Type } }).links?.keyType;
}
