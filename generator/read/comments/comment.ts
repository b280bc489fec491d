// Reads one doc comment at its place in a file.
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Location } from "../../model/model.ts";
import type { TagName } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import { isInJavaScript } from "../jsdoc.ts";
import { isForeign, locationAt } from "../reader.ts";
import type { Reader } from "../reader.ts";
import type { Span } from "./attach.ts";
import { withBracketedDefault } from "./members.ts";
import { parseComment } from "./parse.ts";
import type { ParsedComment, ParsedTag } from "./parse.ts";
import { syntaxMistakes } from "./syntax/mistakes.ts";
import { withoutJsDocTypes } from "./typedefs.ts";

/** One use of a tag. */
export interface TagUse {
  readonly name: TagName;
  /** The word after the `@`, which may be a synonym of the name. */
  readonly spelling: string;
  /** Its argument. */
  readonly text: string;
  /** From its `@` to the end of its argument. */
  readonly location: Location;
  /** The declaration that it stands on, in whose file its names are looked up. */
  readonly node: ts.Node;
  /** It is in an installed package, which the user cannot edit and where it may mean something else. */
  readonly foreign: boolean;
  readonly startsLine: boolean;
  /** It is the default in `@param [times=2]`. */
  readonly isBracketed?: boolean;
}

/** A description and tags, from one comment or gathered from several. */
export interface Doc {
  readonly text: string;
  readonly tags: readonly TagUse[];
}

export const NO_DOC: Doc = { text: "", tags: [] };

export interface ReadComment extends Doc {
  /** The mistakes in its syntax. They are reported only if a CLI reads the comment. */
  readonly diagnostics: readonly Diagnostic[];
  /** The target of its `{@inheritDoc}`. */
  readonly inherits: { readonly name: string; readonly location: Location } | undefined;
}

/** What a flag or a variable looks like in a package, where `@alias Foo#bar` and `@short text` are not for cli-gen. */
const PLAIN_NAMES: Partial<Record<TagName, RegExp>> = {
  name: /^-*[\p{L}\d][\p{L}\d-]*$/u,
  alias: /^-*[\p{L}\d][\p{L}\d-]*(?:[ ,]+-*[\p{L}\d][\p{L}\d-]*)*$/u,
  short: /^-?[\p{L}\d]$/u,
  env: /^(?:[a-z_]\w*)?$/i,
};

/** Whether the tag can apply. A doubtful one is reported in the user's source, and is only text in a package. */
function isWhole(tag: ParsedTag, foreign: boolean): boolean {
  if (tag.lacksArgument || tag.isDenied) return false;
  const isDoubtful = tag.excess ?? tag.sentence ?? PLAIN_NAMES[tag.name]?.test(tag.text) === false;
  return !(foreign && isDoubtful);
}

/** The comment on a class's method is not for cli-gen, unless it has `@command` or something like it. */
function isForCallers(node: ts.Node, { tags, suspects }: ParsedComment): boolean {
  const meant = [...tags.map(({ name }) => name), ...suspects.map((suspect) => suspect.meant)];
  return ts.isMethodDeclaration(node) && ts.isClassLike(node.parent) && !meant.includes("command");
}

function readComment(reader: Reader, node: ts.Node, { pos, end }: Span): ReadComment {
  const file = node.getSourceFile();
  const source = isInJavaScript(node) ? withoutJsDocTypes(node, { pos, end }) : file.text.slice(pos, end);
  const foreign = isForeign(reader, file);
  const locate = (start: number, end?: number): Location => {
    const last = end === undefined ? undefined : file.getLineAndCharacterOfPosition(pos + end);
    const location = locationAt(reader.cwd, file, pos + start);
    return last ? { endLine: last.line + 1, endColumn: last.character + 1, ...location } : location;
  };
  const parsed = parseComment(source, foreign);
  const { inherits } = parsed;
  return {
    text: parsed.text,
    tags: parsed.tags
      .filter((tag) => isWhole(tag, foreign))
      .map(({ name, spelling, text, startsLine, offset, end }) => {
        return { name, spelling, text, startsLine, location: locate(offset, end), node, foreign };
      })
      .flatMap(withBracketedDefault),
    diagnostics:
      foreign || isForCallers(node, parsed)
        ? []
        : [...syntaxMistakes(reader, { source, parsed, file, locate })],
    inherits: inherits && { name: inherits.name, location: locate(inherits.offset) },
  };
}

/** The doc comment at this place in a node's file. It is read once, so a tag is the same object at every visit. */
export function commentAt(reader: Reader, node: ts.Node, span: Span): ReadComment {
  const { comments } = reader.cache;
  const inFile = comments(node.getSourceFile());
  if (!inFile.has(span.pos)) inFile.set(span.pos, readComment(reader, node, span));
  return inFile.get(span.pos)!;
}
