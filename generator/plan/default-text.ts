// Writes a default as help shows it: as what a user would type after the flag to get that same value.
import { isDeepStrictEqual } from "node:util";
import { listIn } from "../conversions/traits.ts";
import { tryDefault } from "../conversions/try-default.ts";
import type { Data, Field, Literal, ValueType } from "../model/model.ts";
import type { Option, WordsTaken } from "../model/plan.ts";
import { dataJson, showData } from "../model/show-data.ts";
import { isRecord, isSimpleScalar, unionMembersOf } from "../model/types/type-traits.ts";

function isWord(data: Data): data is Literal | null {
  return typeof data !== "object" || data === null;
}

/** Whether typing this word gives the same value as the data. For `string | number`, `007` does not give "007". */
function readsBack(type: ValueType, nested: Option["nested"], word: string, data: Data): boolean {
  const typed = tryDefault(type, nested, word, "text");
  return isDeepStrictEqual(typed, tryDefault(type, nested, data, "data"));
}

function wordText(type: ValueType, nested: Option["nested"], data: Literal | null): string {
  // Only a type with several forms can read a word as something other than the default.
  if ((isSimpleScalar(type) && !type.nullable) || readsBack(type, nested, String(data), data))
    return showData(data);
  return type.kind === "unknown" ? `'${dataJson(data)}'` : "";
}

/** Empty if nothing that is typed after the flag gives this value, as for the null of `string | null`. */
export function defaultText(field: Field, takes: WordsTaken, nested: Option["nested"], data: Data): string {
  if (isWord(data)) return takes.json ? dataJson(data) : wordText(field.type, nested, data);
  const parts: readonly Data[] = Object.values(data);
  if (parts.length === 0) return "";
  const list = Array.isArray(data) ? listIn(field.type) : undefined;
  // Among several words after one flag, such a word would be taken for the next flag.
  const hasDashedWord = parts.flat().some((part) => typeof part === "string" && /^-\D/.test(part));
  if (takes.json || (takes.tuple && hasDashedWord && !takes.allowsDash)) return dataJson(data);
  if (takes.tuple) {
    const tuples = list ? parts : [data];
    // An element that is JSON with a space in it would be taken for two.
    const hasSpace = (element: Data): boolean => !isWord(element) && /\s/.test(dataJson(element));
    if (tuples.some((tuple) => !isWord(tuple) && Object.values(tuple).some(hasSpace))) return dataJson(data);
    const words = (tuple: Data): string =>
      isWord(tuple)
        ? showData(tuple)
        : Object.values(tuple)
            .map((item) => (isWord(item) ? showData(item) : dataJson(item)))
            .join(" ");
    return tuples.map(words).join(", ");
  }
  const isEntries = !Array.isArray(data) && unionMembersOf(field.type).some(isRecord);
  if (!parts.every(isWord) || !(list ?? isEntries)) return dataJson(data);
  // Where a flag is repeated for each item, commas separate what follows each use.
  const separator = list?.separator ?? (takes.variadic || field.positional || field.passthrough ? " " : ", ");
  const items = Object.entries(data).map(([key, item]) => (list ? "" : `${key}=`) + showData(item));
  return items.join(separator);
}
