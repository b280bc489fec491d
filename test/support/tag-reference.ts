// Writes docs/reference/tags.md from the tag table.
import { TAGS, TAG_NAMES, syntaxOf } from "../../generator/model/tags/index.ts";
import type { TagName } from "../../generator/model/tags/index.ts";
import { COMMAND_TAGS } from "../../generator/model/tags/rows/commands.ts";
import { CONFIG_TAGS } from "../../generator/model/tags/rows/config.ts";
import { CONSTRAINT_TAGS } from "../../generator/model/tags/rows/constraints.ts";
import { HELP_TAGS } from "../../generator/model/tags/rows/help.ts";
import { NAMING_TAGS } from "../../generator/model/tags/rows/naming.ts";
import { PROGRAM_TAGS } from "../../generator/model/tags/rows/program.ts";
import { RULE_TAGS } from "../../generator/model/tags/rows/rules.ts";
import { SOURCE_TAGS } from "../../generator/model/tags/rows/sources.ts";
import { SYNTAX_TAGS } from "../../generator/model/tags/rows/syntax.ts";
import { VALUE_TAGS } from "../../generator/model/tags/rows/values.ts";

const PLACES = { program: "the program", command: "a command", type: "a type", field: "a field" };

const NAMING_FIELDS =
  "Name properties, not flags, with dots to reach into objects. A command may also name a field of a command above it. A name may be bare, or a link such as `{@link quiet}` or `{@link Sync.quiet}`. A default does not count as given, and nor does false, null, a count of 0, or an empty list, set, record or map.";

/** Each file of rows, under the task that it is for, with what holds for all of its tags. */
const TASKS: readonly [title: string, rows: object, about?: string][] = [
  ["Declare a program", PROGRAM_TAGS],
  ["Add commands", COMMAND_TAGS],
  ["Name flags and positionals", NAMING_TAGS],
  ["Choose the words that a flag takes", SYNTAX_TAGS],
  ["Give a default, or use your own code", VALUE_TAGS],
  ["Limit a value", CONSTRAINT_TAGS],
  ["Relate fields to each other", RULE_TAGS, NAMING_FIELDS],
  ["Read variables, ask, and keep secrets", SOURCE_TAGS],
  ["Read config files", CONFIG_TAGS],
  ["Shape help", HELP_TAGS],
];

const INTRODUCTION = `<!-- Generated from generator/model/tags/rows/ by \`npm run update\`. Edit the rows, not this file. -->

# Tag reference

INDEX

In a tag's syntax, \`<…>\` is required and \`[…]\` is optional. A tag may stand on:

- **the program**: the declaration that has \`@cli\`
- **a command**: a member of a union of commands, a function in an object of functions, or a \`@command\` method
- **a type**: the interface, type alias or class of an object, which may be the program or a command
- **a field**: a property or a function's parameter. The tag may also stand on the field's type, such as
  \`type Port = number\`, and then holds for every field of that type. A type's constraints, \`@parse\` and \`@secret\`
  also hold where it is the item of a list, a record or a tuple

A tag that cannot be obeyed is [an error](comments.md#a-tag-is-obeyed-or-refused).

Each example is a whole file. Below it is a command line, with the value that \`parse()\` returns or the text that it prints.

## Naming code

A \`<function>\` in a tag's syntax, and a linked constant, can be written in these ways:

| Written as | Names |
| --- | --- |
| \`{@link name}\` | What the file exports, imports or re-exports. Renaming and organising imports follow this form |
| \`name\` | The same. After \`@default\` and \`@version\` a bare word is text, so write a link there |
| \`{@link units.seconds}\` | A member of an exported object, class or namespace |
| \`./units.js#seconds\` | An export of another file, with no import. The path is relative to the file with the tag |
| \`parseFloat\` | A global, if the file has nothing of that name |

The generator checks the function's signature and never runs it.`;

const list = (items: readonly string[], type: Intl.ListFormatType) =>
  new Intl.ListFormat("en-GB", { type }).format(items);
const fenced = (language: string, text: string) => "```" + `${language}\n${text.trimEnd()}\n` + "```";

function factsOf(name: TagName): string[] {
  const { on, needs, constrains, repeats, fromItemType } = TAGS[name];
  const needed = needs?.text.replace(/@\w+|string\[\]|"upper".*/, "`$&`");
  const inItems = constrains === "anyDepth" ? ". On a list, a record or a tuple, it holds for each item" : "";
  return [
    `Syntax: \`${syntaxOf(name)}\`${repeats ? ", which may be repeated" : ""}`,
    `Stands on: ${list(
      on.map((place) => PLACES[place]),
      "disjunction",
    )}`,
    needs && `Needs: ${needed}${inItems}`,
    fromItemType && "On a type such as `Port`, it also applies to a field of type `Port[]`",
  ].filter((fact) => typeof fact === "string");
}

function sectionOf(name: TagName, transcript: string | undefined): string {
  const { meaning, details = [], example } = TAGS[name];
  return [
    `### @${name}`,
    meaning,
    factsOf(name)
      .map((fact) => `- ${fact}`)
      .join("\n"),
    ...details,
    fenced("ts", example.source),
    ...Object.entries(example.files ?? {}).flatMap(([file, text]) => [
      `With \`${file}\`:`,
      fenced(file.split(".").at(-1)!, text),
    ]),
    ...(transcript ? [fenced("console", transcript)] : []),
  ].join("\n\n");
}

const linkTo = (name: string) => `[@${name}](#${name.toLowerCase()})`;

/** One sentence for all the spellings that come from JSDoc and other tools. */
function otherSpellings(): string {
  const items = TAG_NAMES.flatMap((name) => {
    const { synonyms = [], apiDoc, standsFor } = TAGS[name];
    const words = [...(standsFor ? [name] : []), ...synonyms, ...(apiDoc?.synonyms ?? [])];
    const written = words.map((word) => `\`@${word}\``).join(" or ");
    return written ? `${written} for ${standsFor ?? linkTo(name)}` : [];
  });
  return `Other tools' spellings work too: ${list(items, "conjunction")}.`;
}

/** `transcripts` maps a tag's name to the command line of its example and the output. */
export function tagReference(transcripts: ReadonlyMap<string, string>): string {
  const tasks = TASKS.map(([title, rows, about = []]) => {
    const names = (Object.keys(rows) as TagName[]).filter((name) => !TAGS[name].standsFor);
    const sections = names.map((name) => sectionOf(name, transcripts.get(name)));
    return {
      row: `| ${title} | ${names.map(linkTo).join(" ")} |`,
      parts: [`## ${title}`, about, sections].flat(),
    };
  });
  const index = ["| To | Use |", "| --- | --- |", ...tasks.map(({ row }) => row), "", otherSpellings()].join(
    "\n",
  );
  return [INTRODUCTION.replace("INDEX", index), ...tasks.flatMap(({ parts }) => parts)].join("\n\n") + "\n";
}
