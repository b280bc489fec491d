// The expression that gives one field its value: its sources, its conversion and its default.
import { unstyled } from "../../../runtime/index.ts";
import type { Data, ValueType } from "../../model/model.ts";
import { capitalized, wordsIn } from "../../model/names.ts";
import type { Option } from "../../model/plan.ts";
import { alternativesOf, isScalar, typesIn, withoutNull } from "../../model/type-traits.ts";
import { readingOf } from "../../compile/reading.ts";
import { reading } from "../../compile/expression.ts";
import type { Reading } from "../../compile/expression.ts";
import { mayBeNullish, merges, takesText } from "../../compile/traits.ts";
import { styledText } from "../help/page.ts";
import { parseProse } from "../help/prose.ts";
import { readingCode, expressionCode } from "./expression-code.ts";
import type { Names } from "./expression-code.ts";
import { dataLiteral, objectLiteral, stringLiteral } from "./syntax.ts";

/** What the objects around a field ask of it. */
export interface Standing {
  /** A computed default above may give it a finished value. */
  readonly covered: boolean;
  /** A field from a stronger source may displace it. */
  readonly rivalled: boolean;
}

function plain(markdown: string): string {
  return unstyled(styledText(parseProse(markdown))).replace(/\s+/g, " ");
}

/** Whether the data is the value itself, so that nothing is left to read or check when the program runs. */
function isFinished(type: ValueType, value: Data): boolean {
  if (type.validators?.length || type.narrowed || type.recursion !== undefined) return false;
  switch (type.kind) {
    case "nullable":
      return value === null;
    case "string":
      return (
        typeof value === "string" && !type.template && !/^(file|directory|input)$/.test(type.format ?? "")
      );
    case "number":
    case "integer":
    case "count":
      return typeof value === "number" && !(type.kind === "count" && type.exclusiveMinimum !== undefined);
    case "boolean":
      return typeof value === "boolean";
    case "choice":
      return type.values.some((one) => one === value);
    case "union":
      return (
        !mayBeNullish(type) &&
        !merges(type) &&
        !typesIn(type).some((one) => one.validators?.length) &&
        type.members.some((member) => isFinished(member, value))
      );
    case "list":
      return (
        Array.isArray(value) && value.every((item: Data) => item !== null && isFinished(type.item, item))
      );
    default:
      return type.kind === "record" && Object.keys(value ?? [0]).length === 0;
  }
}

function questionCode({ field, fallback }: Option): string {
  const text = field.prompt || field.summary || capitalized(wordsIn(field.key).join(" ").toLowerCase());
  const isYesOrNo =
    alternativesOf(field.type).some(({ kind }) => kind === "boolean") &&
    alternativesOf(field.type).every(({ kind }) => !/^(choice|enum|string|regexp)$/.test(kind));
  const answer = isYesOrNo ? "boolean" : takesText(field.type) && "text";
  return objectLiteral([
    ["text", stringLiteral(plain(text))],
    ["answer", answer && stringLiteral(answer)],
    ["skippable", (field.optional || fallback.initializer) && "true"],
  ]);
}

/** The paths to the required fields that a class leaves to whoever makes an instance, as in `name!: string`. */
function unsetPaths(type: ValueType): string[][] {
  const present = withoutNull(type);
  if (present.kind !== "object") return [];
  const { fields, instanceOf } = present.shape;
  return fields.flatMap(({ key, type, optional, default: usual }) => {
    const within = unsetPaths(type).map((path) => [key, ...path]);
    return instanceOf && !optional && !usual ? [[key], ...within] : within;
  });
}

function slotCode(option: Option, { rivalled }: Standing): string {
  const { field, fallback, exclusive } = option;
  const key = stringLiteral(field.key);
  const mayBeAbsent = exclusive || fallback.initializer || (field.optional && !field.keepsKey);
  let slot = mayBeAbsent
    ? `given.optional(${key})`
    : field.keepsKey
      ? `cli.defined(given.get(${key}))`
      : `given.get(${key})`;
  if (rivalled) slot = `cli.rival(${slot})`;
  if (field.prompt !== undefined) slot = `cli.asked(${slot}, ${questionCode(option)})`;
  if (field.deprecated !== undefined)
    slot = `cli.deprecated(${slot}, ${stringLiteral(plain(field.deprecated))})`;
  if (!fallback.initializer || !merges(field.type)) return slot;
  const unset = unsetPaths(field.type);
  return `cli.initialized(${slot}, given.owner, ${fallback.initializer.fresh}${unset.length > 0 ? `, ${dataLiteral(unset)}` : ""})`;
}

function makerCode({ module }: Names, { fallback: { code, data } }: Option): string {
  if (!code) return `() => (${dataLiteral(data!)})`;
  const used = module.use(code.ref);
  if (!code.call) return `() => cli.copy(${used})`;
  if (!code.ref.async) return `() => ${used}()`;
  return code.ref.members?.length ? `cli.asyncMethod(() => ${used}())` : used;
}

function withDefaultCode(names: Names, option: Option, read: Reading, slot: string): string {
  const { field, fallback, exclusive } = option;
  const { type } = field;
  const reader = (): string => expressionCode(names, read);
  const lies = merges(type);
  if (fallback.code || fallback.final)
    return `cli.${lies ? "overComputed" : "computed"}(${slot}, ${makerCode(names, option)}, ${reader()})`;
  if (fallback.data === undefined) {
    if (field.optional || fallback.initializer || exclusive) return readingCode(names, read, slot);
    if (mayBeNullish(type)) return `cli.required(${slot}, ${reader()})`;
    return `${readingCode(names, read, slot)} ?? given.missing()`;
  }
  const literal = dataLiteral(fallback.data);
  if (isFinished(type, fallback.data)) return `${readingCode(names, read, slot)} ?? ${literal}`;
  if (read.name === "object" && literal === dataLiteral({}))
    return readingCode(names, { ...read, name: "group" }, slot);
  return `cli.${lies ? "overDefault" : "withDefault"}(${slot}, ${literal}, ${reader()})`;
}

function jsonReading(type: ValueType): Reading {
  const word = reading("jsonWord", readingOf(type));
  const takesObject = alternativesOf(type).some(
    (one) => !isScalar(one) || /^(unknown|recursive)$/.test(one.kind),
  );
  return takesObject ? reading("orFile", word) : word;
}

export function fieldValue(names: Names, option: Option, standing: Standing): string {
  const { type, json } = option.field;
  const own = json ? jsonReading(type) : readingOf(type);
  // The other alternatives may declare the key too, as in `stdin?: false`.
  const read = option.exclusive && !own.shapes ? { ...own, partial: true } : own;
  const slot = slotCode(option, standing);
  if (!standing.covered && !option.exclusive) return withDefaultCode(names, option, read, slot);
  const rest = withDefaultCode(names, option, read, "slot");
  return `cli.${merges(type) ? "settledObject" : "settled"}(${slot}, (slot) => ${rest})`;
}
