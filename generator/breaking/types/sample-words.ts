// Tries single words on the earlier type and the later one, with the runtime's own conversions.
import { squash } from "../../../runtime/index.ts";
import type { Data, Literal, ValueType } from "../../model/model.ts";
import { showData } from "../../model/show-data.ts";
import { tryDefault } from "../../compile/try-default.ts";
import { unionMembersOf, choicesOf, isObjectLike, isRecord, typesIn } from "../../model/types/type-traits.ts";
import type { ValueChange } from "../findings.ts";

/** The type without its objects and records, which no one word gives. */
function ofWords(type: ValueType): ValueType | undefined {
  const members = unionMembersOf(type).filter(
    (member) => !typesIn(member).some((part) => isObjectLike(part) || isRecord(part)),
  );
  const inner: ValueType | undefined = members.length > 1 ? { kind: "union", members } : members[0];
  return inner && type.kind === "nullable" ? { kind: "nullable", inner } : inner;
}

function read(type: ValueType, value: Literal, form: "text" | "data"): Data | undefined {
  const plain = ofWords(type);
  const verdict = plain && tryDefault(plain, new Map(), value, form);
  if (verdict && "data" in verdict) return verdict.data;
  const names = unionMembersOf(type).flatMap((member) =>
    member.kind === "variants" ? choicesOf(member) : [],
  );
  return names.find((name) => name === String(value));
}

function isParsed(type: ValueType): boolean {
  return typesIn(type).some(({ kind }) => kind === "custom");
}

export function takesWord(type: ValueType, word: string): boolean {
  return isParsed(type) || read(type, word, "text") !== undefined;
}

/** The values of a type that has few enough to try each. */
export function finiteValuesOf(type: ValueType): readonly Literal[] | undefined {
  if (type.kind === "enum") return [...new Set(type.members.flatMap(({ name, value }) => [name, value]))];
  if (type.kind === "choice") return type.values;
  return type.kind === "boolean" ? [true, false] : undefined;
}

/** A member of an enum is the same whether it goes by its name or its number. */
function isSameValue(before: Data, after: Data, later: ValueType): boolean {
  // A boolean must stay a boolean, since the text "false" is truthy.
  if (typeof before === "boolean") return [after].flat()[0] === before;
  const [was, is] = [before, after].map((data) => String([data].flat()[0] as Literal)) as [string, string];
  const members = typesIn(later).flatMap((type) => (type.kind === "enum" ? type.members : []));
  const member = members.find(({ name }) => squash(name) === squash(is));
  return member ? squash(was) === squash(is) || was === String(member.value) : was === is;
}

/** The words that a type names, and that another refuses or reads otherwise. `inData` adds JSON's own values. */
export function* sampleWordChanges(
  before: ValueType,
  after: ValueType,
  inData: boolean,
): Generator<ValueChange> {
  if (isParsed(after)) return;
  const members = unionMembersOf(before);
  const literals = members.flatMap((member) => finiteValuesOf(member) ?? []);
  const bothNullable = before.kind === "nullable" && after.kind === "nullable";
  const otherWords = [
    ...(members.some(({ kind }) => kind === "boolean") && takesWord(after, "true") ? ["yes"] : []),
    ...(bothNullable ? ["null", "none"].filter((word) => read(before, word, "text") === null) : []),
  ];
  for (const value of [...literals, ...otherWords]) {
    const word = String(value);
    const [was, is] = [read(before, word, "text"), read(after, word, "text")];
    if (was === undefined) continue;
    if (is === undefined) yield { kind: "word-refused", word };
    else if (!isSameValue(was, is, after))
      yield { kind: "word-reread", word, as: is === word ? "text" : showData(is) };
    else if (inData && read(after, value, "data") === undefined) yield { kind: "needs-quotes", what: word };
  }
}
