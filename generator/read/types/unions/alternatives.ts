// Merges the objects of a union that has no discriminant, such as `{ file: string } | { url: string }`, into one
// object. Each member becomes an alternative, and the flags of different alternatives exclude each other.
import type { Alternative } from "../../../model/model.ts";
import { rulesWrittenOn } from "../../../model/rules.ts";
import { TAGS } from "../../../model/tags/index.ts";
import type { Doc, TagUse } from "../../comments/comment.ts";
import { docOn, mergeDocs } from "../../comments/doc.ts";
import { markUsed, takeTags, reportTag } from "../../comments/take.ts";
import { ts } from "../../compiler.cts";
import type { Property } from "../../fields/properties.ts";
import type { Reader } from "../../reader.ts";
import { Unsupported } from "../../unsupported.ts";
import { assertPlain, declaredObjectOf } from "../objects/objects.ts";
import type { DeclaredObject } from "../objects/objects.ts";
import { classOf, hasNoValue, membersOf } from "../questions.ts";
import type { TypeUse } from "../type.ts";
import { asBoolean, booleanKeysOf, booleanValueOf } from "./booleans.ts";

/** Two members give one property different types, so its flag would not know which type to read. */
export class PropertyConflict extends Unsupported {
  /** The later of the two members. */
  readonly member: TypeUse;

  constructor({ checker }: Reader, member: TypeUse, first: Property, later: Property) {
    const [one, other] = [first, later].map(({ type }) =>
      checker.typeToString(type).replace(/ \| undefined$/, ""),
    );
    super(
      "ambiguous-union",
      `'${first.key}' is ${one} in one object of this union and ${other} in another`,
      'give it one type in both, or tell them apart with a literal such as kind: "a"',
    );
    this.member = member;
  }
}

/** The properties that a member really has. `url?: never` only forbids `url`, and so does `url?: false` if another member has `true`. */
function presentProperties(
  reader: Reader,
  { properties }: DeclaredObject,
  all: readonly Property[],
): Property[] {
  const isAbsent = (property: Property): boolean =>
    hasNoValue(reader, property.type) ||
    (booleanValueOf(reader, property) === false &&
      all.some((other) => other.key === property.key && booleanValueOf(reader, other) === true));
  const absent = properties.filter((property) => property.optional && isAbsent(property));
  for (const { declarations = [] } of absent)
    for (const node of declarations) reader.findings.leftOut.add(node);
  return properties.filter((property) => !absent.includes(property));
}

