// Finds the tags in a comment's text, and the words that only look like tags.
import { closest } from "../../../../runtime/index.ts";
import { TAGS, TAG_NAMES, tagNamed } from "../../../model/tags/index.ts";
import type { TagName } from "../../../model/tags/index.ts";
import { equivalentOf, isOtherToolsTag } from "../../../model/tags/other-tools.ts";
import { endOfCode } from "./inline.ts";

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
export type Suspect = { readonly spelling: string; readonly start: number } & (
  | { readonly kind: "unknown"; readonly misspells: string | undefined }
  /** A tag between two words, as in "reads @json files". */
  | { readonly kind: "inSentence"; readonly startsLine: boolean }
  /** A tag with no space after it, as in `@minimum(8)`. `written` is the whole of that. */
  | { readonly kind: "attached"; readonly written: string }
);

const TAG = /@([a-zA-Z][\w-]*)(?=\s|$|[:=]\s)[:=]?/y;

/** A word with a call's brackets, an assignment or punctuation attached, which keeps it from being a tag. */
const ATTACHED = /@([a-zA-Z]\w*)(?:\(.*?\)|\[.*?\]|\{.*?\}|[=:]?(?:".*?"|'.*?')|[=:(]\S+|[,;.:=](?!\S))/y;

const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** The spellings to suggest for a typo. JSDoc's short ones, such as `arg`, are near too many ordinary words. */
const SUGGESTED = TAG_NAMES.flatMap((name) => [name, ...(TAGS[name].synonyms ?? [])]);

/** The tag that a word is a typo for, as `defualt` is for `default`. */
function misspeltTag(word: string): string | undefined {
  const isShort =
    word.length <= 3 && !SUGGESTED.includes(word.toLowerCase()) && word !== "min" && word !== "max";
  const near = isShort ? undefined : closest(word, SUGGESTED);
  // A long tag that merely starts with the word, or differs in a third of its letters, is no near miss.
  const isNear = near && (Math.abs(near.length - word.length) <= 2 || word.length === 3);
  return isNear && near[0] === word[0]!.toLowerCase() ? near : undefined;
}

function followsWord(text: string, start: number): boolean {
  return /[\p{L}\d,][ \t]+$/u.test(text.slice(Math.max(0, start - 8), start));
}

/** Whether a tag is a word of a sentence. `open` is the tag whose text it stands in. */
function isInSentence(text: string, { name, start, end }: TagStart, open: TagStart | undefined): boolean {
  const after = text.slice(end, end + 16);
  // Other tools write `@required false` and `@required if …`, which demand nothing.
  if (name === "required" && /^[ \t]+(?!true\b)\p{Ll}/u.test(after)) return true;
  const takes = open?.name && TAGS[open.name].argument;
  const isInProse = !open?.name || (takes?.extent === "block" && takes.isProse);
  return !!isInProse && followsWord(text, start) && /^[ \t]+\p{Ll}/u.test(after);
}

/** Whether a word comes right after a tag and its one-word argument, where only another tag is likely. */
function followsTag(text: string, start: number, open: TagStart | undefined): boolean {
  if (!open?.name) return false;
  const takes = TAGS[open.name].argument;
  const between = text.slice(open.end, start);
  return takes ? !takes.isProse && /^ +\S+ +$/.test(between) : /^ +$/.test(between);
}

/**
 * `inPackage` says that the comment is in an installed package, and was probably not written for cli-gen. There
 * any tag in the middle of the description is a plain word.
 */
export function scanTags(text: string, inPackage: boolean): { tags: TagStart[]; suspects: Suspect[] } {
  const tags: TagStart[] = [];
  const suspects: Suspect[] = [];

  const addWord = (spelling: string, start: number, end: number, startsLine: boolean): void => {
    const open = tags.at(-1);
    const word: TagStart = { name: tagNamed(spelling), spelling, start, end, startsLine };
    if (word.name) {
      if (!isInSentence(text, word, open)) return void tags.push(word);
      suspects.push({ kind: "inSentence", spelling, start, startsLine });
    }
    const endsPrevious = isOtherToolsTag(spelling);
    const misspells = word.name || endsPrevious ? undefined : misspeltTag(spelling);
    const isMeantAsTag = startsLine || misspells || equivalentOf(spelling) || followsTag(text, start, open);
    if (!word.name && !isOtherToolsTag(spelling) && isMeantAsTag)
      suspects.push({ kind: "unknown", spelling, start, misspells });
    // In the description, "see @link" or "our @public registry" is only prose.
    if (startsLine || (open && (endsPrevious || misspells))) tags.push({ ...word, name: undefined });
  };

  const addAttached = ([written, spelling = ""]: RegExpExecArray, start: number): void => {
    const open = tags.at(-1);
    // An example may show decorators, and a sentence may end with a tag's name: "Use it with @json."
    const isPunctuation = written.length === spelling.length + 2;
    if (open?.name === "example") return;
    if (isPunctuation && followsWord(text, start) && !followsTag(text, start, open)) return;
    if (tagNamed(spelling)) suspects.push({ kind: "attached", spelling, start, written });
    else if (equivalentOf(spelling))
      suspects.push({ kind: "unknown", spelling, start, misspells: undefined });
  };

  for (let index = 0, startsLine = true; index < text.length;) {
    const char = text[index]!;
    const open = tags.at(-1);
    const mayBeTag =
      char === "@" &&
      /\s/.test(text[index - 1] ?? " ") &&
      !(inPackage && !open && !startsLine && /\w\s+$/.test(text.slice(0, index)));
    const word = mayBeTag && matchAt(TAG, text, index);
    const attached = mayBeTag && !word && matchAt(ATTACHED, text, index);
    if (word) addWord(word[1]!, index, index + word[0].length, startsLine);
    if (attached) addAttached(attached, index);
    // `@default "a @short b"` holds one tag, and a backtick in a pattern opens no code span.
    const quoted = open?.name === "default" && matchAt(QUOTED, text, index);
    if (char === "`" && open?.name !== "pattern") index = endOfCode(text, index);
    else index += (word || quoted || [char])[0]!.length;
    startsLine = char === "\n" || (startsLine && /[ \t]/.test(char));
  }
  return { tags, suspects };
}
