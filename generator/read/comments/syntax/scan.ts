// Finds the tags in a comment's text, and the words that only look like tags.
import { TAGS, tagNamed } from "../../../model/tags/index.ts";
import type { TagName } from "../../../model/tags/index.ts";
import { adviceFor, isOtherToolsTag, tagMeantBy } from "../../../model/tags/other-tools.ts";
import { splitArgument } from "./arguments.ts";
import { endOfCode, memberIn } from "./inline.ts";
import { isInSentence } from "./sentences.ts";
import type { Surroundings } from "./sentences.ts";

/** Where a tag starts. Its text runs to the next one. */
export interface TagStart {
  /** Undefined for a tag that is not cli-gen's, whose text is dropped. */
  readonly name: TagName | undefined;
  /** The word after the `@`. */
  readonly spelling: string;
  readonly start: number;
  readonly end: number;
  readonly startsLine: boolean;
}

/** An `@word` that is not read as a tag, although its author may have meant one. */
export interface Suspect extends Omit<TagStart, "name" | "end"> {
  /** A tag is `glued` if other text touches it, as in `@minimum(8)` or `(@secret)`. */
  readonly kind: "unknown" | "inSentence" | "glued";
  /** The tag that it is, misspells, or is another parser's word for. */
  readonly meant: TagName | undefined;
  /** The word with its `@` and with what is glued to its end. */
  readonly written: string;
}

/** An `@word` in its place. */
interface Word extends TagStart {
  readonly written: string;
  readonly isGlued: boolean;
  readonly around: Surroundings;
  /** The tag whose text it stands in. */
  readonly open: TagStart | undefined;
  /** It comes right after that tag and its value, where only another tag is likely. */
  readonly followsTag: boolean;
}

/** A word that is no `@scope/package` or `@example.com`, then its arguments in brackets or whatever else touches it. */
const WORD = /@([a-zA-Z][\w-]*)(?![\w-]|\/|\.\w)(\(.*?\)|\[.*?\]|\{.*?\}|[=:]?(?:".*?"|'.*?')|\S*)/y;

