// Finds a union's discriminant: the property whose literal type tells its objects apart, such as `kind: "add"`.
import type { Discriminant } from "../../../model/model.ts";
import { ts } from "../../compiler.cts";
import type { Reader } from "../../reader.ts";
import { membersInOrder } from "../../written/order.ts";
import { literalValue, mayBeUndefined, membersOf, presentType } from "../questions.ts";
import type { TypeUse } from "../type.ts";

/** The members of a union that have the same discriminant values. If there are several, their flags exclude each other. */
export interface MemberGroup {
  readonly discriminant: Discriminant;
  readonly members: readonly TypeUse[];
}

function valuesOf({ value, others = [] }: Discriminant): Discriminant["value"][] {
  return [value, ...others];
}

/** The literal types of a property, in written order. */
export function literalsOf(reader: Reader, property: ts.Symbol): ts.Type[] {
  const literals = membersOf(presentType(reader, reader.checker.getTypeOfSymbol(property)));
  const written = (property.valueDeclaration as ts.PropertySignature | undefined)?.type;
  return membersInOrder(reader, literals, written);
}

/** The values of a property, in no order. Undefined unless they are all literals that a discriminant can have. */
function discriminantValuesIn(reader: Reader, property: ts.Symbol): Discriminant["value"][] | undefined {
  const values = membersOf(reader.checker.getTypeOfSymbol(property))
    .filter((member) => !mayBeUndefined(member))
    .map((member) => literalValue(reader, member));
  const isUsable =
    values.length > 0 && values.every((value) => value !== undefined && typeof value !== "bigint");
  return isUsable ? (values as Discriminant["value"][]) : undefined;
}

function isOptional({ checker }: Reader, property: ts.Symbol): boolean {
  return !!(property.flags & ts.SymbolFlags.Optional) || mayBeUndefined(checker.getTypeOfSymbol(property));
}

/**
 * Groups the members by their values for `key`. Undefined if a member has no literal there, or if two members share
 * some values and not others, as `"a" | "b"` and `"b" | "c"` do.
 */
export function groupsBy(
  reader: Reader,
  members: readonly TypeUse[],
  key: string,
): MemberGroup[] | undefined {
  const byValues = new Map<string, TypeUse[]>();
  const names: string[] = [];
  for (const member of members) {
    const property = member.type.getProperty(key);
    const values = property && discriminantValuesIn(reader, property);
    if (!values) return undefined;
    const identity = JSON.stringify(values.sort());
    if (!byValues.has(identity)) names.push(...values.map(String));
    byValues.set(identity, [...(byValues.get(identity) ?? []), member]);
  }
  if (new Set(names).size < names.length) return undefined;
  const groups = [...byValues.values()];
  // The first group in which the property is optional is the one chosen when no value is given.
  const unnamed = groups.find((group) =>
    group.every(({ type }) => isOptional(reader, type.getProperty(key)!)),
  );
  return groups.map((group) => {
    const literals = literalsOf(reader, group[0]!.type.getProperty(key)!);
    const [value, ...others] = literals.map(
      (literal) => literalValue(reader, literal) as Discriminant["value"],
    );
    const discriminant = {
      key,
      value: value!,
      others: others.length > 0 ? others : undefined,
      optional: group === unnamed || undefined,
      narrowed: literals.some((literal) => literal.flags & ts.TypeFlags.EnumLiteral) || undefined,
    };
    return { discriminant, members: group };
  });
}

/** Whether each member has exactly one value, which is required and which no other member has. */
export function isOneToOne(groups: readonly MemberGroup[]): boolean {
  return groups.every(
    ({ discriminant, members }) => members.length === 1 && !discriminant.others && !discriminant.optional,
  );
}

export function isNamedByText(groups: readonly MemberGroup[]): boolean {
  return groups.every(({ discriminant }) =>
    valuesOf(discriminant).every((value) => typeof value === "string"),
  );
}

/** The groups for each property that could be the discriminant. One to one is best, then more groups, then strings. */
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
