// Finds the values that an earlier type took and that the later type refuses or reads differently. Two kinds of type
// are compatible only if `kindChanges` has a rule for the pair.
import { takesText } from "../../compile/traits.ts";
import type { ListType, RecordType, TupleType, ValueType, VariantsType } from "../../model/model.ts";
import { labelOf } from "../../model/plan.ts";
import { isPlainScalar, scalarOf } from "../../model/types/scalars.ts";
import {
  choicesOf,
  isKind,
  isList,
  isNumber,
  isObjectLike,
  isRecord,
  isScalar,
  isShadowed,
  ownShapes,
  unionMembersOf,
  withoutNull,
} from "../../model/types/type-traits.ts";
import { unclassifiedBreaks } from "../classification.ts";
import { newValidators, noteCode } from "../comparison.ts";
import type { Comparison } from "../comparison.ts";
import type { Break, ValueChange } from "../findings.ts";
import { resolveRecursive } from "../option-tree.ts";
import type { ObjectNode, OptionNode } from "../option-tree.ts";
import { limitChanges, numberChanges, textChanges } from "./limit-changes.ts";
import { finiteValuesOf, sampleWordChanges } from "./sample-words.ts";

/** `objects` is no break: it asks the caller to compare the fields of two objects. */
export type TypeChange =
  | ValueChange
  | Extract<Break, { kind: "not-known-harmless" }>
  | { readonly kind: "objects"; readonly before: ObjectNode; readonly after: ObjectNode };

interface TypeContext {
  readonly comparison: Comparison;
  readonly options: readonly [before: OptionNode, after: OptionNode];
  /** The value may come as JSON or from a config file, where a number is not text. */
  readonly inData: boolean;
  /** The pairs of recursive types that are being compared further up. */
  readonly open: readonly (readonly [ValueType, ValueType])[];
}

function nounOf(type: ValueType): string {
  return scalarOf(type)?.noun ?? (isObjectLike(type) ? "an object" : `a ${type.kind}`);
}

function mayContain(type: ValueType, separator: string): boolean {
  return unionMembersOf(type).some((member) => {
    if (isNumber(member)) return /^[\w.+-]+$/.test(separator);
    return finiteValuesOf(member)?.some((value) => String(value).includes(separator)) ?? true;
  });
}

function* scalarChanges(before: ValueType, after: ValueType, context: TypeContext): Generator<TypeChange> {
  if (isNumber(before) && isNumber(after)) yield* numberChanges(before, after);
  if (before.kind === "custom" && after.kind === "custom")
    noteCode(context.comparison, before.parse, after.parse);
  else if (after.kind === "custom")
    context.comparison.notes.push({ kind: "function-added", name: after.parse.name });
  else if (before.kind === "custom") yield { kind: "parser-removed", name: before.parse.name };
  if (after.kind !== "string") return;
  const format = before.kind === "url" ? "url" : undefined;
  yield* textChanges(before.kind === "string" ? before : { kind: "string", format }, after);
  if (context.inData && isNumber(before)) yield { kind: "needs-quotes", what: "numbers" };
}

function* sizeChanges(before: ListType | RecordType, after: ListType | RecordType): Generator<TypeChange> {
  yield* limitChanges(before, after, "minItems", "maxItems");
  if (after.uniqueItems && !before.uniqueItems) yield { kind: "repeats-refused" };
}

function* listChanges(before: ListType, after: ListType, context: TypeContext): Generator<TypeChange> {
  yield* sizeChanges(before, after);
  const [was, is] = [before.separator, after.separator];
  // Without a separator, a variable is split at commas.
  const splits =
    is !== undefined && (mayContain(before.item, is) || (!!context.options[0].option.env && is !== ","));
  if (was !== is && (was !== undefined || splits)) yield { kind: "separator-changed" };
  if (before.kind === "list" && after.kind === "set" && !before.uniqueItems)
    yield { kind: "repeats-dropped" };
  if (before.kind === "set" && after.kind === "list") yield { kind: "repeats-kept" };
  if (!takesText(before.item) && takesText(after.item)) yield { kind: "type-refused", noun: "a JSON array" };
  yield* changesOf(before.item, after.item, context);
}

