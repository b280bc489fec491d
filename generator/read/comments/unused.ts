// Warns of each tag that no step of the reader used.
import { warning } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { ts } from "../compiler.cts";
import { declarationsOf } from "../declarations.ts";
import { NEEDS } from "../fields/constraints.ts";
import { isForeign, locationAt } from "../reader.ts";
import type { Reader } from "../reader.ts";
import {
  commentAfter,
  commentBefore,
  commentsAfter,
  commentsBefore,
  commentsWithin,
  isDocComment,
  triviaAt,
} from "./attach.ts";
import type { Span } from "./attach.ts";
import { commentAt, hasTag, isUsed, placesOf } from "./doc.ts";
import type { Doc, TagUse } from "./doc.ts";
import { parseComment } from "./parse.ts";
import { JSDOC_TAGS, ruleOf } from "./tags.ts";
import type { TagName } from "./tags.ts";

/** What a class says of a member to those who call it, whether or not it is an option. */
const API_TAGS: ReadonlySet<TagName> = new Set(["example", "param", "deprecated", "hidden", "ignore"]);

const PLAIN_HINT = "write the comment as /** … */, or put the tag in backticks";

/** Whether it is a member of a class that can be no option. */
function isInternal(node: ts.Node): boolean {
  if (!ts.isClassElement(node) || !ts.isClassLike(node.parent)) return false;
  if (!ts.isPropertyDeclaration(node) || ts.isPrivateIdentifier(node.name)) return true;
  const closed = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;
  return (
    !!(ts.getCombinedModifierFlags(node) & closed) ||
    (!!node.initializer && ts.isFunctionLike(node.initializer))
  );
}

function hintFor(reader: Reader, tag: TagUse, doc: Doc): string {
  const { name } = tag;
  const { repeats, on } = ruleOf(name);
  if (!repeats && doc.tags.some((other) => other.name === name && isUsed(reader, other)))
    return `a later @${name} replaces it`;
  if (name === "cli") return "it belongs on a declaration at the top of a file";
  if (isInternal(tag.node) && on.includes("field")) return "only a class's public fields are options";
  if (name === "param" || name === "property")
    return `it must name a ${name === "param" ? "parameter" : "property"}`;
  const onType = ts.isTypeAliasDeclaration(tag.node) || ts.isInterfaceDeclaration(tag.node);
  if (onType && NEEDS[name]) return `it needs ${NEEDS[name]}`;
  if (onType && on.includes("field") && !on.includes("root"))
    return "no field takes it from this type; put it on a field";
  return `it belongs on ${placesOf(name)}; to keep it as text, put it in backticks`;
}

/** The tags in a comment that is no doc comment. Code that is commented out is left alone. */
function tagsInPlain(text: string, { pos, end }: Span): { name: TagName; position: number }[] {
  const body = text.slice(pos + 2, end);
  if (!body.includes("@") || /\/\*\*|^\s*\*/.test(body)) return [];
  return parseComment(`/**${body}`).tags.map(({ name, offset }) => ({ name, position: pos + offset - 1 }));
}

function* unusedIn(reader: Reader, node: ts.Node, span: Span, hidden: boolean): Generator<Diagnostic> {
  const file = node.getSourceFile();
  if (!file.text.slice(span.pos, span.end).includes("@")) return;
  // A comment that a blank line parts from the file's first statement is about the file.
  const isHeader = node.pos === 0 && /^[^\S\n]*\n\s*\n/.test(file.text.slice(span.end, span.end + 80));
  // One among the statements is reported for the whole file, since that may have no program to read.
  const isAtTop = ts.isSourceFile(node.parent) && (span.pos < node.getStart() || span.pos >= node.end);
  const isOurs = (name: TagName): boolean =>
    name !== "remarks" && !(name === "cli" && isAtTop) && !(isHeader && JSDOC_TAGS.has(name));
  if (!isDocComment(file.text, span)) {
    const opening = file.text.slice(span.pos, span.pos + 2);
    for (const { name, position } of tagsInPlain(file.text, span).filter(({ name }) => isOurs(name)))
      yield warning(
        locationAt(reader.cwd, file, position),
        `@${name} has no effect in a ${opening} comment`,
        PLAIN_HINT,
      );
    return;
  }
  const doc = commentAt(reader, node, span);
  // `@ignore` speaks for the tags beside it.
  if (doc.tags.some((tag) => tag.name === "ignore" && isUsed(reader, tag))) return;
  const internal = isInternal(node) && !hasTag(doc, "command");
  for (const tag of doc.tags) {
    if (
      (isUsed(reader, tag) && tag.name !== "cli") ||
      !isOurs(tag.name) ||
      (internal && API_TAGS.has(tag.name))
    )
      continue;
    yield hidden
      ? warning(
          tag.location,
          `@${tag.name} has no effect, since a later doc comment hides this one`,
          "join the two comments",
        )
      : warning(tag.location, `@${tag.name} has no effect here`, hintFor(reader, tag, doc));
  }
}

