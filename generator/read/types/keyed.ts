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
import type { Group } from "./variants.ts";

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

function assertMakeable(reader: Reader, { type }: Subject): void {
  const declaration = classOf(type);
  const made = declaration && constructorOf(reader, declaration);
  if (typeof made !== "object") assertPlain(reader, type, made);
}

/** A field of the user's own may have tags that make it readable, and reports its own fault. */
function assertNoPackageMethod(reader: Reader, { type }: Subject): void {
  const properties = type.getProperties();
  const isMethod = (property: ts.Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Optional) && isCallable(reader.checker.getTypeOfSymbol(property));
  const isOwn = properties.some(({ declarations = [] }) =>
    declarations.some((one) => !isForeign(reader, one)),
  );
  if (!isOwn && properties.some(isMethod)) throw new Unsupported("a function has no command-line form");
}

/** The members that are left once the first kind of misfit is dropped, which may let a literal tell them apart. */
function fitting(reader: Reader, members: readonly Subject[]): readonly Subject[] {
  const parts = members.map((member) => ({ members: [member], member }));
  for (const check of [assertMakeable, assertNoPackageMethod]) {
    const left = readEach(reader, parts, ({ member }) => {
      if (!isContainer(reader, member.type)) check(reader, member);
      return member;
    });
    if (left.length < members.length) return left;
  }
  const containers = members.filter(({ type }) => isContainer(reader, type));
  if (containers.length === 0) return members;
  const cause = new Unsupported(
    "nothing tells a record from the other objects in this union",
    "keep one of them",
  );
  if (!reader.skipUnsupported) throw cause;
  const dropped = containers.length === members.length ? containers.slice(1) : containers;
  leaveOut(reader, dropped, cause);
  return members.filter((member) => !dropped.includes(member));
}

function readVariants(reader: Reader, groups: readonly Group[]): ValueType {
  const read = readEach(reader, groups, ({ tag, members }) => {
    const { shape, partial } = readJoined(reader, members, [], tag);
    const variant: Variant = { ...proseOf(docOnMember(reader, members, tag.key)), shape: { ...shape, tag } };
    return { variant, partial };
  });
  const partial = read.length < groups.length || read.some((one) => one.partial) || undefined;
  return { kind: "variants", variants: read.map(({ variant }) => variant), partial };
}

/** `union` is the whole union, which may have other members too. */
export function readKeyed(reader: Reader, members: readonly Subject[], union: ts.Type): ValueType {
  if (members.length === 1) return readMember(reader, members[0]!);
  const hasContainer = members.some(({ type }) => isContainer(reader, type));
  const groups = hasContainer ? undefined : groupingsOf(reader, members).find(({ length }) => length > 1);
  if (isFrugal(reader) && !(groups && isOneToOne(groups))) throw new Unsupported("it is too large");
  if (groups) return readVariants(reader, groups);
  const left = fitting(reader, members);
  return left.length < members.length
    ? { ...readKeyed(reader, left, union), partial: true }
    : { kind: "object", ...readJoined(reader, members, rulesOnUnion(reader, union)) };
}
