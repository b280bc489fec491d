// What one type took that another refuses, or reads otherwise.
import { takesText } from "../compile/traits.ts";
import type { ListType, RecordType, TupleType, ValueType, VariantsType } from "../model/model.ts";
import { isPlainScalar, scalarOf } from "../model/scalars.ts";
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
} from "../model/type-traits.ts";
import { newValidators, noteCode } from "./comparison.ts";
import type { Comparison } from "./comparison.ts";
import { limitChanges, numberChanges, textChanges } from "./limits.ts";
import { resolved } from "./tree.ts";
import type { Holder, Member } from "./tree.ts";
import { literalsOf, wordChanges } from "./words.ts";

/** A finding completes a sentence that starts with the flag. A pair of objects has fields to compare. */
export type Change = string | readonly [before: Holder, after: Holder];

interface Context {
  readonly comparison: Comparison;
  readonly members: readonly [before: Member, after: Member];
  /** The value may come as JSON or from a config file, where a number is not text. */
  readonly inData: boolean;
  /** The pairs of recursive types that are being compared further up. */
  readonly open: readonly (readonly [ValueType, ValueType])[];
}

function nameOf(type: ValueType): string {
  return scalarOf(type)?.noun ?? (isObjectLike(type) ? "an object" : `a ${type.kind}`);
}

function mayHold(type: ValueType, separator: string): boolean {
  return unionMembersOf(type).some((member) => {
    if (isNumber(member)) return /^[\w.+-]+$/.test(separator);
    return literalsOf(member)?.some((value) => String(value).includes(separator)) ?? true;
  });
}

function* scalarChanges(before: ValueType, after: ValueType, context: Context): Generator<string> {
  if (isNumber(before) && isNumber(after)) yield* numberChanges(before, after);
  if (before.kind === "custom" && after.kind === "custom")
    noteCode(context.comparison, before.parse, after.parse);
  else if (after.kind === "custom")
    context.comparison.note(`what the new function ${after.parse.name} takes cannot be compared`);
  if (after.kind !== "string") return;
  const format = before.kind === "url" ? "url" : undefined;
  yield* textChanges(before.kind === "string" ? before : { kind: "string", format }, after);
  if (context.inData && isNumber(before)) yield "needs numbers in quotes in JSON and config files";
}

function* sizeChanges(before: ListType | RecordType, after: ListType | RecordType): Generator<string> {
  yield* limitChanges(before, after, ["minItems"], ["maxItems"]);
  if (after.uniqueItems && !before.uniqueItems) yield "no longer takes a value twice";
}

function* listChanges(before: ListType, after: ListType, context: Context): Generator<Change> {
  yield* sizeChanges(before, after);
  const [was, is] = [before.separator, after.separator];
  // Without a separator, a variable is split at commas.
  const splits =
    is !== undefined && (mayHold(before.item, is) || (!!context.members[0].option.env && is !== ","));
  if (was !== is && (was !== undefined || splits)) yield "has another @separator";
  if (!takesText(before.item) && takesText(after.item)) yield "no longer takes a JSON array";
  yield* changesOf(before.item, after.item, context);
}

/** One value is a list of one. */
function* itemChanges(before: ValueType, after: ListType, context: Context): Generator<Change> {
  const { separator, minItems = 0, item } = after;
  if (minItems > 1) yield `has a new @minItems ${minItems}`;
  if (separator !== undefined && mayHold(before, separator)) yield `now splits its value at '${separator}'`;
  else if (
    context.members[0].option.env &&
    isScalar(before) &&
    mayHold(before, ",") &&
    separator === undefined
  )
    yield "now splits its variable at commas";
  yield* changesOf(before, item, context);
}

function* recordChanges(before: RecordType, after: RecordType, context: Context): Generator<Change> {
  yield* sizeChanges(before, after);
  const keys = after.key
    ? changesOf(before.key ?? { kind: "string" }, after.key, { ...context, inData: false })
    : [];
  for (const change of keys) yield `${change as string} in its keys`;
  yield* changesOf(before.item, after.item, { ...context, inData: true });
}

function* tupleChanges(before: TupleType, after: TupleType, context: Context): Generator<Change> {
  const [least, most] = [after.required ?? after.items.length, after.items.length];
  if (most < before.items.length) return yield `takes ${most} values, not ${before.items.length}`;
  const fewest = before.required ?? before.items.length;
  if (least > fewest) return yield `takes ${least} values, not ${fewest}`;
  for (const [index, item] of before.items.entries())
    yield* changesOf(item, after.items[index]!, { ...context, inData: true });
}

/** The name of the variant that is meant when none is given. */
function unnamedIn({ variants }: VariantsType): string | undefined {
  const tag = variants.find(({ shape }) => shape.tag.optional)?.shape.tag;
  return tag && String(tag.value);
}

