// Finds the expression that a new instance has in a field, which a constructor may have replaced.
import { ts } from "../../compiler.cts";
import type { Reader } from "../../reader.ts";

/** A class and those that it extends, itself first. */
export function classChainOf(reader: Reader, type: ts.Type): ts.ClassLikeDeclaration[] {
  if (type.isIntersection()) return type.types.flatMap((part) => classChainOf(reader, part));
  const declaration = type.getSymbol()?.valueDeclaration;
  if (!declaration || !ts.isClassLike(declaration)) return [];
  const bases = reader.checker.getDeclaredTypeOfSymbol(type.symbol).getBaseTypes() ?? [];
  return [declaration, ...bases.flatMap((base) => classChainOf(reader, base))];
}

export function constructorIn(owner: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return owner.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

/** The last node that passes the test, of those that run as part of this one. */
function lastIn<Found extends ts.Node>(
  node: ts.Node | undefined,
  test: (node: ts.Node) => node is Found,
): Found | undefined {
  let last: Found | undefined;
  const visit = (current: ts.Node): void => {
    if (test(current)) last = current;
    if (!ts.isFunctionLike(current) && !ts.isClassLike(current)) ts.forEachChild(current, visit);
  };
  if (node) visit(node);
  return last;
}

function assignedIn(body: ts.Block | undefined, key: string): ts.Expression | undefined {
  const assignment = lastIn(
    body,
    (node): node is ts.BinaryExpression =>
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
      node.operatorToken.kind <= ts.SyntaxKind.LastAssignment &&
      ts.isPropertyAccessExpression(node.left) &&
      node.left.expression.kind === ts.SyntaxKind.ThisKeyword &&
      node.left.name.text === key,
  );
  const isCertain =
    assignment?.operatorToken.kind === ts.SyntaxKind.EqualsToken && assignment.parent.parent === body;
  // The whole assignment is no literal, so the instance is asked for the value.
  return isCertain ? assignment.right : assignment;
}

function superCallIn({ body }: ts.ConstructorDeclaration): ts.CallExpression | undefined {
  return lastIn(
    body,
    (node): node is ts.CallExpression =>
      ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword,
  );
}

export function initializerOf(
  classChain: readonly ts.ClassLikeDeclaration[],
  key: string,
): ts.Expression | undefined {
  const isNamed = ({ name }: ts.NamedDeclaration): boolean => !!name && "text" in name && name.text === key;
  let passed: readonly ts.Expression[] = [];
  for (const owner of classChain) {
    const constructor = constructorIn(owner);
    const property = owner.members
      .filter(ts.isPropertyDeclaration)
      .find((one) => isNamed(one) && !(ts.getCombinedModifierFlags(one) & ts.ModifierFlags.Static));
    const own = assignedIn(constructor?.body, key) ?? property?.initializer;
    if (own) return own;
    if (!constructor) continue;
    const index = constructor.parameters.findIndex(
      (one) => isNamed(one) && ts.isParameterPropertyDeclaration(one, constructor),
    );
    if (index >= 0)
      return (
        passed.slice(0, index).find(ts.isSpreadElement) ??
        passed[index] ??
        constructor.parameters[index]!.initializer
      );
    passed = superCallIn(constructor)?.arguments ?? [];
  }
  return undefined;
}
