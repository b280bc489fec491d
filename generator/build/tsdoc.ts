// Writes tsdoc.json, which declares our tags to tools that check TSDoc.
import fs from "node:fs";
import { SYNONYMS, TAGS, ruleOf } from "../read/comments/tags.ts";
import type { TagName } from "../read/comments/tags.ts";

/** TSDoc refuses a second definition of a tag that it has. */
const STANDARD = ["defaultValue", "deprecated", "example", "inheritDoc", "param", "remarks", "see"];

const spellings = [...(Object.keys(TAGS) as TagName[]).map((name) => [name, name] as const), ...SYNONYMS];
const tagDefinitions = spellings
  .filter(([spelling]) => !STANDARD.includes(spelling))
  .map(([spelling, name]) => ({
    tagName: `@${spelling}`,
    syntaxKind: ruleOf(name).argument === "none" ? "modifier" : "block",
    allowMultiple: !!ruleOf(name).repeats,
  }));

const $schema = "https://developer.microsoft.com/json-schemas/tsdoc/v0/tsdoc.schema.json";
fs.writeFileSync("tsdoc.json", JSON.stringify({ $schema, tagDefinitions }, undefined, 2) + "\n");
