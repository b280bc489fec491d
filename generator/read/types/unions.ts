import type { ValueType } from "../../model/model.ts";
import { isScalar } from "../../model/type-traits.ts";
import { caution } from "../comments/doc.ts";
import { withValueTags } from "../comments/gather.ts";
import { ts } from "../compiler.cts";
import { isSequence } from "./containers.ts";
import { readKeyed } from "./keyed.ts";
import { membersInOrder } from "./order.ts";
import { Unsupported } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isFrugal } from "./recursion.ts";
import { isAnyString, isBuiltInScalar, literalValue, readLiterals, unbranded } from "./scalars.ts";
import { readEach } from "./skipping.ts";
import { memberNodes } from "./syntax.ts";
import { isCallable, membersOf, readMember } from "./type.ts";
import type { Subject } from "./type.ts";
import { groupingsOf } from "./variants.ts";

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

/** An object with a `@parse` function is one word like any scalar, unless it is one of several variants. */
function withoutParsed(reader: Reader, keyed: readonly Subject[]): readonly Subject[] {
  if (keyed.length < 2) return keyed;
  const parserOf = ({ type, node }: Subject) =>
    withValueTags(reader, [], type, node, true).find(({ name }) => name === "parse");
  const tags = keyed.flatMap((member) => parserOf(member) ?? []);
  if (tags.length === 0) return keyed;
  if (!groupingsOf(reader, keyed).some(({ length }) => length > 1))
    return keyed.filter((member) => !parserOf(member));
  for (const tag of tags)
    caution(
      reader,
      tag,
      "@parse has no effect where this type is a variant of a union",
      "put it on the union",
    );
  return keyed;
}

export function readUnion(reader: Reader, subject: Subject): ValueType {
  const all = subjectsIn(reader, subject);
  const literalOf = ({ type }: Subject) => literalValue(reader, unbranded(reader, type));
  const booleans = all.filter((member) => typeof literalOf(member) === "boolean");
  const whole = new Set(booleans.map(literalOf)).size === 2 ? booleans : [];
  const literals = all.filter((member) => literalOf(member) !== undefined && !whole.includes(member));
  const keyed = withoutParsed(
    reader,
    all.filter(({ type }) => isKeyed(reader, type)),
  );
  const others = all.filter((member) => literalOf(member) === undefined && !keyed.includes(member));

  const read = readLiterals(
    reader,
    literals.map(({ type }) => type),
  );
  if (whole.length > 0)
    read.push({ kind: "boolean", narrowed: whole[0]!.type.isIntersection() || undefined });
  const sequences = others.filter(({ type }) => isSequence(reader, type));
  let hasList = false;
  const readOther = (member: Subject): ValueType => {
    const isRival = sequences.length > 1 && sequences.includes(member);
    if (isRival && hasList)
      throw new Unsupported("nothing tells the lists in this union apart", "write it as one list of a union");
    const type = readMember(reader, member);
    hasList ||= isRival;
    return isRival ? { ...type, unchecked: true } : type;
  };
  const readObjects = (): ValueType => {
    const listed = reader.unsupported.length;
    const type = readKeyed(reader, keyed, subject.type);
    if (isFrugal(reader) && keyed.length < all.length && reader.unsupported.length > listed)
      throw new Unsupported("it is too large");
    return keyed.length > 1 && type.partial ? { ...type, unchecked: true } : type;
  };
  const parts = [...others.map((member) => [member]), keyed].flatMap((members) =>
    members.length > 0 ? { members } : [],
  );
  const kept = readEach(
    reader,
    parts,
    ({ members }) => (members === keyed ? readObjects() : readOther(members[0]!)),
    read.length > 0,
  );
  read.push(...kept);

  const open = withOpenString(read);
  const rank = (type: ValueType): number =>
    isScalar(type)
      ? TRIAL_ORDER.indexOf(type.kind === "string" && type.template ? "template" : type.kind)
      : TRIAL_ORDER.length;
  const members = open.members.sort((a, b) => rank(a) - rank(b));
  const partial =
    kept.length < parts.length || open.partial || members.some((member) => member.partial) || undefined;
  if (members.length === 1) return { ...members[0]!, partial };
  return { kind: "union", members: members.map((member) => ({ ...member, partial: undefined })), partial };
}
