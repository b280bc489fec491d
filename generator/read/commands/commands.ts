import type { Command, Location, Subcommands, Tag } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { assertResolved } from "../types/ancestry.ts";
import { handlerIn } from "./handler.ts";
import { withoutLinks } from "../comments/parse.ts";
import type { ts } from "../compiler.cts";
import {
  checkPlacement,
  complain,
  frameOf,
  hasTag,
  listingOf,
  tagOf,
  tagsOf,
  textOf,
  wordsOf,
} from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import { docOnMember, outlineOf, readShape } from "../types/objects.ts";
import type { Outline, ShapeOptions } from "../types/objects.ts";
import type { Slot } from "../fields/properties.ts";
import { Unsupported, locationOf, report, within } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { enumMemberName } from "../types/scalars.ts";
import { unwrap } from "../types/syntax.ts";
import { mayBeUndefined, membersOf, presentType } from "../types/type.ts";
import type { Subject } from "../types/type.ts";
import { isKeyed, subjectsIn, tagsAmong } from "../types/unions.ts";

export type Body = Pick<Command, "shape" | "subcommands" | "call">;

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

function nameOf(reader: Reader, type: ts.Type, tag: Tag): string {
  const literal = reader.checker.getTypeOfSymbol(type.getProperty(tag.key)!);
  return tag.narrowed && typeof tag.value === "number" ? enumMemberName(literal) : String(tag.value);
}

function readMember(reader: Reader, member: Subject, tag: Tag, path: string): Command {
  const doc = docOnMember(reader, member, tag);
  if (!hasTag(doc, "cli")) checkPlacement(reader, doc, "command", "type");
  const site = member.type.getProperty(tag.key)!.declarations?.[0];
  const location = site && locationOf(reader, site);
  const head = subcommandHead(doc, nameOf(reader, member.type, tag), location);
  const body = within(reader, member.type, location, () =>
    readBody(reader, outlineOf(reader, member), { path: `${path} ${head.name}`.trim(), tag }),
  );
  const handler = tagOf(doc, "handler");
  return { ...head, ...body, handler: handler && handlerIn(reader, handler) };
}

/** Reads a union of objects as commands. */
export function readCommands(
  reader: Reader,
  declared: ts.Type,
  written: ts.TypeNode | undefined,
  location: Location | undefined,
  path: string,
): Command[] {
  try {
    assertResolved(reader, declared, written);
    const subject = {
      type: presentType(reader, declared),
      node: unwrap(reader, written).node,
      constraints: { tags: [], used: new Set<never>() },
      path,
    };
    const members = subjectsIn(reader, subject);
    const tags = members.every(({ type }) => isKeyed(reader, type))
      ? tagsAmong(
          reader,
          members.map(({ type }) => type),
        )
      : undefined;
    if (!tags)
      throw new Unsupported(
        "no property names each command",
        'give each member of the union a distinct string literal, such as kind: "build"',
      );
    return members.map((member, index) => readMember(reader, member, tags[index]!, path));
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    report(reader, location, `these cannot be commands: ${cause.message}`, cause.hint);
    return [];
  }
}

function readSubcommands(reader: Reader, slot: Slot, path: string): Subcommands {
  const { key, type, doc, declaration } = slot;
  const location = declaration && locationOf(reader, declaration);
  if (membersOf(type).includes(reader.checker.getNullType()))
    report(reader, location, `the command '${key}' cannot be null`, "make it optional with ? instead");
  const commands = readCommands(reader, type, slot.node, location, path);
  const chosen = textOf(doc, "default");
  const fallback = commands.find(
    ({ name, shape }) => chosen !== undefined && [name, shape.tag!.value, kebabCase(name)].includes(chosen),
  );
  return {
    key,
    commands,
    optional: slot.optional || mayBeUndefined(type) || undefined,
    keepsKey: (!slot.optional && mayBeUndefined(type)) || undefined,
    default: commands.length > 0 ? (fallback?.name ?? chosen) : undefined,
    location: tagOf(doc, "default")?.location ?? location,
  };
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
  const slots = outline.slots.filter(({ doc }) => !hasTag(doc, "subcommand"));
  const shape = readShape(reader, { ...outline, slots }, { ...options, top: true });
  return { shape, subcommands: slot && readSubcommands(reader, slot, options.path) };
}
