// Words the mistakes that show in a comment alone, whatever it stands on.
import { error, warning } from "../../../model/diagnostic.ts";
import type { Diagnostic, Hint } from "../../../model/diagnostic.ts";
import type { Location } from "../../../model/model.ts";
import { TAGS, syntaxOf } from "../../../model/tags/index.ts";
import { equivalentOf } from "../../../model/tags/other-tools.ts";
import { ts } from "../../compiler.cts";
import type { Reader } from "../../reader.ts";
import type { ParsedComment, ParsedTag } from "../parse.ts";
import { wordsIn } from "./inline.ts";
import { projectTags } from "./project-tags.ts";
import type { Suspect } from "./scan.ts";

export interface CommentToCheck {
  /** The comment as written. */
  readonly source: string;
  readonly parsed: ParsedComment;
  /** The tags that lack their argument. */
  readonly incomplete: readonly ParsedTag[];
  readonly file: ts.SourceFile;
  /** Turns offsets in the comment into a location. */
  readonly locate: (start: number, end?: number) => Location;
}

const KEEP_AS_TEXT = "to keep it as text, put it in backticks";

function hintForUnknown(spelling: string, misspells: string | undefined): Hint {
  const written = `@${spelling}`;
  const equivalent = equivalentOf(spelling);
  if (!equivalent)
    return misspells
      ? { written, replacement: `@${misspells}` }
      : `if it is another tool's tag, declare it in tsdoc.json; ${KEEP_AS_TEXT}`;
  if ("advice" in equivalent) return equivalent.advice;
  const { tag } = equivalent;
  // Replacing the word is not enough where the tag has to move, as from a field to the type around it.
  return TAGS[tag].on.every((place) => place === "type")
    ? `write ${syntaxOf(tag)} in the comment on the type that has the fields`
    : { written, replacement: `@${tag}` };
}

/** `@minimum(8)` and `@minimum=8` give `@minimum 8`. */
function detached(written: string, spelling: string): string {
  const rest = written.slice(spelling.length + 1).replace(/^\((.*)\)$|^[=:(]|^[,;.]$/, "$1");
  return `@${spelling} ${rest}`.trimEnd();
}

function diagnosticFor(suspect: Suspect, { locate }: CommentToCheck): Diagnostic {
  const { spelling, start } = suspect;
  const word = locate(start, start + spelling.length + 1);
  switch (suspect.kind) {
    case "unknown":
      return warning(
        "unknown-tag",
        word,
        `unknown tag @${spelling}`,
        hintForUnknown(spelling, suspect.misspells),
      );
    case "inSentence":
      return warning(
        "tag-in-sentence",
        word,
        `@${spelling} is only text within a sentence`,
        `to use the tag, ${suspect.startsLine ? "remove the words after it" : "put it on a line of its own"}; ${KEEP_AS_TEXT}`,
      );
    case "attached": {
      const { written } = suspect;
      return warning(
        "malformed-tag",
        locate(start, start + written.length),
        `${written} is read as text, since only a space may follow a tag`,
        { written, replacement: detached(written, spelling) },
      );
    }
  }
}

/** The text after a tag that takes a function, if each of its words names something in the file. */
function moreFunctions(
  { checker }: Reader,
  { name, trailing }: ParsedTag,
  file: ts.SourceFile,
): string | undefined {
  if (TAGS[name].argument?.kind !== "function" || !trailing) return undefined;
  const isDeclared = (word: string): boolean =>
    word === "and" ||
    !!checker.resolveName(word.split(".")[0]!, file, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  return wordsIn({ text: trailing }).every(isDeclared) ? trailing : undefined;
}

function* argumentMistakes(
  reader: Reader,
  tag: ParsedTag,
  { locate, file }: CommentToCheck,
): Generator<Diagnostic> {
  const { name, spelling, sentence } = tag;
  const { argument, repeats } = TAGS[name];
  const excess = tag.excess ?? moreFunctions(reader, tag, file);
  const asDescription = "if it is a description, put it before the tags";
  if (excess)
    yield warning(
      "text-after-tag",
      locate(tag.offset, tag.end),
      `@${spelling} takes ${argument ? "one word" : "no value"}, so '${excess}' after it is only help text`,
      repeats && argument?.kind === "function"
        ? `write @${spelling} once for each; ${asDescription}`
        : asDescription,
    );
  if (sentence)
    yield warning(
      "text-after-tag",
      locate(tag.offset, tag.end),
      `@${spelling} takes the rest of its line, so '${sentence}' is part of its value`,
      asDescription,
    );
}

export function* syntaxMistakes(reader: Reader, comment: CommentToCheck): Generator<Diagnostic> {
  const { source, parsed, incomplete, file, locate } = comment;
  for (const suspect of parsed.suspects) {
    if (suspect.kind !== "unknown" || !projectTags(reader.disk, file.fileName).has(suspect.spelling))
      yield diagnosticFor(suspect, comment);
  }
  const undecoded = source.indexOf("\ufffd");
  if (undecoded >= 0)
    yield warning(
      "invalid-encoding",
      locate(undecoded),
      "this comment has bytes that are not UTF-8",
      "save the file as UTF-8",
    );
  for (const { spelling, offset } of incomplete)
    yield error("missing-tag-value", locate(offset), `@${spelling} needs a value`);
  for (const tag of parsed.tags) yield* argumentMistakes(reader, tag, comment);
}
