import { ts } from "../compiler.cts";
import type { Doc } from "../comments/doc.ts";
import { docOnProperty } from "../comments/gather.ts";
import type { Reader } from "../reader.ts";

/** A property or a parameter that may become a field. */
export interface Slot {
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

/** `ancestry` is that of the object type, whose comments may describe the property. */
export function slotOf(reader: Reader, property: ts.Symbol, ancestry: readonly ts.Node[] = []): Slot {
  const { doc, declarations } = docOnProperty(reader, property, ancestry);
  const declaration = declarations.at(-1);
  const { type: node, initializer } = (declaration ?? {}) as Partial<ts.PropertyDeclaration>;
  return {
    key: property.name,
    type: reader.checker.getTypeOfSymbol(property),
    node: declaration && ts.isMethodSignature(declaration) ? undefined : node,
    declaration,
    declarations,
    doc,
    optional: !!(property.flags & ts.SymbolFlags.Optional),
    initializer:
      declaration && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration))
        ? initializer
        : undefined,
  };
}
