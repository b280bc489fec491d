// Cuts one of the runtime's declarations around the members and branches that not every program needs.
import ts from "typescript";
import type { Condition, LinkName, Piece } from "../conversions/runtime-library.ts";
import { MARK, marksOn } from "./runtime-marks.ts";

export interface Analysis {
  readonly checker: ts.TypeChecker;
  /** The link name of each interface member that can be left out. */
  readonly members: ReadonlyMap<ts.Node, LinkName>;
}

/** Where a node's first line starts, with its doc comment. */
export function lineStart(node: ts.Node): number {
  return node.getSourceFile().text.lastIndexOf("\n", node.getStart(undefined, true)) + 1;
}

/** A position from which the text is linked only under these conditions. */
interface Cut {
  readonly start: number;
  readonly onlyWith: readonly Condition[];
}

/** A node that is left out takes along the comments before it and the comma after it. */
function cutsIn(statement: ts.Statement, { members }: Analysis): Cut[] {
  const { text } = statement.getSourceFile();
  const cuts: Cut[] = [{ start: lineStart(statement), onlyWith: [] }];
  const visit = (node: ts.Node, outer: readonly Condition[]): void => {
    const own = members.has(node) ? [[members.get(node)!]] : marksOn(node);
    const onlyWith = [...outer, ...own];
    if (own.length > 0) cuts.push({ start: node.pos, onlyWith });
    ts.forEachChild(node, (child) => visit(child, onlyWith));
    if (own.length > 0) cuts.push({ start: node.end + Number(text[node.end] === ","), onlyWith: outer });
  };
  visit(statement, []);
  return cuts;
}

/** What a name stands for. `{ env }` stands both for a variable and for a member of the object's type. */
export function declarationsOf(
  node: ts.Identifier | ts.StringLiteral,
  checker: ts.TypeChecker,
): ts.Declaration[] {
  const { parent } = node;
  const symbols = [
    ts.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(node),
  ];
  const isKey = ts.isObjectLiteralElement(parent) && parent.name === node;
  const isDestructured = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node;
  const owner =
    isKey && ts.isObjectLiteralExpression(parent.parent)
      ? checker.getContextualType(parent.parent)
      : isDestructured && checker.getTypeAtLocation(parent.parent);
  if (owner)
    for (const type of owner.isUnion() ? owner.types : [owner]) symbols.push(type.getProperty(node.text));
  return symbols.flatMap((symbol) => symbol?.declarations ?? []);
}

export function nameNodesIn(root: ts.Node): (ts.Identifier | ts.StringLiteral)[] {
  const names: (ts.Identifier | ts.StringLiteral)[] = [];
  const visit = (node: ts.Node): void =>
    void (ts.isIdentifier(node) || ts.isStringLiteral(node)
      ? names.push(node)
      : ts.forEachChild(node, visit));
  visit(root);
  return names;
}

function linkNamesOf(node: ts.Identifier | ts.StringLiteral, { checker, members }: Analysis): LinkName[] {
  return declarationsOf(node, checker).flatMap((declaration) => {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    return statement.parent === node.getSourceFile() ? node.text : (members.get(declaration) ?? []);
  });
}

export function piecesOf(statement: ts.Statement, analysis: Analysis): Piece[] {
  const names = nameNodesIn(statement);
  const cuts = cutsIn(statement, analysis);
  return cuts.map(({ start, onlyWith }, index): Piece => {
    const end = cuts[index + 1]?.start ?? statement.end;
    const within = names.filter((node) => node.getStart() >= start && node.end <= end);
    return {
      text: statement.getSourceFile().text.slice(start, end).replace(MARK, ""),
      onlyWith,
      uses: [...new Set(within.flatMap((node) => linkNamesOf(node, analysis)))],
    };
  });
}
