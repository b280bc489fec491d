// Decides what an option is when no source gives it, and checks the default that the user wrote.
import { closest, isObject } from "../../runtime/index.ts";
import { tryDefault } from "../compile/try-default.ts";
import type { Data, Default, Field, Shape, ValueType } from "../model/model.ts";
import type { DefaultValue, Option, OptionProblem } from "../model/plan.ts";
import { scalarOf } from "../model/types/scalars.ts";
import { showData } from "../model/show-data.ts";
import {
  choicesOf,
  implicitVariantOf,
  isGivenAsJson,
  isList,
  isObjectLike,
  isRecord,
  ownShapes,
  takesBoolean,
  typesIn,
  variantNamesOf,
  withoutNull,
} from "../model/types/type-traits.ts";
import { defaultText } from "./default-text.ts";

type WrittenDefault = Extract<Default, { kind: "literal" | "word" }>;

type DefaultOwner = Pick<Option, "field" | "takes" | "nested">;

type LiteralDefault = Extract<DefaultValue, { data: Data }>;

function objectIn(given: Default | undefined): Readonly<Record<string, Data>> | undefined {
  return (given?.kind === "literal" || given?.kind === "code") && isObject(given.value)
    ? (given.value as Record<string, Data>)
    : undefined;
}

/** Whether this name chooses the variant. No name chooses the one whose discriminant is optional. */
function isVariantNamed({ tag }: Shape, name: Data | undefined): boolean {
  if (!tag) return true;
  return name === undefined
    ? !!tag.optional
    : typeof name !== "object" && variantNamesOf(tag).includes(String(name));
}

/** Of a computed default's known parts, those that hold in one variant. Undefined if the default is another variant. */
export function partsInVariant(
  parts: Readonly<Record<string, Data>>,
  shape: Shape,
): Readonly<Record<string, Data>> | undefined {
  if (!shape.tag) return parts;
  const name = parts[shape.tag.key];
  if (name === undefined) return {};
  return isVariantNamed(shape, name) ? parts : undefined;
}

