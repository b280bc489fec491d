// The entry point for reading a type. It applies the type's tags, and hands the rest to the reader of its kind.
import type { CodeRef, ValueType } from "../../model/model.ts";
import type { FieldPath } from "../../model/omission.ts";
import { codeIn } from "../code/lookup.ts";
import { fitsSignature, reportSignature } from "../code/signatures.ts";
import type { TagUse } from "../comments/comment.ts";
import { withValueTags } from "../comments/from-types.ts";
import { takeTags } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { checkConstraints, withoutTags } from "../fields/constraints.ts";
import type { Constraints } from "../fields/constraints.ts";
import { readParsed } from "../fields/parsed.ts";
import type { Reader } from "../reader.ts";
import { unsupportedFunction, unsupportedType } from "../unsupported.ts";
import { assertResolved } from "../written/lost-properties.ts";
import { behind, dependsOnGlobals } from "../written/parts.ts";
import { namesNothing } from "../written/tree.ts";
import type { Written } from "../written/tree.ts";
import { readLiterals } from "./choices.ts";
import { readContainer } from "./containers.ts";
import { countNestedItem } from "./limits.ts";
import { withoutReadonly } from "./objects/classes.ts";
import { readObject } from "./objects/objects.ts";
import {
  isCallable,
  isContainer,
  isObject,
  literalValue,
  membersOf,
  presentType,
  unbranded,
} from "./questions.ts";
import { readPossiblyRecursive } from "./recursion.ts";
import { readScalar } from "./scalars.ts";
import { readUnion } from "./unions/unions.ts";

/** A type at one place where it is used, such as a field's type or the type of a list's items. */
export interface TypeUse {
  readonly type: ts.Type;
  /** How the type is written there, if that is known. */
  readonly written: Written | undefined;
  /** The field's tags that no enclosing type has taken, such as `@minimum` on the way to a list's items. */
  readonly constraints: Constraints;
  /** The field that it belongs to. */
  readonly path: FieldPath;
  /** The types from that field's own down to this one's parent. */
  readonly outerTypes?: readonly ts.Type[];
  /** How many of those are containers. */
  readonly containerDepth?: number;
  /** The field's initializer makes a new object of exactly this type, to which the given values are assigned. */
  readonly initialized?: boolean;
}

/** Whether a `@parse` or `@validate` function that does not fit this type may be meant for its items. */
function holdsItems(reader: Reader, type: ts.Type): boolean {
  return membersOf(type).some((member) => isContainer(reader, member));
}

/** The `@validate` functions for this type. With `passOn`, one that does not fit is left for the items. */
function takeValidators(
  reader: Reader,
  type: ts.Type,
  constraints: Constraints,
  passOn: boolean,
): Map<TagUse, CodeRef | undefined> {
  const taken = new Map<TagUse, CodeRef | undefined>();
  for (const tag of takeTags(reader, constraints, "validate")) {
    const code = codeIn(reader, tag);
    if (code && !fitsSignature(reader, code, "validate", type)) {
      if (passOn && holdsItems(reader, type)) continue;
      reportSignature(reader, tag, code, type);
    }
    taken.set(tag, code?.ref);
  }
  return taken;
}

function isNullable(type: ts.Type): boolean {
  return membersOf(type).some((member) => member.flags & ts.TypeFlags.Null);
}

/** Reads a type that includes neither null nor undefined. */
function readByKind(reader: Reader, use: TypeUse): ValueType {
  const { type, constraints } = use;
  if (type.flags & ts.TypeFlags.Boolean) return { kind: "boolean" };
  if (type.isUnion()) return readUnion(reader, use);
  if (literalValue(reader, unbranded(reader, type)) !== undefined) return readLiterals(reader, [type])[0]!;
  const read = readScalar(reader, type, constraints) ?? readContainer(reader, use);
  if (read) return read;
  if (isCallable(type)) throw unsupportedFunction();
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    return { kind: "object", shape: readObject(reader, { ...use, type: withoutReadonly(reader, type) }) };
  throw unsupportedType(reader.checker.typeToString(type));
}

/** Reads a type with the tags of its aliases, its `@parse` and `@validate` functions, and its null. */
function readWithTags(reader: Reader, use: TypeUse, { mayRecur }: { mayRecur: boolean }): ValueType {
  const { written } = use;
  const type = presentType(reader, use.type.isTypeParameter() ? unbranded(reader, use.type) : use.type);
  const tags = withValueTags(reader, use.constraints.tags, type, written, isObject(reader, type));
  const constraints = { ...use.constraints, tags };
  const custom = readParsed(reader, use.type, constraints, holdsItems(reader, type));
  if (!custom) assertResolved(reader, use.type, written?.node);
  const present = { ...use, type, written: written && behind(written), constraints };
  const readValidated = (reader: Reader): ValueType => {
    const validators = takeValidators(reader, type, constraints, !custom);
    const read =
      custom ??
      readByKind(reader, {
        ...present,
        initialized: use.initialized && !use.outerTypes && use.type === type,
        outerTypes: [...(use.outerTypes ?? []), type],
        constraints: withoutTags(constraints, (tag) => validators.has(tag)),
      });
    const refs = [...validators.values()].filter((ref) => ref !== undefined);
    return refs.length > 0 ? { ...read, validators: [...(read.validators ?? []), ...refs] } : read;
  };
  const read =
    mayRecur && !custom ? readPossiblyRecursive(reader, present, readValidated) : readValidated(reader);
  const ofType = tags.filter((tag) => !use.constraints.tags.includes(tag));
  checkConstraints(reader, ofType, read, use.path.keys.at(-1) ?? "");
  const nullable = isNullable(use.type);
  const unchecked = !!written && dependsOnGlobals(written);
  return { ...read, ...(nullable && { nullable }), ...(unchecked && { unchecked }) };
}

/** Reads one member of a union. Recursion has been handled for the union as a whole. */
export function readMember(reader: Reader, use: TypeUse): ValueType {
  return readWithTags(reader, use, { mayRecur: false });
}

/** The text of a field's type, if it means the same on any field, as most do: it has no name, no tag and no comment. */
function plainSpellingOf(
  reader: Reader,
  { type, written, constraints, outerTypes }: TypeUse,
): string | undefined {
  if (!written || outerTypes || constraints.tags.length > 0 || !namesNothing(written.node)) return undefined;
  const { node } = written;
  const text = node.getSourceFile().text.slice(node.pos, node.end);
  // A mapped type may have given the property another type than it is declared with.
  const isAsWritten =
    type === written.type || (presentType(reader, type) === written.type && !isNullable(type));
  return isAsWritten && !/[/\r\n]/.test(text) ? text : undefined;
}

export function readType(reader: Reader, use: TypeUse): ValueType {
  countNestedItem(reader, use);
  const { cache, findings } = reader;
  const spelling = plainSpellingOf(reader, use);
  const known = spelling && cache.plainTypes.get(spelling);
  if (known) return known;
  const findingCount = (): number =>
    findings.diagnostics.length + findings.omissions.length + findings.fieldCount;
  const earlier = findingCount();
  const read = readWithTags(reader, use, { mayRecur: true });
  // A finding, such as a member that `@skipUnsupported` leaves out, belongs to one field.
  if (spelling && findingCount() === earlier) cache.plainTypes.set(spelling, read);
  return read;
}
