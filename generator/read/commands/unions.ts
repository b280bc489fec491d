// Reads a union of objects as commands.
import type { Command, Discriminant, Location, Subcommands } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { commandPath } from "../../model/omission.ts";
import type { FieldPath } from "../../model/omission.ts";
import { handlerIn } from "../code/handler.ts";
import { takeProse } from "../comments/help-text.ts";
import { checkPlacement, takeSwitch, takeTag, takeTags, takeText } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { withSecret } from "../fields/nested-tags.ts";
import type { Property } from "../fields/properties.ts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { enterCommand } from "../types/limits.ts";
import { classNameOf, constructorOf } from "../types/objects/classes.ts";
import { docOnMember } from "../types/objects/objects.ts";
import {
  classOf,
  enumMemberName,
  isObjectOrRecord,
  literalValue,
  mayBeUndefined,
  membersOf,
  presentType,
} from "../types/questions.ts";
import type { TypeUse } from "../types/type.ts";
import { mergeObjects } from "../types/unions/alternatives.ts";
import {
  groupingsOf,
  groupsBy,
  isNamedByText,
  isOneToOne,
  literalsOf,
} from "../types/unions/discriminants.ts";
import type { MemberGroup } from "../types/unions/discriminants.ts";
import { unionMembers } from "../types/unions/unions.ts";
import { Unsupported } from "../unsupported.ts";
import { assertResolved } from "../written/lost-properties.ts";
import { behind } from "../written/parts.ts";
import { writtenAt } from "../written/tree.ts";
import { hasRun, readObjectCommand } from "./classes.ts";
import { readBody, takeSubcommandHead } from "./head-and-body.ts";
import type { Body } from "./head-and-body.ts";

/** The members of a union that make one command. A class needs no discriminant, since its own name names the command. */
type CommandGroup = Omit<MemberGroup, "discriminant"> & { readonly discriminant?: Discriminant };

/** The properties that count as a class's discriminant even when the other classes in its union have none. */
const NAMING_KEYS = ["kind", "type", "name", "command"];

export function memberUsesOf(
  reader: Reader,
  type: ts.Type,
  node: ts.TypeNode | undefined,
  path: FieldPath,
): TypeUse[] {
  return unionMembers(reader, {
    type: presentType(reader, type),
    written: node && behind(writtenAt(reader, node)),
    constraints: { tags: [] },
    path,
  });
}

/** Gives each class that has no literal a command of its own, beside the members that have one. */
function groupsWithClasses(reader: Reader, members: readonly TypeUse[]): CommandGroup[] | undefined {
  const others = members.filter(({ type }) => !classOf(type));
  const keys =
    others.length > 0
      ? groupingsOf(reader, others).map((groups) => groups[0]!.discriminant.key)
      : NAMING_KEYS;
  for (const key of keys) {
    const named = members.filter((member) => others.includes(member) || groupsBy(reader, [member], key));
    const groups = groupsBy(reader, named, key);
    if (!groups?.length || !isNamedByText(groups)) continue;
    if (groups.some((group) => group.members.length > 1 && group.members.some(({ type }) => classOf(type))))
      continue;
    const groupOf = (member: TypeUse): CommandGroup =>
      groups.find((group) => group.members.includes(member)) ?? { members: [member] };
    return [...new Set(members.map(groupOf))];
  }
  return others.length === 0 ? members.map((member) => ({ members: [member] })) : undefined;
}

/** Groups a union's members into commands. Undefined if no discriminant or class name gives at least `least` of them. */
export function commandGroupsOf(
  reader: Reader,
  members: readonly TypeUse[],
  least: number,
): CommandGroup[] | undefined {
  if (!members.every(({ type }) => isObjectOrRecord(reader, type))) return undefined;
  const runs = members.some(({ type }) => hasRun(reader, type));
  const hasClass = members.some(({ type }) => classOf(type));
  const isNaming = (groups: readonly MemberGroup[]): boolean => {
    const { key, value, narrowed, optional, others } = groups[0]!.discriminant;
    // A boolean tells members apart as a flag.
    if (typeof value === "boolean") return false;
    // In a class with a `run()`, a number literal is more likely a constant than the command's name.
    if (isOneToOne(groups))
      return (
        !runs || !!narrowed || (isNamedByText(groups) && (groups.length > 1 || NAMING_KEYS.includes(key)))
      );
    if (groups.length === 1 && (optional || (others && !NAMING_KEYS.includes(key)))) return false;
    const joinsClasses = hasClass && groups.some((group) => group.members.length > 1);
    return groups.length >= least && (isNamedByText(groups) || !!narrowed) && !joinsClasses;
  };
  return (
    groupingsOf(reader, members).find(isNaming) ?? (hasClass ? groupsWithClasses(reader, members) : undefined)
  );
}

function namesOfGroup(reader: Reader, { discriminant, members }: CommandGroup): string[] {
  const { type } = members[0]!;
  if (!discriminant) return [kebabCase(classNameOf(reader, classOf(type)!))];
  return literalsOf(reader, type.getProperty(discriminant.key)!).map((literal) =>
    literal.flags & ts.TypeFlags.EnumLiteral && literal.isNumberLiteral()
      ? enumMemberName(literal)
      : String(literalValue(reader, literal)),
  );
}

