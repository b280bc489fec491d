import type { Doc } from "../comments/doc.ts";
import { docOnProperty } from "../comments/gather.ts";
import type { AncestorDocs } from "../comments/gather.ts";
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";

/** A property or a parameter that may become a field. */
export interface Property {
  readonly key: string;
  readonly type: ts.Type;
  readonly node: ts.TypeNode | undefined;
  readonly declaration: ts.Declaration | undefined;
  /** All that its comment comes from, if that is more than `declaration`. */
  readonly declarations?: readonly ts.Declaration[];
  readonly doc: Doc;
  readonly optional: boolean;
  readonly initializer: ts.Expression | undefined;
  /** Something else supplies an initializer that is not a literal: the function, or the constructor. */
  readonly selfInitializing?: boolean;
  /** It is a field of a class that the parser makes an instance of. */
  readonly ofClass?: boolean;
}

/** Whether it is among the type's string keys. */
export function isPublic({ escapedName, valueDeclaration }: ts.Symbol): boolean {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return !/^__[@#]/.test(escapedName as string) && !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** `ancestors` holds what the comments on the object type say of its properties. */
export function propertyOf(reader: Reader, symbol: ts.Symbol, ancestors: AncestorDocs): Property {
  const { doc, declarations } = docOnProperty(reader, symbol, ancestors);
  const declaration = declarations.at(-1);
  const { type: node, initializer } = (declaration ?? {}) as Partial<ts.PropertyDeclaration>;
  return {
    key: symbol.name,
    type: reader.checker.getTypeOfSymbol(symbol),
    node: declaration && ts.isMethodSignature(declaration) ? undefined : node,
    declaration,
    declarations,
    doc,
    optional: !!(symbol.flags & ts.SymbolFlags.Optional),
    initializer:
      declaration && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration))
        ? initializer
        : undefined,
  };
}
