// Joins objects that no literal tells apart into one outline, whose flags exclude each other.
import type { Alternative } from "../../model/model.ts";
import { caution, docOn, layered, markUsed, tagsOf } from "../comments/doc.ts";
import type { Doc, TagUse } from "../comments/doc.ts";
import { ruleOf } from "../comments/tags.ts";
import { ts } from "../compiler.cts";
import type { Slot } from "../fields/properties.ts";
import { Unsupported } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { classOf } from "./classes.ts";
import { assertPlain, outlineOf } from "./objects.ts";
import type { Outline } from "./objects.ts";
import { literalValue } from "./scalars.ts";
import { presentType } from "./type.ts";
import type { Subject } from "./type.ts";

/** Two members give one property different types, so its flag could not know which to read. */
export class Disagreement extends Unsupported {
  /** The later of the two. */
  readonly member: Subject;

  constructor({ checker }: Reader, member: Subject, first: Slot, later: Slot) {
    const [one, other] = [first, later].map(({ type }) =>
      checker.typeToString(type).replace(/ \| undefined$/, ""),
    );
    super(
      `'${first.key}' is ${one} in one object of this union and ${other} in another`,
      'give it one type in both, or tell them apart with a literal such as kind: "a"',
    );
    this.member = member;
  }
}

/** The slots that a member really has. `?: never` says that it has none, and so does `?: false` beside `true`. */
function presentSlots(reader: Reader, { slots }: Outline, all: readonly Slot[]): Slot[] {
  const literalOf = ({ type }: Slot): unknown => literalValue(reader, presentType(reader, type));
  const isAbsent = (slot: Slot): boolean =>
    !!(presentType(reader, slot.type).flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined)) ||
    (literalOf(slot) === false && all.some((other) => other.key === slot.key && literalOf(other) === true));
  const absent = slots.filter((slot) => slot.optional && isAbsent(slot));
  for (const { declarations = [] } of absent) for (const node of declarations) reader.leftOut.add(node);
  return slots.filter((slot) => !absent.includes(slot));
}

function haveOneType({ checker }: Reader, a: Slot, b: Slot): boolean {
  const defined = ({ type }: Slot): ts.Type[] =>
    (type.isUnion() ? type.types : [type]).filter((member) => !(member.flags & ts.TypeFlags.Undefined));
  const keysOf = (type: ts.Type): string =>
    JSON.stringify(
      type
        .getProperties()
        .map(({ name }) => name)
        .sort(),
    );
  const isSame = (one: ts.Type, other: ts.Type): boolean =>
    one === other ||
    (keysOf(one) === keysOf(other) &&
      checker.isTypeAssignableTo(one, other) &&
      checker.isTypeAssignableTo(other, one));
  const [first, second] = [defined(a), defined(b)];
  return first.length === second.length && first.every((one) => second.some((other) => isSame(one, other)));
}

/** One flag serves the property in every member, so the comments on them all describe it. */
function joinedSlot(reader: Reader, slots: readonly Slot[]): Slot {
  const doc = layered(...slots.map((slot) => slot.doc).reverse());
  const isAlike = (a: TagUse, b: TagUse): boolean => a.name === b.name && a.text === b.text;
  for (const tag of slots.flatMap((slot) => slot.doc.tags)) {
    const isEverywhere = slots.every((slot) => slot.doc.tags.some((other) => isAlike(tag, other)));
    const hint = "write the same tags on it in each member, or tell the members apart with a literal";
    if (!doc.tags.some((kept) => isAlike(tag, kept)))
      caution(reader, tag, `an earlier member's @${tag.name} on '${slots[0]!.key}' replaces this one`, hint);
    else if (!isEverywhere && ruleOf(tag.name).ofValue && tag.name !== "secret")
      caution(reader, tag, `@${tag.name} holds for '${slots[0]!.key}' in the other members too`, hint);
    if (!doc.tags.includes(tag)) markUsed([tag]);
  }
  const optional = slots.every((slot) => slot.optional);
  return {
    ...slots.find((slot) => slot.optional === optional)!,
    doc,
    declarations: slots.flatMap(({ declarations = [] }) => declarations),
  };
}

/** The comments that hold for every member. A rule on only some cannot be checked for those alone. */
function sharedComments(reader: Reader, outlines: readonly Outline[]): Doc[] {
  const isShared = ({ tags }: Doc): boolean =>
    outlines.every(({ comments }) => comments.some((other) => other.tags[0]?.node === tags[0]?.node));
  for (const doc of outlines.flatMap(({ comments }) => comments).filter((one) => !isShared(one))) {
    for (const name of ["validate", "atMostOne", "atLeastOne", "exactlyOne", "allOrNone"] as const) {
      for (const tag of tagsOf(doc, name)) {
        const hint = "put it on the union's own alias, or tell the members apart with a literal";
        caution(reader, tag, `@${name} has no effect on one member of a union of exclusive flags`, hint);
      }
    }
  }
  return outlines[0]!.comments.filter((doc) => doc.tags.length > 0 && isShared(doc));
}

export function commentsOnUnion(reader: Reader, union: ts.Type): Doc[] {
  return (union.aliasSymbol?.declarations ?? []).map((alias) => docOn(reader, alias));
}

/** The same for a field's union, whose validators may take other members too and are read with the whole type. */
export function rulesOnUnion(reader: Reader, union: ts.Type): Doc[] {
  return commentsOnUnion(reader, union).map(({ tags }) => ({
    text: "",
    tags: tags.filter(({ name }) => name !== "validate"),
  }));
}

/** `outer` is the comments that stand over the whole union. */
export function joinedOutline(reader: Reader, members: readonly Subject[], outer: readonly Doc[]): Outline {
  if (members.some(({ type }) => classOf(type)))
    throw new Unsupported(
      "no property tells the classes in this union apart",
      'give each a distinct literal, such as readonly kind = "a"',
    );
  for (const { type } of members) assertPlain(reader, type);
  const outlines = members.map((member) => outlineOf(reader, member));
  const all = outlines.flatMap(({ slots }) => slots);
  const present = outlines.map((outline) => presentSlots(reader, outline, all));
  const byKey = new Map<string, Slot[]>();
  present.forEach((slots, index) => {
    for (const slot of slots) {
      const earlier = byKey.get(slot.key) ?? [];
      if (earlier[0] && !haveOneType(reader, earlier[0], slot))
        throw new Disagreement(reader, members[index]!, earlier[0], slot);
      byKey.set(slot.key, [...earlier, slot]);
    }
  });
  const isCommon = ({ key, optional }: Slot): boolean =>
    byKey.get(key)!.filter((slot) => slot.optional === optional).length === members.length;
  const alternatives = present.map((slots): Alternative => {
    const own = slots.filter((slot) => !isCommon(slot));
    return {
      keys: own.map(({ key }) => key),
      optional: own.filter((slot) => slot.optional).map(({ key }) => key),
    };
  });
  const isOuter = ({ tags }: Doc): boolean => outer.some((doc) => doc.tags[0]?.node === tags[0]?.node);
  return {
    type: members[0]!.type,
    slots: [...byKey.values()].map((slots) => joinedSlot(reader, slots)),
    comments: [...sharedComments(reader, outlines).filter((doc) => !isOuter(doc)), ...outer],
    alternatives,
    skipped: [...new Set(all.map(({ key }) => key))].filter((key) => !byKey.has(key)),
  };
}
