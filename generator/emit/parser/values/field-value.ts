// The expression that gives one field its value: its sources, its conversion and its default.
import { isObject } from "../../../../runtime/index.ts";
import type { Data, ValueType } from "../../../model/model.ts";
import { capitalized, wordsOfName } from "../../../model/names.ts";
import type { DefaultValue, Option } from "../../../model/plan.ts";
import { isPlainScalar, scalarOf } from "../../../model/types/scalars.ts";
import { isKind, isPath, isSimpleScalar, typesIn, unionMembersOf } from "../../../model/types/type-traits.ts";
import { readingOf } from "../../../conversions/reading.ts";
import { reading } from "../../../conversions/expression.ts";
import type { Reading, RuntimeName } from "../../../conversions/expression.ts";
import { addsToDefault, isClosed, mayBeNullish, merges, takesText } from "../../../conversions/traits.ts";
import type { Features } from "../features.ts";
import { plainLine } from "../../help/styled-text.ts";
import { readingCode, expressionCode } from "./expression-code.ts";
import type { Names } from "./expression-code.ts";
import { dataLiteral, objectLiteral, propertyAccess, stringLiteral } from "../syntax.ts";

/** Whether the data is the value itself, so that nothing is left to read or check when the program runs. */
function needsNoReading(type: ValueType, value: Data): boolean {
  if (type.nullable) return value === null;
  if (type.validators?.length || type.narrowed || type.recursion !== undefined) return false;
  if (isPlainScalar(type)) return type.kind === "boolean" && typeof value === "boolean";
  switch (type.kind) {
    case "string":
      return typeof value === "string" && !type.template && !isPath(type);
    case "number":
    case "integer":
    case "count":
      // Counting starts from the default, so any but 0 must be read with what is given.
      return (
        typeof value === "number" &&
        (type.kind !== "count" || (value === 0 && type.exclusiveMinimum === undefined))
      );
    case "choice":
      return type.values.some((one) => one === value);
    case "union":
      return (
        !mayBeNullish(type) &&
        !merges(type) &&
        !typesIn(type).some((one) => one.validators?.length) &&
        type.members.some((member) => needsNoReading(member, value))
      );
    case "list":
      return (
        Array.isArray(value) && value.every((item: Data) => item !== null && needsNoReading(type.item, item))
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

function promptCode({ module }: Names, { field, defaultValue, takes, secret }: Option): string {
  const text = field.prompt || field.summary || capitalized(wordsOfName(field.key).join(" ").toLowerCase());
  const isYesOrNo =
    unionMembersOf(field.type).some(({ kind }) => kind === "boolean") &&
    unionMembersOf(field.type).every(
      (member) => !isKind(member, "choice", "enum") && !scalarOf(member)?.takesText,
    );
  const answer = isYesOrNo ? "boolean" : takesText(field.type) && "text";
  // A list would show which choice a secret is.
  const isOneChoice = isClosed(field.type) && !takes.collects && !takes.json && !secret;
  return objectLiteral(
    module.members("Prompt", [
      ["text", stringLiteral(plainLine(text))],
      ["answer", answer && stringLiteral(answer)],
      ["ask", isOneChoice && module.runtime("askFromList")],
      ["optional", (field.optional || defaultValue.kind === "initializer") && "true"],
    ]),
  );
}

/** The code for the field's option, with its prompt and its deprecation. */
function optionCode(names: Names, option: Option, { prompts }: Features): string {
  const { module } = names;
  const { field, defaultValue, inAlternative } = option;
  let code = propertyAccess("given", field.key);
  if (field.optional || field.keepsKey || inAlternative || defaultValue.kind === "initializer")
    code = module.call("optional", code);
  if (prompts && field.prompt !== undefined) code = module.call("prompted", code, promptCode(names, option));
  if (prompts && field.confirm !== undefined) code = module.call("answered", code);
  if (field.deprecated !== undefined)
    code = module.call("deprecated", code, stringLiteral(plainLine(field.deprecated)));
  return code;
}

/** The function that gives a linked default. */
function makerCode({ module }: Names, { ref, call }: Extract<DefaultValue, { kind: "code" }>): string {
  const used = module.use(ref);
  if (!call) return `() => ${module.call("copy", used)}`;
  if (!ref.async) return `() => ${used}()`;
  return ref.members?.length ? module.call("asyncMethod", `() => ${used}()`) : used;
}

function isEmptyObject(data: Data): boolean {
  return isObject(data) && Object.keys(data).length === 0;
}

/** Reads the option, and falls back on its default or reports it as missing. */
function withDefaultCode(names: Names, option: Option, read: Reading, target: string): string {
  const { module } = names;
  const { field, defaultValue, inAlternative } = option;
  const { type } = field;
  const converted = (): string => readingCode(names, read, target);
  const wrapped = (name: RuntimeName, ...args: string[]): string =>
    module.call(name, target, ...args, expressionCode(names, read));
  const computed = addsToDefault(type) ? "mergeComputed" : "withComputed";
  switch (defaultValue.kind) {
    case "code":
      return wrapped(computed, makerCode(names, defaultValue));
    case "parsed":
      return wrapped(computed, `() => (${dataLiteral(defaultValue.data)})`);
    case "initializer":
      return converted();
    case "none":
      if (field.optional || inAlternative) return converted();
      if (mayBeNullish(type)) return wrapped("required");
      return `${converted()} ?? ${module.call("missing", propertyAccess("given", field.key))}`;
    case "data": {
      const { data } = defaultValue;
      if (needsNoReading(type, data)) return `${converted()} ?? ${dataLiteral(data)}`;
      if (read.name === "object" && isEmptyObject(data))
        return readingCode(names, { ...read, name: "group" }, target);
      return wrapped(addsToDefault(type) ? "mergeDefault" : "withDefault", dataLiteral(data));
    }
  }
}

function jsonReading(type: ValueType): Reading {
  const word = reading("jsonWord", readingOf(type));
  const takesObject = !unionMembersOf(type).every(isSimpleScalar);
  return takesObject ? reading("orFile", word) : word;
}

export function fieldValue(names: Names, option: Option, features: Features): string {
  const { type, signal, key } = option.field;
  if (signal) return names.module.call("abortSignal", propertyAccess("given", key));
  const direct = option.takes.json ? jsonReading(type) : readingOf(type);
  const own = option.fromFile ? reading("orFromFile", direct) : direct;
  // The other alternatives may declare the key too, as in `stdin?: false`.
  const read = option.inAlternative && !own.shapes ? { ...own, partial: true } : own;
  return withDefaultCode(names, option, read, optionCode(names, option, features));
}
