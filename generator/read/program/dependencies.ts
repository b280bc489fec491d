// Decides whether a program that holds only part of a project reads a declaration as the whole project would.
// It follows every name that the declaration's type depends on, and looks for one that another file could change.
import { ts } from "../compiler.cts";
import { symbolAt } from "../declarations.ts";
import { forEachPart, isInJavaScript } from "../jsdoc.ts";
import { namesNothing } from "../written/tree.ts";
import { isFromLibrary, isLibrary } from "./program.ts";

/** The reader knows these by name. Their members do not matter, unless a type such as `Pick` looks at them. */
const READ_BY_NAME = new Set(
  "Array ReadonlyArray Set ReadonlySet Map ReadonlyMap Date URL RegExp Promise Error Iterable AbortSignal".split(
    " ",
  ),
);

/** The built-in aliases that never look at the members of their arguments. */
const WRAPPING_ALIASES = new Set(["Record", "NonNullable"]);

/** The built-in aliases that take the members of their first argument, even if it is a primitive. */
const PICKING_ALIASES = new Set(["Pick", "Omit"]);

const PRIMITIVE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike;

/** A node to visit. `infersReturn` is set within a call or `typeof`, where a function's body may decide the type. */
type Step = readonly [node: ts.Node, infersReturn: boolean];

/** Whether an identifier uses a name, as opposed to declaring one. */
function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) || ts.isShorthandPropertyAssignment(parent)) return true;
  const isName = (parent as ts.NamedDeclaration).name === node;
  return !isName && !ts.isConstTypeReference(parent) && node.text !== "undefined";
}

/** False for parts such as the initializer in `size: number = f()`, where the annotation decides the type. */
function affectsType(node: ts.Node, infersReturn: boolean): boolean {
  const { parent } = node;
  if (ts.isDecorator(node) || ts.isClassStaticBlockDeclaration(node)) return false;
  if (ts.isFunctionLike(parent) && (parent as ts.FunctionLikeDeclaration).body === node)
    // In JavaScript, a constructor's assignments declare the fields.
    return ts.isConstructorDeclaration(parent) && isInJavaScript(node) ? true : !parent.type && infersReturn;
  const isMember = ts.isParameter(parent) || ts.isPropertyDeclaration(parent);
  return !(isMember && parent.type && parent.initializer === node);
}

/** Whether a declaration is in a script, in `declare global` or in `declare module "name"`, which any file may extend. */
function isGlobal(declaration: ts.Node): boolean {
  const isAmbient = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || !!(node.flags & ts.NodeFlags.GlobalAugmentation));
  return !ts.isExternalModule(declaration.getSourceFile()) || !!ts.findAncestor(declaration, isAmbient);
}

/** The types or values whose members a node looks at, such as `T` in `keyof T`, `T["a"]` or `Pick<T, "a">`. */
interface Operands {
  readonly nodes: readonly ts.Node[];
  /** `keyof string` lists the methods of strings, whereas `string & Brand` does not. */
  readonly readsPrimitives: boolean;
}

function operandsOf(checker: ts.TypeChecker, node: ts.Node): Operands | undefined {
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
    return { nodes: [node.type], readsPrimitives: true };
  if (ts.isIndexedAccessTypeNode(node)) {
    const isItemType = checker.getTypeFromTypeNode(node.indexType).flags & ts.TypeFlags.NumberLike;
    return isItemType ? undefined : { nodes: [node.objectType], readsPrimitives: true };
  }
  if (ts.isIntersectionTypeNode(node) || ts.isHeritageClause(node))
    return { nodes: node.types, readsPrimitives: false };
  if (ts.isSpreadAssignment(node) || ts.isElementAccessExpression(node))
    return { nodes: [node.expression], readsPrimitives: true };
  if (ts.isObjectBindingPattern(node)) return { nodes: [node], readsPrimitives: true };
  if (!(ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) || !node.typeArguments)
    return undefined;
  const alias = checker.getSymbolAtLocation(ts.isTypeReferenceNode(node) ? node.typeName : node.expression);
  if (!alias || !(alias.flags & ts.SymbolFlags.TypeAlias) || !isFromLibrary(alias)) return undefined;
  if (WRAPPING_ALIASES.has(alias.name)) return undefined;
  return PICKING_ALIASES.has(alias.name)
    ? { nodes: node.typeArguments.slice(0, 1), readsPrimitives: true }
    : { nodes: node.typeArguments, readsPrimitives: false };
}

function leavesOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnionOrIntersection() ? type.types.flatMap(leavesOf) : [type];
}

/** The members of a built-in type depend on which libraries are loaded. */
function isClosedOperand(checker: ts.TypeChecker, type: ts.Type, { readsPrimitives }: Operands): boolean {
  if (checker.isArrayLikeType(type) || (readsPrimitives && type.flags & PRIMITIVE)) return false;
  // A generic such as `DeepPartial<T>` may look into any type.
  if (type.flags & ts.TypeFlags.Instantiable) return false;
  const symbol = type.getSymbol();
  return !(
    symbol &&
    symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class) &&
    isFromLibrary(symbol)
  );
}

/** Whether a node means the same with any libraries, provided that its names do. */
function isClosedOperator(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (ts.isConditionalTypeNode(node) || (ts.isImportTypeNode(node) && !node.qualifier)) return false;
  const operands = operandsOf(checker, node);
  if (!operands) return true;
  const types = operands.nodes.flatMap((operand) => leavesOf(checker.getTypeAtLocation(operand)));
  return types.every((type) => isClosedOperand(checker, type, operands));
}

/**
 * Whether no other file or library can change what these nodes mean, as one can a global or a package's type.
 * `isClosed` says of a module that no other file extends it.
 */
export function isSelfContained(
  checker: ts.TypeChecker,
  nodes: readonly ts.Node[],
  isClosed: (file: ts.SourceFile) => boolean,
): boolean {
  const pending = nodes.map((node): Step => [node, false]);
  const visited = new Map<ts.Node, boolean>();

  /** Also queues the name's declarations. */
  const isClosedName = (name: ts.Identifier, infersReturn: boolean): boolean => {
    const symbol = symbolAt({ checker }, name);
    const declarations = symbol?.declarations ?? [];
    if (!symbol || declarations.length === 0) return false;
    const own = declarations.filter((one) => !isLibrary(one));
    if (own.length === 0) return READ_BY_NAME.has(symbol.name) || !!(symbol.flags & ts.SymbolFlags.TypeAlias);
    for (const one of own.filter((declaration) => !ts.isSourceFile(declaration)))
      pending.push([ts.findAncestor(one, ts.isVariableDeclaration) ?? one, infersReturn]);
    // In `types.Mode`, the walk goes on to `Mode`. A module that is used whole is not followed.
    const isQualifier = ts.isQualifiedName(name.parent) || ts.isPropertyAccessExpression(name.parent);
    const isOpen = (one: ts.Node): boolean =>
      !isClosed(one.getSourceFile()) || isGlobal(one) || (ts.isSourceFile(one) && !isQualifier);
    return !own.some(isOpen);
  };

  for (let step = pending.pop(); step; step = pending.pop()) {
    const [node, inherited] = step;
    if (visited.get(node) === true || visited.get(node) === inherited) continue;
    visited.set(node, inherited);
    if (ts.isIdentifier(node) && isReference(node) && !isClosedName(node, inherited)) return false;
    if (!isClosedOperator(checker, node)) return false;
    const infersReturn = inherited || ts.isCallLikeExpression(node) || ts.isTypeQueryNode(node);
    forEachPart(node, (child) => {
      if (!namesNothing(child) && affectsType(child, infersReturn)) pending.push([child, infersReturn]);
    });
  }
  return true;
}
