// The expression that gives one field its value: its sources, its conversion and its default.
import { unstyled } from "../../../runtime/index.ts";
import type { Data, ValueType } from "../../model/model.ts";
import { capitalized, wordsIn } from "../../model/names.ts";
import type { DefaultValue, Option } from "../../model/plan.ts";
import { isPlainScalar, scalarOf } from "../../model/scalars.ts";
import { isKind, isSimpleScalar, typesIn, unionMembersOf, withoutNull } from "../../model/type-traits.ts";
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
  readonly underComputedDefault: boolean;
  /** A field from a stronger source may displace it. */
  readonly rivalled: boolean;
}

function plain(markdown: string): string {
  return unstyled(styledText(parseProse(markdown))).replace(/\s+/g, " ");
}

/** Whether the data is the value itself, so that nothing is left to read or check when the program runs. */
function isFinished(type: ValueType, value: Data): boolean {
  if (type.validators?.length || type.narrowed || type.recursion !== undefined) return false;
  if (isPlainScalar(type)) return type.kind === "boolean" && typeof value === "boolean";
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
    case "record":
      return Object.keys(value ?? [0]).length === 0;
    case "bigint":
    case "enum":
    case "custom":
    case "set":
    case "map":
    case "tuple":
    case "object":
    case "variants":
    case "recursive":
      return false;
  }
}

function questionCode({ field, defaultValue }: Option): string {
  const text = field.prompt || field.summary || capitalized(wordsIn(field.key).join(" ").toLowerCase());
  const isYesOrNo =
    unionMembersOf(field.type).some(({ kind }) => kind === "boolean") &&
    unionMembersOf(field.type).every(
      (member) => !isKind(member, "choice", "enum") && !scalarOf(member)?.takesText,
    );
  const answer = isYesOrNo ? "boolean" : takesText(field.type) && "text";
  return objectLiteral([
    ["text", stringLiteral(plain(text))],
    ["answer", answer && stringLiteral(answer)],
    ["skippable", (field.optional || defaultValue.kind === "initializer") && "true"],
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
  const { field, defaultValue, inAlternative } = option;
  const key = stringLiteral(field.key);
  const mayBeAbsent =
    inAlternative || defaultValue.kind === "initializer" || (field.optional && !field.keepsKey);
  let slot = mayBeAbsent
    ? `given.optional(${key})`
    : field.keepsKey
      ? `cli.defined(given.get(${key}))`
      : `given.get(${key})`;
  if (rivalled) slot = `cli.rival(${slot})`;
  if (field.prompt !== undefined) slot = `cli.asked(${slot}, ${questionCode(option)})`;
  if (field.deprecated !== undefined)
    slot = `cli.deprecated(${slot}, ${stringLiteral(plain(field.deprecated))})`;
  if (defaultValue.kind !== "initializer" || !merges(field.type)) return slot;
  const unset = unsetPaths(field.type);
  return `cli.initialized(${slot}, given.owner, ${defaultValue.fresh}${unset.length > 0 ? `, ${dataLiteral(unset)}` : ""})`;
}

function makerCode({ module }: Names, { ref, call }: Extract<DefaultValue, { kind: "code" }>): string {
  const used = module.use(ref);
  if (!call) return `() => cli.copy(${used})`;
  if (!ref.async) return `() => ${used}()`;
  return ref.members?.length ? `cli.asyncMethod(() => ${used}())` : used;
}

function withDefaultCode(names: Names, option: Option, read: Reading, slot: string): string {
  const { field, defaultValue, inAlternative } = option;
  const { type } = field;
  const reader = (): string => expressionCode(names, read);
  const computed = (maker: string): string =>
    `cli.${merges(type) ? "overComputed" : "computed"}(${slot}, ${maker}, ${reader()})`;
  switch (defaultValue.kind) {
    case "code":
      return computed(makerCode(names, defaultValue));
    case "parsed":
      return computed(`() => (${dataLiteral(defaultValue.data)})`);
    case "initializer":
      return readingCode(names, read, slot);
    case "none":
      if (field.optional || inAlternative) return readingCode(names, read, slot);
      if (mayBeNullish(type)) return `cli.required(${slot}, ${reader()})`;
      return `${readingCode(names, read, slot)} ?? given.missing()`;
    case "data": {
      const literal = dataLiteral(defaultValue.data);
      if (isFinished(type, defaultValue.data)) return `${readingCode(names, read, slot)} ?? ${literal}`;
      if (read.name === "object" && literal === dataLiteral({}))
        return readingCode(names, { ...read, name: "group" }, slot);
      return `cli.${merges(type) ? "overDefault" : "withDefault"}(${slot}, ${literal}, ${reader()})`;
    }
  }
}

function jsonReading(type: ValueType): Reading {
  const word = reading("jsonWord", readingOf(type));
  const takesObject = !unionMembersOf(type).every(isSimpleScalar);
  return takesObject ? reading("orFile", word) : word;
}

export function fieldValue(names: Names, option: Option, standing: Standing): string {
  const { type } = option.field;
  const own = option.takes.json ? jsonReading(type) : readingOf(type);
  // The other alternatives may declare the key too, as in `stdin?: false`.
  const read = option.inAlternative && !own.shapes ? { ...own, partial: true } : own;
  const slot = slotCode(option, standing);
  if (!standing.underComputedDefault && !option.inAlternative)
    return withDefaultCode(names, option, read, slot);
  const rest = withDefaultCode(names, option, read, "slot");
  return `cli.${merges(type) ? "settledObject" : "settled"}(${slot}, (slot) => ${rest})`;
}
