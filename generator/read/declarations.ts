// Follows a name in the source to its declarations. These functions run for every type that is read, so they stay
// on the compiler's own nodes, and wrap none in a ts-morph node.
import { ts } from "./compiler.cts";
import type { Node } from "./compiler.cts";
import type { Reader } from "./reader.ts";

/** The ts-morph node for one of the compiler's. ts-morph can only reach a node from its parent. */
export function morphNodeOf(reader: Reader, node: ts.Node): Node {
  if (ts.isSourceFile(node)) return reader.sourceFile(node.fileName)!;
  return morphNodeOf(reader, node.parent).forEachChild((child) =>
    child.compilerNode === node ? child : undefined,
  )!;
}

/** The symbol that a name has in its own file, which may be an import. In `{ port }` it is the variable's. */
export function localSymbolAt({ checker }: Pick<Reader, "checker">, name: ts.Node): ts.Symbol | undefined {
  return ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
}

/** The symbol that a name stands for, through any imports. */
export function symbolAt({ checker }: Pick<Reader, "checker">, name: ts.Node): ts.Symbol | undefined {
  const symbol = localSymbolAt({ checker }, name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** A file's statements, with each variable in place of the statement that declares it. */
export function topLevelDeclarations({ statements }: ts.SourceFile): ts.NamedDeclaration[] {
  return statements.flatMap((one): readonly ts.Node[] =>
    ts.isVariableStatement(one) ? one.declarationList.declarations : [one],
  ) as ts.NamedDeclaration[];
}

export function hasModifier(node: ts.Node, modifier: keyof typeof ts.ModifierFlags): boolean {
  return !!(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags[modifier]);
}

/** Whether it is a member of a class that is private, protected or static. */
export function isClosedMember(node: ts.Node): boolean {
  if (!ts.isClassElement(node)) return false;
  const hasPrivateName = !!node.name && ts.isPrivateIdentifier(node.name);
  return hasPrivateName || hasModifier(node, "NonPublicAccessibilityModifier") || hasModifier(node, "Static");
}

/** The types that a class or an interface extends, as written. */
export function basesOf(node: ts.Node): readonly ts.ExpressionWithTypeArguments[] {
  const clauses = ts.isInterfaceDeclaration(node) || ts.isClassLike(node) ? node.heritageClauses : undefined;
  return clauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
}

export function isAlias(node: ts.Node): node is ts.TypeAliasDeclaration | ts.JSDocTypedefTag {
  return ts.isTypeAliasDeclaration(node) || ts.isJSDocTypedefTag(node);
}

/** The members that an interface, a class or an object type declares itself. */
export function declaredMembersOf(node: ts.Node): readonly (ts.Declaration & { name?: ts.Node })[] {
  return (
    (ts.isJSDocTypeLiteral(node) ? node.jsDocPropertyTags : (node as Partial<ts.TypeLiteralNode>).members) ??
    []
  );
}

/** The aliases, interfaces and classes that declare a type, or the parts of an intersection. */
export function declarationsOfType(type: ts.Type): ts.Declaration[] {
  const parts = type.isIntersection() ? type.types.flatMap(declarationsOfType) : [];
  return [...(type.aliasSymbol?.declarations ?? []), ...(type.getSymbol()?.declarations ?? []), ...parts];
}

/** The interface, class or literal that declares a property. A constructor's parameter or assignment may be one. */
export function ownerOf(declaration: ts.Node): ts.Node {
  const { parent } = declaration;
  if (ts.isBinaryExpression(declaration)) return ts.findAncestor(parent, ts.isClassLike) ?? parent;
  return ts.isConstructorDeclaration(parent) ? parent.parent : parent;
}
