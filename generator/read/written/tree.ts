// A type as it is written, with its names resolved. The checker forgets aliases, comments and order, so whatever
// needs those reads this tree. It is the one place that knows how syntax leads from a type to the types behind it.
import { ts } from "../compiler.cts";
import { basesOf, isAlias, symbolAt } from "../declarations.ts";
import { jsDocTypeOf } from "../jsdoc.ts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";
import { remembered } from "./remembered.ts";

/** What a node is. The comment on each kind gives its `parts`. */
type Kind =
  | "reference" // The type arguments of `Box<Port>` or of `extends Box<Port>`.
  | "typeof" // None.
  | "keyof" // The operand.
  | "indexed" // `Base` and `"port"` in `Base["port"]`.
  | "union" // The members.
  | "intersection" // The members.
  | "wrapper" // The type within parentheses, after `readonly`, or that a property or a variable is declared with.
  | "alias" // The type parameters, and last the type that it stands for.
  | "object" // The bases of an interface or a class. A property is read by itself, so it is no part.
  | "composite" // The types within any other type, such as a list, a template or a mapped type.
  | "code" // The syntax within a constant, an enum, a function or a type parameter.
  | "opaque"; // None: it is in the compiler's library, or is a whole module or a function's body.

function kindOf(node: ts.Node): Kind {
  if (ts.isSourceFile(node) || ts.isBlock(node) || isLibrary(node)) return "opaque";
  if (ts.isTypeQueryNode(node)) return "typeof";
  if (referenceNameOf(node)) return "reference";
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return "keyof";
  if (ts.isIndexedAccessTypeNode(node)) return "indexed";
  if (ts.isUnionTypeNode(node)) return "union";
  if (ts.isIntersectionTypeNode(node)) return "intersection";
  if (isAlias(node)) return "alias";
  if (wrappedIn(node)) return "wrapper";
  if (ts.isJSDocTypeLiteral(node)) return "object";
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isClassLike(node)) return "object";
  const isType = ts.isTypeNode(node) && !ts.isFunctionLike(node);
  return isType || ts.isMappedTypeNode(node.parent) ? "composite" : "code";
}

function referenceNameOf(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  if (ts.isExpressionWithTypeArguments(node) && !ts.isCallExpression(node.expression)) return node.expression;
  return undefined;
}

function wrappedIn(node: ts.Node): ts.TypeNode | undefined {
  const wraps =
    ts.isParenthesizedTypeNode(node) ||
    ts.isTypeOperatorNode(node) ||
    ts.isOptionalTypeNode(node) ||
    ts.isJSDocOptionalType(node) ||
    ts.isJSDocNullableType(node) ||
    ts.isJSDocNonNullableType(node) ||
    ts.isNamedTupleMember(node);
  return wraps ? node.type : annotationOf(node);
}

/** The type that is written for a property, a variable, a parameter or an alias. */
export function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const isAnnotated =
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isTypeAliasDeclaration(node);
  return (isAnnotated && node.type) || jsDocTypeOf(node);
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function nodesWithin({ kind, node }: Written): readonly ts.Node[] {
  if (kind === "opaque" || kind === "typeof") return [];
  if (kind === "reference") return (node as ts.NodeWithTypeArguments).typeArguments ?? [];
  if (kind === "wrapper") return [wrappedIn(node)!];
  if (kind === "object") return basesOf(node);
  if (!isAlias(node)) return childrenOf(node);
  return [...ts.getEffectiveTypeParameterDeclarations(node), annotationOf(node) ?? []].flat();
}

const PLAIN_KINDS = new Set([
  ts.SyntaxKind.StringKeyword,
  ts.SyntaxKind.NumberKeyword,
  ts.SyntaxKind.BooleanKeyword,
  ts.SyntaxKind.UndefinedKeyword,
  ts.SyntaxKind.LiteralType,
]);

/**
 * Whether a type, or a property's, is written with no name in it, as `string[]` and `"a" | "b"` are. Most are,
 * and no walk of the tree can lead from one to another declaration.
 */
