// Finds the literal property that tells the objects in a union apart.
import type { Tag } from "../../model/model.ts";
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { membersInOrder } from "./order.ts";
import { literalValue } from "./scalars.ts";
import { mayBeUndefined, membersOf, presentType } from "./type.ts";
import type { Subject } from "./type.ts";

/** The members of a union that one tag chooses. Several are exclusive flags within that variant. */
export interface Group {
  readonly tag: Tag;
  readonly members: readonly Subject[];
}

export function valuesOf({ value, others = [] }: Tag): Tag["value"][] {
  return [value, ...others];
}

/** The literal types of a property, in written order. */
export function literalsOf(reader: Reader, property: ts.Symbol): ts.Type[] {
  const type = presentType(reader, reader.checker.getTypeOfSymbol(property));
  const literals = membersOf(type);
  if (literals.some((literal) => literalValue(reader, literal) === undefined)) return [];
  const written = (property.valueDeclaration as ts.PropertySignature | undefined)?.type;
  return membersInOrder(reader, literals, written);
}

export function tagIn(reader: Reader, type: ts.Type, key: string): Tag | undefined {
  const property = type.getProperty(key);
  const declared = property && reader.checker.getTypeOfSymbol(property);
  if (!declared || membersOf(declared).includes(reader.checker.getNullType())) return undefined;
  const literals = literalsOf(reader, property);
  const values = literals.map((literal) => literalValue(reader, literal)!);
  if (values.length === 0 || values.some((value) => typeof value === "bigint")) return undefined;
  const [value, ...others] = values as [Tag["value"], ...Tag["value"][]];
  return {
    key,
    value,
    others: others.length > 0 ? others : undefined,
    optional: !!(property.flags & ts.SymbolFlags.Optional) || mayBeUndefined(declared) || undefined,
    narrowed: literals.some((literal) => literal.flags & ts.TypeFlags.EnumLiteral) || undefined,
  };
}

/** Undefined unless every member has literals there, and no two have only some of them in common. */
export function groupsBy(reader: Reader, members: readonly Subject[], key: string): Group[] | undefined {
  const groups = new Map<string, { tag: Tag; members: Subject[] }>();
  for (const member of members) {
    const tag = tagIn(reader, member.type, key);
    if (!tag) return undefined;
    const identity = JSON.stringify(valuesOf(tag).sort());
    const group = groups.get(identity) ?? { tag, members: [] };
    if (!tag.optional) group.tag = { ...group.tag, optional: undefined };
    group.members.push(member);
    groups.set(identity, group);
  }
  const found = [...groups.values()];
  const names = found.flatMap(({ tag }) => valuesOf(tag).map(String));
  if (new Set(names).size < names.length) return undefined;
  // Only one variant can be the one that no name chooses.
  const unnamed = found.find(({ tag }) => tag.optional);
  return found.map((group) =>
    group === unnamed ? group : { ...group, tag: { ...group.tag, optional: undefined } },
  );
}

/** Whether each member has one literal of its own, which is always there. */
export function isOneToOne(groups: readonly Group[]): boolean {
  return groups.every(({ tag, members }) => members.length === 1 && !tag.others && !tag.optional);
}

export function isNamedByText(groups: readonly Group[]): boolean {
  return groups.every(({ tag }) => valuesOf(tag).every((value) => typeof value === "string"));
}

/** Each way to group the members by a property, the clearest first. */
export function groupingsOf(reader: Reader, members: readonly Subject[]): Group[][] {
  const groupings = members[0]!.type.getProperties().flatMap(({ name }) => {
    const groups = groupsBy(reader, members, name);
    return groups ? [groups] : [];
  });
  return groupings.sort(
    (a, b) =>
      Number(isOneToOne(b)) - Number(isOneToOne(a)) ||
      b.length - a.length ||
      Number(isNamedByText(b)) - Number(isNamedByText(a)),
  );
}
