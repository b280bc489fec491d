// The text of tsdoc.json, which declares our tags to tools that check TSDoc.
import { SPELLINGS, TAGS } from "../model/tags/index.ts";
import { TSDOC_TAGS } from "../model/tags/other-tools.ts";

export function tsdocConfig(): string {
  const tagDefinitions = [...SPELLINGS]
    // TSDoc refuses a second definition of a tag that it has.
    .filter(([spelling]) => !TSDOC_TAGS.has(spelling))
    .map(([spelling, name]) => ({
      tagName: `@${spelling}`,
      syntaxKind: TAGS[name].argument ? "block" : "modifier",
      allowMultiple: !!TAGS[name].repeats,
    }));

  const $schema = "https://developer.microsoft.com/json-schemas/tsdoc/v0/tsdoc.schema.json";
  return JSON.stringify({ $schema, tagDefinitions }, undefined, 2) + "\n";
}
