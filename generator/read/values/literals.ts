// Evaluates the syntax that a tag's text and the user's code share: literals, and lists and objects of them.
import type { Data } from "../../model/model.ts";
import { OPAQUE, entriesOf, knownData, propertyIn } from "../../model/source-values.ts";
import type { SourceValue } from "../../model/source-values.ts";
import { ts } from "../compiler.cts";
import { hasSyntaxErrors } from "../internals.ts";

export type Evaluate = (node: ts.Expression) => SourceValue;

/** An expression without the parentheses, `as`, `satisfies` and `!` around it. */
export function withoutWrappers(node: ts.Expression): ts.Expression {
  const isCast = ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node);
  return isCast || ts.isParenthesizedExpression(node) ? withoutWrappers(node.expression) : node;
}

export function isUndefined(expression: ts.Expression): boolean {
  return withoutWrappers(expression).getText() === "undefined";
}

export function literal(value: Data | undefined): SourceValue {
  return value === undefined ? OPAQUE : { kind: "literal", value };
}

/** What `compute` makes of some operands. It is a literal only if they all are. */
export function computedFrom(
  operands: readonly SourceValue[],
  compute: (data: Data[]) => Data | undefined,
): SourceValue {
  const data = operands.map(knownData);
  const result = data.includes(undefined) ? OPAQUE : literal(compute(data as Data[]));
  const isExact = result === OPAQUE || operands.every(({ kind }) => kind === "literal");
  return isExact ? result : { kind: "opaque", holds: result };
}

function signed({ operator }: ts.PrefixUnaryExpression, operand: Data | undefined): Data | undefined {
  if (typeof operand !== "number" && typeof operand !== "bigint") return undefined;
  if (operator === ts.SyntaxKind.MinusToken) return -operand;
  return operator === ts.SyntaxKind.PlusToken ? operand : undefined;
}

function valueOfList({ elements }: ts.ArrayLiteralExpression, evaluate: Evaluate): SourceValue {
  const operands = elements.map((one) => evaluate(ts.isSpreadElement(one) ? one.expression : one));
  return computedFrom(operands, (data) => {
    const groups = data.map((item, index) => (ts.isSpreadElement(elements[index]!) ? item : [item]));
    return groups.every(Array.isArray) ? groups.flat() : undefined;
  });
}

function valueOfObject({ properties }: ts.ObjectLiteralExpression, evaluate: Evaluate): SourceValue {
  const parts = new Map<string, SourceValue>();
  for (const property of properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = evaluate(property.expression);
      const entries = spread.class ? undefined : entriesOf(spread);
      if (!entries) return OPAQUE;
      for (const [key] of entries) parts.set(key, propertyIn(spread, key)!);
    } else if (!("text" in property.name)) return OPAQUE;
    else if (ts.isShorthandPropertyAssignment(property))
      parts.set(property.name.text, evaluate(property.name));
    else if (!ts.isPropertyAssignment(property)) parts.set(property.name.text, OPAQUE);
    else if (isUndefined(property.initializer)) parts.delete(property.name.text);
    else parts.set(property.name.text, evaluate(property.initializer));
  }
  const object: SourceValue = { kind: "parts", parts: Object.fromEntries(parts) };
  return [...parts.values()].every(({ kind }) => kind === "literal") ? literal(knownData(object)) : object;
}

/** Undefined for other syntax, such as a name. `evaluate` is called for each item and property. */
export function valueOfLiteral(node: ts.Expression, evaluate: Evaluate): SourceValue | undefined {
  if (ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node)) return literal(node.text);
  if (ts.isNumericLiteral(node))
    return Number.isFinite(Number(node.text)) ? literal(Number(node.text)) : OPAQUE;
  if (ts.isBigIntLiteral(node)) return literal(BigInt(node.text.slice(0, -1)));
  if (node.kind === ts.SyntaxKind.NullKeyword) return literal(null);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return literal(true);
  if (node.kind === ts.SyntaxKind.FalseKeyword) return literal(false);
  if (ts.isPrefixUnaryExpression(node))
    return computedFrom([evaluate(node.operand)], ([operand]) => signed(node, operand));
  if (ts.isArrayLiteralExpression(node)) return valueOfList(node, evaluate);
  return ts.isObjectLiteralExpression(node) ? valueOfObject(node, evaluate) : undefined;
}

/** Gives the value of a name such as `Level.Low`. */
export type ValueOfName = (name: ts.Identifier | ts.PropertyAccessExpression) => Data | undefined;

/** The literal that is all of a tag's text. It has no arithmetic, since `2024-12-31` is a date. */
export function parseLiteral(text: string, lookup: ValueOfName = () => undefined): Data | undefined {
  if (/^\d{1,15}$/.test(text) && String(Number(text)) === text) return Number(text);
  const file = ts.createSourceFile("literal.ts", `(${text}\n)`, ts.ScriptTarget.Latest, true);
  const [statement, extra] = file.statements;
  if (extra || hasSyntaxErrors(file) || !statement || !ts.isExpressionStatement(statement)) return undefined;
  const inner = ts.isParenthesizedExpression(statement.expression)
    ? statement.expression.expression
    : undefined;
  // `a//b` is a word, not a name with a comment after it.
  if (inner?.getWidth() !== text.length) return undefined;
  // A number of this size has lost digits that a bigint field needs.
  if (/^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text))) return BigInt(text);
  const evaluate: Evaluate = (expression) => {
    const node = withoutWrappers(expression);
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return literal(lookup(node));
    return valueOfLiteral(node, evaluate) ?? OPAQUE;
  };
  return knownData(evaluate(inner));
}
