// Looks tags up, and reports mistakes in them. Taking or reporting a tag marks it as used, and unused.ts warns of
// all the others. So no tag can be lost in silence because the reader forgot about it.
import { suggest } from "../../model/diagnostic.ts";
import type { DiagnosticCode, Hint } from "../../model/diagnostic.ts";
import { inWords } from "../../model/names.ts";
import { PLACE_NAMES, TAGS, placesOf } from "../../model/tags/index.ts";
import type { Place, TagName } from "../../model/tags/index.ts";
import { report, warn } from "../reader.ts";
import type { Reader } from "../reader.ts";
import type { Doc, TagUse } from "./comment.ts";
import { unquoted, wordsIn } from "./syntax/inline.ts";

type Tagged = Pick<Doc, "tags">;

/** Records that these tags had an effect, so that they get no warning. */
export function markUsed({ findings }: Reader, tags: Iterable<TagUse>): void {
  for (const tag of tags) findings.usedTags.add(tag);
}

export function isUsed({ findings }: Reader, tag: TagUse): boolean {
  return findings.usedTags.has(tag);
}

/** Whether the tag is there. This does not mark it as used. */
export function hasTag({ tags }: Tagged, name: TagName): boolean {
  return tags.some((tag) => tag.name === name);
}

export function takeTags(reader: Reader, { tags }: Tagged, name: TagName): TagUse[] {
  const found = tags.filter((tag) => tag.name === name);
  markUsed(reader, found);
  return found;
}

/** The last use of a tag. An earlier use with another argument stays unused. */
export function takeTag(reader: Reader, { tags }: Tagged, name: TagName): TagUse | undefined {
  const last = tags.findLast((tag) => tag.name === name);
  if (last)
    markUsed(
      reader,
      tags.filter((tag) => tag.name === name && tag.text === last.text),
    );
  return last;
}

/** Whether a tag such as `@hidden` is there. */
export function takeSwitch(reader: Reader, doc: Tagged, name: TagName): boolean {
  return !!takeTag(reader, doc, name);
}

/** The argument of a tag's last use, without quotes. */
export function takeText(reader: Reader, doc: Tagged, name: TagName): string | undefined {
  const tag = takeTag(reader, doc, name);
  return tag && unquoted(tag.text);
}

/** The words of all the uses of a tag. */
export function takeWords(reader: Reader, doc: Tagged, name: TagName): string[] {
  return takeTags(reader, doc, name).flatMap(wordsIn);
}

/** Reports an error in a tag, unless it is in an installed package. */
export function reportTag(
  reader: Reader,
  code: DiagnosticCode,
  tag: TagUse,
  message: string,
  hint?: Hint,
): undefined {
  markUsed(reader, [tag]);
  return tag.foreign ? undefined : report(reader, code, tag.location, message, hint);
}

/** Warns of a tag, unless it is in an installed package. */
export function warnOfTag(
  reader: Reader,
  code: DiagnosticCode,
  tag: TagUse,
  message: string,
  hint?: Hint,
): undefined {
  markUsed(reader, [tag]);
  return tag.foreign ? undefined : warn(reader, code, tag.location, message, hint);
}

/** The hint for a word that is not among a tag's choices. */
export function choiceHint(word: string, choices: readonly string[]): Hint {
  return suggest(word, choices) ?? `choose from ${inWords(choices, "and")}`;
}

/** Reports the tags that have no meaning on a declaration. `places` is what it is, the most telling first. */
export function checkPlacement(reader: Reader, doc: Doc, ...places: [Place, ...Place[]]): void {
  for (const tag of doc.tags) {
    const { on, apiDoc } = TAGS[tag.name];
    if (apiDoc?.anywhere || on.some((place) => places.includes(place))) continue;
    const hint = `it belongs on ${placesOf(tag.name)}; to keep it as text, put it in backticks`;
    reportTag(
      reader,
      "misplaced-tag",
      tag,
      `@${tag.spelling} has no meaning on ${PLACE_NAMES[places[0]]}`,
      hint,
    );
  }
}
