// Reads the two parts of any command. Its head is its name and help, and its body is its options and subcommands.
import type { Command, Location } from "../../model/model.ts";
import type { Doc } from "../comments/comment.ts";
import { takeListing, takeUsageAndEpilog } from "../comments/help-text.ts";
import { withoutLinks } from "../comments/syntax/inline.ts";
import { hasTag, reportTag, takeSwitch, takeTag, takeTags, takeText, takeWords } from "../comments/take.ts";
import type { Reader } from "../reader.ts";
import { readShape } from "../types/objects/objects.ts";
import type { DeclaredObject, ShapeOptions } from "../types/objects/objects.ts";
import { readSubcommands } from "./unions.ts";

export type Body = Pick<Command, "shape" | "subcommands" | "call" | "runs">;

function takeMcp(reader: Reader, doc: Doc): Pick<Command, "mcp" | "mcpLocation"> | undefined {
  const tag = takeTag(reader, doc, "mcp");
  // The comment's parser takes only one of the tag's choices for its argument.
  const mcp = (tag?.text || "true") as Command["mcp"];
  return tag && { mcp, mcpLocation: tag.foreign ? undefined : tag.location };
}

/** What a command's comment says of it, whichever kind of declaration it is. */
export function takeHead(
  reader: Reader,
  doc: Doc,
  name: string,
  location: Location | undefined,
): Omit<Command, keyof Body> {
  return {
    name,
    ...takeListing(reader, doc, location),
    ...takeUsageAndEpilog(reader, doc),
    ...takeMcp(reader, doc),
    examples: takeTags(reader, doc, "example")
      .map((tag) => withoutLinks(tag.text))
      .filter(Boolean),
    groupOrder: takeText(reader, doc, "groupOrder")
      ?.split(",")
      .map((title) => title.trim()),
    groupOrderLocation: takeTag(reader, doc, "groupOrder")?.location,
  };
}

/** The head of a subcommand, which may be renamed and have aliases. */
export function takeSubcommandHead(
  reader: Reader,
  doc: Doc,
  name: string,
  location: Location | undefined,
): Omit<Command, keyof Body> {
  const renamed = takeText(reader, doc, "name") || takeText(reader, doc, "command");
  const head = {
    ...takeHead(reader, doc, renamed || name, location),
    aliases: takeWords(reader, doc, "alias"),
  };
  // A command that is a program too has `@mcp` for its own sake. It cannot undo what a parent says.
  if (!hasTag(doc, "cli")) return head;
  return { ...head, mcp: undefined, mcpLocation: undefined };
}

/** Reads an object type as a command's options and subcommands. */
export function readBody(reader: Reader, object: DeclaredObject, options: ShapeOptions): Body {
  const [property, ...more] = object.properties.filter(({ doc }) => takeSwitch(reader, doc, "subcommand"));
  for (const { doc, key } of more)
    reportTag(
      reader,
      "duplicate-subcommand",
      takeTag(reader, doc, "subcommand")!,
      `both '${property!.key}' and '${key}' are a @subcommand`,
      "join them into one union",
    );
  if (property && object.alternatives?.some(({ keys }) => keys.includes(property.key)))
    reportTag(
      reader,
      "misplaced-subcommand",
      takeTag(reader, property.doc, "subcommand")!,
      `only some members of this union have the command '${property.key}'`,
      "give it to them all",
    );
  const properties = object.properties.filter(({ doc }) => !takeSwitch(reader, doc, "subcommand"));
  const shape = readShape(reader, { ...object, properties }, { ...options, top: true });
  return { shape, subcommands: property && readSubcommands(reader, property, options.path.commands) };
}
