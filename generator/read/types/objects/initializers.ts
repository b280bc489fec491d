// Finds the expression that gives a class's field its first value: an initializer, a parameter's default, or an
// assignment in the constructor.
import { Node, ts } from "../../compiler.cts";
import type {
  ClassDeclaration,
  ClassExpression,
  ConstructorDeclaration,
  ParameterDeclaration,
  PropertyDeclaration,
} from "../../compiler.cts";
import { morphNodeOf } from "../../declarations.ts";
import type { Reader } from "../../reader.ts";

export type ClassNode = ClassDeclaration | ClassExpression;

export function classNodeOf(reader: Reader, declaration: ts.ClassLikeDeclaration): ClassNode {
  return morphNodeOf(reader, declaration) as ClassNode;
}

/** A class and the classes that it extends, itself first. The checker sees through mixins, which the syntax does not. */
export function classChainOf(reader: Reader, type: ts.Type): ClassNode[] {
  if (type.isIntersection()) return type.types.flatMap((part) => classChainOf(reader, part));
  const declaration = type.getSymbol()?.valueDeclaration;
  if (!declaration || !ts.isClassLike(declaration)) return [];
  const bases = reader.checker.getDeclaredTypeOfSymbol(type.symbol).getBaseTypes() ?? [];
  return [classNodeOf(reader, declaration), ...bases.flatMap((base) => classChainOf(reader, base))];
}

/** The class's own constructor, if it has one with a body. */
export function ownConstructor(owner: ClassNode): ConstructorDeclaration | undefined {
  return owner.getConstructors().find((constructor) => constructor.hasBody());
}

/** The nodes that run as part of this one, in order. Those within a function or a class run later, if at all. */
export function nodesRunBy(node: ts.Node | undefined): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (current: ts.Node): void => {
    found.push(current);
    if (!ts.isFunctionLike(current) && !ts.isClassLike(current)) ts.forEachChild(current, visit);
  };
  if (node) visit(node);
  return found;
}

/** The name in `this.name`. */
export function keyOnThis(node: ts.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword
    ? node.name.text
    : undefined;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  );
}

/** Whether code names `this` or one of these parameters, even within a function that runs later. */
export function mentions(node: ts.Node, parameters: ReadonlySet<string>): boolean {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return true;
  if (ts.isPropertyAccessExpression(node)) return mentions(node.expression, parameters);
  if (ts.isIdentifier(node)) return parameters.has(node.text);
  return !!ts.forEachChild(node, (child) => mentions(child, parameters));
}

export function parameterNamesOf({ parameters }: ts.ConstructorDeclaration): Set<string> {
  const names = parameters.flatMap(({ name }) => nodesRunBy(name)).filter(ts.isIdentifier);
  return new Set(names.map(({ text }) => text));
}

/** Set for an assignment that stores an argument as it is: `this.size = size`, or `this.size = options.size ?? 3`. */
export function storedBy({
  left,
  operatorToken,
  right,
}: ts.BinaryExpression): { fallback?: ts.Expression } | undefined {
  const hasFallback =
    ts.isBinaryExpression(right) && right.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
  const name = /^(?:\w+\??\.)?([\w$]+)$/.exec((hasFallback ? right.left : right).getText())?.[1];
  if (operatorToken.kind !== ts.SyntaxKind.EqualsToken || !name || name !== keyOnThis(left)) return undefined;
  return hasFallback ? { fallback: right.right } : {};
}

export function freezesThis(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.getText() === "Object.freeze(this)";
}

/** The call by which a class keeps its instance from gaining a property, such as `Object.seal(this)`. */
export function sealingCallIn(classChain: readonly ClassNode[]): ts.Node | undefined {
  const seals = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && /^Object\.(freeze|seal|preventExtensions)\(this\)$/.test(node.getText());
  return classChain.flatMap(constructionCodeOf).flatMap(nodesRunBy).find(seals);
}

/** All that a class runs for a new instance: its initializers, its parameters' defaults and its constructor's statements. */
export function constructionCodeOf(owner: ClassNode): ts.Node[] {
  const { parameters = [], body } = ownConstructor(owner)?.compilerNode ?? {};
  const fields = owner.getProperties().flatMap((field) => (field.isStatic() ? [] : field.compilerNode));
  return [
    ...[...fields, ...parameters].flatMap(({ initializer }) => initializer ?? []),
    ...(body?.statements ?? []),
  ];
}

/**
 * What a constructor assigns to a field last. If the assignment is conditional or compound, as in `this.n += 1`,
 * the result is the whole assignment. That is no literal, so the parser will take the value from an instance.
 */
function assignedIn(
  { compilerNode: { body } }: ConstructorDeclaration,
  key: string,
): ts.Expression | undefined {
  const assignment = nodesRunBy(body)
    .filter(isAssignment)
    .findLast(({ left }) => keyOnThis(left) === key);
  const isCertain =
    assignment?.operatorToken.kind === ts.SyntaxKind.EqualsToken && assignment.parent.parent === body;
  return isCertain ? assignment.right : assignment;
}

function superArgumentsIn({ compilerNode: { body } }: ConstructorDeclaration): readonly ts.Expression[] {
  const calls = nodesRunBy(body).filter(ts.isCallExpression);
  return calls.findLast(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)?.arguments ?? [];
}

function hasKey(member: PropertyDeclaration | ParameterDeclaration, key: string): boolean {
  const name = member.getNameNode();
  return (Node.isStringLiteral(name) ? name.getLiteralText() : name.getText()) === key;
}

/** The expression that a field has in `new C()`. `classChain` is that of `C`. */
export function initializerOf(classChain: readonly ClassNode[], key: string): ts.Expression | undefined {
  /** What the class before this one in the chain passes to `super`. */
  let passed: readonly ts.Expression[] = [];
  for (const owner of classChain) {
    const constructor = ownConstructor(owner);
    const property = owner.getProperties().find((one) => hasKey(one, key) && !one.isStatic());
    const own = (constructor && assignedIn(constructor, key)) ?? property?.compilerNode.initializer;
    if (own) return own;
    if (!constructor) continue;
    const parameters = constructor.getParameters();
    const index = parameters.findIndex((one) => hasKey(one, key) && one.isParameterProperty());
    if (index >= 0)
      return (
        passed.slice(0, index).find(ts.isSpreadElement) ??
        passed[index] ??
        parameters[index]!.compilerNode.initializer
      );
    passed = superArgumentsIn(constructor);
  }
  return undefined;
}
