// Evaluates literal expressions without running any code.
import type { Data } from "../../model/model.ts";
import { ts } from "../compiler.cts";
import { hasSyntaxErrors } from "../internals.ts";
import type { Reader } from "../reader.ts";
import { literalValue } from "../types/scalars.ts";

/** Gives the value of a name such as `Level.Low`. */
export type ValueOfName = (name: ts.Identifier | ts.PropertyAccessExpression) => Data | undefined;

/** An expression without the parentheses, `as` and `satisfies` around it. */
export function withoutWrappers(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node);
  return isWrapper ? withoutWrappers(node.expression) : node;
}

function allOf(values: (Data | undefined)[]): Data[] | undefined {
  return values.includes(undefined) ? undefined : (values as Data[]);
}

/** The value of a literal expression, or undefined for any other. */
export function literalIn(expression: ts.Expression, lookup: ValueOfName): Data | undefined {
  const node = withoutWrappers(expression);
  if (ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number.isFinite(Number(node.text)) ? Number(node.text) : undefined;
  if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return node.kind === ts.SyntaxKind.TrueKeyword;

  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return lookup(node);
  if (ts.isArrayLiteralExpression(node))
    return allOf(node.elements.map((element) => literalIn(element, lookup)));
  if (ts.isPrefixUnaryExpression(node)) {
    const operand = literalIn(node.operand, lookup);
    if (typeof operand !== "number" && typeof operand !== "bigint") return undefined;
    return node.operator === ts.SyntaxKind.MinusToken
      ? -operand
      : node.operator === ts.SyntaxKind.PlusToken
        ? operand
        : undefined;
  }
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const entries = node.properties.map((property) =>
    ts.isPropertyAssignment(property) && "text" in property.name
      ? allOf([property.name.text, literalIn(property.initializer, lookup)])
      : undefined,
  );
  return allOf(entries) && Object.fromEntries(entries as [string, Data][]);
}

export function enumValue(type: ts.Type | undefined): Data | undefined {
  return type && type.flags & ts.TypeFlags.EnumLiteral && type.isLiteral()
    ? (type.value as string | number)
    : undefined;
}

/** The value of a type that has only one, as an enum's member or an as-const object's has. */
export function onlyValue(reader: Reader, type: ts.Type | undefined): Data | undefined {
  return type && literalValue(reader, type);
}

/** The literal that is all of `text`. */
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
  return /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text))
    ? BigInt(text)
    : literalIn(inner, lookup);
}
