// Works out which words a flag takes. This is the only place that does: all later stages read the result.
import { listIn, nullWordsOf } from "../conversions/traits.ts";
import type { Field, TupleType, ValueType } from "../model/model.ts";
import type { WordsTaken } from "../model/plan.ts";
import {
  isList,
  isRecord,
  isRepeated,
  isSwitch,
  takesBoolean,
  unionMembersOf,
} from "../model/types/type-traits.ts";

/** The tuple whose elements are the flag's words, as in `[x, y]`, `[x, y][]` and `([x, y] | null)[]`. */
function tupleIn(type: ValueType): { tuple: TupleType; nullWords: string[] } | undefined {
  if (type.recursion !== undefined) return undefined;
  const found = type.kind === "tuple" ? { tuple: type, nullWords: [] } : isList(type) && tupleIn(type.item);
  if (!found) return undefined;
  return type.nullable
    ? { ...found, nullWords: [...new Set([...found.nullWords, ...nullWordsOf(type)])] }
    : found;
}

function negatedValueOf(type: ValueType): WordsTaken["negatedValue"] {
  if (takesBoolean(type, false)) return "false";
  if (type.nullable) return "null";
  if (type.kind === "count") return "zero";
  return listIn(type) || isRecord(type) ? "empty" : undefined;
}

function hasOnlyBooleans(type: ValueType): boolean {
  return unionMembersOf(type).every(
    (member) =>
      member.kind === "boolean" ||
      (member.kind === "choice" && member.values.every((value) => typeof value === "boolean")),
  );
}

type WordTags = Pick<Field, "type" | "json" | "takesValue" | "allowDash" | "variadic">;

/** A record's tags hold for its flag with a key too. Under `@variadic`, that takes more words only for a list. */
function wordsTakenByEntry({ takesValue, allowDash, variadic }: WordTags, type: ValueType): WordsTaken {
  const isListOfWords = isList(type) && !tupleIn(type);
  return wordsTakenBy({ type, takesValue, allowDash, variadic: variadic && isListOfWords });
}

export function wordsTakenBy(field: WordTags): WordsTaken {
  const { type, json = false, takesValue = false, allowDash = false, variadic = false } = field;
  const standsAlone = !json && isSwitch(type);
  const { tuple, nullWords = [] } = (json ? undefined : tupleIn(type)) ?? {};
  const most = standsAlone ? Number(takesValue || variadic) : (tuple?.items.length ?? 1);
  const record = json || type.recursion ? undefined : unionMembersOf(type).find(isRecord);
  return {
    least: standsAlone ? 0 : (tuple?.required ?? most),
    most,
    standsAlone,
    attachedOnly: standsAlone && most === 0 && takesBoolean(type, true) && !hasOnlyBooleans(type),
    variadic,
    allowsDash: allowDash && !standsAlone,
    json,
    tuple,
    nullWords,
    collects: !json && (!!listIn(type) || isRecord(type)),
    repeatable: !json && (isRepeated(type) || unionMembersOf(type)[0]!.kind === "count"),
    negatedValue: negatedValueOf(type),
    entry: record && wordsTakenByEntry(field, record.item),
  };
}