function haveOneType({ checker }: Reader, a: Property, b: Property): boolean {
  const defined = ({ type }: Property): ts.Type[] =>
    membersOf(type).filter((member) => !(member.flags & ts.TypeFlags.Undefined));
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

/** Merges the declarations of one key in several members. They share one flag, so their comments are merged too. */
function mergeProperties(reader: Reader, properties: readonly Property[]): Property {
  const doc = mergeDocs(reader, ...properties.map((property) => property.doc).reverse());
  const isAlike = (a: TagUse, b: TagUse): boolean => a.name === b.name && a.text === b.text;
  for (const tag of properties.flatMap((property) => property.doc.tags)) {
    const isEverywhere = properties.every((property) =>
      property.doc.tags.some((other) => isAlike(tag, other)),
    );
    const hint = "write the same tags on it in each member, or tell the members apart with a literal";
    const { key } = properties[0]!;
    const isReplaced = !doc.tags.some((kept) => isAlike(tag, kept));
    const spreads = !isEverywhere && TAGS[tag.name].describesValue && tag.name !== "secret";
    const message = isReplaced
      ? `an earlier member's @${tag.name} on '${key}' replaces this one`
      : `@${tag.name} holds for '${key}' in the other members too`;
    if (isReplaced || spreads) reportTag(reader, "unused-tag", tag, message, hint);
    if (!doc.tags.includes(tag)) markUsed(reader, [tag]);
  }
  const optional = properties.every((property) => property.optional);
  return {
    ...properties.find((property) => property.optional === optional)!,
    doc,
    declarations: properties.flatMap(({ declarations = [] }) => declarations),
  };
}

/** The comments that every member has, as on a common base. A rule on only some members is reported. */
function sharedComments(reader: Reader, objects: readonly DeclaredObject[]): Doc[] {
  const isShared = ({ tags }: Doc): boolean =>
    objects.every(({ comments }) => comments.some((other) => other.tags[0]?.node === tags[0]?.node));
  for (const doc of objects.flatMap(({ comments }) => comments).filter((one) => !isShared(one))) {
    for (const name of ["validate" as const, ...rulesWrittenOn("object")]) {
      for (const tag of takeTags(reader, doc, name)) {
        const hint = "put it on the union's own alias, or tell the members apart with a literal";
        reportTag(
          reader,
          "unused-tag",
          tag,
          `@${name} has no effect on one member of a union of exclusive flags`,
          hint,
        );
      }
    }
  }
  return objects[0]!.comments.filter((doc) => doc.tags.length > 0 && isShared(doc));
}

/** The comments on the aliases that name a union. */
export function commentsOnUnion(reader: Reader, union: ts.Type): Doc[] {
  return (union.aliasSymbol?.declarations ?? []).map((alias) => docOn(reader, alias));
}

/** The tags on the aliases of a field's union. `@validate` is left out: it is read with the whole type, scalars included. */
export function rulesOnUnion(reader: Reader, union: ts.Type): Doc[] {
  return commentsOnUnion(reader, union).map(({ tags }) => ({
    text: "",
    tags: tags.filter(({ name }) => name !== "validate"),
  }));
}

/** `outer` holds the comments on the union itself. */
export function mergeObjects(
  reader: Reader,
  members: readonly TypeUse[],
  outer: readonly Doc[],
): DeclaredObject {
  if (members.some(({ type }) => classOf(type)))
    throw new Unsupported(
      "ambiguous-union",
      "no property tells the classes in this union apart",
      'give each a distinct literal, such as readonly kind = "a"',
    );
  for (const { type } of members) assertPlain(reader, type);
  const objects = members.map((member) => declaredObjectOf(reader, member));
  const all = objects.flatMap(({ properties }) => properties);
  const booleanKeys = booleanKeysOf(reader, objects);
  const isFalse = (property: Property): boolean =>
    booleanKeys.has(property.key) && booleanValueOf(reader, property) === false;
  const present = objects.map((object) =>
    presentProperties(reader, object, all).filter((property) => !isFalse(property)),
  );
  const byKey = new Map<string, Property[]>();
  present.forEach((properties, index) => {
    for (const property of properties) {
      const earlier = byKey.get(property.key) ?? [];
      if (earlier[0] && !haveOneType(reader, earlier[0], property))
        throw new PropertyConflict(reader, members[index]!, earlier[0], property);
      byKey.set(property.key, [...earlier, property]);
    }
  });
  const isCommon = ({ key, optional }: Property): boolean =>
    byKey.get(key)!.filter((property) => property.optional === optional).length === members.length;
  const alternatives = present.map((properties, index): Alternative => {
    const falseKeys = (optional: boolean): string[] | undefined => {
      const keys = objects[index]!.properties.flatMap((one) =>
        isFalse(one) && one.optional === optional ? one.key : [],
      );
      return keys.length > 0 ? keys : undefined;
    };
    const own = properties.filter((property) => !isCommon(property));
    return {
      keys: own.map(({ key }) => key),
      optional: own.filter((property) => property.optional).map(({ key }) => key),
      falseKeys: falseKeys(false),
      optionalFalseKeys: falseKeys(true),
    };
  });
  const merge = (key: string, properties: readonly Property[]): Property => {
    if (!booleanKeys.has(key)) return mergeProperties(reader, properties);
    const merged = mergeProperties(reader, properties);
    // The tags on a required `false` hold for the flag too, but its text describes the opposite.
    const whenFalse = all.filter((one) => one.key === key && isFalse(one) && !one.optional);
    const doc = mergeDocs(reader, ...whenFalse.map(({ doc }) => ({ ...doc, text: "" })), merged.doc);
    return asBoolean(reader, { ...merged, doc });
  };
  const isOuter = ({ tags }: Doc): boolean => outer.some((doc) => doc.tags[0]?.node === tags[0]?.node);
  return {
    type: members[0]!.type,
    properties: [...byKey].map(([key, properties]) => merge(key, properties)),
    booleanKeys,
    comments: [...sharedComments(reader, objects).filter((doc) => !isOuter(doc)), ...outer],
    alternatives,
    skipped: [...new Set(all.map(({ key }) => key))].filter((key) => !byKey.has(key)),
  };
}
