// Finds the comments that belong to a declaration. ts-morph's `getJsDocs` misses a comment on a parameter or a union's
// member, one after `{` or `;` on the same line, and one at the end of a line. So this file takes all comment ranges
// from the compiler's scanner, and decides which declaration each belongs to.
import { CLI_TAG } from "../../project/scan.ts";
import { ts } from "../compiler.cts";
import { declaresType, forEachPart, isInJavaScript, isInJsDoc } from "../jsdoc.ts";
import { namesNothing } from "../written/tree.ts";
import { spansWithinComment } from "./typedefs.ts";

export interface Span {
  readonly pos: number;
  readonly end: number;
}

/** The comments and white space between two tokens. */
interface Trivia {
  readonly comments: readonly Span[];
  /** The first of them, which share a line with the token before. */
  readonly sameLine: readonly Span[];
  /** Nothing but comments follows on that line. */
  readonly endsLine: boolean;
  /** Where the next token starts. */
  readonly next: number;
}

const SPACE = /\s*/y;

function skipSpace(text: string, position: number): number {
  SPACE.lastIndex = position;
  return position + SPACE.exec(text)![0].length;
}

export function triviaAt(text: string, position: number): Trivia {
  const sameLine = position === 0 ? [] : (ts.getTrailingCommentRanges(text, position) ?? []);
  const comments = [...sameLine, ...(ts.getLeadingCommentRanges(text, position) ?? [])];
  const next = skipSpace(text, comments.at(-1)?.end ?? position);
  const lineRest = sameLine.at(-1)?.end ?? position;
  const endsLine = position === 0 || next === text.length || /[\r\n]/.test(text.slice(lineRest, next));
  return { comments, sameLine, endsLine, next };
}

/** A part of a doc comment starts with its tag, as that of a `@property` does. */
export function isDocComment(text: string, { pos }: Span): boolean {
  return text[pos] === "@" || (text.startsWith("/**", pos) && text[pos + 3] !== "/");
}

/** A comment with `@cli` always belongs to the statement after it, even if it ends another statement's line. */
function isProgramComment(text: string, { pos, end }: Span): boolean {
  return CLI_TAG.test(text.slice(pos, end));
}

/** The comments at a position that end a line or a list, and so belong to what stands before them. */
function trailingAt(text: string, position: number): Span[] {
  if ("({[<|&=:".includes(text[position - 1] ?? "(")) return [];
  const { sameLine, endsLine, next } = triviaAt(text, position);
  const closes = endsLine || "})],;".includes(text[next]!);
  return closes ? sameLine.filter((span) => !isProgramComment(text, span)) : [];
}

/** The other comments at a position, which belong to what follows them. */
function leadingAt(text: string, position: number): Span[] {
  const taken = trailingAt(text, position);
  return triviaAt(text, position).comments.filter(({ pos }) => !taken.some((span) => span.pos === pos));
}

function followsImport(node: ts.Node): boolean {
  const statements = ts.isSourceFile(node.parent) ? node.parent.statements : [];
  return statements.some((statement) => statement.end === node.pos && ts.isImportDeclaration(statement));
}

/** The comments of any kind before a node, apart from those that end the line of something else. */
export function commentsBefore(node: ts.Node): readonly Span[] {
  const { text } = node.getSourceFile();
  const { parent } = node;
  if (ts.isSourceFile(node)) return [];
  if (isInJsDoc(node)) return spansWithinComment(node);
  const { comments, sameLine } = triviaAt(text, node.pos);
  const own = sameLine.length === 0 || followsImport(node) ? comments : leadingAt(text, node.pos);
  if (isInJavaScript(node)) return own.filter(({ pos, end }) => !declaresType(text.slice(pos, end)));
  if (!ts.isUnionTypeNode(parent)) return own;
  // In a union the comment usually stands before the bar.
  const before = parent.types[parent.types.indexOf(node as ts.TypeNode) - 1]?.end ?? parent.pos;
  return before === node.pos ? own : [...leadingAt(text, before), ...own];
}

/** Whether a union's member has a line of its own, as in `| "fast"`. */
function fillsLine(member: ts.Node): boolean {
  const { text } = member.getSourceFile();
  const line = text.slice(text.lastIndexOf("\n", member.end) + 1, member.end);
  return /^\s*\|/.test(line) && line.replace(/^\s*\|\s*/, "") === member.getText();
}

