import { error, locationKey, warning } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Command, Listing, Location, Prose } from "../../model/model.ts";
import { ts } from "../compiler.cts";
import { isLibrary } from "../program/program.ts";
import { isForeign, locationAt } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { commentAfter, commentBefore } from "./attach.ts";
import type { Span } from "./attach.ts";
import { parseComment, withoutLinks } from "./parse.ts";
import type { RawTag } from "./parse.ts";
import { ruleOf } from "./tags.ts";
import type { TagName, Target } from "./tags.ts";

export { commentBefore };

export interface TagUse {
  readonly name: TagName;
  readonly text: string;
  readonly location: Location;
  /** The declaration that it stands on, in whose scope its names are looked up. */
  readonly node: ts.Node;
  /** It is in a file that the user cannot mend, and may mean something else there. */
  readonly foreign: boolean;
  readonly startsLine: boolean;
}

/** What the comments on a declaration say. */
export interface Doc {
  readonly text: string;
  readonly tags: readonly TagUse[];
}

export const NO_DOC: Doc = { text: "", tags: [] };

/** A comment as it was first read, so that each of its tags is one object however often it is met. */
export interface ReadComment extends Doc {
  readonly faults: readonly Diagnostic[];
  /** The target of its `{@inheritDoc}`. */
  readonly inherits: { readonly name: string; readonly location: Location } | undefined;
}

function readComment(reader: Reader, node: ts.Node, { pos, end }: Span): ReadComment {
  const file = node.getSourceFile();
  const raw = file.text.slice(pos, end);
  const foreign = isForeign(reader, file);
  const at = (offset: number): Location => locationAt(reader.cwd, file, pos + offset);
  const { text, tags, typos, words, inherits } = parseComment(raw, foreign);
  const isComplete = ({ name, text }: RawTag): boolean => {
    const { argument, optional } = ruleOf(name);
    return !!text || argument === "none" || (!!optional && !(foreign && name === "short"));
  };
  const undecoded = raw.indexOf("\ufffd");
  const leads = pos < node.getStart();
  const faults = [
    ...typos.map(({ word, meant, offset }) =>
      warning(at(offset), `unknown tag @${word}`, `did you mean @${meant}?`),
    ),
    ...words.map(({ name, offset }) =>
      warning(
        at(offset),
        `@${name} is only text within a sentence`,
        "to use the tag, put it on a line of its own; to keep it as text, put it in backticks",
      ),
    ),
    ...(undecoded < 0
      ? []
      : [warning(at(undecoded), "this comment has bytes that are not UTF-8", "save the file as UTF-8")]),
    ...tags
      .filter((tag) => !isComplete(tag))
      .map(({ name, offset }) =>
        (leads && !ruleOf(name).lenient ? error : warning)(at(offset), `@${name} needs a value`),
      ),
  ];
  return {
    text,
    tags: tags
      .filter(isComplete)
      .map(({ offset, ...tag }) => ({ ...tag, location: at(offset), node, foreign })),
    faults: foreign ? [] : faults,
    inherits: inherits && { name: inherits.name, location: at(inherits.offset) },
  };
}

/** The doc comment at this place in a node's file. */
export function commentAt(reader: Reader, node: ts.Node, span: Span): ReadComment {
  const key = `${span.pos} ${node.getSourceFile().fileName}`;
  if (!reader.cache.comments.has(key)) reader.cache.comments.set(key, readComment(reader, node, span));
  return reader.cache.comments.get(key)!;
}

