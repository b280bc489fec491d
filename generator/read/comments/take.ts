// Looks tags up, and reports mistakes in them. Taking or reporting a tag marks it as used, and unused.ts reports
// all the others. So no tag can be lost in silence because the reader forgot about it.
import { suggest } from "../../model/diagnostic.ts";
import type { DiagnosticCode, Hint } from "../../model/diagnostic.ts";
import { inWords } from "../../model/names.ts";
import { PLACE_NAMES, TAGS, placesOf } from "../../model/tags/index.ts";
import type { Place, TagName } from "../../model/tags/index.ts";
import { mistakeIn } from "../../model/tags/severity.ts";
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import type { Doc, TagUse } from "./comment.ts";
import { unquoted, wordsIn } from "./syntax/inline.ts";

type Tagged = Pick<Doc, "tags">;

/** Records that these tags had an effect, so that they are not reported as unused. */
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
  if (tags.length === 0) return [];
  const found = tags.filter((tag) => tag.name === name);
  markUsed(reader, found);
  return found;
}

/** The last use of a tag. An earlier use with another argument stays unused. */
export function takeTag(reader: Reader, { tags }: Tagged, name: TagName): TagUse | undefined {
  if (tags.length === 0) return undefined;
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

/** The argument of a tag's last use, if it is among the choices in the tag's row. Any other is reported. */
export function takeChoice(reader: Reader, doc: Tagged, name: TagName): string | undefined {
  const tag = takeTag(reader, doc, name);
  if (!tag) return undefined;
  const word = unquoted(tag.text);
  const choices = TAGS[name].argument!.choices!;
  if (choices.includes(word)) return word;
  const message = `@${name} takes ${inWords(choices, "or")}, not '${word}'`;
  return reportTag(reader, "invalid-tag-value", tag, message, suggest(word, choices));
}

/** Whether JSDoc's tag of the same name is meant, as in `@version 2` on a base type or `@requires module:fs`. */
export function isJsDocUse({ name, text, node }: TagUse): boolean {
  if (!TAGS[name].apiDoc?.anywhere) return false;
  const declared = ts.getNameOfDeclaration(node as ts.Declaration)?.getText();
  return name === "version" || text === declared || /^module:|\//.test(text);
}

/** Reports a tag that is not obeyed. One in an installed package is only text, and is not reported. */
export function reportTag(
  reader: Reader,
  code: DiagnosticCode,
  tag: TagUse,
  message: string,
  hint?: Hint,
): undefined {
  markUsed(reader, [tag]);
  if (!tag.foreign) reader.findings.diagnostics.push(mistakeIn(tag.name)(code, tag.location, message, hint));
  return undefined;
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
