import { warning } from "../../model/diagnostic.ts";
import type { Command, Listing, Location, Prose } from "../../model/model.ts";
import { parseComment, withoutLinks } from "./parse.ts";
import { ts } from "../compiler.cts";
import { isLibrary } from "../program/program.ts";
import { isForeign, locationAt, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { ruleOf } from "./tags.ts";
import type { TagName, Target } from "./tags.ts";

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

const used = new WeakSet<TagUse>();

function commentAt(text: string, position: number): ts.CommentRange | undefined {
  const sameLine = ts.getTrailingCommentRanges(text, position) ?? [];
  const endsOwnLine = !"({|=:".includes(text[position - 1] ?? "(") && sameLine.at(-1)?.hasTrailingNewLine;
  const ranges = [...(endsOwnLine ? [] : sameLine), ...(ts.getLeadingCommentRanges(text, position) ?? [])];
  return ranges.findLast(({ pos }) => text.startsWith("/**", pos) && text[pos + 3] !== "/");
}

/** The last doc comment before a node. One that ends the previous member's line is not the node's. */
export function commentBefore(node: ts.Node): ts.CommentRange | undefined {
  const { text } = node.getSourceFile();
  const own = commentAt(text, node.pos);
  const { parent } = node;
  if (own || !ts.isUnionTypeNode(parent)) return own;
  // In a union the comment usually stands before the bar.
  return commentAt(text, parent.types[parent.types.indexOf(node as ts.TypeNode) - 1]?.end ?? parent.pos);
}

export function docOn(reader: Reader, node: ts.Node): Doc {
  const file = node.getSourceFile();
  const range = isLibrary(file) ? undefined : commentBefore(node);
  if (!range) return NO_DOC;
  const foreign = isForeign(reader, file);
  const at = (offset: number): Location => locationAt(reader.cwd, file, range.pos + offset);
  const { text, tags, typos, words } = parseComment(file.text.slice(range.pos, range.end), foreign);
  for (const { word, meant, offset } of foreign ? [] : typos) {
    reader.diagnostics.push(warning(at(offset), `unknown tag @${word}`, `did you mean @${meant}?`));
  }
  for (const { name, offset } of foreign ? [] : words) {
    const hint = "to use the tag, start a line with it; to keep it as text, put it in backticks";
    reader.diagnostics.push(warning(at(offset), `@${name} is only text in mid-sentence`, hint));
  }
  const undecoded = foreign ? -1 : file.text.slice(range.pos, range.end).indexOf("\ufffd");
  if (undecoded >= 0)
    reader.diagnostics.push(
      warning(at(undecoded), "this comment has bytes that are not UTF-8", "save the file as UTF-8"),
    );
  const uses = tags.map(({ offset, ...tag }) => ({ ...tag, location: at(offset), node, foreign }));
  const complete = (tag: TagUse): boolean => {
    const { argument, optional } = ruleOf(tag.name);
    if (foreign && tag.name === "short") return !!tag.text;
    return (
      !!tag.text || argument === "none" || !!optional || !!complain(reader, tag, `@${tag.name} needs a value`)
    );
  };
  return { text, tags: uses.filter(complete) };
}

/** Reports a fault in a tag, unless the tag is not the user's. */
export function complain(reader: Reader, tag: TagUse, message: string, hint?: string): undefined {
  if (tag.foreign || ruleOf(tag.name).lenient) return caution(reader, tag, message, hint);
  return report(reader, tag.location, message, hint);
}

/** Warns of a tag, unless it is not the user's. */
export function caution(reader: Reader, tag: TagUse, message: string, hint?: string): undefined {
  if (!tag.foreign) reader.diagnostics.push(warning(tag.location, message, hint));
  return undefined;
}

/** Counts tags as obeyed. Asking for one by name does so too. */
export function markUsed(tags: readonly TagUse[]): void {
  for (const tag of tags) used.add(tag);
}

/** Each later comment's text and tags replace the earlier ones', except that validators add up. */
export function layered(...layers: readonly Doc[]): Doc {
  return layers.reduce((under, over) => {
    const replaced = (tag: TagUse): boolean =>
      over.tags.some(({ name, text }) => name === tag.name && (name !== "validate" || text === tag.text));
    return {
      text: over.text || under.text,
      tags: [...under.tags.filter((tag) => !replaced(tag)), ...over.tags],
    };
  }, NO_DOC);
}

export function tagsOf({ tags }: Pick<Doc, "tags">, name: TagName): TagUse[] {
  return tags.filter((tag) => tag.name === name);
}

export function tagOf({ tags }: Pick<Doc, "tags">, name: TagName): TagUse | undefined {
  return tags.findLast((tag) => tag.name === name);
}

export function hasTag(doc: Doc, name: TagName): boolean {
  return !!tagOf(doc, name);
}

/** Text without the quotes or backticks around it. */
export function unquoted(text: string): string {
  return /^(["'`])(?:(?!\1).)*\1$/.test(text) ? text.slice(1, -1) : text;
}

export function textOf(doc: Doc, name: TagName): string | undefined {
  const tag = tagOf(doc, name);
  return tag && unquoted(tag.text);
}

/** The words of a tag, which spaces or commas part. */
export function wordsIn({ text }: TagUse): string[] {
  return (text.replace(/\{@link\s+([^\s}]+)\s*\}/g, "$1").match(/"[^"]*"|'[^']*'|[^\s,]+/g) ?? []).map(
    unquoted,
  );
}

export function wordsOf(doc: Doc, name: TagName): string[] {
  return tagsOf(doc, name).flatMap(wordsIn);
}

export function proseOf(doc: Doc): Prose {
  const text = withoutLinks(doc.text);
  // The summary ends with its paragraph, or where a list or a code block begins.
  const end = /\n\s*\n|\n(?=\s*(?:[-*+] |1[.)] |```|~~~))|^(?=```|~~~)|$/.exec(text)!.index;
  const remarks = tagsOf(doc, "remarks").map((tag) => withoutLinks(tag.text));
  const details = [text.slice(end).replace(/^\s*\n/, ""), ...remarks]
    .filter((part) => part.trim())
    .join("\n\n");
  return { summary: text.slice(0, end).trim() || undefined, details: details || undefined };
}

export function listingOf(doc: Doc, location: Location | undefined): Listing {
  const deprecated = tagOf(doc, "deprecated");
  return {
    ...proseOf(doc),
    group: textOf(doc, "group"),
    hidden: hasTag(doc, "hidden") || undefined,
    deprecated: deprecated && withoutLinks(deprecated.text).replace(/\s+/g, " "),
    location,
  };
}

/** What a command's comment puts at the top and the bottom of its help. */
export function frameOf(doc: Doc): Pick<Command, "usage" | "epilog"> {
  const texts = (name: TagName): string[] => tagsOf(doc, name).map(({ text }) => withoutLinks(text));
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
    const hint = `it belongs on ${on.map((target) => PLACES[target]).join(" or ")}; to keep it as text, put it in backticks`;
    complain(reader, tag, `@${tag.name} has no meaning on ${PLACES[targets[0]!]}`, hint);
  }
}
