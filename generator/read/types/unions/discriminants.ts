// Finds the literal property that tells the objects in a union apart.
import type { Tag } from "../../../model/model.ts";
import { ts } from "../../compiler.cts";
import type { Reader } from "../../reader.ts";
import { membersInOrder } from "../order.ts";
import { mayBeUndefined, membersOf, presentType } from "../questions.ts";
import { literalValue } from "../scalars.ts";
import type { TypeUse } from "../type.ts";

/** The members of a union that one tag chooses. Several are exclusive flags within that variant. */
export interface MemberGroup {
  readonly tag: Tag;
  readonly members: readonly TypeUse[];
}

function valuesOf({ value, others = [] }: Tag): Tag["value"][] {
  return [value, ...others];
}

/** The literal types of a property, in written order. */
export function literalsOf(reader: Reader, property: ts.Symbol): ts.Type[] {
  const literals = membersOf(presentType(reader, reader.checker.getTypeOfSymbol(property)));
  const written = (property.valueDeclaration as ts.PropertySignature | undefined)?.type;
  return membersInOrder(reader, literals, written);
}

/** The values of a property that could be a tag, in no order. */
function tagValuesIn(reader: Reader, property: ts.Symbol): Tag["value"][] | undefined {
  const values = membersOf(reader.checker.getTypeOfSymbol(property))
    .filter((member) => !mayBeUndefined(member))
    .map((member) => literalValue(reader, member));
  const isUsable =
    values.length > 0 && values.every((value) => value !== undefined && typeof value !== "bigint");
  return isUsable ? (values as Tag["value"][]) : undefined;
}

function isOptional({ checker }: Reader, property: ts.Symbol): boolean {
  return !!(property.flags & ts.SymbolFlags.Optional) || mayBeUndefined(checker.getTypeOfSymbol(property));
}

/** Undefined unless every member has literals there, and no two have only some of them in common. */
export function groupsBy(
  reader: Reader,
  members: readonly TypeUse[],
  key: string,
): MemberGroup[] | undefined {
  const byValues = new Map<string, TypeUse[]>();
  const names: string[] = [];
  for (const member of members) {
    const property = member.type.getProperty(key);
    const values = property && tagValuesIn(reader, property);
    if (!values) return undefined;
    const identity = JSON.stringify(values.sort());
    if (!byValues.has(identity)) names.push(...values.map(String));
    byValues.set(identity, [...(byValues.get(identity) ?? []), member]);
  }
  if (new Set(names).size < names.length) return undefined;
  const groups = [...byValues.values()];
  // Only one variant can be the one that no name chooses.
  const unnamed = groups.find((group) =>
    group.every(({ type }) => isOptional(reader, type.getProperty(key)!)),
  );
  return groups.map((group) => {
    const literals = literalsOf(reader, group[0]!.type.getProperty(key)!);
    const [value, ...others] = literals.map((literal) => literalValue(reader, literal) as Tag["value"]);
    const tag = {
      key,
      value: value!,
      others: others.length > 0 ? others : undefined,
      optional: group === unnamed || undefined,
      narrowed: literals.some((literal) => literal.flags & ts.TypeFlags.EnumLiteral) || undefined,
    };
    return { tag, members: group };
  });
}

/** Whether each member has one literal of its own, which is always there. */
export function isOneToOne(groups: readonly MemberGroup[]): boolean {
  return groups.every(({ tag, members }) => members.length === 1 && !tag.others && !tag.optional);
}

export function isNamedByText(groups: readonly MemberGroup[]): boolean {
  return groups.every(({ tag }) => valuesOf(tag).every((value) => typeof value === "string"));
}

/** Each way to group the members by a property, the clearest first. */
export function groupingsOf(reader: Reader, members: readonly TypeUse[]): MemberGroup[][] {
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
