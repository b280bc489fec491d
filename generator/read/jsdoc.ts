// The types that JSDoc gives in a JavaScript file. A `@typedef` is a type alias, and a `@property` a member of its type.
import { ts } from "./compiler.cts";

export function isInJavaScript(node: ts.Node): boolean {
  return !!(node.flags & ts.NodeFlags.JavaScriptFile);
}

/** Whether a node is itself written in a comment. */
export function isInJsDoc(node: ts.Node): boolean {
  return !!(node.flags & ts.NodeFlags.JSDoc);
}

/** The tags from which the compiler takes types. */
const TYPE_TAG = /^@(?:typedef|callback|prop|property|param|arg|argument|returns?|type|template|import)$/;

/** It reads these too, but they are not for a typedef's properties. */
const CODE_TAG =
  /^@(?:this|enum|satisfies|overload|extends|augments|implements|class|constructor|readonly|private|protected|public|override)$/;

/** Whether a JavaScript comment declares a type, and so is not for the statement that follows it. */
export function declaresType(comment: string): boolean {
  return /[\s*]@(?:typedef|callback)\s/.test(comment);
}

/** The comments between a member or a statement and the token before it, if all are on one line. */
function inlineComments(text: string, node: ts.Node): ts.CommentRange[] {
  const mayStartLine = ts.isClassElement(node) || ts.isObjectLiteralElement(node) || ts.isStatement(node);
  const comments = (mayStartLine && node.pos > 0 && ts.getTrailingCommentRanges(text, node.pos)) || [];
  return /^[ \t]*\S/.test(text.slice(comments.at(-1)?.end)) ? comments : [];
}

/**
 * The text with the `@` of every other tag replaced. The compiler ends a `@typedef`, and the properties of a `@param`,
 * at any tag that it does not know, so it would lose each line after `@property {number} port @short p`. It also passes
 * over a comment that shares a line with the token before, so that gets a new line.
 */
export function withOnlyTypeTags(fileName: string, text: string): string {
  if (!/@(?:type|param|arg|return|private|protected|readonly)/.test(text)) return text;
  const characters = text.split("");
  const visit = (node: ts.Node): void => {
    const inline = inlineComments(text, node);
    if (inline[0] && text[inline[0].pos - 1]!.trim() === "") characters[inline[0].pos - 1] = "\n";
    for (const { pos, end } of [...inline, ...(ts.getLeadingCommentRanges(text, node.pos) ?? [])]) {
      const comment = text.slice(pos, end);
      const known = declaresType(comment) ? [TYPE_TAG] : [TYPE_TAG, CODE_TAG];
      for (const { 0: tag, index } of comment.matchAll(/(?<=\s)@\w+/g))
        if (!known.some((tags) => tags.test(tag))) characters[pos + index] = "%";
    }
    if (!ts.isJsxElement(node)) ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest));
  return characters.join("");
}

/** The typedefs at the top of a file. */
export function typedefsIn(file: ts.SourceFile): ts.JSDocTypedefTag[] {
  if (!isInJavaScript(file)) return [];
  const comments = [...file.statements, file.endOfFileToken].flatMap((node) =>
    node.getChildren().filter(ts.isJSDoc),
  );
  return comments.flatMap(({ tags }) => tags?.filter(ts.isJSDocTypedefTag) ?? []);
}

/** Whether a declaration stands at the top of its file. */
export function isTopLevel(node: ts.Node): boolean {
  return ts.isSourceFile((ts.isJSDocTypedefTag(node) ? node.parent.parent : node).parent);
}

/** The type that a `@typedef`, a `@property`, a `@param` or a `@type` gives to a declaration. */
export function jsDocTypeOf(node: ts.Node): ts.TypeNode | undefined {
  if (!isInJavaScript(node)) return undefined;
  if (ts.isJSDocTypedefTag(node) || ts.isJSDocPropertyLikeTag(node)) {
    const written = node.typeExpression;
    return written && ts.isJSDocTypeExpression(written) ? written.type : written;
  }
  const takesType =
    ts.isParameter(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isBinaryExpression(node);
  return takesType ? ts.getJSDocType(node) : undefined;
}

/** Like `ts.forEachChild`, but with the types that JSDoc gives, and without the rest of a tag. */
export function forEachPart(node: ts.Node, visit: (part: ts.Node) => void): void {
  const returned = isInJavaScript(node) && ts.isFunctionLike(node) ? ts.getJSDocReturnType(node) : undefined;
  const type = jsDocTypeOf(node) ?? returned;
  if (type) visit(type);
  if (!ts.isJSDocTypedefTag(node) && !ts.isJSDocPropertyLikeTag(node)) ts.forEachChild(node, visit);
}