function readCommand(reader: Reader, group: CommandGroup, above: readonly string[]): Command {
  const { discriminant, members } = group;
  const first = members[0]!;
  const doc = docOnMember(reader, members, discriminant?.key);
  if (!takeSwitch(reader, doc, "cli")) checkPlacement(reader, doc, "command", "type");
  const site = discriminant
    ? first.type.getProperty(discriminant.key)!.declarations?.[0]
    : classOf(first.type);
  const location = site && locationOf(reader, site);
  const [name, ...others] = namesOfGroup(reader, group);
  const head = takeSubcommandHead(reader, doc, name!, location);
  const options = { path: commandPath([...above, head.name]), discriminant };
  const readMerged = (reader: Reader): Body => readBody(reader, mergeObjects(reader, members, []), options);
  const body =
    members.length === 1
      ? readObjectCommand(reader, first, location, options)
      : readMerged(enterCommand(reader, first.type, location));
  if (!discriminant && !body.shape.instanceOf)
    throw new Unsupported(
      "invalid-subcommand",
      `no property names the command '${head.name}'`,
      `give its class a literal such as readonly kind = "${head.name}", or make it a class that the parser can construct: ${constructorOf(reader, classOf(first.type)!).obstacle}`,
    );
  const handler = takeTag(reader, doc, "handler");
  const aliases = [...others, ...(head.aliases ?? [])];
  return withSecret(reader, doc, {
    ...head,
    aliases,
    ...body,
    handler: handler && handlerIn(reader, handler),
  });
}

/** Why these members of a union are no commands. */
function notCommands(reader: Reader, members: readonly TypeUse[]): Unsupported {
  const other = members.find(({ type }) => !isObjectOrRecord(reader, type))?.type;
  if (!other) {
    const hint = 'give each member of the union a distinct string literal, such as kind: "build"';
    return new Unsupported("invalid-subcommand", "no property names each command", hint);
  }
  const name = JSON.stringify(other.isStringLiteral() ? other.value : "build");
  return new Unsupported(
    "invalid-subcommand",
    `${reader.checker.typeToString(other)} is not an object`,
    `write each command as an object, such as { kind: ${name} }; for a plain choice of words, use @positional`,
  );
}

/** `implicit` is the command whose discriminant is optional, as in `kind?: "list"`. It runs when no command is named. */
export function readCommands(
  reader: Reader,
  declared: ts.Type,
  written: ts.TypeNode | undefined,
  location: Location | undefined,
  above: readonly string[],
): { commands: Command[]; implicit?: string; commandOf?: (type: ts.Type) => Command | undefined } {
  try {
    assertResolved(reader, declared, written);
    const members = memberUsesOf(reader, declared, written, commandPath(above));
    const groups = commandGroupsOf(reader, members, 1);
    if (!groups) throw notCommands(reader, members);
    const commands = groups.map((group) => readCommand(reader, group, above));
    return {
      commands,
      implicit: commands.find(({ shape }) => shape.discriminant?.optional)?.name,
      commandOf: (type) =>
        commands[groups.findIndex(({ members }) => members.some((one) => one.type === type))],
    };
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    report(reader, cause.code, location, `these cannot be commands: ${cause.message}`, cause.hint);
    return { commands: [] };
  }
}

export function readSubcommands(reader: Reader, property: Property, above: readonly string[]): Subcommands {
  const { key, type, doc, declaration, initializer } = property;
  const location = declaration && locationOf(reader, declaration);
  if (declaration && ts.isParameter(declaration)) takeTags(reader, doc, "param");
  if (membersOf(type).includes(reader.checker.getNullType()))
    report(
      reader,
      "invalid-subcommand",
      location,
      `the command '${key}' cannot be null`,
      property.optional ? "remove null from its type" : "make it optional with ? instead",
    );
  const { commands, implicit, commandOf } = readCommands(reader, type, property.node, location, above);
  const chosen = takeText(reader, doc, "default");
  const fallback = commands.find(
    ({ name, shape }) =>
      chosen !== undefined && [name, shape.discriminant?.value, kebabCase(name)].includes(chosen),
  );
  // `= new Build()` is the same as `@default build`. Any other initializer is evaluated by the user's own code.
  const isBare = initializer && ts.isNewExpression(initializer) && !initializer.arguments?.length;
  const initial = isBare ? commandOf?.(reader.checker.getTypeAtLocation(initializer))?.name : undefined;
  const name =
    fallback?.name ?? chosen ?? initial ?? (property.optional || initializer ? undefined : implicit);
  const selfInitializing =
    !!initializer && name === undefined && (property.ofClass || property.selfInitializing);
  if (selfInitializing && commands.some(({ runs }) => runs))
    report(
      reader,
      "initial-command-not-run",
      location,
      `run() cannot call the command that '${key}' starts with`,
      "name the default command with @default",
    );
  const { summary, details } = takeProse(reader, doc);
  return {
    key,
    about: [summary, details].filter(Boolean).join("\n\n") || undefined,
    commands: commands.map((command) => withSecret(reader, doc, command)),
    optional:
      ((property.optional || mayBeUndefined(type)) && !(initializer && name)) ||
      selfInitializing ||
      undefined,
    keepsKey: (!property.optional && mayBeUndefined(type) && !selfInitializing) || undefined,
    default: commands.length > 0 ? name : undefined,
    location: takeTag(reader, doc, "default")?.location ?? location,
  };
}
