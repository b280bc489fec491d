import type { Command, Location, Subcommands, Tag } from "../model/model.ts";
import { kebabCase } from "../model/names.ts";
import { assertResolved } from "./ancestry.ts";
import { handlerIn } from "./handler.ts";
import { withoutLinks } from "./comment.ts";
import type { ts } from "./compiler.cts";
import { checkPlacement, complain, hasTag, listingOf, tagOf, tagsOf, textOf, wordsOf } from "./notes.ts";
import type { Notes } from "./notes.ts";
import { notesOnMember, outlineOf, readShape } from "./objects.ts";
import type { Outline, ShapeOptions } from "./objects.ts";
import type { Slot } from "./properties.ts";
import { Unsupported, locationOf, report, within } from "./reading.ts";
import type { Reading } from "./reading.ts";
import { enumMemberName } from "./scalars.ts";
import { unwrap } from "./syntax.ts";
import { mayBeUndefined, membersOf, presentType } from "./types.ts";
import type { Subject } from "./types.ts";
import { isKeyed, subjectsIn, tagsAmong } from "./unions.ts";

export type Body = Pick<Command, "shape" | "subcommands" | "call">;

/** What a command's comment says of it, whichever kind of declaration it is. */
export function headOf(
  notes: Notes,
  name: string,
  location: Location | undefined,
): Omit<Command, keyof Body> {
  return {
    name,
    ...listingOf(notes, location),
    examples: tagsOf(notes, "example")
      .map((tag) => withoutLinks(tag.text))
      .filter(Boolean),
    groupOrder: textOf(notes, "groupOrder")
      ?.split(",")
      .map((title) => title.trim()),
  };
}

/** The head of a subcommand, which may be renamed and have aliases. */
export function subcommandHead(
  notes: Notes,
  name: string,
  location: Location | undefined,
): Omit<Command, keyof Body> {
  const renamed = textOf(notes, "name") || textOf(notes, "command");
  return { ...headOf(notes, renamed || name, location), aliases: wordsOf(notes, "alias") };
}

function nameOf(reading: Reading, type: ts.Type, tag: Tag): string {
  const literal = reading.checker.getTypeOfSymbol(type.getProperty(tag.key)!);
  return tag.narrowed && typeof tag.value === "number" ? enumMemberName(literal) : String(tag.value);
}

function readMember(reading: Reading, member: Subject, tag: Tag, path: string): Command {
  const notes = notesOnMember(reading, member, tag);
  if (!hasTag(notes, "cli")) checkPlacement(reading, notes, "command", "type");
  const site = member.type.getProperty(tag.key)!.declarations?.[0];
  const location = site && locationOf(reading, site);
  const head = subcommandHead(notes, nameOf(reading, member.type, tag), location);
  const body = within(reading, member.type, location, () =>
    readBody(reading, outlineOf(reading, member), { path: `${path} ${head.name}`.trim(), tag }),
  );
  const handler = tagOf(notes, "handler");
  return { ...head, ...body, handler: handler && handlerIn(reading, handler) };
}

/** Reads a union of objects as commands. */
export function readCommands(
  reading: Reading,
  declared: ts.Type,
  written: ts.TypeNode | undefined,
  location: Location | undefined,
  path: string,
): Command[] {
  try {
    assertResolved(reading, declared, written);
    const subject = {
      type: presentType(reading, declared),
      node: unwrap(reading, written).node,
      constraints: { tags: [], used: new Set<never>() },
      path,
    };
    const members = subjectsIn(reading, subject);
    const tags = members.every(({ type }) => isKeyed(reading, type))
      ? tagsAmong(
          reading,
          members.map(({ type }) => type),
        )
      : undefined;
    if (!tags)
      throw new Unsupported(
        "no property names each command",
        'give each member of the union a distinct string literal, such as kind: "build"',
      );
    return members.map((member, index) => readMember(reading, member, tags[index]!, path));
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    report(reading, location, `these cannot be commands: ${cause.message}`, cause.hint);
    return [];
  }
}

function readSubcommands(reading: Reading, slot: Slot, path: string): Subcommands {
  const { key, type, notes, declaration } = slot;
  const location = declaration && locationOf(reading, declaration);
  if (membersOf(type).includes(reading.checker.getNullType()))
    report(reading, location, `the command '${key}' cannot be null`, "make it optional with ? instead");
  const commands = readCommands(reading, type, slot.node, location, path);
  const chosen = textOf(notes, "default");
  const fallback = commands.find(
    ({ name, shape }) => chosen !== undefined && [name, shape.tag!.value, kebabCase(name)].includes(chosen),
  );
  return {
    key,
    commands,
    optional: slot.optional || mayBeUndefined(type) || undefined,
    keepsKey: (!slot.optional && mayBeUndefined(type)) || undefined,
    default: commands.length > 0 ? (fallback?.name ?? chosen) : undefined,
    location: tagOf(notes, "default")?.location ?? location,
  };
}

/** Reads an object type as a command's options and subcommands. */
export function readBody(reading: Reading, outline: Outline, options: ShapeOptions): Body {
  const [slot, ...more] = outline.slots.filter(({ notes }) => hasTag(notes, "subcommand"));
  for (const { notes, key } of more)
    complain(
      reading,
      tagOf(notes, "subcommand")!,
      `both '${slot!.key}' and '${key}' are a @subcommand`,
      "join them into one union",
    );
  const slots = outline.slots.filter(({ notes }) => !hasTag(notes, "subcommand"));
  const shape = readShape(reading, { ...outline, slots }, { ...options, top: true });
  return { shape, subcommands: slot && readSubcommands(reading, slot, options.path) };
}
