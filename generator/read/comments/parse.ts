import { closest } from "../../../runtime/index.ts";
import { FOREIGN_TAGS, SYNONYMS, TAGS, ruleOf, tagNamed } from "./tags.ts";
import type { TagName } from "./tags.ts";

export interface RawTag {
  readonly name: TagName;
  readonly text: string;
  /** Where its `@` is in the comment as written. */
  readonly offset: number;
  readonly startsLine: boolean;
}

export interface Comment {
  /** All that is not a tag. */
  readonly text: string;
  readonly tags: readonly RawTag[];
  readonly typos: readonly { readonly word: string; readonly meant: string; readonly offset: number }[];
  /** The tags that were taken for words of a sentence. */
  readonly words: readonly Pick<RawTag, "name" | "offset">[];
  /** The name after `@inheritDoc`. Without one it asks for the base's comment, which is inherited anyway. */
  readonly inherits: { readonly name: string; readonly offset: number } | undefined;
}

/** The comment without its frame, and for each character its offset in the original. */
function unframe(raw: string): { body: string; offsets: number[] } {
  let body = "";
  const offsets: number[] = [];
  const inner = raw.replace(/\*\/$/, "");
  for (const line of inner.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    const frame = (line.index === 0 ? /^\/\*\*+ */ : /^[ \t]*(?:\*(?!\*\S) ?)?/).exec(line[0])![0].length;
    const content = line[0].slice(frame).replace(/\r\n?$/, "\n");
    for (let index = 0; index < content.length; index++) {
      // `*\/` is the only way to write `*/` in a comment.
      if (content[index] === "\\" && content[index - 1] === "*" && content[index + 1] === "/") continue;
      body += content[index];
      offsets.push(line.index + frame + index);
    }
  }
  return { body, offsets };
}

/** The end of a code span or a fence that opens at `start`, or just of its backticks if it never closes. */
function endOfCode(body: string, start: number): number {
  const ticks = /`+/y;
  ticks.lastIndex = start;
  const run = ticks.exec(body)![0];
  const closing = new RegExp(`(?<!\`)${run}(?!\`)`, "g");
  closing.lastIndex = start + run.length;
  const end = closing.exec(body)?.index;
  const crossesBlock = run.length < 3 && /\n\s*(\n|@\w)/.test(body.slice(start, end));
  return (end === undefined || crossesBlock ? start : end) + run.length;
}

/** Skips quoted text in a value, so that `@default "a @short b"` holds one tag. */
const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;

