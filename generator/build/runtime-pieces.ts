// Cuts one declaration around the members and statements that not every program needs.
import ts from "typescript";
import type { Piece } from "../link/library.ts";

/** Whether nothing but visible code sets the members of this interface or class. */
type IsOwnData = (declaration: ts.Node) => boolean;

/** Where a node's first line starts, with its doc comment. */
export function lineStart(node: ts.Node): number {
  return node.getSourceFile().text.lastIndexOf("\n", node.getStart(undefined, true)) + 1;
}

function optionalMember(node: ts.Node | undefined, isOwnData: IsOwnData): string | undefined {
  const isMember = node && (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node));
  return isMember && node.questionToken && isOwnData(node.parent) ? node.name.getText() : undefined;
}

/** The optional member without which a condition is false, as in `if (field.env && ...)` or `if (a.b !== undefined)`. */
function guardOf(
  condition: ts.Expression,
  checker: ts.TypeChecker,
  isOwnData: IsOwnData,
): string | undefined {
  if (ts.isPropertyAccessExpression(condition))
    return optionalMember(checker.getSymbolAtLocation(condition.name)?.declarations?.[0], isOwnData);
  if (!ts.isBinaryExpression(condition)) return undefined;
  const operator = condition.operatorToken.getText();
  const isTest = operator === "&&" || (operator === "!==" && condition.right.getText() === "undefined");
  return isTest ? guardOf(condition.left, checker, isOwnData) : undefined;
}

interface Span {
  readonly start: number;
  readonly condition: Pick<Piece, "member" | "guards">;
}

/** The places at which the condition for linking changes. An optional node takes the comments before it along. */
function spansOf(statement: ts.Statement, checker: ts.TypeChecker, isOwnData: IsOwnData): Span[] {
  const spans: Span[] = [{ start: lineStart(statement), condition: {} }];
  const visit = (node: ts.Node, outer: Span["condition"]): void => {
    const isPlainIf = ts.isIfStatement(node) && !node.elseStatement && ts.isBlock(node.parent);
    const guard = isPlainIf ? guardOf(node.expression, checker, isOwnData) : undefined;
    const member = optionalMember(node, isOwnData);
    const condition = member ? { member } : guard ? { guards: [...(outer.guards ?? []), guard] } : outer;
    if (condition !== outer) spans.push({ start: node.pos, condition });
    ts.forEachChild(node, (child) => visit(child, condition));
    if (condition !== outer) spans.push({ start: node.end, condition: outer });
  };
  visit(statement, {});
  return spans;
}

/** The top-level declaration that a name refers to, if it does. */
function referenceOf(node: ts.Identifier, checker: ts.TypeChecker): string | undefined {
  const { parent } = node;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(node);
  const declaration = symbol?.declarations?.[0];
  const statement =
    declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return statement && ts.isSourceFile(statement.parent) ? node.text : undefined;
}

function propertyUse(node: ts.Identifier | ts.StringLiteral): "read" | "set" | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) || (ts.isPropertyAssignment(parent) && parent.name === node))
    return "set";
  if (
    ts.isLiteralTypeNode(parent) ||
    (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node)
  )
    return "read";
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== node) return undefined;
  const outer = parent.parent;
  const isAssigned =
    ts.isBinaryExpression(outer) &&
    outer.left === parent &&
    /^(\?\?|\|\||&&)?=$/.test(outer.operatorToken.getText());
  return isAssigned ? "set" : "read";
}

/** It follows a dot, and the compiler knows it for something else than an optional member with that name. */
function isOthersProperty(node: ts.Node, checker: ts.TypeChecker, isOwnData: IsOwnData): boolean {
  const declarations = ts.isPropertyAccessExpression(node.parent)
    ? checker.getSymbolAtLocation(node)?.declarations
    : undefined;
  return !!declarations?.every((declaration) => !optionalMember(declaration, isOwnData));
}

export function piecesOf(statement: ts.Statement, checker: ts.TypeChecker, isOwnData: IsOwnData): Piece[] {
  const names: (ts.Identifier | ts.StringLiteral)[] = [];
  const collect = (node: ts.Node): void =>
    void (ts.isIdentifier(node) || ts.isStringLiteral(node)
      ? names.push(node)
      : ts.forEachChild(node, collect));
  collect(statement);
  const spans = spansOf(statement, checker, isOwnData);
  return spans.map(({ start, condition }, index): Piece => {
    const end = spans[index + 1]?.start ?? statement.end;
    const within = names.filter((node) => node.getStart() >= start && node.end <= end);
    const textsOf = (nodes: typeof within): string[] => [...new Set(nodes.map(({ text }) => text))];
    return {
      text: statement.getSourceFile().text.slice(start, end),
      uses: textsOf(within.filter((node) => ts.isIdentifier(node) && referenceOf(node, checker))),
      mentions: textsOf(
        within.filter((node) => propertyUse(node) && !isOthersProperty(node, checker, isOwnData)),
      ),
      sets: textsOf(within.filter((node) => propertyUse(node) === "set")),
      ...condition,
    };
  });
}
