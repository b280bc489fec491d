// Reads the objects, records and maps of one union as a single member of it.
import type { Shape, Tag, ValueType, Variant } from "../../model/model.ts";
import { proseOf } from "../comments/doc.ts";
import type { Doc } from "../comments/doc.ts";
import { ts } from "../compiler.cts";
import { Unsupported, checkpoint, isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { Disagreement, joinedOutline, rulesOnUnion } from "./alternatives.ts";
import { isContainer } from "./containers.ts";
import { classOf, constructorOf } from "./classes.ts";
import { assertPlain, docOnMember, readObject } from "./objects.ts";
import { isFrugal } from "./recursion.ts";
import { leaveOut, readEach } from "./skipping.ts";
import { isCallable, readMember } from "./type.ts";
import type { Subject } from "./type.ts";
import { groupingsOf, isOneToOne } from "./variants.ts";

/** The members that cannot do without what was refused. */
function blamedFor(cause: Unsupported, members: readonly Subject[]): readonly Subject[] {
  if (cause instanceof Disagreement && cause.path.length === 0) return [cause.member];
  return members.filter(({ type }) => {
    const property = cause.path[0] === undefined ? undefined : type.getProperty(cause.path[0]);
    return property && !(property.flags & ts.SymbolFlags.Optional);
  });
}

/** Reads objects as one shape. `@skipUnsupported` drops only those that it must, and `partial` says so. */
function readJoined(
  reader: Reader,
  members: readonly Subject[],
  outer: readonly Doc[],
  tag?: Tag,
): { shape: Shape; partial?: true } {
  const first = members[0]!;
  if (members.length === 1) return { shape: readObject(reader, first, tag) };
  const forget = checkpoint(reader);
  try {
    return { shape: readObject(reader, first, tag, () => joinedOutline(reader, members, outer)) };
  } catch (cause) {
    if (!(cause instanceof Unsupported) || !reader.skipUnsupported) throw cause;
    const blamed = blamedFor(cause, members);
    if (blamed.length === 0 || blamed.length === members.length) throw cause;
    forget();
    leaveOut(reader, blamed, cause);
    const left = members.filter((member) => !blamed.includes(member));
    return { ...readJoined(reader, left, outer, tag), partial: true };
  }
}

/** Refuses an object that plainly has no command-line form, before it can confuse the choice among the others. */
function assertUsable(reader: Reader, { type }: Subject): void {
  if (isContainer(reader, type)) return;
  const declaration = classOf(type);
  const made = declaration && constructorOf(reader, declaration);
  if (typeof made === "object") return;
  assertPlain(reader, type, made);
  const isMethod = (property: ts.Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Optional) && isCallable(reader.checker.getTypeOfSymbol(property));
  const isOwn = type
    .getProperties()
    .some(({ declarations = [] }) => declarations.some((one) => !isForeign(reader, one)));
  // A field of the user's own may have tags that make it readable, and reports its own fault.
  if (!isOwn && type.getProperties().some(isMethod))
    throw new Unsupported("a function has no command-line form");
}

/** `union` is the whole union, which may have other members too. */
export function readKeyed(reader: Reader, members: readonly Subject[], union: ts.Type): ValueType {
  if (members.length === 1) return readMember(reader, members[0]!);
  const usable = readEach(
    reader,
    members.map((member) => ({ members: [member] })),
    ({ members: [member] }) => {
      assertUsable(reader, member!);
      return member!;
    },
  );
  if (usable.length < members.length) return { ...readKeyed(reader, usable, union), partial: true };
  const containers = members.filter(({ type }) => isContainer(reader, type));
  if (containers.length > 0) {
    const cause = new Unsupported(
      "nothing tells a record from the other objects in this union",
      "keep one of them",
    );
    if (!reader.skipUnsupported || isFrugal(reader)) throw cause;
    const dropped = containers.length === members.length ? containers.slice(1) : containers;
    leaveOut(reader, dropped, cause);
    const left = members.filter((member) => !dropped.includes(member));
    return { ...readKeyed(reader, left, union), partial: true };
  }
  const groups = groupingsOf(reader, members).find(({ length }) => length > 1);
  if (isFrugal(reader) && !(groups && isOneToOne(groups))) throw new Unsupported("it is too large");
  if (!groups) return { kind: "object", ...readJoined(reader, members, rulesOnUnion(reader, union)) };

  const read = readEach(reader, groups, ({ tag, members }) => {
    const { shape, partial } = readJoined(reader, members, [], tag);
    const variant: Variant = { ...proseOf(docOnMember(reader, members, tag.key)), shape: { ...shape, tag } };
    return { variant, partial };
  });
  const partial = read.length < groups.length || read.some((one) => one.partial) || undefined;
  return { kind: "variants", variants: read.map(({ variant }) => variant), partial };
}
