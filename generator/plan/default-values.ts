// Decides what an option is when no source gives it, and checks the default that the user wrote.
import { tryDefault, writtenData } from "../conversions/try-default.ts";
import { error } from "../model/diagnostic.ts";
import type { Diagnostic, DiagnosticCode } from "../model/diagnostic.ts";
import type { ComputedDefault, Data, Default, Field, Shape, ValueType } from "../model/model.ts";
import { allOptions, nestedOptions } from "../model/plan.ts";
import type { DefaultValue, Option } from "../model/plan.ts";
import { scalarOf } from "../model/types/scalars.ts";
import { dataJson, showData } from "../model/show-data.ts";
import { canEvaluate, isVariantNamed, knownData, shapeMadeFrom } from "../model/source-values.ts";
import {
  choicesOf,
  hasParser,
  implicitVariantOf,
  isGivenAsJson,
  isList,
  isObjectLike,
  isPlainObject,
  isRecord,
  ownShapes,
  partsOf,
  takesBoolean,
  typesIn,
  unionMembersOf,
} from "../model/types/type-traits.ts";
import { hasUnits } from "../model/types/units.ts";
import { defaultText } from "./default-text.ts";
import {
  evaluatedValue,
  nameOfVariant,
  objectIn,
  runTimeDefault,
  uncopyableClassIn,
} from "./object-defaults.ts";

type WrittenDefault = Extract<Default, { kind: "literal" | "word" }>;

type DefaultOwner = Pick<Option, "field" | "takes" | "nested">;

type LiteralDefault = Extract<DefaultValue, { data: Data }>;

function hasRequiredField(shape: Shape, nested: Option["nested"]): boolean {
  return nested
    .get(shape)!
    .some(
      ({ field: { type, optional }, presence, nested: within }) =>
        presence !== "optional" ||
        (!optional && !type.nullable && type.kind === "object" && hasRequiredField(type.shape, within)),
    );
}

/** What a field that is not optional is when it has no default of its own. */
function implicitDefault(field: Field, nested: Option["nested"]): Data | undefined {
  const { type } = field;
  if (field.optional || field.required || field.choosesMember) return undefined;
  if (type.nullable) return null;
  if (isList(type)) return type.minItems ? undefined : [];
  if (isRecord(type)) return type.minItems ? undefined : {};
  if (type.kind === "union")
    return type.members.some((member) => member.kind === "boolean") ? false : undefined;
  if (type.kind === "count")
    return (type.minimum ?? 0) > 0 || (type.exclusiveMinimum ?? -1) >= 0 ? undefined : 0;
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
  const shapes = ownShapes(field.type);
  const naming = shapes[0]!.discriminant?.key;
  const named = naming === undefined ? undefined : object ? object[naming] : value;
  const shape = shapes.find((one) => isVariantNamed(one, named));
  if (!shape) return `expected one of ${choicesOf(field.type).join(", ")}`;
  if (!object && named === undefined) return "expected an object";
  const unknownKey = Object.keys(object ?? {}).find(
    (key) => key !== naming && !shape.fields.some((field) => field.key === key),
  );
  if (unknownKey !== undefined) return `it has no field '${unknownKey}'`;
  const name = named === undefined ? undefined : showData(named);
  const data = typeof named === "string" ? named : (name ?? {});
  // The fields of one piece of JSON have no rows in help to show their parts.
  const shown = field.json ? defaultText(field, takes, nested, object ?? { [naming!]: named! }) : name;
  return { kind: "data", data, ...(shown !== undefined && { shown }) };
}

/** A default that is the result of `@parse` already. Typing it may give another value, so help does not show it. */
function parsedDefault(type: ValueType, data: Data): LiteralDefault {
  // Null and a union's booleans never go through the function.
  const canBeTyped = data === null || (typeof data === "boolean" && takesBoolean(type, data));
  return { kind: "parsed", data, shown: canBeTyped ? showData(data) : "" };
}

/**
 * The data with text wherever a `@parse` function reads it, or undefined if it is that function's result already.
 * A number in a tag is what a user would type, and one in code is the value.
 */
function asTyped(type: ValueType, data: Data, inCode: boolean): Data | undefined {
  if (!hasParser(type) || typeof data === "string") return data;
  if (data === null || (typeof data === "boolean" && takesBoolean(type, data))) return data;
  if (typeof data !== "object") return inCode ? undefined : String(data);
  const isArray = Array.isArray(data);
  const container = unionMembersOf(type).find((one) =>
    isArray ? isList(one) || one.kind === "tuple" : isRecord(one),
  );
  const entries = Object.entries(data).map(([key, part], index) => {
    const partType =
      container?.kind === "tuple" ? container.items[index] : container && partsOf(container)[0];
    return [key, partType && asTyped(partType, part, inCode)] as const;
  });
  if (!container || entries.some(([, part]) => part === undefined)) return undefined;
  return (isArray ? entries.map(([, part]) => part) : Object.fromEntries(entries)) as Data;
}