/**
 * Looks at every comment on or within the declarations that were read, and within the aliases and
 * enums that their types name.
 */
export function unusedTags(reader: Reader, program: ts.Statement): Diagnostic[] {
  const found: Diagnostic[] = [];
  const nodes = new Set(reader.findings.documented);
  const seen = new Set<string>();
  const follow = (node: ts.Node): boolean => {
    // Only a part of such a type is used.
    if (
      ts.isIndexedAccessTypeNode(node) ||
      ts.isTypeQueryNode(node) ||
      (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
    )
      return false;
    for (const one of declarationsOf(reader, node))
      if ((ts.isTypeAliasDeclaration(one) && !ts.isFunctionTypeNode(one.type)) || ts.isEnumDeclaration(one))
        nodes.add(one);
    return true;
  };
  for (const node of nodes) {
    if (reader.findings.leftOut.has(node) || isForeign(reader, node) || node.flags & ts.NodeFlags.JSDoc)
      continue;
    const { fileName } = node.getSourceFile();
    if (ts.isClassLike(node)) for (const member of node.members.filter(isInternal)) nodes.add(member);
    const [before, after] = [commentBefore(node), commentAfter(node)];
    const own = before && commentAt(reader, node, before);
    // Another program accounts for its own comments.
    if (own && node !== program && ts.isSourceFile(node.parent) && hasTag(own, "cli")) continue;
    const isHidden = ({ pos }: Span, by: Span | undefined): boolean => !!by && pos < by.pos;
    const spans = [
      ...commentsBefore(node).map((span) => ({ span, hidden: isHidden(span, before) })),
      ...commentsAfter(node).map((span) => ({ span, hidden: isHidden(span, after) })),
      ...(isInternal(node) ? [] : commentsWithin(node, follow)).map((span) => ({ span, hidden: false })),
    ];
    for (const { span, hidden } of spans) {
      const key = `${span.pos} ${fileName}`;
      if (!seen.has(key)) found.push(...unusedIn(reader, node, span, hidden));
      seen.add(key);
    }
  }
  return found;
}

/** Warns of each `@cli` among a file's statements that marks none of its programs. */
export function unusedCliTags(
  cwd: string,
  file: ts.SourceFile,
  programs: readonly ts.Statement[],
): Diagnostic[] {
  const { text } = file;
  const taken = new Set(programs.map((statement) => commentBefore(statement)?.pos));
  const spans = [...file.statements, file.endOfFileToken].flatMap(({ pos }) => triviaAt(text, pos).comments);
  return spans.flatMap((span) => {
    const raw = text.slice(span.pos, span.end);
    if (taken.has(span.pos) || !raw.includes("@cli")) return [];
    const isDoc = isDocComment(text, span);
    const tags = isDoc
      ? parseComment(raw).tags.map(({ name, offset }) => ({ name, position: span.pos + offset }))
      : tagsInPlain(text, span).filter(({ position }) => !/\w\s*$/.test(text.slice(span.pos, position)));
    const hint = isDoc ? "it must be in the last doc comment before its declaration" : PLAIN_HINT;
    return tags
      .filter(({ name }) => name === "cli")
      .map(({ position }) =>
        warning(locationAt(cwd, file, position), "@cli has no effect in this comment", hint),
      );
  });
}
