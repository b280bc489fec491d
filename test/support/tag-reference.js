// Writes docs/reference/tags.md from the tag table.
import { TAGS, TAG_NAMES, syntaxOf } from "../../dist/generator/model/tags/index.js";

const PLACES = { program: "the program", command: "a command", type: "a type", field: "a field" };

const INTRODUCTION = `<!-- Generated from generator/model/tags/rows/ by \`npm run update\`. Edit the rows, not this file. -->

# Tag reference

Every tag, in alphabetical order. In a tag's syntax, \`<…>\` is required and \`[…]\` is optional. A tag may stand on:

- **the program**: the declaration that has \`@cli\`
- **a command**: a member of a union of commands, a function in an object of functions, or a \`@command\` method
- **a type**: the interface, type alias or class of an object, which may be the program or a command
- **a field**: a property or a function's parameter. The tag may also stand on the field's type, such as
  \`type Port = number\`, and then holds for every field of that type. A type's constraints, \`@parse\` and \`@secret\`
  also hold where it is the item of a list, a record or a tuple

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

The generator checks the function's signature and never runs it.

## Tags in packages and in sentences

In an installed package's comments, a tag in the middle of a sentence is text, and a tag that does not fit is ignored.`;

const list = (items, type) => new Intl.ListFormat("en-GB", { type }).format(items);
const fenced = (language, text) => "```" + `${language}\n${text.trimEnd()}\n` + "```";

function factsOf(name) {
  const { on, needs, constrains, repeats, synonyms = [], apiDoc, fromItemType } = TAGS[name];
  const spellings = [...synonyms, ...(apiDoc?.synonyms ?? [])].map((word) => `\`@${word}\``);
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
    spellings.length > 0 && `Also spelt: ${list(spellings, "conjunction")}`,
  ].filter(Boolean);
}

function sectionOf(name, transcript) {
  const { meaning, details = [], example } = TAGS[name];
  return [
    `## @${name}`,
    meaning,
    factsOf(name)
      .map((fact) => `- ${fact}`)
      .join("\n"),
    ...details,
    fenced("ts", example.source),
    ...Object.entries(example.files ?? {}).flatMap(([file, text]) => [
      `With \`${file}\`:`,
      fenced(file.split(".").at(-1), text),
    ]),
    ...(transcript ? [fenced("console", transcript)] : []),
  ].join("\n\n");
}

/** `transcripts` maps a tag's name to the command line of its example and the output. */
export function tagReference(transcripts) {
  const names = TAG_NAMES.toSorted((a, b) => a.localeCompare(b, "en"));
  const index = names.map((name) => `[@${name}](#${name.toLowerCase()})`).join(" · ");
  const introduction = INTRODUCTION.replace("\n## ", `\n${index}\n\n## `);
  return [introduction, ...names.map((name) => sectionOf(name, transcripts.get(name)))].join("\n\n") + "\n";
}
