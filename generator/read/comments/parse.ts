// Splits a doc comment into its description and its tags. The compiler's JSDoc parser cannot do this: it starts a tag
// at every `@word`, so it would cut "Mail @admin first" and `@default "a @b"`, and it gives a tag all the text up to
// the next one, where `@short v Says more.` must leave the sentence to the description.
import { TAGS } from "../../model/tags/index.ts";
import type { TagName } from "../../model/tags/index.ts";
import { excessAfter, sentenceWithin, splitArgument } from "./syntax/arguments.ts";
import { bodyOf } from "./syntax/frame.ts";
import { withoutEscapes } from "./syntax/inline.ts";
import { scanTags } from "./syntax/scan.ts";
import type { Suspect } from "./syntax/scan.ts";

/** All offsets count from the start of the comment as written. */
export interface ParsedTag {
  readonly name: TagName;
  /** The word after the `@`, which may be a synonym of the name. */
  readonly spelling: string;
  /** Its argument. */
  readonly text: string;
  /** Where its `@` is. */
  readonly offset: number;
  /** Where its argument ends. */
  readonly end: number;
  readonly startsLine: boolean;
  readonly lacksArgument: boolean;
  /** Its argument is `false`, which it would take for a name, as in `@env false`. */
  readonly isDenied: boolean;
  /** The rest of the line after the argument, which went to the description. */
  readonly trailing: string;
  /** The trailing text, if it looks like more of the argument. */
  readonly excess: string | undefined;
  /** The end of the argument, if it looks like a description. */
  readonly sentence: string | undefined;
}

export interface ParsedComment {
  /** The description, which is all the text that belongs to no tag. */
  readonly text: string;
  readonly tags: readonly ParsedTag[];
  readonly suspects: readonly Suspect[];
  /** The name after `@inheritDoc`. Without one the tag asks for the base's comment, which is inherited anyway. */
  readonly inherits: { readonly name: string; readonly offset: number } | undefined;
}

/** Matches the tag in its inline or its block form, and also code spans so that they can be skipped. */
const INHERIT_DOC = /(`+)[^]*?\1|\{@inherit[dD]oc(?:\s+([^\s}]+))?\s*\}|^@inherit[dD]oc +([\w$.#]+) *$/gm;

/** Puts JSDoc's `@summary` before the comment's own text, and its `@description` after it. */
function descriptionOf(own: string, tags: readonly ParsedTag[]): string {
  const textsOf = (name: TagName): string[] =>
    tags.filter((tag) => tag.name === name).map(({ text }) => text);
  return [...new Set([...textsOf("summary"), own, ...textsOf("description")])].filter(Boolean).join("\n\n");
}

function lacksArgument(name: TagName, text: string): boolean {
  const { argument } = TAGS[name];
  return !text && !!argument && !argument.optional;
}

function isDenied(name: TagName, text: string): boolean {
  const { argument } = TAGS[name];
  return text === "false" && argument?.kind !== "default" && !argument?.choices?.includes(text);
}

/** `inPackage` says that the comment is in an installed package, and was probably not written for cli-gen. */
export function parseComment(comment: string, inPackage = false): ParsedComment {
  const { text, offsetOf } = bodyOf(comment);
  if (!text.includes("@")) return { text: text.trim(), tags: [], suspects: [], inherits: undefined };
  const { tags: starts, suspects } = scanTags(text, inPackage);
  const prose = [text.slice(0, starts[0]?.start).trim()];
  const tags = starts.flatMap(({ name, spelling, start, end, startsLine }, index): ParsedTag | [] => {
    if (!name) return [];
    const split = splitArgument(name, text.slice(end, starts[index + 1]?.start));
    if (split.rest.trim()) prose.push((/^\s*\n\s*\n/.test(split.rest) ? "\n" : "") + split.rest.trim());
    return {
      name,
      spelling,
      text: split.argument,
      offset: offsetOf(start),
      end: offsetOf(end + split.length - 1) + 1,
      startsLine,
      lacksArgument: lacksArgument(name, split.argument),
      isDenied: isDenied(name, split.argument),
      trailing: /^.*/.exec(split.rest)![0].trim(),
      excess: excessAfter(name, split),
      sentence: sentenceWithin(name, split),
    };
  });
  const own = prose.join("\n").replace(INHERIT_DOC, (match, ticks) => (ticks ? match : ""));
  const inherits = [...text.matchAll(INHERIT_DOC)].find((match) => match[2] ?? match[3]);
  return {
    text: descriptionOf(withoutEscapes(own).trim(), tags),
    tags,
    suspects: suspects.map((suspect) => ({ ...suspect, start: offsetOf(suspect.start) })),
    inherits: inherits && { name: (inherits[2] ?? inherits[3])!, offset: offsetOf(inherits.index) },
  };
}
