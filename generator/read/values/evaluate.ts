// Works out what the source shows of the value of the user's code, without running any: `60 * MINUTE`, `new Box(1, 2)`.
import type { CodeRef, Data } from "../../model/model.ts";
import { OPAQUE, contentOf, entriesOf, knownData, propertyIn } from "../../model/source-values.ts";
import type { SourceValue, ValueClass } from "../../model/source-values.ts";
import { findGlobal, findInScope } from "../code/lookup.ts";
import type { Code } from "../code/lookup.ts";
import { ts } from "../compiler.cts";
import { hasModifier } from "../declarations.ts";
import type { Reader } from "../reader.ts";
import { classNameOf, constructorOf } from "../types/objects/classes.ts";
import { isCopyable } from "../types/objects/copying.ts";
import { builtInName, classOf, literalValue } from "../types/questions.ts";
import { computedFrom, isUndefined, literal, valueOfLiteral, withoutWrappers } from "./literals.ts";
import type { Evaluate } from "./literals.ts";
import { constantValueOf, declarationOf, resultOf } from "./names.ts";

const ARITHMETIC: Partial<Record<ts.SyntaxKind, (left: number, right: number) => number>> = {
  [ts.SyntaxKind.PlusToken]: (left, right) => left + right,
  [ts.SyntaxKind.MinusToken]: (left, right) => left - right,
  [ts.SyntaxKind.AsteriskToken]: (left, right) => left * right,
  [ts.SyntaxKind.SlashToken]: (left, right) => left / right,
  [ts.SyntaxKind.AsteriskAsteriskToken]: (left, right) => left ** right,
  [ts.SyntaxKind.LessThanLessThanToken]: (left, right) => left << right,
};

function joined(parts: readonly Data[]): string | undefined {
  const isText = parts.every((part) => typeof part === "string" || typeof part === "number");
  return isText ? parts.join("") : undefined;
}

function operate(operator: ts.SyntaxKind, operands: readonly Data[]): Data | undefined {
  const [left, right] = operands;
  if (typeof left !== "number" || typeof right !== "number")
    return operator === ts.SyntaxKind.PlusToken ? joined(operands) : undefined;
  const result = ARITHMETIC[operator]?.(left, right);
  return Number.isFinite(result) ? result : undefined;
}

/** The data that gives `new URL(argument)` and the like in a field of that type. */
function builtInData(name: string | undefined, args: readonly (Data | undefined)[]): Data | undefined {
  if (args.length === 0 && (name === "Set" || name === "Map")) return name === "Set" ? [] : {};
  const argument = args.length === 1 ? args[0] : undefined;
  if (name === "URL" || name === "Set") return argument;
  // Any other text may be a local time, which differs between machines.
  const isInstant = typeof argument === "number" || /^\d{4}-\d\d-\d\d(T.*Z)?$/.test(String(argument));
  return name === "Date" && isInstant ? (new Date(argument as number).toJSON() ?? undefined) : undefined;
}

function valueClassOf(reader: Reader, declared: ts.Type): ValueClass | undefined {
  const type = reader.checker.getNonNullableType(reader.checker.getAwaitedType(declared) ?? declared);
  const declaration = classOf(type);
  if (!declaration) return undefined;
  const { ref } = constructorOf(reader, declaration);
  return { name: classNameOf(reader, declaration), ref, copyable: isCopyable(reader, type, false) };
}

/** The arguments of `new`, if each of them is for a field. */
function valueOfNew(reader: Reader, node: ts.NewExpression, evaluate: Evaluate): SourceValue {
  const type = reader.checker.getTypeAtLocation(node);
  const given = node.arguments ?? [];
  const declaration = classOf(type);
  if (!declaration) {
    const data = builtInData(builtInName(type), given.map(evaluate).map(knownData));
    return data === undefined ? OPAQUE : { kind: "opaque", holds: literal(data) };
  }
  const parameters = constructorOf(reader, declaration).call?.arguments ?? [];
  const parts: Record<string, SourceValue> = {};
  for (const [index, argument] of given.entries()) {
    if (isUndefined(argument)) continue;
    const parameter = parameters[index];
    if (!parameter || parameter.kind === "ignored" || ts.isSpreadElement(argument)) return OPAQUE;
    const value = evaluate(argument);
    if (parameter.kind !== "destructured") parts[parameter.key] = value;
    else if (value.class || !entriesOf(value)) return OPAQUE;
    else for (const [key] of entriesOf(value)!) parts[key] = propertyIn(value, key)!;
  }
  return { kind: "parts", parts };
}

/** How to import what an expression names, if it is a name from the top of its file or a global. */
function importableAt(reader: Reader, node: ts.Expression): CodeRef | undefined {
  const name = node.getText();
  const meant = /^[\p{L}\p{N}_$.]+$/u.test(name) ? declarationOf(reader, node) : undefined;
  const code = meant && (findInScope(reader, name, node) ?? findGlobal(reader, name));
  return code && code.symbol.valueDeclaration === meant ? code.ref : undefined;
}

