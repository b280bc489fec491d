import type { Tag, ValueType } from "../../model/model.ts";
import { isObjectLike, isScalar, typesIn } from "../../model/type-traits.ts";
import { ts } from "../compiler.cts";
import { isContainer, isSequence } from "./containers.ts";
import { proseOf } from "../comments/doc.ts";
import { docOnMember, readObject } from "./objects.ts";
import { membersInOrder } from "./order.ts";
import { Unsupported, checkpoint } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isAnyString, isBuiltInScalar, literalValue, readLiterals, unbranded } from "./scalars.ts";
import { memberNodes } from "./syntax.ts";
import { isCallable, membersOf, readType } from "./type.ts";
import type { Subject } from "./type.ts";

/** The order in which a word is tried: from the types that take the fewest words to those that take any. */
const TRIAL_ORDER = [
  "choice",
  "enum",
  "boolean",
  "integer",
  "number",
  "bigint",
  "date",
  "url",
  "template",
  "custom",
  "regexp",
  "string",
];

/** A union's members in written order, each with its own syntax. */
export function subjectsIn(reader: Reader, subject: Subject): Subject[] {
  const nodes = memberNodes(reader, subject.node);
  const members = membersInOrder(reader, membersOf(subject.type), subject.node);
  return members.map((type) => ({
    ...subject,
    type,
    node: subject.type.isUnion() ? nodes.get(type) : subject.node,
  }));
}

/** The first property that holds a different literal in each of these types. */
export function tagsAmong(reader: Reader, types: readonly ts.Type[]): Tag[] | undefined {
  const tagIn = (type: ts.Type, key: string): Tag | undefined => {
    const property = type.getProperty(key);
    const literal =
      property && !(property.flags & ts.SymbolFlags.Optional)
        ? reader.checker.getTypeOfSymbol(property)
        : undefined;
    const value = literal && literalValue(reader, literal);
    if (value === undefined || typeof value === "bigint") return undefined;
    return { key, value, narrowed: !!(literal!.flags & ts.TypeFlags.EnumLiteral) || undefined };
  };
  const candidates = types[0]!
    .getProperties()
    .map(({ name }) => types.flatMap((type) => tagIn(type, name) ?? []))
    .filter((tags) => new Set(tags.map(({ value }) => String(value))).size === types.length);
  return candidates.find((tags) => tags.every(({ value }) => typeof value === "string")) ?? candidates[0];
}

function readKeyed(reader: Reader, members: readonly Subject[]): ValueType {
  if (members.length === 1) return readType(reader, members[0]!);
  const tags = members.some(({ type }) => isContainer(reader, type))
    ? undefined
    : tagsAmong(
        reader,
        members.map(({ type }) => type),
      );
  if (!tags)
    throw new Unsupported(
      "no property tells the objects in this union apart",
      'give each a distinct literal, such as kind: "a"',
    );
  const variants = members.map((member, index) => ({
    ...proseOf(docOnMember(reader, member, tags[index]!)),
    shape: { ...readObject(reader, member, tags[index]), tag: tags[index]! },
  }));
  return { kind: "variants", variants };
}

/** Whether it is an object, a record or a map. */
export function isKeyed(reader: Reader, type: ts.Type): boolean {
  const base = unbranded(reader, type);
  const objectLike =
    base.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection | ts.TypeFlags.NonPrimitive);
  return (
    !!objectLike &&
    !isSequence(reader, type) &&
    !isCallable(type) &&
    !isAnyString(reader, type) &&
    !isBuiltInScalar(base)
  );
}

/** Folds the members that a plain string makes unreachable into that string. */
function withOpenString(members: readonly ValueType[]): { members: ValueType[]; partial: boolean } {
  const text = members.find(
    (member) =>
      member.kind === "string" && !member.template && !member.narrowed && !member.format && !member.pattern,
  );
  if (text?.kind !== "string") return { members: [...members], partial: false };
  const words = members
    .flatMap((member) => (member.kind === "choice" ? member.values : []))
    .filter((value) => typeof value === "string");
  const constrained = text.minLength !== undefined || text.maxLength !== undefined || !!text.validators;
  const suggestions = words.length > 0 && !constrained ? words : undefined;
  const kept = members.flatMap((member): ValueType[] => {
    if (member === text) return [{ ...text, suggestions, partial: undefined }];
    if (member.kind !== "choice" || !suggestions)
      return member.kind === "url" || member.kind === "regexp" ? [] : [member];
    const values = member.values.filter((value) => typeof value !== "string");
    return values.length > 0 ? [{ ...member, values }] : [];
  });
  return {
    members: kept,
    partial: members.some((member) => member.partial || member.kind === "url" || member.kind === "regexp"),
  };
}

export function readUnion(reader: Reader, subject: Subject): ValueType {
  const all = subjectsIn(reader, subject);
  const literalOf = ({ type }: Subject) => literalValue(reader, unbranded(reader, type));
  const booleans = all.filter((member) => typeof literalOf(member) === "boolean");
  const whole = new Set(booleans.map(literalOf)).size === 2 ? booleans : [];
  const literals = all.filter((member) => literalOf(member) !== undefined && !whole.includes(member));
  const keyed = all.filter(({ type }) => isKeyed(reader, type));
  const others = all.filter((member) => literalOf(member) === undefined && !keyed.includes(member));

  const read = readLiterals(
    reader,
    literals.map(({ type }) => type),
  );
  if (whole.length > 0)
    read.push({ kind: "boolean", narrowed: whole[0]!.type.isIntersection() || undefined });
  const refusals: Unsupported[] = [];
  const attempt = (members: readonly Subject[], readThem: () => ValueType): void => {
    const forget = checkpoint(reader);
    const skipped = reader.unsupported.length;
    try {
      const member = readThem();
      // An object that lost fields is of little use beside members that are whole.
      if (members === keyed && keyed.length < all.length && reader.unsupported.length > skipped)
        throw new Unsupported("some of its fields have no command-line form");
      read.push(member);
    } catch (cause) {
      if (!(cause instanceof Unsupported) || !reader.skipUnsupported) throw cause;
      forget();
      refusals.push(cause);
      const names = members.map(({ type }) => reader.checker.typeToString(type)).join(" | ");
      reader.unsupported.push(`${subject.path} as ${names}: ${cause.message}`);
    }
  };
  const sequences = others.filter(({ type }) => isSequence(reader, type));
  for (const member of others) {
    attempt([member], () => {
      const type = readType(reader, member);
      // The first list can stand alone, unless generated code would have to name the objects in it.
      if (
        sequences.length > 1 &&
        (sequences.indexOf(member) > 0 || (member === sequences[0] && typesIn(type).some(isObjectLike)))
      ) {
        throw new Unsupported(
          "nothing tells the lists in this union apart",
          "write it as one list of a union",
        );
      }
      return type;
    });
  }
  if (keyed.length > 0) attempt(keyed, () => readKeyed(reader, keyed));
  if (read.length === 0) throw refusals[0]!;

  const open = withOpenString(read);
  const rank = (type: ValueType): number =>
    isScalar(type)
      ? TRIAL_ORDER.indexOf(type.kind === "string" && type.template ? "template" : type.kind)
      : TRIAL_ORDER.length;
  const members = open.members.sort((a, b) => rank(a) - rank(b));
  const partial =
    refusals.length > 0 || open.partial || members.some((member) => member.partial) || undefined;
  if (members.length === 1) return { ...members[0]!, partial };
  return { kind: "union", members: members.map((member) => ({ ...member, partial: undefined })), partial };
}
