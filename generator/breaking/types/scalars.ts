// The scalars of a type. A word goes to the first one that takes it, so a change in one may move words from another.
import { isDeepStrictEqual } from "node:util";
import { squash } from "../../../runtime/index.ts";
import { tryDefault } from "../../conversions/try-default.ts";
import type { Data, Literal, ScalarType } from "../../model/model.ts";
import { dataJson } from "../../model/show-data.ts";
import { isScalar, membersIn } from "../../model/surface.ts";
import type { Member, ScalarMember, SurfaceType } from "../../model/surface.ts";
import { SCALARS } from "../../model/types/scalars.ts";
import { isList, isNumber } from "../../model/types/type-traits.ts";
import type { Place } from "../comparison.ts";
import { limitChanges } from "./limits.ts";

/** Whether any text may be its value. What a `@parse` function takes is not known. */
export function takesAnyText(member: Member): boolean {
  return isScalar(member) && (member.kind === "custom" || SCALARS[member.kind].takesText);
}

/** The words of a scalar that has few enough to try each. */
export function listedWordsOf(member: Member): string[] | undefined {
  if (member.kind === "enum") return member.members.flatMap(({ name, value }) => [name, String(value)]);
  if (member.kind === "choice") return member.values.map(String);
  return member.kind === "boolean" ? ["true", "false"] : undefined;
}

interface WordValue {
  readonly scalar: ScalarMember;
  readonly value: Data;
}

/** The first scalar that takes a word, by the runtime's own conversion, with the value that it gives. */
function read(members: readonly Member[], word: string): WordValue | undefined {
  for (const scalar of members.filter(isScalar)) {
    if (scalar.kind === "custom") return { scalar, value: word };
    const verdict = tryDefault({ ...scalar, validators: [] } as ScalarType, new Map(), word, "text");
    if ("reason" in verdict) continue;
    // The verdict has an enum's member by its name.
    const isNamed = ({ name }: { name: string }): boolean =>
      squash(name) === squash(`${verdict.data as Literal}`);
    return { scalar, value: scalar.kind === "enum" ? scalar.members.find(isNamed)!.value : verdict.data };
  }
  return undefined;
}

/** Whether a reading gives a value of its own class, such as a date, which the verdict has as text. */
function isConverted({ scalar, value }: WordValue): boolean {
  return scalar.kind === "custom" || (SCALARS[scalar.kind].valueTag ?? typeof value) !== typeof value;
}

/** The choices, variants' names and words for null in a type and its items. */
export function namesIn(type: SurfaceType): string[] {
  const names = membersIn(type).flatMap((member) =>
    "objects" in member
      ? member.objects.flatMap((one) => one.names.map(String))
      : (listedWordsOf(member) ?? []),
  );
  return [...names, ...type.nullWords];
}

/** Whether a word may be the type's value, or one of its items. */
export function takesWord(type: SurfaceType, word: string): boolean {
  return (
    namesIn(type).some((name) => name.toLowerCase() === word.toLowerCase()) || !!read(membersIn(type), word)
  );
}

/** Whether it has a boolean that takes `yes` and `0` too, as it does unless another member might. */
function takesYes({ members }: SurfaceType): boolean {
  const takesThem = (one: Member): boolean =>
    isScalar(one) ? SCALARS[one.kind].takesBooleanWords : isList(one);
  return members.some(({ kind }) => kind === "boolean") && !members.some(takesThem);
}

/** Tries each word that either version lists. */
function* listedWordChanges(before: SurfaceType, after: SurfaceType, place: Place): Generator<string> {
  const words = [...before.members, ...after.members].flatMap((member) => listedWordsOf(member) ?? []);
  for (const word of new Set(words)) {
    const was = read(before.members, word);
    const is = read(after.members, word);
    if (!was) {
      if (takesWord(before, word)) yield `now reads '${word}' as another value`;
    } else if (!is) yield `no longer takes '${word}'`;
    else if (was.scalar.kind !== is.scalar.kind && [was, is].some(isConverted))
      return yield `now reads '${word}' as ${SCALARS[is.scalar.kind].noun}`;
    else if (!isDeepStrictEqual(was.value, is.value))
      return yield `now gives ${dataJson(is.value)} for '${word}', not ${dataJson(was.value)}`;
    else if (listedWordsOf(was.scalar)) yield* limitChanges(was.scalar, is.scalar, place);
  }
}

/** Whether two scalars that list no words may both take some word. */
function overlap(one: ScalarMember, other: ScalarMember): boolean {
  return takesAnyText(one) || takesAnyText(other) || (isNumber(one) && isNumber(other));
}

/** Whether a new scalar may take a word, or a JSON string, that an earlier member took. */
function takesFrom(added: ScalarMember, old: Member): boolean {
  if (!isScalar(old)) return old.kind !== "object" || takesAnyText(added);
  const listsText = old.kind === "choice" && old.values.every((value) => typeof value === "string");
  // A choice among texts may become free text.
  if (listsText) return takesAnyText(added) && added.kind !== "string";

  return listedWordsOf(old) ? takesAnyText(added) : overlap(added, old);
}

function isSuccessor(old: ScalarMember, scalar: ScalarMember): boolean {
  return old.kind === scalar.kind || (old.kind === "integer" && scalar.kind === "number");
}

function lossOf(old: ScalarMember, news: readonly ScalarMember[]): string {
  if (old.kind === "custom") return `is no longer read by the function ${old.parse.name}`;
  if (old.kind === "number" && news.some(({ kind }) => kind === "integer")) return "takes only integers";
  const { noun } = SCALARS[old.kind];
  const text = news.find(takesAnyText);
  if (text?.kind === "custom") return `is now read by the function ${text.parse.name}`;
  return text ? `now reads ${noun} as ${SCALARS[text.kind].noun}` : `no longer takes ${noun}`;
}

export function scalarChanges(before: SurfaceType, after: SurfaceType, place: Place): string[] {
  const openIn = (members: readonly Member[]): ScalarMember[] =>
    members.filter(isScalar).filter((member) => !listedWordsOf(member));
  const unpaired = openIn(after.members);
  const changes = [...listedWordChanges(before, after, place)];
  for (const old of openIn(before.members)) {
    const at = unpaired.findIndex((scalar) => isSuccessor(old, scalar));
    if (at < 0) return [...changes, lossOf(old, unpaired)];
    const [scalar] = unpaired.splice(at, 1) as [ScalarMember];
    const limits = limitChanges(old, scalar, place);
    // In `number | string`, a higher maximum makes a number of what was text.
    const overlapping = openIn(membersIn(before)).find(
      (other) => other.kind !== old.kind && overlap(old, other),
    );
    const isChanged = !isDeepStrictEqual({ ...old, validators: [] }, { ...scalar, validators: [] });
    if (overlapping && isChanged && limits.length === 0)
      changes.push(`may now read ${SCALARS[overlapping.kind].noun} as ${SCALARS[scalar.kind].noun}`);
    changes.push(...limits);
  }
  const taker = unpaired.find((added) => before.members.some((old) => takesFrom(added, old)));
  if (changes.length > 0) return changes;
  if (taker) return [`now reads some words as ${SCALARS[taker.kind].noun}`];
  return takesYes(before) && !takesYes(after) ? ["no longer reads 'yes' or '1' as true"] : [];
}
