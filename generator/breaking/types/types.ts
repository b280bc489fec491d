// Whether a later type takes all that an earlier one took, and gives the same values.
import { isDeepStrictEqual } from "node:util";
import { isScalar } from "../../model/surface.ts";
import type { ListMember, Member, ObjectMember, RecordMember } from "../../model/surface.ts";
import type { SurfaceObject, SurfaceType, TupleMember } from "../../model/surface.ts";
import { isList, isNumber, isRecord } from "../../model/types/type-traits.ts";
import type { Place } from "../comparison.ts";
import { comparedElsewhere, differences, without } from "../differences.ts";
import type { Rules } from "../differences.ts";
import { limitChanges } from "./limits.ts";
import { listedWordsOf, scalarChanges, takesAnyText, takesWord } from "./scalars.ts";

export interface TypeContext {
  readonly place: Place;
  /** Reports a change, as the end of a sentence that starts with the field. */
  readonly say: (change: string) => void;
  readonly compareObjects: (before: SurfaceObject, after: SurfaceObject, inItem: boolean) => void;
  /** The type is that of the field itself, and not of an item or an entry. */
  readonly isWhole: boolean;
  readonly hasVariable: boolean;
  readonly inItem: boolean;
}

const ANY_TEXT = { members: [{ kind: "string" }], nullable: false, nullWords: [] } as unknown as SurfaceType;

const TYPE_RULES: Rules<SurfaceType, SurfaceType> = {
  ...comparedElsewhere("members", "recursion"),
  nullable: (was) => was && "no longer takes null",
  nullWords(was, is, before) {
    const [word] = [...without(was, is), ...without(is, was).filter((one) => takesWord(before, one))];
    return word && `${was.includes(word) ? "no longer" : "now"} reads '${word}' as null`;
  },
};

function hasObjects(member: Member): member is ObjectMember {
  return "objects" in member;
}

/** What the member is among those that a union may have one of. */
function nounOf(member: Member): string {
  if (isList(member)) return "a list";
  if (isRecord(member)) return "a record";
  return hasObjects(member) ? "an object" : `a ${member.kind === "tuple" ? "tuple" : "recursive value"}`;
}

function mayContain({ members }: SurfaceType, separator: string): boolean {
  return members.some((member) => {
    if (isScalar(member) && isNumber(member)) return /^[\w.+-]+$/.test(separator);
    return listedWordsOf(member)?.some((word) => word.includes(separator)) ?? true;
  });
}

/** A word such as `[1]` is JSON for a list or a tuple, unless its first item may be any text. */
function compareJsonWords(before: SurfaceType, after: SurfaceType, { say }: TypeContext): void {
  if (!before.members.some(takesAnyText) && after.members.some(takesAnyText))
    say("no longer takes a JSON array");
}

function compareLists(before: ListMember, after: ListMember, context: TypeContext): void {
  const { say, hasVariable } = context;
  const { separator } = after;
  // Without a separator, a variable is split at commas.
  const splits =
    separator !== undefined && (mayContain(before.item, separator) || (hasVariable && separator !== ","));
  if (before.separator !== separator && (before.separator !== undefined || splits))
    say("has another @separator");
  if (before.kind !== after.kind) say(`now gives a ${after.kind}, not a ${before.kind}`);
  compareJsonWords(before.item, after.item, context);
  compareTypes(before.item, after.item, { ...context, isWhole: false, inItem: true });
}

function compareTuples(before: TupleMember, after: TupleMember, context: TypeContext): void {
  const [had, has] = [before.items.length, after.items.length];
  if (has < had) return context.say(`takes ${has} values, not ${had}`);
  if (after.required > before.required)
    return context.say(`takes ${after.required} values, not ${before.required}`);
  if (had > 0) compareJsonWords(before.items[0]!, after.items[0]!, context);
  for (const [index, item] of before.items.entries())
    compareTypes(item, after.items[index]!, { ...context, isWhole: false });
}

function compareRecords(before: RecordMember, after: RecordMember, context: TypeContext): void {
  const inEntry = { ...context, isWhole: false };
  if (before.kind !== after.kind) context.say(`now gives a ${after.kind}, not a ${before.kind}`);
  const say = (change: string): void => context.say(`${change} in its keys`);
  if (before.key ?? after.key)
    compareTypes(before.key ?? ANY_TEXT, after.key ?? ANY_TEXT, { ...inEntry, say });
  compareTypes(before.item, after.item, inEntry);
}

