// Reports each tag that no step of the reader used.
import { error, warning } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { TAGS, placesOf } from "../../model/tags/index.ts";
import type { TagName } from "../../model/tags/index.ts";
import { mistakeIn } from "../../model/tags/severity.ts";
import { ts } from "../compiler.cts";
import { isAlias, isClosedMember } from "../declarations.ts";
import { isTopLevel } from "../jsdoc.ts";
import { isForeign, locationAt } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { remembered } from "../written/remembered.ts";
import { annotationOf, writtenAt } from "../written/tree.ts";
import {
  commentAfter,
  commentBefore,
  commentsAfter,
  commentsBefore,
  commentsWithin,
  isDocComment,
  isUntagged,
  triviaAt,
} from "./attach.ts";
import type { Span } from "./attach.ts";
import { commentAt } from "./comment.ts";
import type { Doc, TagUse } from "./comment.ts";
import { parseComment } from "./parse.ts";
import { hasTag, isJsDocUse, isUsed } from "./take.ts";

const PLAIN_HINT = "write the comment as /** … */, or put the tag in backticks";

/** Whether a node is a class member that cannot be an option, such as a method or a private field. */
function isInternal(node: ts.Node): boolean {
  if (!ts.isClassElement(node) || !ts.isClassLike(node.parent)) return false;
  return !ts.isPropertyDeclaration(node) || isClosedMember(node) || ts.isFunctionLike(node.initializer);
}

function isFunction(node: ts.Node): boolean {
  const holder = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  return (
    ts.isFunctionLike(node) || ts.isFunctionLike((holder as Partial<ts.HasExpressionInitializer>).initializer)
  );
}

function hintFor(reader: Reader, tag: TagUse, doc: Doc): string {
  const { name } = tag;
  const { repeats, on, needs, constrains } = TAGS[name];
  if (!repeats && doc.tags.some((other) => other.name === name && isUsed(reader, other)))
    return `a later @${name} replaces it`;
  if (name === "cli") return "it belongs on a declaration at the top of a file";
  if (isInternal(tag.node) && on.includes("field")) return "only a class's public fields are options";
  if (name === "handler" && isFunction(tag.node)) return "a function is its own handler";
  if (name === "param" || name === "property")
    return `it must name a ${name === "param" ? "parameter" : "property"}`;
  const onType = isAlias(tag.node) || ts.isInterfaceDeclaration(tag.node);
  if (onType && needs && constrains) return `it needs ${needs.text}`;
  if (onType && on.includes("field") && !on.includes("program"))
    return "no field takes it from this type; put it on a field";
  const isOnField =
    ts.isPropertySignature(tag.node) ||
    ts.isJSDocPropertyTag(tag.node) ||
    ts.isPropertyDeclaration(tag.node) ||
    ts.isParameter(tag.node);
  if (isOnField && on.includes("field") && hasTag(doc, "subcommand"))
    return "a @subcommand field is no option; put the tag on a command or on one of its fields";
  const isInPlace = isOnField ? on.includes("field") : hasTag(doc, "cli") && on.includes("program");
  if (onType && !isInPlace && on.includes("type"))
    return "it needs the type of an object whose fields are options";
  const advice = isInPlace ? "remove it" : `it belongs on ${placesOf(name)}`;
  return `${advice}; to keep it as text, put it in backticks`;
}

/** The tags in a `//` or `/*` comment. A doc comment that is commented out has none. */
function tagsInPlain(text: string, { pos, end }: Span): { name: TagName; position: number }[] {
  const body = text.slice(pos + 2, end);
  if (!body.includes("@") || /\/\*\*|^\s*\*/.test(body)) return [];
  const { tags, suspects } = parseComment(`/**${body}`);
  // Such a comment is often a note or old code, as in `// @Min(1)`, so only a likely tag counts.
  const nearTags = suspects.flatMap(({ meant, spelling, start, startsLine }) =>
    meant && /^[a-z]/.test(spelling) && (startsLine || meant === "secret")
      ? { name: meant, offset: start }
      : [],
  );
  return [...tags, ...nearTags].map(({ name, offset }) => ({ name, position: pos + offset - 1 }));
}

