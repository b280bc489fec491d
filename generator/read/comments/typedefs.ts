// One comment may hold several typedefs and all their properties. Each is read as if it had a comment of its own.
import { ts } from "../compiler.cts";
import { jsDocTypeOf } from "../jsdoc.ts";
import type { Span } from "./attach.ts";
import { endOfBrackets } from "./syntax/inline.ts";

/** A property's text ends at a tag that starts a line, or at the next declaration. */
const AFTER_PROPERTY = /\n[ \t]*\*?[ \t]*@\w|\s@(?:prop|property|typedef)\s|\*\/$/;

function spanOfProperty(tag: ts.JSDocPropertyTag): Span {
  const rest = tag.getSourceFile().text.slice(tag.pos, ts.findAncestor(tag, ts.isJSDoc)!.end);
  return { pos: tag.pos, end: tag.pos + rest.search(AFTER_PROPERTY) };
}

/** The first typedef also has the text before it. */
function spanOfTypedef(tag: ts.JSDocTypedefTag): Span {
  const comment = tag.parent;
  const all = (comment as ts.JSDoc).tags!.filter(
    (one) => ts.isJSDocTypedefTag(one) || ts.isJSDocCallbackTag(one),
  );
  const index = all.indexOf(tag);
  const next = all[index + 1];
  const end = next
    ? tag.pos +
      tag
        .getSourceFile()
        .text.slice(tag.pos, next.pos)
        .search(/[\s*]*$/)
    : comment.end;
  return { pos: index === 0 ? comment.pos : tag.pos, end };
}

/** The part of a comment that is about a node within it. */
export function spansWithinComment(node: ts.Node): Span[] {
  if (ts.isJSDocTypedefTag(node)) return [spanOfTypedef(node)];
  return ts.isJSDocPropertyTag(node) ? [spanOfProperty(node)] : [];
}

function propertiesBelow(node: ts.Node): ts.JSDocPropertyTag[] {
  const type = jsDocTypeOf(node);
  const own = type && ts.isJSDocTypeLiteral(type) ? (type.jsDocPropertyTags ?? []) : [];
  return own.filter(ts.isJSDocPropertyTag).flatMap((tag) => [tag, ...propertiesBelow(tag)]);
}

/** Where `@type {number}` and `@typedef {object} Name` are, with the star before them. What follows is a description. */
function typeTagsIn(comment: string): Span[] {
  return [...comment.matchAll(/(?:(?<=\n[ \t]*)\*[ \t]*|(?<=[\s*]))@type(def)?\s+/g)].flatMap(
    ({ 0: tag, 1: isNamed, index }) => {
      const type = endOfBrackets(comment, index + tag.length, "{}");
      const after = (isNamed ? /^\s*[\w$.]*(?: +-(?= ))?/ : /^(?: +-(?= ))?/).exec(comment.slice(type))![0];
      return type > index + tag.length || isNamed ? { pos: index, end: type + after.length } : [];
    },
  );
}

/** A JavaScript comment with spaces in place of its types and a typedef's properties, so that offsets stay the same. */
export function withoutJsDocTypes(node: ts.Node, { pos, end }: Span): string {
  const comment = node.getSourceFile().text.slice(pos, end);
  const properties = ts.isJSDocTypedefTag(node) ? propertiesBelow(node).map(spanOfProperty) : [];
  const spans = [
    ...typeTagsIn(comment),
    ...properties.map((one) => ({ pos: one.pos - pos, end: one.end - pos })),
  ];
  return spans.reduce(
    (text, span) =>
      text.slice(0, span.pos) +
      text.slice(span.pos, span.end).replace(/[^\r\n]/g, " ") +
      text.slice(span.end),
    comment,
  );
}
