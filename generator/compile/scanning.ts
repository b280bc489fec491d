// How a field is found among the words and in a variable: its entry in the table of fields.
import type { Field, ValueType } from "../model/model.ts";
import { allOptions, negationsOf } from "../model/plan.ts";
import type { Option } from "../model/plan.ts";
import {
  alternativesOf,
  isList,
  isObjectLike,
  isOpaque,
  isRecord,
  isScalar,
  isSwitch,
  takesBoolean,
  withoutNull,
} from "../model/type-traits.ts";
import { readingOf, takesAnyWord, tupleForm } from "./reading.ts";
import { array, call, data, ifSet, named, settings } from "./expression.ts";
import type { Expression, Settings } from "./expression.ts";
import {
  isClosed,
  listIn,
  listsItsObject,
  membersOf,
  nullWordsOf,
  offeredWords,
  takesText,
} from "./traits.ts";

/** What `--no-x` gives. */
function negatedValue(type: ValueType): Expression | undefined {
  if (takesBoolean(type, false)) return data(false);
  if (type.kind === "nullable") return data(null);
  if (type.kind === "count") return data(0);
  return listIn(type) || isRecord(type) ? named("CLEAR") : undefined;
}

/** The tuple whose words a flag gathers, with the words that stand for null in its place. */
function tupleIn(
  type: ValueType,
): { tuple: Extract<ValueType, { kind: "tuple" }>; nullWords: string[] } | undefined {
  if (type.recursion !== undefined) return undefined;
  if (type.kind === "tuple") return { tuple: type, nullWords: [] };
  if (isList(type)) return tupleIn(type.item);
  const within = type.kind === "nullable" ? tupleIn(type.inner) : undefined;
  return (
    within && { ...within, nullWords: [...new Set([...within.nullWords, ...nullWordsOf(withoutNull(type))])] }
  );
}

/** The type without the user's code, which scanning never runs. */
function unvalidated(type: ValueType): ValueType {
  const plain = { ...type, validators: [], narrowed: false };
  if (plain.kind === "nullable") return { ...plain, inner: unvalidated(plain.inner) };
  return plain.kind === "union" ? { ...plain, members: plain.members.map(unvalidated) } : plain;
}

function acceptance(type: ValueType): Expression {
  const isOpen = takesAnyWord(type) || !alternativesOf(type).every(isScalar);
  return isOpen ? named("anyText") : call("readsAs", readingOf(unvalidated(type)));
}

/** How many words a flag of this type takes, and how. */
function wordSettings({
  type,
  json,
  takesValue,
  allowDash,
  variadic,
}: Pick<Field, "type" | "json" | "takesValue" | "allowDash" | "variadic">): Settings {
  const bare = !json && isSwitch(type);
  const optional = bare && (takesValue || variadic);
  const gathered = json ? undefined : tupleIn(type);
  let takes = optional ? named("optionalWord") : allowDash && !bare ? named("anyWord") : undefined;
  if (gathered) {
    const more =
      gathered.nullWords.length > 0
        ? [takes ?? named("oneWord"), data(gathered.nullWords)]
        : takes
          ? [takes]
          : [];
    takes = call("tupleWords", tupleForm(gathered.tuple), ...more);
  }
  if (variadic) takes = call("manyWords", ...(takes ? [takes] : []));
  return {
    bare: ifSet(bare),
    takes,
    accepts: optional && acceptance(type),
    arity: ifSet(gathered?.tuple.items.length),
    choices: ifSet(!json && !bare && isClosed(type) && offeredWords(type)),
  };
}

/** The members that dotted flags lead to: an object's or a record's, and in `T | T[]` the list's too. */
function reachedMembers(field: Field): readonly ValueType[] {
  if (isOpaque(field)) return [];
  const members = membersOf(field.type);
  return members.keyed && !listsItsObject(members) ? [members.keyed] : alternativesOf(field.type);
}

/** What a flag with an index or a key can lead to. */
export function partsReached({ field, flags }: Option): { list?: "scalars" | "objects"; record?: ValueType } {
  const reached = flags.length > 0 ? reachedMembers(field) : [];
  const list = reached.find(isList);
  const isAlone = withoutNull(field.type) === list;
  return {
    list: list && (isObjectLike(list.item) ? "objects" : isAlone ? "scalars" : undefined),
    record: reached.find(isRecord)?.item,
  };
}

function entrySettings(item: ValueType): Expression {
  const negated = negatedValue(item);
  return settings({
    ...wordSettings({ type: item }),
    sets: negated && settings({ "--no": negated }),
    keyed: ifSet(isObjectLike(item)),
  });
}

export function gathers({ type, json }: Field): boolean {
  return !json && (!!listIn(type) || isRecord(withoutNull(type)));
}

/** How one line of text, from a variable or a prompt, is divided among the values of a field. */
export function divisionOf(field: Field): Expression | undefined {
  const type = withoutNull(field.type);
  if (type.kind === "tuple" && !field.json) return named("commaTuple");
  if (!gathers(field)) return undefined;
  const isSplit = isList(type) && type.separator !== undefined;
  if (isList(type) && takesText(type.item)) return named(isSplit ? "wholeTexts" : "commaTexts");
  return named(isSplit ? "wholeLine" : "commaItems");
}

export function mustBeGiven({ field, fallback }: Option): boolean {
  return !field.optional && fallback.data === undefined && !fallback.code && !fallback.initializer;
}

/** The settings that the scanner and the messages need. */
export function scanSettings(option: Option): Settings {
  const { field, flags, unlisted, valueFlags, positional, nested, secret } = option;
  const negated = negatedValue(field.type);
  const sets = Object.fromEntries([
    ...valueFlags.map(([flag, choice]) => [flag, data(choice)] as const),
    ...(negated ? negationsOf(option).map((flag) => [flag, negated] as const) : []),
  ]);
  const { list, record } = partsReached(option);
  const isFlagged = (one: Option): boolean =>
    one.flags.length + one.valueFlags.length > 0 || one.env !== undefined;
  const shapes = [...nested].filter(([, options]) => allOptions(options).some(isFlagged));
  return {
    flags: flags.length > 0 && data([...flags, ...unlisted].join(" ")),
    sets: Object.keys(sets).length > 0 && settings(sets),
    positional: ifSet(positional),
    required: ifSet(!!positional && mustBeGiven(option) && !option.exclusive),
    ...wordSettings(field),
    many: ifSet(gathers(field)),
    indexed: ifSet(!!list),
    entry: record && entrySettings(record),
    trails: ifSet(field.passthrough),
    shapes: shapes.length > 0 && array(shapes.map(([shape]) => ({ kind: "shape", shape }))),
    secret: ifSet(secret || (allOptions([option]).some((one) => one.secret) && "within")),
    hidden: ifSet(option.hidden && !option.fixed),
    keyFlag: ifSet(unlisted[0]),
    keepsKey: ifSet(field.keepsKey || (!field.optional && !option.exclusive && field.type.kind === "custom")),
    fixed: ifSet(field.fixed),
  };
}