function* unusedIn(reader: Reader, node: ts.Node, span: Span, shadowed: boolean): Generator<Diagnostic> {
  const file = node.getSourceFile();
  if (!file.text.slice(span.pos, span.end).includes("@")) return;
  // A comment at the top with a blank line after it describes the file, and not its first statement.
  const isHeader = node.pos === 0 && /^[^\S\n]*\n\s*\n/.test(file.text.slice(span.end, span.end + 80));
  // `unusedCliTags` reports a `@cli` at the top level, since its file may have no program to read.
  const isAtTop = isTopLevel(node) && (span.pos <= node.getStart() || span.pos >= node.end);
  const isReportable = (name: TagName): boolean =>
    !TAGS[name].isDescription && !(name === "cli" && isAtTop) && !(isHeader && TAGS[name].apiDoc);
  if (!isDocComment(file.text, span)) {
    const opening = file.text.slice(span.pos, span.pos + 2);
    for (const { name, position } of tagsInPlain(file.text, span).filter(({ name }) => isReportable(name)))
      yield mistakeIn(name)(
        "tag-outside-doc-comment",
        locationAt(reader.cwd, file, position),
        `@${name} has no effect in a ${opening} comment`,
        PLAIN_HINT,
      );
    return;
  }
  const doc = commentAt(reader, node, span);
  // `@ignore` explains why the tags beside it have no effect.
  if (doc.tags.some((tag) => tag.name === "ignore" && isUsed(reader, tag))) return;
  const internal = isInternal(node) && !hasTag(doc, "command");
  // A comment that nothing read may still hold a mistake, such as `@password`.
  if (!internal && !isHeader)
    yield* doc.diagnostics.filter((one) => !reader.findings.diagnostics.includes(one));
  for (const tag of doc.tags) {
    if (
      (isUsed(reader, tag) && tag.name !== "cli") ||
      !isReportable(tag.name) ||
      (internal && (TAGS[tag.name].apiDoc?.onMembers || tag.isBracketed))
    )
      continue;
    const make = isJsDocUse(tag) ? warning : mistakeIn(tag.name);
    yield shadowed
      ? make(
          "shadowed-doc-comment",
          tag.location,
          `@${tag.spelling} has no effect, since a later doc comment hides this one`,
          "join the two comments",
        )
      : make("unused-tag", tag.location, `@${tag.spelling} has no effect here`, hintFor(reader, tag, doc));
  }
}

/**
 * Reports each unused tag on or within the declarations that were read, and within the aliases and
 * enums that their types name.
 */
export function unusedTags(reader: Reader, program: ts.Node): Diagnostic[] {
  const found: Diagnostic[] = [];
  const nodes = new Set(reader.findings.documented);
  const seenIn = remembered<ts.SourceFile, Set<number>>(() => new Set());
  const follow = (node: ts.Node): boolean => {
    const { kind, targets } = writtenAt(reader, node);
    // `Base["port"]`, `typeof x` and `keyof Base` use only a part of what they name.
    if (kind === "indexed" || kind === "typeof" || kind === "keyof") return false;
    for (const { node: one } of kind === "reference" ? targets : [])
      if ((isAlias(one) && !ts.isFunctionLike(annotationOf(one))) || ts.isEnumDeclaration(one))
        nodes.add(one);
    return true;
  };
  for (const node of nodes) {
    if (isUntagged(node) || reader.findings.leftOut.has(node) || isForeign(reader, node)) continue;
    const seen = seenIn(node.getSourceFile());
    if (ts.isClassLike(node)) for (const member of node.members.filter(isInternal)) nodes.add(member);
    const [before, after] = [commentBefore(node), commentAfter(node)];
    const own = before && commentAt(reader, node, before);
    // Another program accounts for its own comments.
    if (own && node !== program && isTopLevel(node) && hasTag(own, "cli")) continue;
    const isHidden = ({ pos }: Span, by: Span | undefined): boolean => !!by && pos < by.pos;
    const spans = [
      ...commentsBefore(node).map((span) => ({ span, shadowed: isHidden(span, before) })),
      ...commentsAfter(node).map((span) => ({ span, shadowed: isHidden(span, after) })),
      ...(isInternal(node) ? [] : commentsWithin(node, follow)).map((span) => ({ span, shadowed: false })),
    ];
    for (const { span, shadowed } of spans) {
      if (!seen.has(span.pos)) found.push(...unusedIn(reader, node, span, shadowed));
      seen.add(span.pos);
    }
  }
  return found;
}

/** Reports each `@cli` among a file's statements that marks none of its programs. */
export function unusedCliTags(cwd: string, file: ts.SourceFile, programs: readonly ts.Node[]): Diagnostic[] {
  const { text } = file;
  const taken = programs.map((statement) => commentBefore(statement)!.pos);
  const spans = [...file.statements, file.endOfFileToken].flatMap(({ pos }) => triviaAt(text, pos).comments);
  return spans.flatMap((span) => {
    const raw = text.slice(span.pos, span.end);
    if (taken.some((pos) => span.pos <= pos && pos < span.end) || !raw.includes("@cli")) return [];
    const isDoc = isDocComment(text, span);
    const tags = isDoc
      ? parseComment(raw).tags.map(({ name, offset }) => ({ name, position: span.pos + offset }))
      : tagsInPlain(text, span).filter(({ position }) => !/\w\s*$/.test(text.slice(span.pos, position)));
    const hint = isDoc ? "it must be in the last doc comment before its declaration" : PLAIN_HINT;
    return tags
      .filter(({ name }) => name === "cli")
      .map(({ position }) =>
        error("misplaced-cli", locationAt(cwd, file, position), "@cli has no effect in this comment", hint),
      );
  });
}