/** A single value becomes a list, which reads the old value as its one item. */
function* itemChanges(before: ValueType, after: ListType, context: TypeContext): Generator<TypeChange> {
  const { separator, minItems = 0, item } = after;
  if (minItems > 1) yield { kind: "limit-added", tag: "minItems", limit: minItems };
  if (separator !== undefined && mayContain(before, separator)) yield { kind: "value-split", separator };
  else if (
    context.options[0].option.env &&
    isScalar(before) &&
    mayContain(before, ",") &&
    separator === undefined
  )
    yield { kind: "variable-split" };
  yield* changesOf(before, item, context);
}

function* recordTypeChanges(
  before: RecordType,
  after: RecordType,
  context: TypeContext,
): Generator<TypeChange> {
  yield* sizeChanges(before, after);
  const keys = after.key
    ? changesOf(before.key ?? { kind: "string" }, after.key, { ...context, inData: false })
    : [];
  for (const change of keys) yield { ...(change as ValueChange), inKeys: true };
  yield* changesOf(before.item, after.item, { ...context, inData: true });
}

function* tupleChanges(before: TupleType, after: TupleType, context: TypeContext): Generator<TypeChange> {
  const [least, most] = [after.required ?? after.items.length, after.items.length];
  if (most < before.items.length)
    return yield { kind: "tuple-length", length: most, was: before.items.length };
  const fewest = before.required ?? before.items.length;
  if (least > fewest) return yield { kind: "tuple-length", length: least, was: fewest };
  for (const [index, item] of before.items.entries())
    yield* changesOf(item, after.items[index]!, { ...context, inData: true });
}

/** The name of the variant that is meant when none is given. */
function defaultVariantOf({ variants }: VariantsType): string | undefined {
  const tag = variants.find(({ shape }) => shape.tag.optional)?.shape.tag;
  return tag && String(tag.value);
}

function* objectChanges(
  before: ValueType,
  after: ValueType,
  { options }: TypeContext,
): Generator<TypeChange> {
  const [olds, news] = [before, after].map((type, side) =>
    options[side]!.objects.filter(({ shape }) => ownShapes(type).includes(shape)),
  ) as [ObjectNode[], ObjectNode[]];
  const unnamed = after.kind === "variants" ? defaultVariantOf(after) : undefined;
  for (const old of olds) {
    const match = news.find(({ name }) => name === (old.name ?? unnamed));
    yield match
      ? { kind: "objects", before: old, after: match }
      : old.name === undefined
        ? { kind: "variant-name-required" }
        : { kind: "word-refused", word: old.name };
  }
  if (before.kind !== "variants" || after.kind !== "variants") return;
  const [was, is] = [before, after].map(({ variants }) => variants[0]!.shape.tag.key);
  if (was !== is) yield { kind: "discriminant-renamed", key: was! };
  const byDefault = defaultVariantOf(before);
  if (byDefault !== undefined && byDefault !== unnamed)
    yield { kind: "default-variant-changed", name: byDefault };
}

/** Undefined if no rule knows `after` to take values of `before`'s kind. */
function kindChanges(
  before: ValueType,
  after: ValueType,
  context: TypeContext,
): Iterable<TypeChange> | undefined {
  if (after.kind === "unknown") return [];
  if (isList(after)) {
    if (isList(before)) return listChanges(before, after, context);
    return isRecord(before) ? undefined : itemChanges(before, after, context);
  }
  if (isRecord(before) && isRecord(after)) return recordTypeChanges(before, after, context);
  if (before.kind === "tuple" && after.kind === "tuple") return tupleChanges(before, after, context);
  if (isObjectLike(before) && isObjectLike(after)) return objectChanges(before, after, context);
  const takesIt =
    before.kind === after.kind || (isNumber(before) && isNumber(after)) || isKind(after, "string", "custom");
  return isScalar(before) && takesIt ? scalarChanges(before, after, context) : undefined;
}

