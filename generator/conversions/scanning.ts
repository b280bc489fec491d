// How a field is found among the words and in a variable: its entry in the table of fields.
import type { Field, ValueType } from "../model/model.ts";
import { allOptions, negationsOf, takesOptionalWord } from "../model/plan.ts";
import type { Option, WordsTaken } from "../model/plan.ts";
import {
  unionMembersOf,
  isKind,
  isList,
  isObjectLike,
  isGivenAsJson,
  isRecord,
  isScalar,
  typesIn,
} from "../model/types/type-traits.ts";
import { readingOf, takesAnyWord, tupleForm } from "./reading.ts";
import { array, call, choices, data, fieldSettings, ifSet, named, settings } from "./expression.ts";
import type { Expression, FieldSettings } from "./expression.ts";
import { isClosed, listsItsObject, memberGroupsOf, nullWordsOf, offeredWords, takesText } from "./traits.ts";

const NEGATED_VALUES: Record<NonNullable<WordsTaken["negatedValue"]>, Expression> = {
  false: data(false),
  null: data(null),
  zero: data(0),
  empty: named("CLEAR"),
};

/** The type without the user's code, which scanning never runs. */
function unvalidated(type: ValueType): ValueType {
  const plain = { ...type, validators: [], narrowed: false };
  return plain.kind === "union" ? { ...plain, members: plain.members.map(unvalidated) } : plain;
}

/** The test of whether the word after a `@takesValue` flag is its value. */
function acceptance(type: ValueType): Expression {
  const isOpen = takesAnyWord(type) || !unionMembersOf(type).every(isScalar);
  return isOpen ? named("acceptsAnyWord") : call("convertsWith", readingOf(unvalidated(type)));
}

/** For a bare flag with values beside true and false, those that it lists, such as `never` or `null`. */
function attachedChoices(
  { standsAlone, most, attachedOnly }: WordsTaken,
  type: ValueType,
): Expression | false {
  const nulls = standsAlone && most === 0 && type.nullable ? nullWordsOf(type) : [];
  const listed = offeredWords(type).filter((word) => word !== "true" && word !== "false");
  return (attachedOnly || nulls.length > 0) && data([...listed, ...nulls]);
}

/** The settings that make the scanner take these words for a value of this type. */
function wordSettings(words: WordsTaken, type: ValueType): FieldSettings {
  const { standsAlone, tuple, nullWords } = words;
  const optional = takesOptionalWord(words);
  let takes = optional ? named("optionalWord") : words.allowsDash ? named("anyWord") : undefined;
  if (tuple) {
    const more = nullWords.length > 0 ? [takes ?? named("oneWord"), data(nullWords)] : takes ? [takes] : [];
    takes = call("tupleWords", tupleForm(tuple), ...more);
  }
  if (words.variadic) takes = call("manyWords", ...(takes ? [takes] : []));
  return {
    bare: ifSet(standsAlone),
    attached: attachedChoices(words, type),
    takes,
    accepts: optional && acceptance(type),
    arity: ifSet(tuple?.items.length),
    choices:
      !words.json &&
      !standsAlone &&
      isClosed(type) &&
      offeredWords(type).length > 0 &&
      choices(offeredWords(type)),
  };
}

/** The members that dotted flags lead to: an object's or a record's, and in `T | T[]` the list's too. */
function reachedMembers(field: Field): readonly ValueType[] {
  if (isGivenAsJson(field)) return [];
  const members = memberGroupsOf(field.type);
  return members.keyed && !listsItsObject(members) ? [members.keyed] : unionMembersOf(field.type);
}

/** What a flag with an index or a key can lead to. */
export function partsReached({ field, flags }: Option): { list?: "scalars" | "objects"; record?: ValueType } {
  const reached = flags.length > 0 ? reachedMembers(field) : [];
  const list = reached.find(isList);
  const isAlone = field.type === list;
  return {
    list: list && (isObjectLike(list.item) ? "objects" : isAlone ? "scalars" : undefined),
    record: reached.find(isRecord)?.item,
  };
}

function entrySettings(takes: WordsTaken, item: ValueType): Expression {
  return fieldSettings({
    ...wordSettings(takes, item),
    sets: takes.negatedValue && settings({ "--no": NEGATED_VALUES[takes.negatedValue] }),
    takesObject: ifSet(isObjectLike(item)),
  });
}

/** How one line of text, from a variable or a prompt, is split into the values of a field. */
export function textSplitterOf({ field, takes }: Option): Expression | undefined {
  const { type } = field;
  if (type.kind === "tuple" && !takes.json) return named("commaTuple");
  if (!takes.collects) return undefined;
  const isSplit = isList(type) && type.separator !== undefined;
  if (isList(type) && takesText(type.item)) return named(isSplit ? "jsonOrWholeText" : "commaTexts");
  return named(isSplit ? "jsonOrWhole" : "commaItems");
}

function holdsAnyText(type: ValueType): boolean {
  return typesIn(type).some((part) => isKind(part, "string", "custom", "regexp", "unknown"));
}

/** The settings that the scanner and the messages need. */
export function scanSettings(option: Option): FieldSettings {
  const { field, flags, flagKey, choiceFlags, positional, nested, secret, takes, sharers } = option;
  const negated = takes.negatedValue && NEGATED_VALUES[takes.negatedValue];
  const sets = Object.fromEntries([
    ...choiceFlags.map(([flag, choice]) => [flag, data(choice)] as const),
    ...(negated ? negationsOf(option).map((flag) => [flag, negated] as const) : []),
  ]);
  const { list, record } = partsReached(option);
  const isFlagged = (one: Option): boolean =>
    one.flags.length + one.choiceFlags.length > 0 || one.env !== undefined;
  const lastPart = flags[0]?.replace(/^-+(.*\.)?/, "");
  const shapes = [...nested].filter(([, options]) => allOptions(options).some(isFlagged));
  return {
    flags: flags.length > 0 && data(flags.join(" ")),
    sets: Object.keys(sets).length > 0 && settings(sets),
    positional: ifSet(positional),
    anyText: ifSet(!!positional && holdsAnyText(field.type)),
    required: ifSet(option.reservesWords),
    ...wordSettings(takes, field.type),
    indexed: ifSet(list === "scalars"),
    listsObjects: ifSet(list === "objects"),
    entry: record && takes.entry && entrySettings(takes.entry, record),
    shapes: shapes.length > 0 && array(shapes.map(([shape]) => ({ kind: "shape", shape }))),
    secret: ifSet(secret || (allOptions(sharers).some((one) => one.secret) && "partly")),
    shared: ifSet(option.shared),
    hidden: ifSet(sharers.every(({ hidden }) => hidden) && !option.fixed),
    flagKey: ifSet(lastPart !== undefined && lastPart !== flagKey && flagKey),
    keepsUndefined: ifSet(
      field.keepsKey ||
        (!field.optional &&
          !option.inAlternative &&
          option.defaultValue.kind !== "initializer" &&
          field.type.kind === "custom" &&
          !field.type.nullable),
    ),
    fixed: ifSet(field.fixed),
  };
}
