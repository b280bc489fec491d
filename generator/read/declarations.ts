// Follows a name in the source to its declarations. These functions run for every type that is read, so they stay
// on the compiler's own nodes: docs/architecture.md gives the cost of wrapping each in a ts-morph node.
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

/** The symbol that a name stands for, through any imports. */
export function symbolAt({ checker }: Reader, node: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The name in a reference to a type or to a value's type. */
export function referenceIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  return ts.isTypeQueryNode(node) ? node.exprName : undefined;
}

/** The declarations of what a written type refers to: for `Port`, its alias. A type such as `string[]` has none. */
export function declarationsOf(reader: Reader, node: ts.Node): readonly ts.Declaration[] {
  const name = referenceIn(node);
  return (name && symbolAt(reader, name)?.declarations) ?? [];
}

/** The types that a class or an interface extends, as written. */
export function basesOf(node: ts.Node): readonly ts.ExpressionWithTypeArguments[] {
  const clauses = ts.isInterfaceDeclaration(node) || ts.isClassLike(node) ? node.heritageClauses : undefined;
  return clauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
}

/** The aliases, interfaces and classes that declare a type, or the parts of an intersection. */
export function declarationsOfType(type: ts.Type): ts.Declaration[] {
  const parts = type.isIntersection() ? type.types.flatMap(declarationsOfType) : [];
  return [...(type.aliasSymbol?.declarations ?? []), ...(type.getSymbol()?.declarations ?? []), ...parts];
}
