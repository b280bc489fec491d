// Reads the objects, records and maps of a union as one type: variants if they have a discriminant, and else one
// object whose flags exclude each other.
import type { Discriminant, Shape, ValueType, Variant } from "../../../model/model.ts";
import type { Doc } from "../../comments/comment.ts";
import { takeProse } from "../../comments/help-text.ts";
import { ts } from "../../compiler.cts";
import { attempt, keep } from "../../findings.ts";
import { isForeign } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { Unsupported, tooLarge, unsupportedFunction } from "../../unsupported.ts";
import { constructorOf } from "../objects/classes.ts";
import { assertPlain, docOnMember, readObject } from "../objects/objects.ts";
import { classOf, hasRequiredMethod, isContainer } from "../questions.ts";
import { readMember } from "../type.ts";
import type { TypeUse } from "../type.ts";
import { PropertyConflict, mergeObjects, rulesOnUnion } from "./alternatives.ts";
import { hasSecondBoolean, isBooleanGrouping, readDiscriminantFlag } from "./booleans.ts";
import { groupingsOf, isOneToOne } from "./discriminants.ts";
import type { MemberGroup } from "./discriminants.ts";
import { readSupported, skipMembers } from "./skipping.ts";

/** The members that caused a failure: those in which the unsupported property is required. */
function blamedFor(failure: Unsupported, members: readonly TypeUse[]): readonly TypeUse[] {
  if (failure instanceof PropertyConflict && failure.path.length === 0) return [failure.member];
  return members.filter(({ type }) => {
    const property = failure.path[0] === undefined ? undefined : type.getProperty(failure.path[0]);
    return property && !(property.flags & ts.SymbolFlags.Optional);
  });
}

/** Reads objects as one shape. If `@skipUnsupported` has to leave some of them out, the result is `partial`. */
function readMerged(
  reader: Reader,
  members: readonly TypeUse[],
  outer: readonly Doc[],
  discriminant?: Discriminant,
): { shape: Shape; partial?: true } {
  const first = members[0]!;
  if (members.length === 1) return { shape: readObject(reader, first, discriminant) };
  const result = attempt(reader, (reader) =>
    readObject(reader, first, discriminant, (reader) => mergeObjects(reader, members, outer)),
  );
  const { failure, findings } = result;
  const blamed = failure && reader.settings.skipUnsupported ? blamedFor(failure, members) : [];
  if (!failure || blamed.length === 0 || blamed.length === members.length)
    return { shape: keep(reader, result) };
  skipMembers(reader, blamed, failure, findings);
  const left = members.filter((member) => !blamed.includes(member));
  return { ...readMerged(reader, left, outer, discriminant), partial: true };
}

function assertConstructible(reader: Reader, { type }: TypeUse): void {
  const declaration = classOf(type);
  const { ref, obstacle } = declaration ? constructorOf(reader, declaration) : {};
  if (!ref) assertPlain(reader, type, obstacle);
}

/** Throws for a package's object that has a method. The user's own method may have `@ignore`, so it is judged as a field. */
function assertNoPackageMethod(reader: Reader, { type }: TypeUse): void {
  const properties = type.getProperties();
  const isOwn = properties.some(({ declarations = [] }) =>
    declarations.some((one) => !isForeign(reader, one)),
  );
  if (!isOwn && hasRequiredMethod(reader, type)) throw unsupportedFunction();
}

/** Leaves out one kind of unsupported member, if there is any. The caller then looks for a discriminant in the rest. */
function supportedMembers(reader: Reader, members: readonly TypeUse[]): readonly TypeUse[] {
  const parts = members.map((member) => ({ members: [member], member }));
  for (const check of [assertConstructible, assertNoPackageMethod]) {
    const left = readSupported(reader, parts, (reader, { member }) => {
      if (!isContainer(reader, member.type)) check(reader, member);
      return member;
    });
    if (left.length < members.length) return left;
  }
  const containers = members.filter(({ type }) => isContainer(reader, type));
  if (containers.length === 0) return members;
  const failure = new Unsupported(
    "ambiguous-union",
    "nothing tells a record from the other objects in this union",
    "keep one of them",
  );
  if (!reader.settings.skipUnsupported) throw failure;
  const dropped = containers.length === members.length ? containers.slice(1) : containers;
  skipMembers(reader, dropped, failure);
  return members.filter((member) => !dropped.includes(member));
}

function readVariants(reader: Reader, groups: readonly MemberGroup[]): ValueType {
  const read = readSupported(reader, groups, (reader, { discriminant, members }) => {
    const { shape, partial } = readMerged(reader, members, [], discriminant);
    const variant: Variant = {
      ...takeProse(reader, docOnMember(reader, members, discriminant.key)),
      shape: { ...shape, discriminant },
    };
    return { variant, partial };
  });
  const partial = read.length < groups.length || read.some((one) => one.partial) || undefined;
  const flag =
    isBooleanGrouping(groups) && read.length === groups.length
      ? readDiscriminantFlag(reader, groups)
      : undefined;
  return { kind: "variants", variants: read.map(({ variant }) => variant), flag, partial };
}

/** `union` is the whole union, which may have other members too. */
export function readObjectMembers(reader: Reader, members: readonly TypeUse[], union: ts.Type): ValueType {
  if (members.length === 1) return readMember(reader, members[0]!);
  const hasContainer = members.some(({ type }) => isContainer(reader, type));
  const groups = hasContainer ? undefined : groupingsOf(reader, members).find(({ length }) => length > 1);
  if (reader.detail === "minimal" && !(groups && isOneToOne(groups))) throw tooLarge();
  // `{ json: true; yaml?: false } | { json?: false; yaml: true }` is exclusive flags rather than variants.
  if (groups && isBooleanGrouping(groups) && hasSecondBoolean(reader, groups)) {
    const merged = attempt(reader, (reader) => readMerged(reader, members, rulesOnUnion(reader, union)));
    if (!merged.failure && !merged.value.partial) return { kind: "object", ...keep(reader, merged) };
  }
  if (groups) return readVariants(reader, groups);
  const left = supportedMembers(reader, members);
  return left.length < members.length
    ? { ...readObjectMembers(reader, left, union), partial: true }
    : { kind: "object", ...readMerged(reader, members, rulesOnUnion(reader, union)) };
}
