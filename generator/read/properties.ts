import { ts } from "./compiler.cts";
import { layered, notesOn } from "./notes.ts";
import type { Notes } from "./notes.ts";
import { basesOf } from "./reading.ts";
import type { Reading } from "./reading.ts";

/** A property or a parameter that may become a field. */
export interface Slot {
  readonly key: string;
  readonly type: ts.Type;
  readonly node: ts.TypeNode | undefined;
  readonly declaration: ts.Declaration | undefined;
  readonly notes: Notes;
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
  reading: Reading,
  property: ts.Symbol,
  seen = new Set<ts.Declaration>(),
): ts.Declaration[] {
  return (property.declarations ?? []).flatMap((declaration) => {
    if (seen.has(declaration)) return [];
    seen.add(declaration);
    const inherited = basesOf(declaration.parent).flatMap(
      (base) => reading.checker.getTypeAtLocation(base).getProperty(property.name) ?? [],
    );
    return [...inherited.flatMap((base) => declarationChain(reading, base, seen)), declaration];
  });
}

export function slotOf(reading: Reading, property: ts.Symbol): Slot {
  const chain = declarationChain(reading, property);
  const declaration = chain.at(-1);
  const { type: node, initializer } = (declaration ?? {}) as Partial<ts.PropertyDeclaration>;
  return {
    key: property.name,
    type: reading.checker.getTypeOfSymbol(property),
    node: declaration && ts.isMethodSignature(declaration) ? undefined : node,
    declaration,
    notes: layered(...chain.map((one) => notesOn(reading, one))),
    optional: !!(property.flags & ts.SymbolFlags.Optional),
    initializer:
      declaration && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration))
        ? initializer
        : undefined,
  };
}
