import type { ValueType } from "../../../model/model.ts";
import { isScalar } from "../../../model/type-traits.ts";
import { caution } from "../../comments/doc.ts";
import { withValueTags } from "../../comments/gather.ts";
import { attempt, keep } from "../../findings.ts";
import type { Reader } from "../../reader.ts";
import { Unsupported, tooLarge } from "../../unsupported.ts";
import { isSequence } from "../containers.ts";
import { membersInOrder } from "../order.ts";
import { isObjectOrRecord, membersOf } from "../questions.ts";
import { literalValue, readLiterals, unbranded } from "../scalars.ts";
import { memberNodes } from "../syntax.ts";
import { readMember } from "../type.ts";
import type { TypeUse } from "../type.ts";
import { groupingsOf } from "./discriminants.ts";
import { readObjectMembers } from "./object-members.ts";
import { readSupported } from "./skipping.ts";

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
export function unionMembers(reader: Reader, use: TypeUse): TypeUse[] {
  const nodes = memberNodes(reader, use.node);
  const members = membersInOrder(reader, membersOf(use.type), use.node);
  return members.map((type) => ({
    ...use,
    type,
    node: use.type.isUnion() ? nodes.get(type) : use.node,
  }));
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
function withoutParsed(reader: Reader, keyed: readonly TypeUse[]): readonly TypeUse[] {
  if (keyed.length < 2) return keyed;
  const parserOf = ({ type, node }: TypeUse) =>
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

export function readUnion(reader: Reader, use: TypeUse): ValueType {
  const all = unionMembers(reader, use);
  const literalOf = ({ type }: TypeUse) => literalValue(reader, unbranded(reader, type));
  const booleans = all.filter((member) => typeof literalOf(member) === "boolean");
  const whole = new Set(booleans.map(literalOf)).size === 2 ? booleans : [];
  const literals = all.filter((member) => literalOf(member) !== undefined && !whole.includes(member));
  const keyed = withoutParsed(
    reader,
    all.filter(({ type }) => isObjectOrRecord(reader, type)),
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
    const result = attempt(reader, (reader) => readObjectMembers(reader, keyed, use.type));
    const type = keep(reader, result);
    if (reader.detail === "minimal" && keyed.length < all.length && result.findings.omissions.length > 0)
      throw tooLarge();
    return keyed.length > 1 && type.partial ? { ...type, unchecked: true } : type;
  };
  const parts = [...others.map((member) => [member]), keyed].flatMap((members) =>
    members.length > 0 ? { members } : [],
  );
  const kept = readSupported(
    reader,
    parts,
    (reader, { members }) => (members === keyed ? readObjects(reader) : readOther(reader, members[0]!)),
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