/** Splits an object's default among its fields: `{ port: 1 }` gives `port` the default 1. */
export function splitDefault(given: Default | undefined, shape: Shape): Map<string, Default> {
  const parts = new Map<string, Default>();
  const object = objectIn(given);
  if (!given || !object || (shape.tag && !isVariantNamed(shape, object[shape.tag.key]))) return parts;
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

/** The default that a union's default gives the flag of its boolean discriminant, as `true` does `--tls.enabled`. */
export function discriminantDefault(given: Default | undefined, flag: Shape): Map<string, Default> {
  const value = given?.kind === "literal" ? String(given.value) : undefined;
  if (!given || (value !== "true" && value !== "false")) return splitDefault(given, flag);
  return splitDefault(
    { kind: "literal", value: { [flag.fields[0]!.key]: value === "true" }, location: given.location },
    flag,
  );
}

function hasRequiredField(shape: Shape, nested: Option["nested"]): boolean {
  return nested
    .get(shape)!
    .some(
      ({ field: { type, optional }, presence, nested: within }) =>
        presence !== "optional" ||
        (!optional && type.kind === "object" && hasRequiredField(type.shape, within)),
    );
}

/** What a field that is not optional is when it has no default of its own. */
function implicitDefault(field: Field, nested: Option["nested"]): Data | undefined {
  const { type } = field;
  if (field.optional || field.required || field.choosesMember) return undefined;
  if (isList(type)) return type.minItems ? undefined : [];
  if (isRecord(type)) return type.minItems ? undefined : {};
  if (type.kind === "union")
    return type.members.some((member) => member.kind === "boolean") ? false : undefined;
  if (type.kind === "count")
    return (type.minimum ?? 0) > 0 || (type.exclusiveMinimum ?? -1) >= 0 ? undefined : 0;
  if (type.kind === "nullable") return null;
  if (type.kind === "boolean") return false;
  // A positional that had a default could no longer stand before a required one.
  const unnamed =
    ownShapes(type).find((shape) => isVariantNamed(shape, undefined)) ??
    (field.positional ? undefined : implicitVariantOf(type));
  if (!unnamed) return undefined;
  // A required field within JSON has no flag to report as missing, so the whole option is required instead.
  return isGivenAsJson(field) && hasRequiredField(unnamed, nested) ? undefined : {};
}

/** An object's default is split among its fields, so all that remains is that it exists, and which variant it is. */
function settleObject(
  { field, takes, nested }: DefaultOwner,
  given: WrittenDefault,
): LiteralDefault | string {
  const value = given.kind === "literal" ? given.value : given.word;
  const object = objectIn(given);
  const shapes = ownShapes(withoutNull(field.type));
  const tag = shapes[0]!.tag?.key;
  const named = tag === undefined ? undefined : object ? object[tag] : value;
  const shape = shapes.find((one) => isVariantNamed(one, named));
  if (!shape) return `expected one of ${choicesOf(field.type).join(", ")}`;
  if (!object && named === undefined) return "expected an object";
  const unknownKey = Object.keys(object ?? {}).find(
    (key) => key !== tag && !shape.fields.some((field) => field.key === key),
  );
  if (unknownKey !== undefined) return `it has no field '${unknownKey}'`;
  const name = named === undefined ? undefined : showData(named);
  const data = typeof named === "string" ? named : (name ?? {});
  // The fields of one piece of JSON have no rows in help to show their parts.
  const shown = field.json ? defaultText(field, takes, nested, object ?? { [tag!]: named! }) : name;
  return { kind: "data", data, ...(shown !== undefined && { shown }) };
}

/** The global `@parse` functions whose results the generator can work out. */
const NUMBER_PARSERS = new Map<string, (text: string) => number>([
  ["Number", Number],
  ["parseFloat", parseFloat],
  ["parseInt", parseInt],
]);

/** Whether a default that skips `@parse` is known to be what typing it would give. */
function isSameWhenTyped(type: ValueType, value: Data): boolean {
  // Null and a union's booleans never go through the function.
  if (value === null || (typeof value === "boolean" && takesBoolean(type, value))) return true;
  const present = withoutNull(type);
  if (present.kind !== "custom" || !present.parse.global) return false;
  const { name, members = [] } = present.parse;
  return NUMBER_PARSERS.get(members.at(-1) ?? name)?.(showData(value)) === value;
}

/** Help cannot show `@parse seconds @default 30`: the default is 30, but typing `30` may give 30000. */
function unshownDefaultWarning(
  { key, showDefault, hidden, secret }: Field,
  settled: LiteralDefault,
  { location }: Default,
): OptionProblem | undefined {
  if (settled.kind !== "parsed" || settled.shown || showDefault !== undefined || hidden || secret)
    return undefined;
  return {
    severity: "warning",
    code: "default-not-parsed",
    message: `help does not show the default of '${key}', ${showData(settled.data)}: it skips @parse, so typing it may give another value`,
    hint: "write the default as the text that a user would type, in quotes, or give that text after @showDefault",
    location,
  };
}

/** Whether the data has text wherever `@parse` must give something else, as `{ "a": "5m" }` has for a record of numbers. */
function holdsTextToParse(type: ValueType, data: Data): boolean {
  const present = withoutNull(type);
  if (present.kind === "custom") return typeof data === "string" && !present.text;
  if (!typesIn(present).some(({ kind }) => kind === "custom")) return true;
  const parts: readonly Data[] = typeof data === "object" && data ? Object.values(data) : [];
  const typeAt = (index: number): ValueType | undefined =>
    present.kind === "tuple"
      ? present.items[index]
      : isList(present) || isRecord(present)
        ? present.item
        : undefined;
  return (
    parts.length > 0 &&
    parts.every((part, index) => {
      const partType = typeAt(index);
      return !!partType && holdsTextToParse(partType, part);
    })
  );
}

/** Returns the default, or the reason why it is not valid. */
export function settleValue(target: DefaultOwner, given: WrittenDefault): LiteralDefault | string {
  const { field, takes, nested } = target;
  const { type } = field;
  const value = given.kind === "literal" ? given.value : undefined;
  if (isObjectLike(type) && value !== null && withoutNull(type).recursion === undefined)
    return settleObject(target, given);
  const within = typesIn(type);
  const parsed = within.some((part) => part.kind === "custom");
  const isText = (data: Data | undefined): boolean =>
    typeof data === "string" ||
    (withoutNull(type).kind !== "custom" && Array.isArray(data) && data.every(isText));
  if (parsed && value !== undefined && !isText(value) && !holdsTextToParse(type, value))
    return { kind: "parsed", data: value, shown: isSameWhenTyped(type, value) ? showData(value) : "" };

  let written = value;
  let verdict = value === undefined ? undefined : tryDefault(type, nested, value, "data");
  if (given.word !== undefined && value !== null && (!verdict || "reason" in verdict)) {
    written = given.word;
    verdict = tryDefault(type, nested, given.word, "text");
  }
  if (!verdict || "reason" in verdict) return verdict?.reason ?? "";
  // `tryDefault` builds no objects, and some scalars can only be converted by the parser.
  const asWritten =
    nested.size > 0 || within.some((part) => (scalarOf(part)?.defaults ?? "convert") !== "convert");
  const data = asWritten ? written! : verdict.data;
  return { kind: "data", data, shown: defaultText(field, takes, nested, data) };
}

function settleWritten(
  target: DefaultOwner,
  given: Default | undefined,
): { defaultValue: DefaultValue; problem?: OptionProblem } {
  const { field, nested } = target;
  const data = implicitDefault(field, nested);
  const implicit: DefaultValue = data === undefined ? { kind: "none" } : { kind: "data", data };
  if (!given) return { defaultValue: implicit };
  const { location } = given;
  const refuse = (
    code: OptionProblem["code"],
    message: string,
    hint?: string,
  ): ReturnType<typeof settleWritten> => ({
    defaultValue: implicit,
    problem: { severity: "error", code, message, hint, location },
  });

  if (given.kind === "prose") {
    const { text: shown, expression, knownValue: value } = given;
    if (field.optional && expression)
      return { defaultValue: { kind: "none", shown, computed: { expression, value } } };
    if (field.optional || given.foreign) return { defaultValue: { ...implicit, shown } };
    const hint =
      "write a literal, or {@link name} for an exported constant or function; or make the field optional to only show this text";
    return refuse(
      "default-not-a-value",
      `the default of '${field.key}' is not a value: ${expression ?? shown}`,
      hint,
    );
  }
  if (given.kind === "initializer")
    return {
      defaultValue: {
        kind: "initializer",
        fresh: given.fresh,
        shown: given.text,
        computed: { expression: given.expression, value: given.knownValue },
      },
    };
  if (given.kind === "code") {
    const code = { kind: "code", ref: given.code, call: given.call } as const;
    if (given.value === undefined) return { defaultValue: code };
    const known = settleValue(target, { kind: "literal", value: given.value });
    return typeof known === "string"
      ? refuse("invalid-default", `the default of '${field.key}' is not valid: ${known}`)
      : {
          defaultValue: { ...code, known: known.data, shown: known.shown },
          problem: given.foreign ? undefined : unshownDefaultWarning(field, known, given),
        };
  }
  const settled = settleValue(target, given);
  const shown = given.kind === "word" ? given.word : showData(given.value);
  if (typeof settled !== "string")
    return {
      defaultValue: settled,
      problem: given.foreign ? undefined : unshownDefaultWarning(field, settled, given),
    };
  const written =
    given.word ??
    JSON.stringify(given.kind === "literal" && given.value, (_, part) =>
      typeof part === "bigint" ? `${part}` : part,
    );
  const message = `the default of '${field.key}', ${written}, is not valid: ${settled}`;
  const placeholder = given.kind === "word" || given.value === null;
  if (!given.foreign && !(field.optional && placeholder)) return refuse("invalid-default", message);
  const misspelt = !given.foreign && closest(shown, choicesOf(field.type)) !== undefined;
  return {
    defaultValue: { ...implicit, shown },
    problem: misspelt
      ? { severity: "warning", code: "invalid-default", message, hint: "it is only shown in help", location }
      : undefined,
  };
}

/** Decides what a field is when nothing gives it, from its own default or an enclosing object's. */
export function settleDefault(
  target: DefaultOwner,
  given: Default | undefined,
): ReturnType<typeof settleWritten> {
  const settled = settleWritten(target, given);
  const { key, type } = target.field;
  // What code gives a field with `@parse` is the function's result, so neither help nor the checks can use it as text.
  if (given?.knownValue === undefined || typesIn(type).some(({ kind }) => kind === "custom")) return settled;
  const known = settleValue(target, { kind: "literal", value: given.knownValue });
  if (typeof known !== "string") {
    // An object has no text of its own, so its JSON replaces the code that help would show.
    const { field, takes, nested } = target;
    const json = settled.defaultValue.computed && defaultText(field, takes, nested, given.knownValue);
    return { defaultValue: { ...settled.defaultValue, shown: known.shown ?? json } };
  }
  // An object may have more properties than the command line gives it.
  if (target.nested.size > 0) return settled;
  // This is only a warning, since the program may change a constant's list or object before it parses.
  const message = `the default of '${key}' is not valid: ${known}`;
  return {
    ...settled,
    problem: { severity: "warning", code: "invalid-default", message, location: given.location },
  };
}
