// Finds where a tag's argument ends.
import { TAGS } from "../../../model/tags/index.ts";
import type { Extent, TagName } from "../../../model/tags/index.ts";
import { withoutEscapes, wordsIn } from "./inline.ts";

const EXTENT_PATTERNS: Readonly<Record<Extent, RegExp>> = {
  word: /^[^\S\n]*(?:\{@link[^}]*\}|`[^`\n]*`|\S*)/,
  loneWord: /^(?:[^\S\n]*(?:`[^`\n]*`|[\w-]+)(?=[^\S\n]*(?:\n|$)))?/,
  line: /^.*/,
  paragraph: /^[^]*?(?=\n\s*\n|$)/,
  block: /^[^]*/,
};

/** A tag that takes no argument may still be written as `@hidden true`. */
const NO_ARGUMENT = /^(?:[ \t]+true\s*$)?/;

export interface Split {
  readonly argument: string;
  /** How many characters of the text the argument reaches over. */
  readonly length: number;
  /** The text after the argument, which belongs to the description. */
  readonly rest: string;
}

/** Splits the text between a tag and the next one. */
export function splitArgument(name: TagName, text: string): Split {
  const { argument } = TAGS[name];
  let taken = (argument ? EXTENT_PATTERNS[argument.extent] : NO_ARGUMENT).exec(text)![0];
  // In `@secret The key.`, the word is none of the choices, and starts the description.
  if (argument?.optional && argument.extent === "word" && argument.choices?.includes(taken.trim()) === false)
    taken = "";
  const split = { length: taken.trimEnd().length, rest: text.slice(taken.length) };
  if (!argument) return { ...split, argument: "" };
  const trimmed = argument.extent === "block" ? taken.replace(/^[ \t]*\n?/, "").trimEnd() : taken.trim();
  // In a value, such as a Windows path, a backslash is an escape only where the `@` could start a tag.
  return {
    ...split,
    argument: argument.isProse ? withoutEscapes(trimmed) : trimmed.replace(/(?<!\S)\\@/g, "@"),
  };
}

/** The start or the end of a sentence, which marks text as a description. */
const SENTENCE = /^(?:\p{Lu}\p{Ll}|[-–—:(]\s*\p{L}{2,}\s|\p{Lo})|[\p{L})][.!?]$/u;

/**
 * The text after an argument, if it looks like more of that argument and not like a description.
 * `@short v verbose` and `@minimum 5 * 1024` have such text, while `@short v Says more.` has none.
 */
export function excessAfter(name: TagName, { argument, rest }: Split): string | undefined {
  const { argument: takes, apiDoc } = TAGS[name];
  const excess = /^.*/.exec(rest)![0].trim();
  // An `@word` there is reported as an unknown tag.
  if (!excess || excess.startsWith("@") || SENTENCE.test(excess) || !/[\p{L}\d]/u.test(excess))
    return undefined;
  const words = wordsIn({ text: excess });
  // API documentation gives a reason after its tags, as in `@hidden internal`.
  if (!takes) return (apiDoc ? excess === "false" : words.length === 1) ? excess : undefined;
  const continues =
    words.length === 1 ||
    argument.endsWith(",") ||
    /^(?:[*+/|&,]\s|--?\p{L}|\{@link)/u.test(excess) ||
    (takes.kind === "number" && /^\d/.test(excess)) ||
    words.every((word) => word === "or" || takes.choices?.includes(word));
  return continues ? excess : undefined;
}

/**
 * A description that a tag took for its argument, because the argument runs to the end of the line.
 * `@alias colour The paint to use.` would give five aliases.
 */
export function sentenceWithin(name: TagName, { argument }: Split): string | undefined {
  const takes = TAGS[name].argument;
  if (takes?.extent !== "line" || takes.isProse) return undefined;
  return /(?<=\S\s+)\p{Lu}\p{Ll}*(?:\s+\S+)*[\p{L}\d)][.!?]$/u.exec(argument.slice(-300))?.[0];
}