/** In code, a duration or a size is a plain number. As data it has its unit. */
function withUnits(type: ValueType, inCode: Data): Data {
  return hasUnits(type) && !typesIn(type).some(isObjectLike) ? writtenData(type, inCode) : inCode;
}

/** Returns the default, or the reason why it is not valid. */
export function settleValue(target: DefaultOwner, given: WrittenDefault): LiteralDefault | string {
  const { field, takes, nested } = target;
  const { type } = field;
  const value = given.kind === "literal" ? given.value : undefined;
  if (isObjectLike(type) && value !== null && type.recursion === undefined)
    return settleObject(target, given);
  // Objects in code hold the results of their fields' `@parse` functions, and numbers without their units.
  const types = allOptions(nestedOptions(target)).map((part) => part.field.type);
  const holdsResults = types.some(hasParser) || (nested.size > 0 && [type, ...types].some(hasUnits));
  if (given.kind === "literal" && given.inCode && holdsResults && typeof value === "object")
    return parsedDefault(type, given.value);
  let written = given.kind === "literal" && given.inCode ? withUnits(type, given.value) : value;
  if (given.kind === "literal" && hasParser(type)) {
    // `1.10` has lost a digit as a number, which the function may care for.
    const isNumeral = typeof value === "number" && given.word !== undefined;
    written = isNumeral ? given.word : asTyped(type, given.value, !!given.inCode);
    if (written === undefined) return parsedDefault(type, given.value);
  }
  let verdict = written === undefined ? undefined : tryDefault(type, nested, written, "data");
  if (given.word !== undefined && value !== null && (!verdict || "reason" in verdict)) {
    written = given.word;
    verdict = tryDefault(type, nested, given.word, "text");
  }
  if (!verdict || "reason" in verdict) return verdict?.reason ?? "";
  // `tryDefault` builds no objects, and some scalars can only be converted by the parser.
  const asWritten = nested.size > 0 || typesIn(type).some((part) => scalarOf(part)?.keepsDefaultAsWritten);
  const data = asWritten ? written! : verdict.data;
  return { kind: "data", data, shown: defaultText(field, takes, nested, data) };
}

interface Settled {
  readonly defaultValue: DefaultValue;
  readonly problem?: Diagnostic | undefined;
}

function invalidValue({ field }: DefaultOwner, given: Default, reason: string): Diagnostic {
  const message = `the default of '${field.key}' is not valid: ${reason}`;
  return error("invalid-default", given.location ?? field.location, message);
}

/** Whether a word that its field does not accept is prose, such as `unlimited`, and no mistake such as `ture` or `1,000`. */
function isProseWord(type: ValueType, word: string): boolean {
  const hasChoices = choicesOf(type).length > 0 || takesBoolean(type, true);
  return !hasChoices && !/^[-+.]?\d/.test(word);
}

function settleWritten(target: DefaultOwner, given: WrittenDefault, implicit: DefaultValue): Settled {
  const { key, type, optional, location } = target.field;
  const settled = settleValue(target, given);
  if (typeof settled !== "string") return { defaultValue: settled };
  const shown = given.kind === "word" ? given.word : showData(given.value);
  const describesAbsence = given.kind === "word" ? isProseWord(type, given.word) : given.value === null;
  if (given.foreign || (optional && describesAbsence)) return { defaultValue: { ...implicit, shown } };
  const written = given.word ?? dataJson((given as Extract<Default, { kind: "literal" }>).value);
  const message = `the default of '${key}', ${written}, is not valid: ${settled}`;
  const hint = optional && given.kind === "word" ? "to only show it in help, use @showDefault" : undefined;
  return {
    defaultValue: implicit,
    problem: error("invalid-default", given.location ?? location, message, hint),
  };
}

