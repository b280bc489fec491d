// Follows the names that a declaration's type depends on, to tell whether a larger program could read it otherwise.
import { ts } from "../compiler.cts";
import { isLibrary } from "./program.ts";

/**
 * What a name stands for: something that no other file can change, something that one may add to or
 * supply, or a global or a member that this program lacks.
 */
export type Dependency = "settled" | "open" | "unknown";

/** The library's interfaces that are read by their names, so that members added elsewhere change nothing. */
const READ_BY_NAME = new Set(
  "Array ReadonlyArray Set ReadonlySet Map ReadonlyMap Date URL RegExp Promise Error Iterable".split(" "),
);

/** A node, and whether a type is inferred from what the functions in it return. */
type Step = readonly [node: ts.Node, called: boolean];

function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) || ts.isShorthandPropertyAssignment(parent)) return true;
  const isName = (parent as ts.NamedDeclaration).name === node;
  return !isName && !ts.isConstTypeReference(parent) && node.text !== "undefined";
}

/** Whether a part of a declaration has no bearing on its type. */
function isInert(node: ts.Node, called: boolean): boolean {
  const { parent } = node;
  if (ts.isDecorator(node) || ts.isClassStaticBlockDeclaration(node)) return true;
  if (ts.isFunctionLike(parent) && (parent as ts.FunctionLikeDeclaration).body === node)
    return !!parent.type || !called;
  const isMember = ts.isParameter(parent) || ts.isPropertyDeclaration(parent);
  return isMember && !!parent.type && parent.initializer === node;
}

/** Any file may add to what is global. */
function isGlobal(declaration: ts.Node): boolean {
  const isAmbient = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || !!(node.flags & ts.NodeFlags.GlobalAugmentation));
  return !ts.isExternalModule(declaration.getSourceFile()) || !!ts.findAncestor(declaration, isAmbient);
}

function libraryDependency(symbol: ts.Symbol, name: ts.Identifier): Dependency {
  if (symbol.flags & ts.SymbolFlags.TypeAlias) return "settled";
  if (!READ_BY_NAME.has(symbol.name)) return "open";
  const around = name.parent.parent;
  const isTakenApart =
    ts.isIndexedAccessTypeNode(around) ||
    (ts.isTypeOperatorNode(around) && around.operator === ts.SyntaxKind.KeyOfKeyword);
  return isTakenApart ? "unknown" : "settled";
}

/** Tells of each name that these nodes lead to. `isClosed` says of a module that no other file adds to it. */
export function* dependenciesOf(
  checker: ts.TypeChecker,
  nodes: readonly ts.Node[],
  isClosed: (file: ts.SourceFile) => boolean,
): Generator<Dependency> {
  const pending = nodes.map((node): Step => [node, false]);
  const seen = new Map<ts.Node, boolean>();

  const follow = (name: ts.Identifier, called: boolean): Dependency => {
    const local = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    const symbol = local && local.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local;
    const declarations = symbol?.declarations ?? [];
    if (!symbol || declarations.length === 0) {
      // A missing import, `globalThis` and a key of an index signature are not for the libraries to declare.
      const hasType = !(checker.getTypeAtLocation(name).flags & ts.TypeFlags.Any);
      return local?.declarations || hasType ? "open" : "unknown";
    }
    const outside = declarations.filter((one) => !isLibrary(one.getSourceFile()));
    if (outside.length === 0) return libraryDependency(symbol, name);
    for (const one of outside.filter((declaration) => !ts.isSourceFile(declaration)))
      pending.push([ts.findAncestor(one, ts.isVariableDeclaration) ?? one, called]);
    // A module that is only looked into counts by the member that is named after it.
    const isQualifier = ts.isQualifiedName(name.parent) || ts.isPropertyAccessExpression(name.parent);
    const isOpen = (one: ts.Node): boolean =>
      !isClosed(one.getSourceFile()) || isGlobal(one) || (ts.isSourceFile(one) && !isQualifier);
    return outside.some(isOpen) ? "open" : "settled";
  };

  for (let step = pending.pop(); step; step = pending.pop()) {
    const [node, wasCalled] = step;
    if (seen.get(node) === true || seen.get(node) === wasCalled) continue;
    seen.set(node, wasCalled);
    if (ts.isIdentifier(node) && isReference(node)) yield follow(node, wasCalled);
    if (ts.isImportTypeNode(node) && !node.qualifier) yield "open";
    const called = wasCalled || ts.isCallLikeExpression(node) || ts.isTypeQueryNode(node);
    ts.forEachChild(node, (child) => void (isInert(child, called) || pending.push([child, called])));
  }
}
