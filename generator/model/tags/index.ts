// The tag table. To add a tag, add a row to the file of its topic in rows/.
import type { Place, TagDefinition } from "./definition.ts";
import { COMMAND_TAGS } from "./rows/commands.ts";
import { CONFIG_TAGS } from "./rows/config.ts";
import { CONSTRAINT_TAGS } from "./rows/constraints.ts";
import { HELP_TAGS } from "./rows/help.ts";
import { NAMING_TAGS } from "./rows/naming.ts";
import { PROGRAM_TAGS } from "./rows/program.ts";
import { RULE_TAGS } from "./rows/rules.ts";
import { SOURCE_TAGS } from "./rows/sources.ts";
import { SYNTAX_TAGS } from "./rows/syntax.ts";
import { VALUE_TAGS } from "./rows/values.ts";

export type * from "./definition.ts";

/** The order matters to `judgeFit`: where two tags exclude each other, the later one is reported. */
const ROWS = {
  ...PROGRAM_TAGS,
  ...CONFIG_TAGS,
  ...NAMING_TAGS,
  ...SYNTAX_TAGS,
  ...SOURCE_TAGS,
  ...VALUE_TAGS,
  ...CONSTRAINT_TAGS,
  ...RULE_TAGS,
  ...HELP_TAGS,
  ...COMMAND_TAGS,
};

export type TagName = keyof typeof ROWS;

export const TAGS: Readonly<Record<TagName, TagDefinition>> = ROWS;

export const TAG_NAMES = Object.keys(TAGS) as readonly TagName[];

/** Every word that works as a tag, synonyms included, with the tag that it stands for. */
export const SPELLINGS: ReadonlyMap<string, TagName> = new Map(
  TAG_NAMES.flatMap((name) => {
    const { synonyms = [], apiDoc } = TAGS[name];
    return [name, ...synonyms, ...(apiDoc?.synonyms ?? [])].map((word) => [word, name] as const);
  }),
);

export function tagNamed(word: string): TagName | undefined {
  return SPELLINGS.get(word);
}

/** How the tag is written, as in `@minimum <number>`. */
export function syntaxOf(name: TagName): string {
  const { argument } = TAGS[name];
  return argument ? `@${name} ${argument.syntax}` : `@${name}`;
}

export const PLACE_NAMES: Readonly<Record<Place, string>> = {
  program: "the @cli declaration",
  command: "a command",
  type: "a type",
  field: "a field",
};

/** Where the tag may stand, as in "a field or a command". */
export function placesOf(name: TagName): string {
  return TAGS[name].on.map((place) => PLACE_NAMES[place]).join(" or ");
}