function* objectChanges(before: ValueType, after: ValueType, { members }: Context): Generator<Change> {
  const [olds, news] = [before, after].map((type, side) =>
    members[side]!.objects.filter(({ shape }) => ownShapes(type).includes(shape)),
  ) as [Holder[], Holder[]];
  const unnamed = after.kind === "variants" ? unnamedIn(after) : undefined;
  for (const old of olds) {
    const match = news.find(({ name }) => name === (old.name ?? unnamed));
    yield match
      ? [old, match]
      : old.name === undefined
        ? "now needs a variant's name"
        : `no longer takes '${old.name}'`;
  }
  if (before.kind !== "variants" || after.kind !== "variants") return;
  const [was, is] = [before, after].map(({ variants }) => variants[0]!.shape.tag.key);
  if (was !== is) yield `no longer takes the key '${was}'`;
  const usual = unnamedIn(before);
  if (usual !== undefined && usual !== unnamed) yield `no longer means '${usual}' when no variant is named`;
}

/** Undefined if `after` is another kind of thing altogether. */
function kindChanges(before: ValueType, after: ValueType, context: Context): Iterable<Change> | undefined {
  if (after.kind === "unknown") return [];
  if (isList(after)) {
    if (isList(before)) return listChanges(before, after, context);
    return isRecord(before) ? undefined : itemChanges(before, after, context);
  }
  if (isRecord(before) && isRecord(after)) return recordChanges(before, after, context);
  if (before.kind === "tuple" && after.kind === "tuple") return tupleChanges(before, after, context);
  if (isObjectLike(before) && isObjectLike(after)) return objectChanges(before, after, context);
  const takesIt =
    before.kind === after.kind || (isNumber(before) && isNumber(after)) || isKind(after, "string", "custom");
  return isScalar(before) && takesIt ? scalarChanges(before, after, context) : undefined;
}

function validatorChanges(before: ValueType, after: ValueType, { comparison }: Context): string[] {
  const all = (type: ValueType): ValueType[] => [
    ...new Set([type, withoutNull(type), ...unionMembersOf(type)]),
  ];
  const [was, is] = [before, after].map((type) => all(type).flatMap(({ validators = [] }) => validators));
  return newValidators(comparison, was, is).map(({ name }) => `is checked by the new validator ${name}`);
}

/** A word goes to the first member that takes it, so a new member may take another's words. */
function* rivalChanges(before: readonly ValueType[], after: readonly ValueType[]): Generator<string> {
  if (before.some(({ kind }) => kind === "string")) {
    const isKnown = (type: ValueType): boolean =>
      before.some((one) => one.kind === type.kind || (isNumber(one) && isNumber(type)));
    const rival = after.find(
      (type) => (isNumber(type) || (isPlainScalar(type) && type.kind !== "boolean")) && !isKnown(type),
    );
    if (rival && (rival.kind === "unknown" || after.some(({ kind }) => kind === "string")))
      yield `now reads some text as ${nameOf(rival)}`;
  }
  const typed = before.find(
    (type) => (isRecord(type) || type.kind === "variants") && !isShadowed(type, before),
  );
  if (typed && after.some((type) => isRecord(type) === isRecord(typed) && isShadowed(type, after)))
    yield `no longer takes ${isRecord(typed) ? "key=value" : `'${choicesOf(typed)[0]}' as a variant's name`}`;
}

function* memberChanges(before: ValueType, after: ValueType, context: Context): Generator<Change> {
  const [olds, news] = [unionMembersOf(before), unionMembersOf(after)];
  yield* wordChanges(before, after, context.inData);
  for (const old of olds.filter((member) => !literalsOf(member))) {
    // A list comes last, since it takes a single value only if no other member does.
    const candidates = news
      .toSorted((a, b) => Number(isList(a)) - Number(isList(b)))
      .flatMap((member) => {
        const changes = kindChanges(old, member, context);
        return changes ? [[...changes]] : [];
      });
    const faults = (changes: readonly Change[]): number =>
      changes.filter((one) => typeof one === "string").length;
    yield* candidates.sort((a, b) => faults(a) - faults(b))[0] ?? [`no longer takes ${nameOf(old)}`];
  }
  // A choice may have become the name of a variant, which has fields of its own.
  const choices = olds.filter(literalsOf).flatMap(choicesOf);
  for (const holder of context.members[1].objects)
    if (holder.name !== undefined && choices.includes(holder.name)) context.comparison.reached.add(holder);
  yield* rivalChanges(olds, news);
  yield* validatorChanges(before, after, context);
}

function* changesOf(before: ValueType, after: ValueType, context: Context): Generator<Change> {
  const { members, open } = context;
  if (before.kind === "nullable" && after.kind !== "nullable" && after.kind !== "unknown")
    yield "no longer takes null";
  const was = resolved(before, members[0]);
  const is = resolved(after, members[1]);
  if (open.some(([one, other]) => one === was.type && other === is.type)) return;
  yield* memberChanges(was.type, is.type, {
    ...context,
    members: [was.member, is.member],
    open: [...open, [was.type, is.type]],
  });
}

export function typeChanges(
  comparison: Comparison,
  before: Member,
  after: Member,
  inData: boolean,
): Change[] {
  const context: Context = { comparison, members: [before, after], inData, open: [] };
  return [...changesOf(before.option.field.type, after.option.field.type, context)];
}
