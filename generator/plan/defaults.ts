import { closest, isObject } from "../../runtime/index.ts";
import type { Data, Default, Field, Shape, ValueType } from "../model/model.ts";
import type { DefaultFault, DefaultValue, Option } from "../model/plan.ts";
import { scalarOf } from "../model/scalars.ts";
import { showData } from "../model/show-data.ts";
import { tryDefault } from "../compile/try-default.ts";
import {
  choicesOf,
  isList,
  isObjectLike,
  isGivenAsJson,
  isRecord,
  variantNamesOf,
  ownShapes,
  typesIn,
  withoutNull,
} from "../model/type-traits.ts";

type Written = Extract<Default, { kind: "literal" | "word" }>;

type LiteralDefault = Extract<DefaultValue, { data: Data }>;

function objectIn(given: Default | undefined): Readonly<Record<string, Data>> | undefined {
  return (given?.kind === "literal" || given?.kind === "code") && isObject(given.value)
    ? (given.value as Record<string, Data>)
    : undefined;
}

/** Whether a variant goes by this name, or by none. */
function answersTo({ tag }: Shape, name: Data | undefined): boolean {
  if (!tag) return true;
  return name === undefined
    ? !!tag.optional
    : typeof name !== "object" && variantNamesOf(tag).includes(String(name));
}

/** The parts of an object's default that fall to the fields of this shape. */
export function splitDefault(given: Default | undefined, shape: Shape): Map<string, Default> {
  const parts = new Map<string, Default>();
  const object = objectIn(given);
  if (!given || !object || (shape.tag && !answersTo(shape, object[shape.tag.key]))) return parts;
  for (const field of shape.fields) {
    if (!Object.hasOwn(object, field.key)) continue;
    const part = object[field.key]!;
    const own = field.type.kind === "object" ? objectIn(field.default) : undefined;
    const value = own && isObject(part) ? { ...own, ...part } : part;
    parts.set(field.key, {
      kind: "literal",
      value: value as Data,
      foreign: given.foreign,
      location: given.location,
    });
  }
  return parts;
}

function needsInput(shape: Shape, nested: Option["nested"]): boolean {
  return nested
    .get(shape)!
    .some(
      ({ field: { type, optional }, presence, nested: within }) =>
        presence !== "optional" || (!optional && type.kind === "object" && needsInput(type.shape, within)),
    );
}

/** What a field that is not optional is when it has no default of its own. */
function implicitDefault(field: Field, nested: Option["nested"]): Data | undefined {
  const { type } = field;
  if (field.optional || field.required) return undefined;
  if (isList(type)) return type.minItems ? undefined : [];
  if (isRecord(type)) return type.minItems ? undefined : {};
  if (type.kind === "union")
    return type.members.some((member) => member.kind === "boolean") ? false : undefined;
  if (type.kind === "count") return type.minimum ? undefined : 0;
  if (type.kind === "nullable") return null;
  if (type.kind === "boolean") return false;
  const unnamed = ownShapes(type).find((shape) => answersTo(shape, undefined));
  if (!unnamed) return undefined;
  // What is missing from one piece of JSON has no flag, so it is the whole that is missing.
  return isGivenAsJson(field) && needsInput(unnamed, nested) ? undefined : {};
}

/** An object's fields took their parts of its default already, which leaves its presence or its variant. */
function settleObject(type: ValueType, given: Written): LiteralDefault | string {
  const value = given.kind === "literal" ? given.value : given.word;
  const object = objectIn(given);
  const shapes = ownShapes(withoutNull(type));
  const tag = shapes[0]!.tag?.key;
  const named = tag === undefined ? undefined : object ? object[tag] : value;
  const shape = shapes.find((one) => answersTo(one, named));
  if (!shape) return `expected one of ${choicesOf(type).join(", ")}`;
  if (!object && named === undefined) return "expected an object";
  const stray = Object.keys(object ?? {}).find(
    (key) => key !== tag && !shape.fields.some((field) => field.key === key),
  );
  if (stray !== undefined) return `it has no field '${stray}'`;
  if (named === undefined) return { kind: "data", data: {} };
  const name = showData(named);
  return { kind: "data", data: typeof named === "string" ? named : name, shown: name };
}