/** Code, which is passed over, or the tag in its inline or its block form. */
const INHERIT_DOC = /(`+)[^]*?\1|\{@inherit[dD]oc(?:\s+([^\s}]+))?\s*\}|^@inherit[dD]oc +([\w$.#]+) *$/gm;

function meantTag(word: string): string | undefined {
  const names = [...Object.keys(TAGS), ...SYNONYMS.keys()];
  const near =
    word.length > 3 || names.includes(word.toLowerCase()) || /^(min|max)$/.test(word)
      ? closest(word, names)
      : undefined;
  // A long tag that merely starts with the word, or differs in a third of its letters, is no near miss.
  return near &&
    (Math.abs(near.length - word.length) <= 2 || word.length === 3) &&
    near[0] === word[0]!.toLowerCase()
    ? near
    : undefined;
}

/** Splits a tag's argument from any description after it. */
function splitArgument(name: TagName, text: string): [argument: string, rest: string] {
  const { argument } = ruleOf(name);
  const pattern = {
    none: /^(?:[ \t]+true\s*$)?/,
    word: /^[^\S\n]*(?:\{@link[^}]*\}|`[^`\n]*`|\S*)/,
    lone: /^(?:[^\S\n]*(?:`[^`\n]*`|[\w-]+)(?=[^\S\n]*(?:\n|$)))?/,
    line: /^.*/,
    paragraph: /^[^]*?(?=\n\s*\n|$)/,
    block: /^[^]*/,
  }[argument];
  const taken = pattern.exec(text)![0];
  return [
    argument === "none"
      ? ""
      : argument === "block"
        ? taken.replace(/^[ \t]*\n?/, "").trimEnd()
        : taken.trim(),
    text.slice(taken.length),
  ];
}

/** Whether there are words on both sides of this span. */
function isAmidWords(body: string, start: number, end: number): boolean {
  return (
    /[\p{L}\d,][ \t]+$/u.test(body.slice(Math.max(0, start - 8), start)) &&
    /^[ \t]+\p{Ll}/u.test(body.slice(end, end + 8))
  );
}

/** A `foreign` comment was perhaps not written for cli-gen, so there a tag in mid-sentence is only a word. */
export function parseComment(raw: string, foreign = false): Comment {
  const { body, offsets } = unframe(raw);
  const inherits = [...body.matchAll(INHERIT_DOC)].find((match) => match[2] ?? match[3]);
  const marks: { name: TagName | undefined; start: number; end: number; startsLine: boolean }[] = [];
  const typos: Comment["typos"][number][] = [];
  const words: Comment["words"][number][] = [];
  const word = /@([a-zA-Z][\w-]*)(?=\s|$|[:=]\s)[:=]?/y;
  for (let index = 0, startsLine = true; index < body.length;) {
    const char = body[index]!;
    word.lastIndex = QUOTED.lastIndex = index;
    const match = char === "@" && /\s/.test(body[index - 1] ?? " ") ? word.exec(body) : null;
    const inSentence =
      foreign && marks.length === 0 && !startsLine && !!match && /\w\s+$/.test(body.slice(0, index));
    if (match && !inSentence) {
      const listed = tagNamed(match[1]!);
      const lenient = !!listed && !!ruleOf(listed).lenient;
      const open = marks.at(-1)?.name;
      const inProse = !open || (ruleOf(open).argument === "block" && open !== "default");
      // As other tools write it, `@required false` or `@required if …` is no demand.
      const isHedged =
        listed === "required" &&
        /^[ \t]+(?!true\b)\p{Ll}/u.test(body.slice(word.lastIndex, word.lastIndex + 16));
      const isWord = lenient && (isHedged || (inProse && isAmidWords(body, index, word.lastIndex)));
      if (isWord) words.push({ name: listed, offset: offsets[index]! });
      const name = isWord || (lenient && foreign) ? undefined : listed;
      const known = FOREIGN_TAGS.has(match[1]!);
      const meant = listed || known ? undefined : meantTag(match[1]!);
      if (meant) typos.push({ word: match[1]!, meant, offset: offsets[index]! });
      // In the description, "see @link" or "our @public registry" is only prose.
      if (name || startsLine || ((known || meant) && marks.length > 0))
        marks.push({ name, start: index, end: word.lastIndex, startsLine });
      index = word.lastIndex;
    } else if (char === "`" && marks.at(-1)?.name !== "pattern") index = endOfCode(body, index);
    else if (marks.at(-1)?.name === "default" && QUOTED.test(body)) index = QUOTED.lastIndex;
    else index++;
    startsLine = char === "\n" || (startsLine && /[ \t]/.test(char));
  }

  const prose = [body.slice(0, marks[0]?.start).trim()];
  const tags: RawTag[] = [];
  marks.forEach(({ name, start, end, startsLine }, index) => {
    if (!name) return;
    const [text, rest] = splitArgument(name, body.slice(end, marks[index + 1]?.start));
    tags.push({ name, text, offset: offsets[start]!, startsLine });
    if (rest.trim()) prose.push((/^\s*\n\s*\n/.test(rest) ? "\n" : "") + rest.trim());
  });
  return {
    text: prose
      .join("\n")
      .replace(INHERIT_DOC, (match, ticks) => (ticks ? match : ""))
      .trim(),
    tags,
    typos,
    words,
    inherits: inherits && { name: (inherits[2] ?? inherits[3])!, offset: offsets[inherits.index]! },
  };
}

/** `{@link X}` and `{@link X | text}` as their text, and as Markdown links if they are URLs. */
export function withoutLinks(text: string): string {
  return text.replace(
    /(`+)[^]*?\1|\{@link(?:code|plain)?\s+([^\s|}]+)\s*\|?\s*([^}]*)\}/g,
    (match, ticks, target: string, label: string) => {
      if (ticks) return match;
      return /^https?:/.test(target) && label ? `[${label.trim()}](${target})` : label.trim() || target;
    },
  );
}
