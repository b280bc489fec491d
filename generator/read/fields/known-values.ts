// Works out what an expression will give, where the source shows that: `60 * MINUTE`, `[...BASE, "b"]`, `pkg.version`.
// A constant's object can be changed while the program runs, so this serves help and warnings, and is never the value.
import { isObject } from "../../../runtime/index.ts";
import type { Data } from "../../model/model.ts";
import type { Code } from "../code/lookup.ts";
import { targetOf } from "../code/modules.ts";
import { ts } from "../compiler.cts";
import { symbolAt } from "../declarations.ts";
import type { Reader } from "../reader.ts";
import { literalIn, onlyValue, withoutWrappers } from "./literals.ts";

type Evaluate = (node: ts.Expression) => Data | undefined;

/** The `const` declaration that a name stands for. */
export function constantOf(reader: Reader, name: ts.Node): ts.VariableDeclaration | undefined {
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? reader.checker.getShorthandAssignmentValueSymbol(name.parent)
    : symbolAt(reader, name);
  const node = symbol && targetOf(reader, symbol).valueDeclaration;
  return node && isConstant(node) ? node : undefined;
}

export function isConstant(node: ts.Node): node is ts.VariableDeclaration {
  return ts.isVariableDeclaration(node) && !!(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
}

const ARITHMETIC: Partial<Record<ts.SyntaxKind, (left: number, right: number) => number>> = {
  [ts.SyntaxKind.PlusToken]: (left, right) => left + right,
  [ts.SyntaxKind.MinusToken]: (left, right) => left - right,
  [ts.SyntaxKind.AsteriskToken]: (left, right) => left * right,
  [ts.SyntaxKind.SlashToken]: (left, right) => left / right,
  [ts.SyntaxKind.AsteriskAsteriskToken]: (left, right) => left ** right,
  [ts.SyntaxKind.LessThanLessThanToken]: (left, right) => left << right,
};

function joined(parts: readonly (Data | undefined)[]): string | undefined {
  return parts.every((part) => typeof part === "string" || typeof part === "number")
    ? parts.join("")
    : undefined;
}

function valueOfBinary(node: ts.BinaryExpression, evaluate: Evaluate): Data | undefined {
  const [left, right] = [evaluate(node.left), evaluate(node.right)];
  const { kind } = node.operatorToken;
  if (typeof left !== "number" || typeof right !== "number")
    return kind === ts.SyntaxKind.PlusToken ? joined([left, right]) : undefined;
  const result = ARITHMETIC[kind]?.(left, right);
  return Number.isFinite(result) ? result : undefined;
}

function valueOfList({ elements }: ts.ArrayLiteralExpression, evaluate: Evaluate): Data | undefined {
  const items = elements.flatMap((element): (Data | undefined)[] => {
    if (!ts.isSpreadElement(element)) return [evaluate(element)];
    const spread = evaluate(element.expression);
    return Array.isArray(spread) ? spread : [undefined];
  });
  return items.includes(undefined) ? undefined : (items as Data[]);
}

function valueOfObject({ properties }: ts.ObjectLiteralExpression, evaluate: Evaluate): Data | undefined {
  const entries = properties.flatMap((property): (readonly [string, Data | undefined])[] => {
    if (ts.isShorthandPropertyAssignment(property)) return [[property.name.text, evaluate(property.name)]];
    if (ts.isPropertyAssignment(property) && "text" in property.name)
      return [[property.name.text, evaluate(property.initializer)]];
    const spread = ts.isSpreadAssignment(property) ? evaluate(property.expression) : undefined;
    return isObject(spread) ? Object.entries(spread as Record<string, Data>) : [["", undefined]];
  });
  return entries.some(([, value]) => value === undefined) ? undefined : (Object.fromEntries(entries) as Data);
}

/** The expression that gives a constant its value, or a key of an imported JSON file. */
function initializerOf(declaration: ts.Node | undefined): ts.Expression | undefined {
  if (!declaration) return undefined;
  const isInJson =
    ts.isPropertyAssignment(declaration) && declaration.getSourceFile().fileName.endsWith(".json");
  return isInJson || isConstant(declaration) ? declaration.initializer : undefined;
}

/** Undefined if only running the program would tell. */
export function knownValueOf(reader: Reader, start: ts.Expression): Data | undefined {
  // A node is entered as unknown first, which ends a cycle such as `const a = b, b = a`.
  const values = new Map<ts.Node, Data | undefined>();
  const evaluate: Evaluate = (expression) => {
    const node = withoutWrappers(expression);
    if (!values.has(node)) values.set(node, undefined).set(node, compute(node));
    return values.get(node);
  };
  const valueOfName = (name: ts.Identifier | ts.PropertyAccessExpression): Data | undefined => {
    const initializer = initializerOf(constantOf(reader, name) ?? symbolAt(reader, name)?.valueDeclaration);
    if (initializer) return evaluate(initializer);
    const only = onlyValue(reader, reader.checker.getTypeAtLocation(name));
    if (only !== undefined || ts.isIdentifier(name)) return only;
    const owner = evaluate(name.expression);
    return isObject(owner) && Object.hasOwn(owner, name.name.text)
      ? (owner as Record<string, Data>)[name.name.text]
      : undefined;
  };
  const compute: Evaluate = (node) => {
    if (ts.isBinaryExpression(node)) return valueOfBinary(node, evaluate);
    if (ts.isArrayLiteralExpression(node)) return valueOfList(node, evaluate);
    if (ts.isObjectLiteralExpression(node)) return valueOfObject(node, evaluate);
    if (!ts.isTemplateExpression(node)) return literalIn(node, valueOfName);
    return joined([
      node.head.text,
      ...node.templateSpans.flatMap((span) => [evaluate(span.expression), span.literal.text]),
    ]);
  };
  return evaluate(start);
}

/** The same for a constant that a tag names. */
export function knownValueOfCode(reader: Reader, { symbol, type }: Code): Data | undefined {
  const declaration = symbol.valueDeclaration;
  const initializer =
    declaration && ts.isPropertyAssignment(declaration)
      ? declaration.initializer
      : initializerOf(declaration);
  return onlyValue(reader, type) ?? (initializer && knownValueOf(reader, initializer));
}
