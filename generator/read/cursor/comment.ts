// Finds the doc comment at an editor's cursor, and the declaration that it belongs to. It needs only the file's text.
import { TAGS } from "../../model/tags/index.ts";
import type { TagName } from "../../model/tags/index.ts";
import { commentAfter, commentBefore, isDocComment } from "../comments/attach.ts";
import type { Span } from "../comments/attach.ts";
import { parseComment } from "../comments/parse.ts";
import { memberIn } from "../comments/syntax/inline.ts";
import { ts } from "../compiler.cts";
import { typedefsIn } from "../jsdoc.ts";

/** All offsets are into the file. */
export interface TagAtCursor {
  readonly name: TagName;
  /** The tag's own word, with its `@`. */
  readonly word: { readonly start: number; readonly end: number };
  /** Its argument. */
  readonly text: string;
  /** The name that a `@param` or a `@property` describes. */
  readonly member: string | undefined;
}

export interface CommentAtCursor {
  /** The file's text. If the comment is not closed yet, it is closed here at the end of the cursor's line. */
  readonly fileText: string;
  /** The offset of its `/**`. */
  readonly start: number;
  readonly cursor: number;
  readonly tags: readonly TagAtCursor[];
  /** Whether a tag in place of this text would be read as one. In `me@home` or within backticks it would not. */
  takesTagAt(start: number, end: number): boolean;
}

/** The nodes that cover an offset with their leading comments, from the file down to one token. */
function nodesAround(node: ts.Node, offset: number): ts.Node[] {
  const child = node
    .getChildren()
    .find((one) => !ts.isJSDoc(one) && one.pos <= offset && (offset < one.end || isEndOfFile(one)));
  return [node, ...(child ? nodesAround(child, offset) : [])];
}

function isEndOfFile(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.EndOfFileToken;
}

/** Comments are looked for between tokens, so `"/** @"` in a string is none. */
function docCommentSpan(file: ts.SourceFile, offset: number): Span | undefined {
  const token = nodesAround(file, offset - 1).at(-1)!;
  if (ts.isJsxText(token)) return undefined;
  return [
    ...(ts.getTrailingCommentRanges(file.text, token.pos) ?? []),
    ...(ts.getLeadingCommentRanges(file.text, token.pos) ?? []),
  ].find((span) => isDocComment(file.text, span) && span.pos + 3 <= offset && offset <= span.end);
}

/** Undefined unless the cursor is within a doc comment. */
export function commentAtCursor(fileName: string, text: string, offset: number): CommentAtCursor | undefined {
  // Most requests come from code, and need no parsing to be refused.
  if (text.lastIndexOf("/**", offset) < 0) return undefined;
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const span = docCommentSpan(file, offset);
  if (!span) return undefined;
  const written = text.slice(span.pos, span.end);
  if (written.endsWith("*/") && offset > span.end - 2) return undefined;

  // A comment that is still being typed runs on into the next one, or to the end of the file.
  const lineEnd = offset + /^.*/.exec(text.slice(offset))![0].length;
  const isOpen = !written.endsWith("*/") || /^\s*\/\*\*/m.test(text.slice(lineEnd, span.end));
  const comment = isOpen ? `${text.slice(span.pos, lineEnd)} */` : written;
  const tags = parseComment(comment).tags.map(({ name, text: argument, offset: at }): TagAtCursor => {
    const start = span.pos + at;
    return {
      name,
      text: argument,
      member: TAGS[name].argument?.kind === "member" ? (memberIn(argument)?.name ?? "") : undefined,
      word: { start, end: start + /^@[\w-]+/.exec(comment.slice(at))![0].length },
    };
  });
  const fileText = isOpen ? `${text.slice(0, lineEnd)} */${text.slice(lineEnd)}` : text;
  const takesTagAt = (start: number, end: number): boolean => {
    const [from, to] = [start - span.pos, end - span.pos];
    return parseComment(`${comment.slice(0, from)}@cli ${comment.slice(to)}`).tags.some(
      (tag) => tag.offset === from,
    );
  };
  return { fileText, start: span.pos, cursor: offset, tags, takesTagAt };
}

/** Where a comment stands in the syntax tree. */
export interface Attachment {
  /** The node that the reader gives it to. Undefined if nothing follows it yet. */
  readonly owner: ts.Node | undefined;
  /** The node that holds it, such as the interface around a property's comment. */
  readonly container: ts.Node;
}

export function attachmentOf(file: ts.SourceFile, { start, cursor }: CommentAtCursor): Attachment {
  const typedefs = typedefsIn(file).filter(({ parent }) => parent.pos === start);
  const typedef = typedefs.findLast(({ pos }) => pos <= cursor) ?? typedefs[0];
  if (typedef) return { owner: typedef, container: file };
  const around = nodesAround(file, start).filter((node) => node.kind !== ts.SyntaxKind.SyntaxList);
  const container = around.findLast((node) => !ts.isSourceFile(node) && node.getStart() < start) ?? file;
  const owner = ts.forEachChild(container, (node) =>
    !isEndOfFile(node) && [commentBefore(node), commentAfter(node)].some((span) => span?.pos === start)
      ? node
      : undefined,
  );
  return { owner, container };
}