/** The declarations that a name such as `Base.port` stands for. */
function declarationsNamed({ checker }: Reader, name: string, node: ts.Node): readonly ts.Declaration[] {
  const [first = "", ...members] = name.split(/[.#]/);
  const { Type, Value, Namespace, Alias } = ts.SymbolFlags;
  const resolved = (symbol: ts.Symbol | undefined): ts.Symbol | undefined =>
    symbol && symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const memberOf = (symbol: ts.Symbol | undefined, member: string): ts.Symbol | undefined =>
    symbol &&
    resolved(
      checker.getDeclaredTypeOfSymbol(symbol).getProperty(member) ??
        checker.getTypeOfSymbol(symbol).getProperty(member) ??
        symbol.exports?.get(member as ts.__String),
    );
  const start = resolved(checker.resolveName(first, node, Type | Value | Namespace | Alias, false));
  const found = members.reduce(memberOf, start)?.declarations ?? [];
  return found.map((one) => (ts.isVariableDeclaration(one) ? one.parent.parent : one) as ts.Declaration);
}

function withInherited(reader: Reader, node: ts.Node, comment: ReadComment, seen: readonly ts.Node[]): Doc {
  const { text, tags, faults, inherits } = comment;
  reader.findings.diagnostics.push(...faults);
  if (!inherits) return { text, tags };
  const sources = declarationsNamed(reader, inherits.name, node);
  if (sources.length === 0 && !isForeign(reader, node))
    reader.findings.diagnostics.push(
      warning(inherits.location, `{@inheritDoc} names '${inherits.name}', which is not found`),
    );
  const inherited = mergeDocs(
    reader,
    ...sources.filter((one) => !seen.includes(one)).map((one) => ownDoc(reader, one, [...seen, one])),
  );
  for (const source of sources) reader.findings.documented.add(source);
  const isSetting = ({ name }: TagUse): boolean => ruleOf(name).on.every((target) => target === "root");
  const passedOn = inherited.tags.filter((tag) => !(hasTag(inherited, "cli") && isSetting(tag)));
  return mergeDocs(reader, inherit(reader, { ...inherited, tags: passedOn }, node), { text, tags });
}

function ownDoc(reader: Reader, node: ts.Node, seen: readonly ts.Node[]): Doc {
  if (isLibrary(node.getSourceFile())) return NO_DOC;
  // A property of a JavaScript `@typedef` is itself part of a comment.
  if (ts.isJSDocPropertyLikeTag(node))
    return { text: (ts.getTextOfJSDocComment(node.comment) ?? "").replace(/^-\s+/, ""), tags: [] };
  if (node.flags & ts.NodeFlags.JSDoc) return NO_DOC;
  const [before, after] = [commentBefore(node), commentAfter(node)].map(
    (span) => span && withInherited(reader, node, commentAt(reader, node, span), seen),
  );
  if (!after) return before ?? NO_DOC;
  return {
    text: [before?.text, after.text].filter(Boolean).join("\n\n"),
    tags: [...(before?.tags ?? []), ...inherit(reader, after, node).tags],
  };
}

/** What the comments before a node and at the end of its line say. Each tag in them must then be used. */
export function docOn(reader: Reader, node: ts.Node): Doc {
  reader.findings.documented.add(node);
  return ownDoc(reader, node, [node]);
}

/**
 * Passes a comment on to `heir` from elsewhere, such as from a field's type to the field. If one of its tags makes
 * the CLI invalid, the CLI is read again with that tag among the reader's `ignoredTags`.
 */
export function inherit(reader: Reader, doc: Doc, heir: ts.Node | undefined): Doc {
  const ignored = doc.tags.filter(({ location }) => reader.ignoredTags.has(locationKey(location)));
  const tags = doc.tags.filter((tag) => !ignored.includes(tag));
  markUsed(reader, ignored);
  // `@secret` is never ignored.
  for (const tag of tags) if (tag.name !== "secret") reader.findings.inheritances.push({ tag, heir });
  return { text: doc.text, tags };
}

/** Reports a fault in a tag, unless the tag is not the user's. */
export function complain(reader: Reader, tag: TagUse, message: string, hint?: string): undefined {
  if (tag.foreign || ruleOf(tag.name).lenient) return caution(reader, tag, message, hint);
  markUsed(reader, [tag]);
  reader.findings.diagnostics.push(error(tag.location, message, hint));
  return undefined;
}

/** Warns of a tag, unless it is not the user's. */
export function caution(reader: Reader, tag: TagUse, message: string, hint?: string): undefined {
  markUsed(reader, [tag]);
  if (!tag.foreign) reader.findings.diagnostics.push(warning(tag.location, message, hint));
  return undefined;
}

/** Records that these tags had an effect, so that they get no warning. Each function named `take…` does so too. */
export function markUsed({ findings }: Reader, tags: Iterable<TagUse>): void {
  for (const tag of tags) findings.usedTags.add(tag);
}

export function isUsed({ findings }: Reader, tag: TagUse): boolean {
  return findings.usedTags.has(tag);
}

function replaces(over: TagUse, under: TagUse): boolean {
  const joins = ({ name }: TagUse): boolean => name === "flatten" || name === "prefix";
  if (over.name !== under.name) return joins(over) && joins(under);
  return over.name !== "validate" || over.text === under.text;
}

/** Each later comment's text and tags replace the earlier ones', except that validators add up. */
export function mergeDocs(reader: Reader, ...layers: readonly Doc[]): Doc {
  return layers.reduce((under, over) => {
    const replaced = (tag: TagUse): boolean => over.tags.some((other) => replaces(other, tag));
    markUsed(
      reader,
      under.tags.filter((tag) => replaced(tag) && !over.tags.includes(tag)),
    );
    return {
      text: over.text || under.text,
      tags: [...under.tags.filter((tag) => !replaced(tag)), ...over.tags],
    };
  }, NO_DOC);
}

export function takeTags(reader: Reader, { tags }: Pick<Doc, "tags">, name: TagName): TagUse[] {
  const found = tags.filter((tag) => tag.name === name);
  markUsed(reader, found);
  return found;
}

export function takeTag(reader: Reader, { tags }: Pick<Doc, "tags">, name: TagName): TagUse | undefined {
  const last = tags.findLast((tag) => tag.name === name);
  if (last)
    markUsed(
      reader,
      tags.filter((tag) => tag.name === name && tag.text === last.text),
    );
  return last;
}

/** Whether the tag is there, without counting it as used. */
export function hasTag({ tags }: Pick<Doc, "tags">, name: TagName): boolean {
  return tags.some((tag) => tag.name === name);
}

/** Whether a tag that has no argument, such as `@hidden`, is there. It counts as used. */
export function takeSwitch(reader: Reader, doc: Doc, name: TagName): boolean {
  return !!takeTag(reader, doc, name);
}

/** Text without the quotes or backticks around it. */
export function unquoted(text: string): string {
  return /^(["'`])(?:(?!\1).)*\1$/.test(text) ? text.slice(1, -1) : text;
}

export function takeText(reader: Reader, doc: Doc, name: TagName): string | undefined {
  const tag = takeTag(reader, doc, name);
  return tag && unquoted(tag.text);
}

/** The words of a tag, which spaces or commas part. */
export function wordsIn({ text }: TagUse): string[] {
  return (text.replace(/\{@link\s+([^\s}]+)\s*\}/g, "$1").match(/"[^"]*"|'[^']*'|[^\s,]+/g) ?? []).map(
    unquoted,
  );
}

export function takeWords(reader: Reader, doc: Doc, name: TagName): string[] {
  return takeTags(reader, doc, name).flatMap(wordsIn);
}

export function takeProse(reader: Reader, doc: Doc): Prose {
  const text = withoutLinks(doc.text);
  // The summary ends with its paragraph, or where a list or a code block begins.
  const end = /\n\s*\n|\n(?=\s*(?:[-*+] |1[.)] |```|~~~))|^(?=```|~~~)|$/.exec(text)!.index;
  const remarks = takeTags(reader, doc, "remarks").map((tag) => withoutLinks(tag.text));
  const details = [text.slice(end).replace(/^\s*\n/, ""), ...remarks]
    .filter((part) => part.trim())
    .join("\n\n");
  return { summary: text.slice(0, end).trim() || undefined, details: details || undefined };
}

export function takeListing(reader: Reader, doc: Doc, location: Location | undefined): Listing {
  const deprecated = takeTag(reader, doc, "deprecated");
  return {
    ...takeProse(reader, doc),
    group: takeText(reader, doc, "group"),
    hidden: takeSwitch(reader, doc, "hidden") || undefined,
    deprecated: deprecated && withoutLinks(deprecated.text).replace(/\s+/g, " "),
    location,
  };
}

/** What a command's comment puts at the top and the bottom of its help. */
export function takeUsageAndEpilog(reader: Reader, doc: Doc): Pick<Command, "usage" | "epilog"> {
  const texts = (name: TagName): string[] =>
    takeTags(reader, doc, name).map(({ text }) => withoutLinks(text));
  const lines = texts("usage")
    .flatMap((text) => text.split("\n"))
    .map((line) => unquoted(line.trim()));
  return {
    usage: lines.filter((line) => line && !/^(```|~~~)/.test(line)).join("\n") || undefined,
    epilog: texts("epilog").join("\n\n") || undefined,
  };
}

const PLACES: Record<Target, string> = {
  root: "the @cli declaration",
  command: "a command",
  type: "a type",
  field: "a field",
};

export function placesOf(name: TagName): string {
  return ruleOf(name)
    .on.map((target) => PLACES[target])
    .join(" or ");
}

/** Reports the tags that have no meaning on any of these targets. */
export function checkPlacement(reader: Reader, doc: Doc, ...targets: Target[]): void {
  for (const tag of doc.tags) {
    const { on } = ruleOf(tag.name);
    // JSDoc puts these on anything.
    if (
      on.some((target) => targets.includes(target)) ||
      ["version", "name", "alias", "requires"].includes(tag.name)
    )
      continue;
    const hint = `it belongs on ${placesOf(tag.name)}; to keep it as text, put it in backticks`;
    complain(reader, tag, `@${tag.name} has no meaning on ${PLACES[targets[0]!]}`, hint);
  }
}