/** Opening brackets, quotes and emphasis, or the end of a clause. Any other text makes an address, as in `me@home`. */
const PUNCTUATION_BEFORE = /(?:^|\s)[([{<*_~"'-]+$|[\p{L}\d][.,;!?]$/u;

/** The characters that may start a tag, or text in which there is none. */
const MARK = /[@`~"']/g;
const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;
const TILDE_FENCE = /(~{3,})[^]*?\1/y;

/** How far the text around a word is looked at. */
const REACH = 200;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function comesAfterValue(open: TagStart | undefined, between: string): boolean {
  if (!open?.name || between.includes("\n")) return false;
  const { argument } = TAGS[open.name];
  if (argument?.kind === "member") return memberIn(between.trim())?.text === "";
  return !argument?.isProse && !splitArgument(open.name, between).rest.trim();
}

function wordAt(text: string, start: number, open: TagStart | undefined): Word | undefined {
  const [written, spelling = "", suffix = ""] = matchAt(WORD, text, start) ?? [];
  if (!written) return undefined;
  const between = text.slice(Math.max(open?.end ?? 0, start - REACH), start);
  const followsTag = comesAfterValue(open, between);
  const hasPrefix = /\S/.test(text[start - 1] ?? "");
  // A pattern, an example or a quoted value may hold any characters. Nobody's address ends in `@secret`.
  const isValue =
    open?.name === "pattern" || open?.name === "example" || (followsTag && /["']$/.test(between));
  const isMistake = PUNCTUATION_BEFORE.test(between) || (spelling === "secret" && /\w$/.test(between));
  if (hasPrefix && (isValue || !isMistake)) return undefined;
  const wordEnd = start + 1 + spelling.length;
  const isSeparator = /^[:=]$/.test(suffix);
  const [after = ""] = text.slice(wordEnd, wordEnd + REACH).split(/\s@[a-z]|\n\s*\n/, 1);
  return {
    name: tagNamed(spelling),
    spelling,
    written: isSeparator ? `@${spelling}` : written,
    start,
    end: isSeparator ? wordEnd + 1 : wordEnd,
    startsLine: /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, start - REACH), start)),
    isGlued: hasPrefix || (!!suffix && !isSeparator),
    around: {
      before: followsTag ? "" : between.split(/\n\s*\n/).at(-1)!,
      after: isSeparator ? after.slice(1) : after,
    },
    open,
    followsTag,
  };
}

/** Whether a word is a part of an example's code, as the decorators `@Min(1)` and `@action` may be. */
function isCode({ name, spelling, open, isGlued, startsLine, around }: Word): boolean {
  if (open?.name !== "example") return false;
  const isIndented = /\n[ \t]{2,}$/.test(around.before);
  const isWithinLine = !startsLine && around.before.includes("\n");
  return isGlued || (!name && (/^[A-Z]/.test(spelling) || isIndented || isWithinLine));
}

function suspectOf(word: Word): Suspect | undefined {
  const { name, spelling, written, start, startsLine, isGlued, around, followsTag } = word;
  if (!name && isOtherToolsTag(spelling)) return undefined;
  const meant = name ?? tagMeantBy(spelling);
  const inSentence = !!meant && isInSentence(meant, around);
  const suspect = { spelling, written, start, startsLine, meant };
  if (name && inSentence) return { ...suspect, kind: "inSentence" };
  if (name) return isGlued ? { ...suspect, kind: "glued" } : undefined;
  // "Ask @max about it." means no limit, but a secret is too much to lose on a guess.
  if (inSentence && !startsLine && meant !== "secret") return undefined;
  const isLikelyTag = meant || adviceFor(spelling) || (!isGlued && (startsLine || followsTag));
  return isLikelyTag ? { ...suspect, kind: "unknown" } : undefined;
}

/** Whether a word that is not one of our tags ends the text of the one before it, as in `@default 5 @since 2.0`. */
function endsOpenTag({ spelling, open, startsLine, followsTag, around }: Word, suspect?: Suspect): boolean {
  if (startsLine) return true;
  if (!open || open.name === "example") return false;
  if (suspect) return suspect.kind === "unknown" && !!suspect.meant;
  return isOtherToolsTag(spelling) && (followsTag || !/\p{L} +$/u.test(around.before));
}

/** Whether a word is the whole value of the tag before it, as in `@default @me`. */
function isValueOfOpenTag(text: string, { name, open, start, startsLine }: Word): boolean {
  const argument = open?.name && TAGS[open.name].argument;
  if (name || startsLine || !argument || argument.optional) return false;
  return !text.slice(open.end, start).trim();
}

/** `inPackage` says that the comment is in an installed package. There any tag after a word of the description is text. */
export function scanTags(text: string, inPackage: boolean): { tags: TagStart[]; suspects: Suspect[] } {
  const tags: TagStart[] = [];
  const suspects: Suspect[] = [];

  const add = (word: Word): void => {
    const isDescription = inPackage && !word.open && /\w[ \t]+$/.test(word.around.before);
    if (isDescription || isCode(word) || isValueOfOpenTag(text, word)) return;
    const suspect = suspectOf(word);
    if (suspect) suspects.push(suspect);
    if (word.isGlued) return;
    if (word.name && !suspect) tags.push(word);
    else if (endsOpenTag(word, suspect)) tags.push({ ...word, name: undefined });
  };

  const nextMark = (from: number): number => matchAt(MARK, text, from)?.index ?? text.length;
  for (let index = nextMark(0); index < text.length; index = nextMark(index)) {
    const char = text[index]!;
    const open = tags.at(-1);
    const word = char === "@" && wordAt(text, index, open);
    if (word) add(word);
    // `@default "a @short b"` holds one tag, and a backtick in a pattern opens no code span.
    const quoted = open?.name === "default" && matchAt(QUOTED, text, index);
    const skipped = quoted || (char === "~" && matchAt(TILDE_FENCE, text, index));
    if (char === "`" && open?.name !== "pattern") index = endOfCode(text, index);
    else index += skipped ? skipped[0].length : 1;
  }
  return { tags, suspects };
}
