// A property that is `true` in one member of a union, and `false` or absent in another, is an ordinary boolean flag.
// In `{ signed: false } | { signed: true; key: string }`, `--signed` chooses the second member.
import type { Field, Shape } from "../../../model/model.ts";
import type { TagName } from "../../../model/tags/index.ts";
import type { TagUse } from "../../comments/comment.ts";
import { mergeDocs } from "../../comments/doc.ts";
import { hasTag } from "../../comments/take.ts";
import { readProperty } from "../../fields/field.ts";
import type { Property } from "../../fields/properties.ts";
import type { Reader } from "../../reader.ts";
import { declaredObjectOf } from "../objects/objects.ts";
import type { DeclaredObject } from "../objects/objects.ts";
import { hasNoValue, literalValue, membersOf, presentType } from "../questions.ts";
import type { MemberGroup } from "./discriminants.ts";

/** The tags that a discriminant's flag obeys. It is always a plain switch, so the others are reported as unused. */
const FLAG_TAGS: ReadonlySet<TagName> = new Set([
  "name",
  "short",
  "alias",
  "negation",
  "noNegate",
  "takesValue",
  "env",
  "default",
  "hidden",
  "deprecated",
  "group",
  "remarks",
]);

/** Whether the groups are told apart by `true` and `false`. */
export function isBooleanGrouping(groups: readonly MemberGroup[]): boolean {
  return groups.length > 1 && groups.every(({ discriminant }) => typeof discriminant.value === "boolean");
}

/** The value of a property whose type is `true` or `false`. */
export function booleanValueOf(reader: Reader, { type }: Pick<Property, "type">): boolean | undefined {
  const value = literalValue(reader, presentType(reader, type));
  return typeof value === "boolean" && !membersOf(type).includes(reader.checker.getNullType())
    ? value
    : undefined;
}

/** Whether a second property is `true` in one of the groups and `false` in another, so that neither is the one discriminant. */
export function hasSecondBoolean(reader: Reader, groups: readonly MemberGroup[]): boolean {
  const [first, second] = groups.map(({ discriminant, members }) =>
    members
      .flatMap(({ type }) => type.getProperties())
      .filter(({ name }) => name !== discriminant.key)
      .map((symbol) => ({
        key: symbol.name,
        value: booleanValueOf(reader, { type: reader.checker.getTypeOfSymbol(symbol) }),
      }))
      .filter(({ value }) => value !== undefined),
  );
  return first!.some((one) => second!.some((other) => one.key === other.key && one.value !== other.value));
}

/** The keys that are such booleans, among the members that are merged into one object. */
export function booleanKeysOf(reader: Reader, objects: readonly DeclaredObject[]): Set<string> {
  const all = objects.flatMap(({ properties }) => properties);
  const isTrue = (property: Property): boolean => booleanValueOf(reader, property) === true;
  // These tags make something else of the literal, such as a flag named `--true`.
  const isPlain = ({ doc }: Property): boolean =>
    !(["flagValues", "parse", "validate", "ignore"] as const).some((name) => hasTag(doc, name));
  const keys = [...new Set(all.filter(isTrue).map(({ key }) => key))];
  return new Set(
    keys.filter((key) => {
      const declared = all.filter((property) => property.key === key && !hasNoValue(reader, property.type));
      const isBoolean = declared.every((one) => booleanValueOf(reader, one) !== undefined && isPlain(one));
      return isBoolean && declared.filter(isTrue).length < objects.length;
    }),
  );
}

/** The property with the type `boolean` in place of its literal. */
export function asBoolean({ checker }: Reader, property: Property): Property {
  return { ...property, type: checker.getBooleanType(), initializer: undefined };
}

/** Marks the field for such a property. `@default false` says no more than is so already. */
export function asMemberFlag(field: Field): Field {
  const isFalse = field.default?.kind === "literal" && field.default.value === false;
  const type = { ...field.type, narrowed: true };
  return { ...field, type, choosesMember: true, default: isFalse ? undefined : field.default };
}

/** The flag for the discriminant of variants, such as `--tls.enabled`, as an object with that one field. */
export function readDiscriminantFlag(reader: Reader, groups: readonly MemberGroup[]): Shape {
  const { key } = groups[0]!.discriminant;
  // The comment on the `true` says what the flag does.
  const declaredBy = (value: boolean): Property[] =>
    groups
      .filter(({ discriminant }) => discriminant.value === value)
      .flatMap(({ members }) => members)
      .map((member) => declaredObjectOf(reader, member).properties.find((property) => property.key === key)!);
  const [whenFalse, whenTrue] = [declaredBy(false), declaredBy(true)];
  const property = whenTrue[0]!;
  const { tags } = mergeDocs(reader, ...[...whenFalse, ...whenTrue].map(({ doc }) => doc));
  const fits = ({ name }: TagUse): boolean => FLAG_TAGS.has(name);
  const doc = { text: property.doc.text, tags: tags.filter(fits) };
  const declared = { ...asBoolean(reader, property), node: undefined, optional: false, doc };
  const field = readProperty(reader, declared, groups[0]!.members[0]!.path, false)!;
  // A discriminant that may be left out for `true` makes that the default.
  const isOn = groups.some(({ discriminant }) => discriminant.optional && discriminant.value === true);
  return { fields: [isOn ? { ...field, default: { kind: "literal", value: true } } : field] };
}
