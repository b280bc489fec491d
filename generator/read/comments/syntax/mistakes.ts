// Words the mistakes that show in a comment alone, whatever it stands on.
import { error, warning } from "../../../model/diagnostic.ts";
import type { Diagnostic, DiagnosticCode, Hint, MakeDiagnostic } from "../../../model/diagnostic.ts";
import type { Location } from "../../../model/model.ts";
import { TAGS, syntaxOf } from "../../../model/tags/index.ts";
import { adviceFor } from "../../../model/tags/other-tools.ts";
import { mistakeIn } from "../../../model/tags/severity.ts";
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
  readonly file: ts.SourceFile;
  /** Turns offsets in the comment into a location. */
  readonly locate: (start: number, end?: number) => Location;
}

const KEEP_AS_TEXT = "to keep it as text, put it in backticks";

function hintForUnknown({ spelling, meant }: Suspect): Hint {
  if (!meant)
    return (
      adviceFor(spelling)?.text ?? `if it is another tool's tag, declare it in tsdoc.json; ${KEEP_AS_TEXT}`
    );
  // Replacing the word is not enough where the tag has to move, as from a field to the type around it.
  if (TAGS[meant].on.every((place) => place === "type"))
    return `write ${syntaxOf(meant)} in the comment on the type that has the fields`;
  const [value] = /-?\d+$/.exec(spelling) ?? [];
  return { written: `@${spelling}`, replacement: value ? `@${meant} ${value}` : `@${meant}` };
}

/** `@minimum(8)` and `@minimum=8` give `@minimum 8`. */
function hintForGlued({ written, spelling }: Suspect): Hint {
  const suffix = written.slice(spelling.length + 1);
  if (/^(?:$|[)\]}>*_~]|["']\W*$)/.test(suffix)) return `put it on a line of its own; ${KEEP_AS_TEXT}`;
  const value = suffix.replace(/^\((.*)\)$|^[=:(]|^[,;.]$/, "$1");
  return { written, replacement: `@${spelling} ${value}`.trimEnd() };
}

/** A word that means none of our tags is a warning, unless it asks for a check, as `@range` does. */
function mistakeOf({ meant, spelling }: Suspect): MakeDiagnostic {
  if (meant) return mistakeIn(meant);
  return adviceFor(spelling)?.isHarmless === false ? error : warning;
}

function diagnosticFor(suspect: Suspect, { locate }: CommentToCheck): Diagnostic {
  const { spelling, written, start, startsLine } = suspect;
  const word = locate(start, start + spelling.length + 1);
  const make = mistakeOf(suspect);
  switch (suspect.kind) {
    case "unknown":
      return make("unknown-tag", word, `unknown tag @${spelling}`, hintForUnknown(suspect));
    case "inSentence":
      return make(
        "tag-in-sentence",
        word,
        `@${spelling} stands within a sentence`,
        `to use the tag, ${startsLine ? "remove the words after it" : "put it on a line of its own"}; ${KEEP_AS_TEXT}`,
      );
    case "glued":
      return make(
        "malformed-tag",
        locate(start, start + written.length),
        `@${spelling} needs a space on each side`,
        hintForGlued(suspect),
      );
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
  const location = locate(tag.offset, tag.end);
  const mistake = (code: DiagnosticCode, problem: string, hint: string): Diagnostic =>
    mistakeIn(name)(code, location, `@${spelling} ${problem}`, hint);
  if (tag.lacksArgument) yield mistake("missing-tag-value", "needs a value", `write ${syntaxOf(name)}`);
  if (tag.isDenied) {
    const hint = 'remove the tag; for the word itself, write "false" in quotes';
    yield mistake("invalid-tag-value", "false does not turn the tag off", hint);
  }
  const asDescription = "if it is a description, put it before the tags";
  if (excess) {
    const problem = `takes ${argument ? "one word" : "no value"}, but '${excess}' follows`;
    const repeat = repeats && argument?.kind === "function" ? `write @${spelling} once for each; ` : "";
    yield mistake("text-after-tag", problem, repeat + asDescription);
  }
  if (sentence) {
    const problem = `takes the rest of its line, so '${sentence}' would be part of its value`;
    yield mistake("text-after-tag", problem, asDescription);
  }
}

export function* syntaxMistakes(reader: Reader, comment: CommentToCheck): Generator<Diagnostic> {
  const { source, parsed, file, locate } = comment;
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
  for (const tag of parsed.tags) yield* argumentMistakes(reader, tag, comment);
}