export function namesNothing(node: ts.Node): boolean {
  if (ts.isPropertySignature(node))
    return !!node.type && ts.isIdentifier(node.name) && namesNothing(node.type);
  if (ts.isArrayTypeNode(node)) return namesNothing(node.elementType);
  return ts.isUnionTypeNode(node) ? node.types.every(namesNothing) : PLAIN_KINDS.has(node.kind);
}

type WithChecker = Pick<Reader, "checker">;

function symbolNamedBy(reader: WithChecker, { kind, node, name, parts }: Written): ts.Symbol | undefined {
  if (name) return symbolAt(reader, name);
  if (kind === "indexed") {
    const key = parts[1]!.type;
    return key.isStringLiteral() ? parts[0]!.type.getProperty(key.value) : undefined;
  }
  // A constant such as `[...BASIC, EXTRA]` is made of the constants that it names.
  if (!ts.isIdentifier(node)) return undefined;
  const { parent } = node;
  const isWhole = ts.isVariableDeclaration(parent) && parent.initializer === node;
  const isItem = ts.isSpreadElement(parent) || ts.isArrayLiteralExpression(parent);
  return isWhole || isItem ? symbolAt(reader, node) : undefined;
}

/** One node of the tree. Its links are resolved at their first use, and may form a cycle, as in `type Tree = Tree[]`. */
export class Written {
  readonly kind: Kind;
  readonly node: ts.Node;
  /** The name that a `reference` or a `typeof` has, such as `Box`. */
  readonly name: ts.Node | undefined;
  readonly #reader: WithChecker;
  #parts: readonly Written[] | undefined;
  #targets: readonly Written[] | undefined;

  constructor(reader: WithChecker, node: ts.Node) {
    this.kind = kindOf(node);
    this.node = node;
    this.name = this.kind === "opaque" ? undefined : referenceNameOf(node);
    this.#reader = reader;
  }

  /** What is written within it, in order. */
  get parts(): readonly Written[] {
    return (this.#parts ??= nodesWithin(this).map((node) => this.at(node)));
  }

  /** What it names. */
  get symbol(): ts.Symbol | undefined {
    return symbolNamedBy(this.#reader, this);
  }

  /** The declarations that it names: the alias for `Port`, the constant for `typeof x`, the property for `Base["port"]`. */
  get targets(): readonly Written[] {
    return (this.#targets ??= (this.symbol?.declarations ?? []).map((node) => this.at(node)));
  }

  /** The tree's node for other syntax of the same program. */
  at(node: ts.Node): Written {
    return writtenAt(this.#reader, node);
  }

  get type(): ts.Type {
    const { checker } = this.#reader;
    const { node } = this;
    const isType =
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) || ts.isJSDocTypeLiteral(node);
    return isType ? checker.getTypeFromTypeNode(node) : checker.getTypeAtLocation(node);
  }
}

/** Programs share syntax trees, and a name may resolve differently in each. So each checker has a tree of its own. */
const treeOf = remembered<ts.TypeChecker, Map<ts.Node, Written>>(() => new Map());

export function writtenAt(reader: WithChecker, node: ts.Node): Written;
export function writtenAt(reader: WithChecker, node: ts.Node | undefined): Written | undefined;
export function writtenAt({ checker }: WithChecker, node: ts.Node | undefined): Written | undefined {
  if (!node) return undefined;
  const tree = treeOf(checker);
  if (!tree.has(node)) tree.set(node, new Written({ checker }, node));
  return tree.get(node);
}

/** The written types that this one is made of. The code behind a `typeof` or in a function is not among them. */
export function constituentsOf({ kind, targets, parts }: Written): readonly Written[] {
  return kind === "code" ? [] : [...targets, ...parts];
}

/** All that `next` leads to from these nodes, each once, depth first. `after` puts a node after those that it leads to. */
export function reachedFrom(
  starts: readonly Written[],
  next: (written: Written) => readonly Written[],
  order: "before" | "after" = "before",
): Written[] {
  const before = new Set<Written>();
  const after: Written[] = [];
  const visit = (written: Written): void => {
    if (before.has(written)) return;
    before.add(written);
    next(written).forEach(visit);
    after.push(written);
  };
  starts.forEach(visit);
  return order === "after" ? after : [...before];
}