/** What help says of the value that code gives, or as `reason` why that is not valid. Both are absent if it is not known. */
function describeKnown(target: DefaultOwner, given: ComputedDefault): { shown?: string; reason?: string } {
  const { field, takes, nested } = target;
  const data = knownData(given.value);
  const shape = shapeMadeFrom(field.type, given.value);
  // The defaults of its fields say more than `new Db()` would.
  if (data === undefined)
    return shape && !field.json ? { shown: shape.discriminant ? String(shape.discriminant.value) : "" } : {};
  if (hasParser(field.type)) return { shown: parsedDefault(field.type, data).shown! };
  const known = settleValue(target, { kind: "literal", value: data, inCode: true });
  if (typeof known !== "string")
    return { shown: known.shown ?? (isPlainObject(field) ? "" : defaultText(field, takes, nested, data)) };
  // An object may have more properties than the command line gives it.
  return nested.size > 0 ? {} : { reason: known };
}

/** Where the value of a default that is code comes from. Undefined if nothing would evaluate it. */
function originOf(target: DefaultOwner, given: ComputedDefault): DefaultValue | undefined {
  const { type } = target.field;
  if (given.by !== "parser") return { kind: given.by === "class" ? "initializer" : "none" };
  if (!canEvaluate(type, given.value)) return undefined;
  const value = evaluatedValue(given);
  if (value.kind === "import") return { kind: "code", ref: value.code, call: value.call };
  // An object's parts are the defaults of its fields, so all that remains is which variant it is.
  const shape = shapeMadeFrom(type, value);
  if (shape) {
    const name =
      shape.discriminant && !shape.discriminant.optional
        ? nameOfVariant(shape.discriminant, value)
        : undefined;
    return {
      kind: "data",
      data: name === undefined ? {} : isObjectLike(type) ? name : { [shape.discriminant!.key]: name },
    };
  }
  const data = knownData(value)!;
  if (hasParser(type)) return parsedDefault(type, data);
  const settled = settleValue(target, { kind: "literal", value: data, inCode: true });
  return typeof settled === "string" ? undefined : settled;
}

function settleComputed(target: DefaultOwner, given: ComputedDefault, implicit: DefaultValue): Settled {
  const { key, type, location } = target.field;
  const { text, source, described } = given;
  const { shown = text, reason } = describeKnown(target, given);
  const refuse = (code: DiagnosticCode, message: string, hint?: string): Settled => ({
    defaultValue: implicit,
    problem: error(code, given.location ?? location, message, hint),
  });
  if (reason) return { defaultValue: implicit, problem: invalidValue(target, given, reason) };
  const origin = originOf(target, given);
  if (!origin)
    return refuse(
      "default-not-a-value",
      `the parser cannot evaluate the default of '${key}'`,
      "move it into an exported constant, or an exported function with no parameters",
    );
  const uncopyable = runTimeDefault(given) && uncopyableClassIn(type, given.value);
  if (uncopyable)
    return refuse(
      "default-arguments-unknown",
      `a flag cannot change a part of the default of '${key}': its ${uncopyable} must be constructed again, and the arguments are not known`,
      `write new ${uncopyable}(...) with literals or exported constants as arguments, and give the field that class as its type`,
    );
  const computed = "data" in origin ? undefined : { text, source, value: knownData(given.value) };
  return { defaultValue: { ...origin, shown: described ? text : shown, ...(computed && { computed }) } };
}

/** Decides what a field is when nothing gives it, from its own default or an enclosing object's. */
export function settleDefault(target: DefaultOwner, given: Default | undefined): Settled {
  const { field, nested } = target;
  const data = implicitDefault(field, nested);
  const implicit: DefaultValue = data === undefined ? { kind: "none" } : { kind: "data", data };
  if (!given) return { defaultValue: implicit };
  if (given.kind === "computed") return settleComputed(target, given, implicit);
  if (given.kind !== "prose") return settleWritten(target, given, implicit);
  if (field.optional || given.foreign) return { defaultValue: { ...implicit, shown: given.text } };
  const message = `the default of '${field.key}' is not a value: ${given.text}`;
  const hint =
    "write a literal, or {@link name} for an exported constant or function; or make the field optional to only show this text";
  return {
    defaultValue: implicit,
    problem: error("default-not-a-value", given.location ?? field.location, message, hint),
  };
}

/** What help can promise of a field whose value is a part of a run-time default. Undefined if that is not known. */
export function settleKnownPart(target: DefaultOwner, part: ComputedDefault): Partial<Settled> {
  const data = knownData(part.value);
  const { shown, reason } = describeKnown(target, part);
  if (reason) return { problem: invalidValue(target, part, reason) };
  if (shown === undefined) return {};
  if (data === undefined) return { defaultValue: { kind: "initializer", shown } };
  const { type } = target.field;
  return { defaultValue: { kind: hasParser(type) ? "parsed" : "data", data: withUnits(type, data), shown } };
}