function validatorChanges(before: ValueType, after: ValueType, { comparison }: TypeContext): ValueChange[] {
  const all = (type: ValueType): ValueType[] => [
    ...new Set([type, withoutNull(type), ...unionMembersOf(type)]),
  ];
  const [was, is] = [before, after].map((type) => all(type).flatMap(({ validators = [] }) => validators));
  return newValidators(comparison, was, is).map(({ name }) => ({ kind: "validator-added", name }));
}

/** The first member of `members` that converts a word before a string could take it, and that `others` lack. */
function convertingMember(
  members: readonly ValueType[],
  others: readonly ValueType[],
): ValueType | undefined {
  return members.find(
    (type) =>
      (isNumber(type) || (isPlainScalar(type) && type.kind !== "boolean")) &&
      !others.some((other) => other.kind === type.kind || (isNumber(other) && isNumber(type))),
  );
}

/** A word goes to the first member that takes it, so `007` changes its value when `string` gains or loses `number`. */
function* precedenceChanges(
  before: readonly ValueType[],
  after: readonly ValueType[],
): Generator<ValueChange> {
  const [tookText, takesIt] = [before, after].map((members) => members.some(({ kind }) => kind === "string"));
  const [added, removed] = [convertingMember(after, before), convertingMember(before, after)];
  if (tookText && added && (takesIt || added.kind === "unknown"))
    yield { kind: "text-reread", noun: nounOf(added) };
  if (tookText && takesIt && removed) yield { kind: "read-as-text", noun: nounOf(removed) };
  const typed = before.find(
    (type) => (isRecord(type) || type.kind === "variants") && !isShadowed(type, before),
  );
  if (typed && after.some((type) => isRecord(type) === isRecord(typed) && isShadowed(type, after)))
    yield isRecord(typed)
      ? { kind: "type-refused", noun: "key=value" }
      : { kind: "variant-name-shadowed", name: choicesOf(typed)[0]! };
}

function* unionChanges(before: ValueType, after: ValueType, context: TypeContext): Generator<TypeChange> {
  const [olds, news] = [unionMembersOf(before), unionMembersOf(after)];
  yield* sampleWordChanges(before, after, context.inData);
  for (const old of olds.filter((member) => !finiteValuesOf(member))) {
    // A list comes last, since it takes a single value only if no other member does.
    const candidates = news
      .toSorted((a, b) => Number(isList(a)) - Number(isList(b)))
      .flatMap((member) => {
        const changes = kindChanges(old, member, context);
        const label = labelOf(context.options[0].option);
        const unclassified = unclassifiedBreaks("type", label, old, member);
        return changes ? [[...changes, ...unclassified]] : [];
      });
    const breakCount = (changes: readonly TypeChange[]): number =>
      changes.filter((one) => one.kind !== "objects").length;
    yield* (
      candidates.sort((a, b) => breakCount(a) - breakCount(b))[0] ?? [
        { kind: "type-refused", noun: nounOf(old) },
      ]
    );
  }
  // A choice may have become the name of a variant, which has fields of its own.
  const choices = olds.filter(finiteValuesOf).flatMap(choicesOf);
  for (const object of context.options[1].objects)
    if (object.name !== undefined && choices.includes(object.name)) context.comparison.reachable.add(object);
  yield* precedenceChanges(olds, news);
  yield* validatorChanges(before, after, context);
}

function* changesOf(before: ValueType, after: ValueType, context: TypeContext): Generator<TypeChange> {
  const { options, open } = context;
  if (before.kind === "nullable" && after.kind !== "nullable" && after.kind !== "unknown")
    yield { kind: "type-refused", noun: "null" };
  const was = resolveRecursive(before, options[0]);
  const is = resolveRecursive(after, options[1]);
  if (open.some(([one, other]) => one === was.type && other === is.type)) return;
  yield* unionChanges(was.type, is.type, {
    ...context,
    options: [was.node, is.node],
    open: [...open, [was.type, is.type]],
  });
}

export function typeChanges(
  comparison: Comparison,
  before: OptionNode,
  after: OptionNode,
  inData: boolean,
): TypeChange[] {
  const context: TypeContext = { comparison, options: [before, after], inData, open: [] };
  return [...changesOf(before.option.field.type, after.option.field.type, context)];
}