function settleValue(type: ValueType, given: Written, nested: Option["nested"]): LiteralDefault | string {
  const value = given.kind === "literal" ? given.value : undefined;
  if (isObjectLike(type) && value !== null && withoutNull(type).recursion === undefined)
    return settleObject(type, given);
  const within = typesIn(type);
  const parsed = within.some((part) => part.kind === "custom");
  const isText = (data: Data | undefined): boolean =>
    typeof data === "string" ||
    (withoutNull(type).kind !== "custom" && Array.isArray(data) && data.every(isText));
  if (parsed && value !== undefined && !isText(value))
    return { kind: "parsed", data: value, shown: showData(value) };

  let written = value;
  let verdict = value === undefined ? undefined : tryDefault(type, nested, value, "data");
  if (given.word !== undefined && value !== null && (!verdict || "reason" in verdict)) {
    written = given.word;
    verdict = tryDefault(type, nested, given.word, "text");
  }
  if (!verdict || "reason" in verdict) return verdict?.reason ?? "";
  // The trial builds no objects, and some scalars can only be converted by the parser.
  const asWritten =
    nested.size > 0 || within.some((part) => (scalarOf(part)?.defaults ?? "convert") !== "convert");
  const data = asWritten ? written! : verdict.data;
  return { kind: "data", data, shown: showData(data) };
}

/** Decides what a field is when nothing gives it, from its own default or an enclosing object's. */
export function settleDefault(
  field: Field,
  given: Default | undefined,
  nested: Option["nested"],
): { defaultValue: DefaultValue; defaultFault?: DefaultFault } {
  const data = implicitDefault(field, nested);
  const implicit: DefaultValue = data === undefined ? { kind: "none" } : { kind: "data", data };
  if (!given) return { defaultValue: implicit };
  const { location } = given;
  const refuse = (message: string, hint?: string): ReturnType<typeof settleDefault> => ({
    defaultValue: implicit,
    defaultFault: { severity: "error", message, hint, location },
  });

  if (given.kind === "prose") {
    const shown = given.text;
    if (field.optional && given.computed)
      return { defaultValue: { kind: "none", leftToFunction: true, shown } };
    if (field.optional || given.foreign) return { defaultValue: { ...implicit, shown } };
    const hint =
      "write a literal, or {@link name} for an exported constant or function; or make the field optional to only show this text";
    return refuse(`the default of '${field.key}' is not a value: ${given.text}`, hint);
  }
  if (given.kind === "initializer")
    return { defaultValue: { kind: "initializer", fresh: given.fresh, shown: given.text } };
  if (given.kind === "code") {
    const code = { kind: "code", ref: given.code, call: given.call } as const;
    if (given.value === undefined) return { defaultValue: code };
    const known = settleValue(field.type, { kind: "literal", value: given.value }, nested);
    return typeof known === "string"
      ? refuse(`the default of '${field.key}' is not valid: ${known}`)
      : { defaultValue: { ...code, known: known.data, shown: known.shown } };
  }
  const settled = settleValue(field.type, given, nested);
  const shown = given.kind === "word" ? given.word : showData(given.value);
  // The fields of one piece of JSON have no rows in help to show their parts.
  if (typeof settled !== "string")
    return { defaultValue: field.json && objectIn(given) ? { ...settled, shown } : settled };
  const written =
    given.word ??
    JSON.stringify(given.kind === "literal" && given.value, (_, part) =>
      typeof part === "bigint" ? `${part}` : part,
    );
  const message = `the default of '${field.key}', ${written}, is not valid: ${settled}`;
  const placeholder = given.kind === "word" || given.value === null;
  if (!given.foreign && !(field.optional && placeholder)) return refuse(message);
  const misspelt = !given.foreign && closest(shown, choicesOf(field.type)) !== undefined;
  return {
    defaultValue: { ...implicit, shown },
    defaultFault: misspelt
      ? { severity: "warning", message, hint: "it is only shown in help", location }
      : undefined,
  };
}
