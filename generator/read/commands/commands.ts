// What every kind of command has: a head from its comment, and a body from its fields.
import type { Command, Location } from "../../model/model.ts";
import { withoutLinks } from "../comments/parse.ts";
import { complain, frameOf, hasTag, listingOf, tagOf, tagsOf, textOf, wordsOf } from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import type { Reader } from "../reader.ts";
import { readShape } from "../types/objects.ts";
import type { Outline, ShapeOptions } from "../types/objects.ts";
import { readSubcommands } from "./unions.ts";

export type Body = Pick<Command, "shape" | "subcommands" | "call" | "runs">;

/** What a command's comment says of it, whichever kind of declaration it is. */
export function headOf(doc: Doc, name: string, location: Location | undefined): Omit<Command, keyof Body> {
  return {
    name,
    ...listingOf(doc, location),
    ...frameOf(doc),
    examples: tagsOf(doc, "example")
      .map((tag) => withoutLinks(tag.text))
      .filter(Boolean),
    groupOrder: textOf(doc, "groupOrder")
      ?.split(",")
      .map((title) => title.trim()),
  };
}

/** The head of a subcommand, which may be renamed and have aliases. */
export function subcommandHead(
  doc: Doc,
  name: string,
  location: Location | undefined,
): Omit<Command, keyof Body> {
  const renamed = textOf(doc, "name") || textOf(doc, "command");
  return { ...headOf(doc, renamed || name, location), aliases: wordsOf(doc, "alias") };
}

/** Reads an object type as a command's options and subcommands. */
export function readBody(reader: Reader, outline: Outline, options: ShapeOptions): Body {
  const [slot, ...more] = outline.slots.filter(({ doc }) => hasTag(doc, "subcommand"));
  for (const { doc, key } of more)
    complain(
      reader,
      tagOf(doc, "subcommand")!,
      `both '${slot!.key}' and '${key}' are a @subcommand`,
      "join them into one union",
    );
  if (slot && outline.alternatives?.some(({ keys }) => keys.includes(slot.key)))
    complain(
      reader,
      tagOf(slot.doc, "subcommand")!,
      `only some members of this union have the command '${slot.key}'`,
      "give it to them all",
    );
  const slots = outline.slots.filter(({ doc }) => !hasTag(doc, "subcommand"));
  const shape = readShape(reader, { ...outline, slots }, { ...options, top: true });
  return { shape, subcommands: slot && readSubcommands(reader, slot, options.path) };
}
