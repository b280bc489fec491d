import type { Doc } from "../comments/comment.ts";
import { docOnProperty } from "../comments/gather.ts";
import type { AncestorDocs } from "../comments/gather.ts";
import { allDeclarationsOf } from "../comments/origins.ts";
import { ts } from "../compiler.cts";
import { hasModifier } from "../declarations.ts";
import { jsDocTypeOf } from "../jsdoc.ts";
import type { Reader } from "../reader.ts";
import { withoutWrappers } from "../values/literals.ts";
import { keyedBy, mappedValueOf } from "../written/mapped.ts";

/** A property or a parameter that may become a field. */
export interface Property {
  readonly key: string;
  readonly type: ts.Type;
  readonly node: ts.TypeNode | undefined;
  readonly declaration: ts.Declaration | undefined;
  /** Every declaration that contributes to its comment or could make it secret, if there are more than `declaration`. */
  readonly declarations?: readonly ts.Declaration[];
  readonly doc: Doc;
  readonly optional: boolean;
  readonly initializer: ts.Expression | undefined;
  /** Its place in the object literal of `const settings: Settings = { … }`, if its object is `typeof settings`. */
  readonly inConstant?: ts.Declaration | undefined;
  /** If the parser passes nothing, the user's function or constructor evaluates the initializer. */
  readonly selfInitializing?: boolean;
  /** It is a field of a class that the parser makes an instance of. */
  readonly ofClass?: boolean;
}

/** In JavaScript, `this.count = 0` in a method declares a property too. It is the method's own state. */
function isSetByMethod(declaration: ts.Declaration): boolean {
  const holder = ts.isBinaryExpression(declaration) && ts.findAncestor(declaration, ts.isClassElement);
  return !!holder && !ts.isConstructorDeclaration(holder);
}

/** Whether a property is public and named by a string. The compiler's names for symbols and `#x` start with `__@` and `__#`. */
export function isPublic({ escapedName, valueDeclaration, declarations }: ts.Symbol): boolean {
  if (declarations?.length && declarations.every(isSetByMethod)) return false;
  const isClosed = !!valueDeclaration && hasModifier(valueDeclaration, "NonPublicAccessibilityModifier");
  return !/^__[@#]/.test(escapedName as string) && !isClosed;
}

/** `ancestors` holds what the comments on the object type say of its properties. */
export function propertyOf(reader: Reader, symbol: ts.Symbol, ancestors: AncestorDocs): Property {
  const { doc, declarations } = docOnProperty(reader, symbol, ancestors);
  const declaration = declarations.at(-1);
  const { type = declaration && jsDocTypeOf(declaration), initializer } = (declaration ??
    {}) as Partial<ts.PropertyDeclaration>;
  const node = mappedValueOf(reader, symbol, ancestors.ancestry) ?? type;
  const constant = ancestors.ancestry.findLast(ts.isVariableDeclaration)?.initializer;
  const literal = constant && reader.checker.getTypeAtLocation(withoutWrappers(constant));
  return {
    key: symbol.name,
    type: reader.checker.getTypeOfSymbol(symbol),
    node: declaration && ts.isMethodSignature(declaration) ? undefined : node,
    declaration,
    declarations: [
      ...keyedBy(reader, symbol, ancestors.ancestry).flatMap((one) => allDeclarationsOf(reader, one)),
      ...declarations,
    ],
    doc,
    inConstant: literal?.getProperty(symbol.name)?.valueDeclaration,
    optional: !!(symbol.flags & ts.SymbolFlags.Optional),
    initializer:
      declaration && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration))
        ? initializer
        : undefined,
  };
}