/** A comment after a union belongs to the field that has it, unless the last member has a line of its own. */
function ownsTrailingComment(node: ts.Node): boolean {
  if (ts.isUnionTypeNode(node.parent)) return node !== node.parent.types.at(-1) || fillsLine(node);
  const { type } = node as { type?: ts.Node };
  if (type && ts.isUnionTypeNode(type) && node.end - type.end <= 1 && fillsLine(type.types.at(-1)!))
    return false;
  return !ts.isTypeNode(node) && (!ts.isExpression(node) || ts.isExpressionStatement(node.parent));
}

/** Whether a `;` or a `,` before `end` has a token right before it, and the end of the line after it. */
function endsBare(text: string, end: number): boolean {
  return /^[^\s/][,;][\r\n]$/.test(text.slice(end - 2, end + 1));
}

/** The comments of any kind that end a node's line, on either side of its comma or semicolon. */
export function commentsAfter(node: ts.Node): readonly Span[] {
  const { text } = node.getSourceFile();
  if (ts.isSourceFile(node) || isInJsDoc(node)) return [];
  let end = node.end;
  if (endsBare(text, end)) return [];
  if (",;".includes(text[end - 1]!)) ts.forEachChild(node, (child) => void (end = child.end));
  const { next } = triviaAt(text, end);
  const spans = [
    ...trailingAt(text, end),
    ...(",;".includes(text[next] ?? " ") ? trailingAt(text, next + 1) : []),
  ];
  return spans.length > 0 && ownsTrailingComment(node) ? spans : [];
}

/** The last doc comment before a node. */
export function commentBefore(node: ts.Node): Span | undefined {
  const { text } = node.getSourceFile();
  return commentsBefore(node).findLast((span) => isDocComment(text, span));
}

/** The last doc comment at the end of a node's line. */
export function commentAfter(node: ts.Node): Span | undefined {
  const { text } = node.getSourceFile();
  return commentsAfter(node).findLast((span) => isDocComment(text, span));
}

function isMember(node: ts.Node): boolean {
  return (
    (ts.isTypeElement(node) && !ts.isIndexSignatureDeclaration(node)) ||
    (ts.isClassElement(node) && !ts.isIndexSignatureDeclaration(node)) ||
    ts.isObjectLiteralElement(node) ||
    ts.isJSDocPropertyLikeTag(node) ||
    ts.isParameter(node)
  );
}

/**
 * Visits each node within a declaration, and returns the comments among them that may hold a tag. `visit` returns false to
 * skip a node's children. Members, parameters and function bodies are skipped with their comments: each is read by itself, if at all.
 */
export function commentsWithin(root: ts.Node, visit: (node: ts.Node) => boolean | void = () => true): Span[] {
  const { text } = root.getSourceFile();
  const mayHaveTag = ({ pos, end }: Span): boolean => text.slice(pos, end).includes("@");
  const positions = new Set<number>();
  const members: ts.Node[] = [];
  const walk = (parent: ts.Node): void =>
    forEachPart(parent, (node) => {
      if (!isInJsDoc(node)) positions.add(node.pos).add(node.end);
      if (isMember(node)) members.push(node);
      else if (!ts.isBlock(node) && visit(node) !== false) walk(node);
    });
  walk(root);
  if (!mayHaveTag(root)) return [];
  // A member's own text has the comments before it.
  for (const member of members) if (!mayHaveTag(member)) positions.delete(member.pos);
  const found = new Map<number, Span>();
  for (const position of positions)
    for (const span of triviaAt(text, position).comments.filter(mayHaveTag)) found.set(span.pos, span);
  for (const member of found.size > 0 ? members : []) {
    const own = [...(mayHaveTag(member) ? commentsBefore(member) : []), ...commentsAfter(member)];
    for (const { pos } of own) found.delete(pos);
  }
  const start = root.getStart();
  return [...found.values()].filter(({ pos }) => pos > start && pos < root.end);
}

/** Whether a property has no tag before, within or after it, and a type that leads to none. */
export function isUntagged(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return (
    ts.isPropertySignature(node) &&
    namesNothing(node) &&
    endsBare(text, node.end) &&
    !text.slice(node.pos, node.end).includes("@")
  );
}
