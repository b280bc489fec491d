import { ts } from "../compiler.cts";
import { layered, docOn } from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import { basesOf } from "../reader.ts";
import type { Reader } from "../reader.ts";

/** A property or a parameter that may become a field. */
export interface Slot {
  readonly key: string;
  readonly type: ts.Type;
  readonly node: ts.TypeNode | undefined;
  readonly declaration: ts.Declaration | undefined;
  readonly doc: Doc;
  readonly optional: boolean;
  readonly initializer: ts.Expression | undefined;
  /** Something else supplies an initializer that is not a literal: the function, or the constructor. */
  readonly selfInitializing?: boolean;
}

/** Whether it is among the type's string keys. */
export function isPublic({ escapedName, valueDeclaration }: ts.Symbol): boolean {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return !/^__[@#]/.test(escapedName as string) && !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** A property's declarations, each after those that it redeclares. */
function declarationChain(
  reader: Reader,
  property: ts.Symbol,
  seen = new Set<ts.Declaration>(),
): ts.Declaration[] {
  return (property.declarations ?? []).flatMap((declaration) => {
    if (seen.has(declaration)) return [];
    seen.add(declaration);
    const inherited = basesOf(declaration.parent).flatMap(
      (base) => reader.checker.getTypeAtLocation(base).getProperty(property.name) ?? [],
    );
    return [...inherited.flatMap((base) => declarationChain(reader, base, seen)), declaration];
  });
}

export function slotOf(reader: Reader, property: ts.Symbol): Slot {
  const chain = declarationChain(reader, property);
  const declaration = chain.at(-1);
  const { type: node, initializer } = (declaration ?? {}) as Partial<ts.PropertyDeclaration>;
  return {
    key: property.name,
    type: reader.checker.getTypeOfSymbol(property),
    node: declaration && ts.isMethodSignature(declaration) ? undefined : node,
    declaration,
    doc: layered(...chain.map((one) => docOn(reader, one))),
    optional: !!(property.flags & ts.SymbolFlags.Optional),
    initializer:
      declaration && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration))
        ? initializer
        : undefined,
  };
}