function compareVariants(before: ObjectMember, after: ObjectMember, context: TypeContext): void {
  const { say, compareObjects, inItem } = context;
  if (before.discriminant !== undefined && before.discriminant !== after.discriminant)
    return say(`no longer takes the key '${before.discriminant}'`);
  const unnamed = after.objects.find((one) => one.unnamed);
  for (const old of before.objects) {
    const named = old.names.map((name) => after.objects.find(({ names }) => names.includes(name)));
    for (const name of old.names.filter((_, index) => !named[index])) say(`no longer takes '${name}'`);
    if (old.unnamed && !unnamed) say("now needs a variant's name");
    else if (old.unnamed && named[0] && named[0] !== unnamed) say("means another variant when none is named");
    for (const match of new Set(named.length > 0 ? named : [unnamed]))
      if (match) compareObjects(old, match, inItem);
  }
  if (before.flag && after.flag) compareObjects(before.flag, after.flag, inItem);
  else if (before.flag) say(`no longer has a flag for '${before.discriminant}'`);
}

function compareContainers(before: Member, after: Member, context: TypeContext): void {
  for (const change of limitChanges(before, after, context.place)) context.say(change);
  const { compared, referred } = context.place.comparison.recursions;
  compared.add(`${before.recursion} ${after.recursion}`);
  if (isList(before) && isList(after)) compareLists(before, after, context);
  else if (isRecord(before) && isRecord(after)) compareRecords(before, after, context);
  else if (hasObjects(before) && hasObjects(after)) compareVariants(before, after, context);
  else if (before.kind === "tuple" && after.kind === "tuple") compareTuples(before, after, context);
  else if (before.kind === "recursive" && after.kind === "recursive")
    referred.set(`${before.name} ${after.name}`, () => context.say("holds another recursive type"));
}

function isSingleValue({ members }: SurfaceType): boolean {
  return (
    members.every(hasObjects) || members.every((member) => isScalar(member) && member.kind !== "unknown")
  );
}

/** A single value becomes a list, which must read that value as its one item. */
function compareWithItems(before: SurfaceType, list: ListMember, context: TypeContext): void {
  const { say, place, hasVariable, isWhole, inItem } = context;
  const { separator, item } = list;
  if (!isWhole || list.kind === "set") return say(`now gives a ${list.kind}`);
  // In a list of objects, a repeated flag starts the next item unless it adds to a list.
  if (inItem) return say("no longer starts the next item when it is repeated");
  for (const change of limitChanges({ kind: "list", minItems: 1 } as Member, list, place)) say(change);
  const areWords = before.members.every(isScalar);
  if (separator !== undefined && mayContain(before, separator)) say(`now splits its value at '${separator}'`);
  else if (separator === undefined && hasVariable && areWords && mayContain(before, ","))
    say("now splits its variable at commas");
  const mayBeArray = (member: Member): boolean | undefined =>
    member.kind === "custom" ? !member.text : listedWordsOf(member)?.some((word) => word.startsWith("["));
  if (before.members.some(mayBeArray)) say("now reads a JSON array as its items");
  compareTypes({ ...before, nullable: false, nullWords: [] }, item, { ...context, isWhole: false });
}

/** A new member of a union must take nothing that an earlier member took. `scalarChanges` judges the scalars. */
function compareAddition(before: SurfaceType, added: Member, context: TypeContext): void {
  const { members } = before;
  if (isList(added) && isSingleValue(before)) {
    if (!members.every(hasObjects) || context.inItem) return compareWithItems(before, added, context);
    if (added.item.members.every(hasObjects)) return;
  }
  const names = hasObjects(added) ? added.objects.flatMap((one) => one.names) : [];
  const isApart = !isList(added) && members.every((member) => isScalar(member) && !takesAnyText(member));
  if (!isApart || names.some((name) => takesWord(before, String(name))))
    context.say(`now reads some words as ${nounOf(added)}`);
}

export function compareTypes(before: SurfaceType, after: SurfaceType, context: TypeContext): void {
  const { place, say } = context;
  place.comparison.recursions.compared.add(`${before.recursion} ${after.recursion}`);
  const [change] = differences({ before, after }, TYPE_RULES, before);
  if (change) say(change);
  const [only, other] = after.members as [Member, Member?];
  if (isList(only) && !other && isSingleValue(before)) return compareWithItems(before, only, context);

  // Alone, a list or a record has flags such as `--tags[0]`, and its variable is split in another way.
  const [first, second] = before.members as [Member, Member?];
  if (other && !second && !isScalar(first) && !hasObjects(first))
    return say(`is no longer only ${nounOf(first)}`);

  const containersOf = ({ members }: SurfaceType): Member[] => members.filter((member) => !isScalar(member));
  const unpaired = containersOf(after);
  for (const old of containersOf(before)) {
    const at = unpaired.findIndex((member) => nounOf(member) === nounOf(old));
    if (at < 0) return say(`no longer takes ${nounOf(old)}`);
    compareContainers(old, unpaired.splice(at, 1)[0]!, context);
  }
  const [were, are] = [before, after].map(({ members }) => members.filter(isScalar)) as [Member[], Member[]];
  const changes = isDeepStrictEqual(were, are) ? [] : scalarChanges(before, after, place);
  if (changes.length > 0) return changes.forEach((one) => say(one));
  for (const added of unpaired) compareAddition(before, added, context);
}
