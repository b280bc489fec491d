// Reads a union. The result has any number of scalars, at most one list, and at most one object or set of variants.
import type { ValueType } from "../../../model/model.ts";
import { rankInUnion } from "../../../model/types/scalars.ts";
import { isKind } from "../../../model/types/type-traits.ts";
import { withValueTags } from "../../comments/from-types.ts";
import { reportTag } from "../../comments/take.ts";
import { attempt, keep } from "../../findings.ts";
import type { Reader } from "../../reader.ts";
import { Unsupported, tooLarge } from "../../unsupported.ts";
import { membersInOrder } from "../../written/order.ts";
import { writtenMembers } from "../../written/parts.ts";
import { readLiterals } from "../choices.ts";
import { isObjectOrRecord, isSequence, literalValue, membersOf, unbranded } from "../questions.ts";
import { readMember } from "../type.ts";
import type { TypeUse } from "../type.ts";
import { groupingsOf } from "./discriminants.ts";
import { readObjectMembers } from "./object-members.ts";
import { readSupported } from "./skipping.ts";

/** A union's members in written order, each with its own syntax. */
export function unionMembers(reader: Reader, use: TypeUse): TypeUse[] {
  const outermostLast = use.written ? writtenMembers(use.written).reverse() : [];
  const byType = new Map(outermostLast.map((member) => [member.type, member]));
  const members = membersInOrder(reader, membersOf(use.type), use.written?.node);
  return members.map((type) => ({
    ...use,
    type,
    written: use.type.isUnion() ? byType.get(type) : use.written,
  }));
}

/**
 * A plain string takes every word, so it absorbs some other members. In `"auto" | (string & {})` the literal becomes
 * a suggestion, and in `string | URL` the URL is dropped, which makes the union `partial`.
 */
function absorbIntoString(members: readonly ValueType[]): { members: ValueType[]; partial: boolean } {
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
  const isDropped = (member: ValueType): boolean => isKind(member, "url", "regexp");
  const descriptions = members.find((member) => member.kind === "choice")?.descriptions;
  const kept = members.flatMap((member): ValueType[] => {
    if (member === text)
      return [{ ...text, suggestions, descriptions: suggestions && descriptions, partial: undefined }];
    if (isDropped(member)) return [];
    if (member.kind !== "choice" || !suggestions) return [member];
    const values = member.values.filter((value) => typeof value !== "string");
    return values.length > 0 ? [{ ...member, values }] : [];
  });
  return {
    members: kept,
    partial: members.some((member) => member.partial || isDropped(member)),
  };
}

/** Removes the objects that have a `@parse` function, which are read like scalars. Variants stay, and are reported. */
function withoutParsed(reader: Reader, objects: readonly TypeUse[]): readonly TypeUse[] {
  if (objects.length < 2) return objects;
  const parserOf = ({ type, written }: TypeUse) =>
    withValueTags(reader, [], type, written, true).find(({ name }) => name === "parse");
  const tags = objects.flatMap((member) => parserOf(member) ?? []);
  if (tags.length === 0) return objects;
  if (!groupingsOf(reader, objects).some(({ length }) => length > 1))
    return objects.filter((member) => !parserOf(member));
  for (const tag of tags)
    reportTag(
      reader,
      "unused-tag",
      tag,
      "@parse has no effect where this type is a variant of a union",
      "put it on the union",
    );
  return objects;
}

export function readUnion(reader: Reader, use: TypeUse): ValueType {
  const all = unionMembers(reader, use);
  const literalOf = ({ type }: TypeUse) => literalValue(reader, unbranded(reader, type));
  const booleans = all.filter((member) => typeof literalOf(member) === "boolean");
  const trueAndFalse = new Set(booleans.map(literalOf)).size === 2 ? booleans : [];
  const literals = all.filter((member) => literalOf(member) !== undefined && !trueAndFalse.includes(member));
  const objects = withoutParsed(
    reader,
    all.filter(({ type }) => isObjectOrRecord(reader, type)),
  );
  const others = all.filter((member) => literalOf(member) === undefined && !objects.includes(member));

  const read = readLiterals(
    reader,
    literals.map(({ type }) => type),
    use.written,
  );
  if (trueAndFalse.length > 0)
    read.push({ kind: "boolean", narrowed: trueAndFalse[0]!.type.isIntersection() || undefined });
  const sequences = others.filter(({ type }) => isSequence(reader, type));
  // Of several lists, the first that can be read is kept.
  let hasList = false;
  const readOther = (reader: Reader, member: TypeUse): ValueType => {
    const isOneOfSeveralLists = sequences.length > 1 && sequences.includes(member);
    if (isOneOfSeveralLists && hasList)
      throw new Unsupported(
        "ambiguous-union",
        "nothing tells the lists in this union apart",
        "write it as one list of a union",
      );
    const type = readMember(reader, member);
    hasList ||= isOneOfSeveralLists;
    return isOneOfSeveralLists ? { ...type, unchecked: true } : type;
  };
  const readObjects = (reader: Reader): ValueType => {
    const result = attempt(reader, (reader) => readObjectMembers(reader, objects, use.type));
    const type = keep(reader, result);
    if (reader.detail === "minimal" && objects.length < all.length && result.findings.omissions.length > 0)
      throw tooLarge();
    return objects.length > 1 && type.partial ? { ...type, unchecked: true } : type;
  };
  const parts = [...others.map((member) => [member]), objects].flatMap((members) =>
    members.length > 0 ? { members } : [],
  );
  const kept = readSupported(
    reader,
    parts,
    (reader, { members }) => (members === objects ? readObjects(reader) : readOther(reader, members[0]!)),
    read.length > 0,
  );
  read.push(...kept);

  const absorbed = absorbIntoString(read);
  const members = absorbed.members.sort((a, b) => rankInUnion(a) - rankInUnion(b));
  const partial =
    kept.length < parts.length || absorbed.partial || members.some((member) => member.partial) || undefined;
  if (members.length === 1) return { ...members[0]!, partial };
  return { kind: "union", members: members.map((member) => ({ ...member, partial: undefined })), partial };
}