/** What a constant holds, or with `call` what a function returns. */
function contentOfName(declaration: ts.Node | undefined, call: boolean, evaluate: Evaluate): SourceValue {
  const expression = declaration && (call ? resultOf(declaration) : constantValueOf(declaration));
  const value = expression ? evaluate(expression) : OPAQUE;
  // A function is followed only to find a constructor's arguments. Plain data is checked when it is returned.
  return call && knownData(value) !== undefined ? OPAQUE : value;
}

/** Whether this is an argument of an instance that is made once. To call `uuid()` there again would give another value. */
function isEvaluatedOnce(node: ts.Node): boolean {
  const repeats = (one: ts.Node): boolean =>
    ts.isFunctionLike(one) || (ts.isPropertyDeclaration(one) && !hasModifier(one, "Static"));
  return !!ts.findAncestor(node, ts.isNewExpression) && !ts.findAncestor(node, repeats);
}

function valueOfName(reader: Reader, node: ts.Expression, call: boolean, evaluate: Evaluate): SourceValue {
  const only = call ? undefined : literalValue(reader, reader.checker.getTypeAtLocation(node));
  if (only !== undefined) return literal(only);
  let holds = contentOfName(declarationOf(reader, node), call, evaluate);
  // The program can change a constant's object, but not its number or text.
  if (holds.kind === "literal" && typeof holds.value !== "object" && ts.isIdentifier(node)) return holds;
  if (holds === OPAQUE && !call && ts.isPropertyAccessExpression(node))
    holds = propertyIn(evaluate(node.expression), node.name.text) ?? OPAQUE;
  const code = call && isEvaluatedOnce(node) ? undefined : importableAt(reader, node);
  return code ? { kind: "import", code, call, holds } : { kind: "opaque", holds };
}

function valueOfCode(reader: Reader, node: ts.Expression, evaluate: Evaluate): SourceValue {
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))
    return valueOfName(reader, node, false, evaluate);
  if (ts.isCallExpression(node) && node.arguments.length === 0)
    return valueOfName(reader, node.expression, true, evaluate);
  if (ts.isCallExpression(node) && node.expression.getText() === "Object.freeze")
    return { kind: "opaque", holds: evaluate(node.arguments[0]!) };
  if (ts.isNewExpression(node)) return valueOfNew(reader, node, evaluate);
  if (ts.isBinaryExpression(node))
    return computedFrom([node.left, node.right].map(evaluate), (data) =>
      operate(node.operatorToken.kind, data),
    );
  if (!ts.isTemplateExpression(node)) return OPAQUE;
  const spans = node.templateSpans.flatMap((span) => [evaluate(span.expression), literal(span.literal.text)]);
  return computedFrom([literal(node.head.text), ...spans], joined);
}

/** Adds the value's class. That of a constant's initializer is more exact than its declared type. */
function withClass(reader: Reader, value: SourceValue, type: ts.Type): SourceValue {
  const content = contentOf(value);
  const isShown = content.kind === "literal" || (content.kind === "parts" && content !== value);
  const inner = "holds" in value ? value.holds?.class : undefined;
  const own = isShown ? content.class : (inner ?? valueClassOf(reader, type));
  return own ? { ...value, class: own } : value;
}

function evaluator(reader: Reader): Evaluate {
  const values = new Map<ts.Node, SourceValue>();
  const compute: Evaluate = (node) =>
    valueOfLiteral(node, evaluate) ??
    withClass(reader, valueOfCode(reader, node, evaluate), reader.checker.getTypeAtLocation(node));
  const evaluate: Evaluate = (expression) => {
    const node = withoutWrappers(expression);
    // A node is entered as unknown first, which ends a cycle such as `const a = b, b = a`.
    if (!values.has(node)) values.set(node, OPAQUE).set(node, compute(node));
    return values.get(node)!;
  };
  return evaluate;
}

export function evaluate(reader: Reader, expression: ts.Expression): SourceValue {
  return evaluator(reader)(expression);
}

/** The same for a constant that a tag names, or with `call` for the result of a function. */
export function evaluateNamed(reader: Reader, { symbol, type }: Code, call = false): SourceValue {
  const only = literalValue(reader, type);
  if (only !== undefined) return literal(only);
  const declaration = symbol.valueDeclaration;
  const holds =
    declaration && ts.isPropertyAssignment(declaration) && !call
      ? evaluate(reader, declaration.initializer)
      : contentOfName(declaration, call, evaluator(reader));
  const result = call ? type.getCallSignatures()[0]!.getReturnType() : type;
  return withClass(reader, { kind: "opaque", holds }, result);
}
