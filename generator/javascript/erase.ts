// Takes the types out of generated TypeScript, which has no enums, namespaces or other syntax that needs compiling.
import { ts } from "../read/compiler.cts";
import { edited, modifiersOf, parseModule, replacing } from "./edits.ts";
import type { Edit } from "./edits.ts";

const { DeclareKeyword, OverrideKeyword, PrivateKeyword, ProtectedKeyword, ReadonlyKeyword } = ts.SyntaxKind;
const TYPE_MODIFIERS = [OverrideKeyword, PrivateKeyword, ProtectedKeyword, ReadonlyKeyword];

function isOnlyForTypes(node: ts.Node): boolean {
  if (ts.isImportDeclaration(node)) return !!node.importClause?.isTypeOnly;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly;
  if (ts.isFunctionDeclaration(node)) return !node.body;
  const isAmbient = modifiersOf(node).some(({ kind }) => kind === DeclareKeyword);
  return isAmbient || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** Removes a declaration's lines, and its doc comment. */
function withoutDeclaration(node: ts.Node, text: string): Edit {
  const comment = ts.getLeadingCommentRanges(text, node.pos)?.at(-1);
  const start = comment && text.startsWith("/**", comment.pos) ? comment.pos : node.getStart();
  return { start, end: node.end + Number(text[node.end] === "\n") };
}

function isItemOnlyForTypes(node: ts.Node): boolean {
  return ts.isParameter(node)
    ? node.name.getText() === "this"
    : ts.isImportSpecifier(node) && node.isTypeOnly;
}

function* typeSyntaxIn(node: ts.Node, text: string): Generator<Edit> {
  if (isOnlyForTypes(node)) return yield withoutDeclaration(node, text);
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node))
    return yield { start: node.expression.end, end: node.end };
  if (isItemOnlyForTypes(node))
    return yield { start: node.pos, end: node.end + Number(text[node.end] === ",") };

  for (const modifier of modifiersOf(node))
    if (TYPE_MODIFIERS.includes(modifier.kind)) yield replacing(modifier);
  const { type, typeParameters, typeArguments } = node as Partial<ts.SignatureDeclarationBase> &
    Pick<ts.NodeWithTypeArguments, "typeArguments">;
  // A node's `pos` is the end of the token before it, which is the `<` or the `:`.
  const list = typeParameters ?? typeArguments;
  if (list) yield { start: list.pos - 1, end: text.indexOf(">", list.end) + 1 };
  if (type) yield { start: type.pos - 1, end: type.end };
  if (ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node)) {
    const { questionToken, exclamationToken } = node as ts.PropertyDeclaration;
    const mark = questionToken ?? exclamationToken;
    if (mark) yield replacing(mark);
  }
}

/** The result is not formatted. */
export function withoutTypes(code: string): string {
  return edited(parseModule(code), (node) => typeSyntaxIn(node, code));
}
