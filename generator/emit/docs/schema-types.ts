// The JSON Schema of each type and object of a surface.
import { squash } from "../../../runtime/index.ts";
import type {
  ChoiceType,
  EnumType,
  Listing,
  Literal,
  NumberType,
  PlainType,
  StringType,
} from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { publicDefault } from "../../model/secrets.ts";
import { dataJson } from "../../model/show-data.ts";
import { keyLookup, keysOf, objectsOf, variantProse } from "../../model/surface.ts";
import type { Member, SurfaceField, SurfaceObject, SurfaceType, TupleMember } from "../../model/surface.ts";
import { isOffered } from "../../model/tools.ts";
import { SCALARS, isPlainScalar } from "../../model/types/scalars.ts";
import { isPath, isPlainObject } from "../../model/types/type-traits.ts";
import { UNITS } from "../../model/types/units.ts";
import { styledText, unstyledText } from "../help/styled-text.ts";
import { parseProse } from "../help/prose.ts";
import { unlessEmpty } from "./json-text.ts";
import { unicodePattern } from "./pattern.ts";

export type Schema = Record<string, unknown>;

/** A key, its schema, and the other names that it has. */
export type KeySchema = readonly [key: string, schema: Schema, ...others: string[]];

/** The recursive types of one document, collected as it is written. */
export interface ReferredTypes {
  /** How to write each one's schema, by its name. */
  readonly writers: Map<string, (context: SchemaContext) => Schema>;
  /** Those that a `$ref` leads to, by their keys under `definitions`. */
  readonly referred: Map<string, { readonly name: string; readonly whole: boolean }>;
}

export interface SchemaContext {
  readonly recursions: ReferredTypes;
  /** No other source can add to the value, as within a list, so its required fields must be there. */
  readonly whole: boolean;
  /** It is for an MCP tool and not a config file: draft 2020-12, with only the properties' own names. */
  readonly forTool?: boolean;
}

export function descriptionSchema({ summary, details, deprecated }: Listing): {
  description: string | undefined;
} {
  const text = unstyledText(styledText([...parseProse(summary), ...parseProse(details)]));
  return {
    description:
      [text, deprecated === undefined ? "" : `Deprecated. ${deprecated}`.trim()]
        .filter(Boolean)
        .join("\n\n") || undefined,
  };
}

/** JSON Schema cannot describe the members of an `enum`, but editors show the description beside a `const`. */
function choiceSchemas(
  { descriptions }: StringType | ChoiceType | EnumType,
  choices: readonly (readonly [word: string, value: Literal])[],
): Schema[] | undefined {
  return (
    descriptions &&
    choices.map(([word, value]) => ({
      const: value,
      ...descriptionSchema(descriptions.find((one) => one.word === word) ?? {}),
    }))
  );
}

/** Validators are stricter about these formats than the parser, which takes `https://é.example` and a time with no zone. */
const FORMAT_PATTERNS: Readonly<Record<string, unknown>> = {
  uri: SCALARS.url.schema.pattern,
  url: SCALARS.url.schema.pattern,
  "date-time": "^\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d",
};

function stringSchema(type: StringType): Schema {
  const { minLength, maxLength, pattern, format, template, suggestions } = type;
  const described = choiceSchemas(type, suggestions?.map((word) => [word, word]) ?? []);
  const forFormat = format && (FORMAT_PATTERNS[format] as string | undefined);
  const [first, ...more] = [pattern, template && `^${template.pattern}$`, forFormat].flatMap(
    (source) => (source && unicodePattern(source)) || [],
  );
  return {
    ...SCALARS.string.schema,
    minLength,
    maxLength,
    format: forFormat || isPath(type) ? undefined : format,
    examples: suggestions,
    anyOf: described && [...described, {}],
    pattern: first,
    allOf: unlessEmpty(more.map((one) => ({ pattern: one }))),
  };
}

function numberSchema(type: NumberType): Schema {
  const names = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"] as const;
  const limits = names.flatMap((name) =>
    type[name] === undefined ? [] : [[name, Number(type[name])] as const],
  );
  // Validators divide exactly, and so refuse 0.3 as a multiple of 0.1. A step such as 0.25 has no rounding.
  const exact = limits.filter(([name, limit]) => name !== "multipleOf" || Number.isInteger(limit * 1024));
  const schema = { ...SCALARS[type.kind].schema, ...Object.fromEntries(exact) };
  if (type.format) {
    const bare = type.format === "bytes" ? { minimum: 0, ...schema, type: "integer" } : { const: 0 };
    return { anyOf: [{ type: "string", pattern: UNITS[type.format].pattern }, bare] };
  }
  return type.kind === "bigint" ? { anyOf: [schema, { type: "string", pattern: "^[+-]?\\d+$" }] } : schema;
}

/** The parser takes a key in any case style. The schema offers the property's own, and allows the other two. */
export function objectSchema(entries: readonly KeySchema[], more: Schema = {}): Schema {
  const properties = Object.fromEntries(entries.map(([key, schema]) => [key, schema]));
  const patterns = entries.flatMap(([key, schema, ...others]) => {
    const spellings = (key.startsWith("$") ? [] : [key, ...others]).flatMap((name) => [
      kebabCase(name),
      kebabCase(name).replaceAll("-", "_"),
    ]);
    const free = [...new Set(spellings)].filter((name) => name && !Object.hasOwn(properties, name));
    // A large object is only described once.
    return free.length > 0
      ? [[`^(${free.join("|")})$`, dataJson(schema).length > 400 ? {} : schema] as const]
      : [];
  });
  return {
    type: "object",
    properties,
    patternProperties: patterns.length > 0 ? Object.fromEntries(patterns) : undefined,
    additionalProperties: false,
    ...more,
  };
}

export function fieldSchema(field: SurfaceField, context: SchemaContext): Schema {
  const known = objectsOf(field).length === 0 ? publicDefault(field.origin) : undefined;
  return {
    ...descriptionSchema(field.origin.field),
    ...typeSchema(field.type, context),
    ...(field.confirm && { const: true }),
    default: known?.kind === "data" && known.shown !== undefined ? known.data : undefined,
  };
}

/** One property for each field that a key of the object gives, which includes the fields of a flattened object. */
export function propertiesOf(object: SurfaceObject, context: SchemaContext): KeySchema[] {
  if (context.forTool)
    return object.fields.filter(isOffered).map((field) => [field.key, fieldSchema(field, context)]);
  const ownerOf = keyLookup(object);
  const keys = new Map<SurfaceField, string[]>();
  for (const [key, field] of keysOf(object))
    if (ownerOf(key) === field && !field.flagOnly) keys.set(field, [...(keys.get(field) ?? []), key]);
  return [...keys].map(([field, [key, ...others]]) => {
    const offered = squash(key!) === squash(field.key) ? field.key : key!;
    const whole = context.whole && object.fields.includes(field);
    return [offered, fieldSchema(field, { ...context, whole }), ...others];
  });
}

/** Whether a tool's arguments must have a field. An object that is always there is needed for its own fields. */
export function isNeeded(field: SurfaceField): boolean {
  const { presence, confirm, type, inAlternative, origin } = field;
  if (!isOffered(field) || inAlternative) return false;
  const isAlwaysThere = isPlainObject(origin.field) && !origin.field.optional && !type.nullable;
  return isAlwaysThere ? objectsOf(field)[0]!.fields.some(isNeeded) : presence === "required" || confirm;
}

/** In a config file, `required` cannot name a key that has several spellings, such as `maxSize` and `max-size`. */
function requiredKeys(fields: readonly SurfaceField[], { whole, forTool }: SchemaContext): string[] {
  const named = fields.filter((field) => (forTool ? isOffered(field) : kebabCase(field.key) === field.key));
  return named.filter((field) => whole || (forTool && field.flagOnly)).map(({ key }) => key);
}

/** Each alternative forbids the keys of the others. */
export function alternativesSchema({ alternatives, fields }: SurfaceObject, context: SchemaContext): Schema {
  const exclusive = fields.filter((field) => field.inAlternative && (!context.forTool || isOffered(field)));
  const anyOf = alternatives?.map(({ keys, optional }) => {
    const allowed = ({ key, origin }: SurfaceField): unknown =>
      keys.includes(key) || (!!origin.field.choosesMember && { const: false });
    const needed = exclusive.filter(
      ({ key, presence }) => presence !== "optional" && keys.includes(key) && !optional.includes(key),
    );
    return {
      properties: Object.fromEntries(exclusive.map((field) => [field.key, allowed(field)])),
      required: unlessEmpty(requiredKeys(needed, context)),
    };
  });
  return { anyOf };
}

function shapeSchema(object: SurfaceObject, context: SchemaContext): Schema {
  const { names, fields, origin } = object;
  const { discriminant } = origin;
  const naming: KeySchema[] = discriminant
    ? [[discriminant.key, names.length > 1 ? { enum: names } : { const: names[0] }]]
    : [];
  const needed = fields.filter((field) =>
    context.forTool ? isNeeded(field) : field.presence === "required",
  );
  const named = context.whole && discriminant && !discriminant.optional ? [discriminant.key] : [];
  return objectSchema([...naming, ...propertiesOf(object, context)], {
    required: unlessEmpty([...named, ...requiredKeys(needed, context)]),
    ...(context.forTool && { patternProperties: undefined }),
    ...alternativesSchema(object, context),
  });
}

/** A strict validator takes only a tuple of one length, so there is a schema for each. */
function tupleSchema({ items, required }: TupleMember, context: SchemaContext): Schema {
  const schemas = items.map((item) => typeSchema(item, context));
  const anyOf = Array.from({ length: items.length - required + 1 }, (_, extra) => ({
    type: "array",
    [context.forTool ? "prefixItems" : "items"]: unlessEmpty(schemas.slice(0, required + extra)),
    minItems: required + extra,
    maxItems: required + extra,
  }));
  return anyOf.length > 1 ? { anyOf } : anyOf[0]!;
}

function isPlain(member: Member): member is Member & PlainType {
  return isPlainScalar(member.origin);
}

function memberSchema(member: Member, context: SchemaContext): Schema {
  const inList = { ...context, whole: true };
  if (isPlain(member)) return SCALARS[member.kind].schema;
  switch (member.kind) {
    case "string":
      return stringSchema(member.origin as StringType);
    case "number":
    case "integer":
    case "count":
    case "bigint":
      return numberSchema(member);
    case "custom":
      return SCALARS[member.text ? "string" : "custom"].schema;
    case "choice": {
      const choices = member.values.map((value) => [String(value), value] as const);
      return { enum: member.values, anyOf: choiceSchemas(member.origin as ChoiceType, choices) };
    }
    case "enum": {
      const names = member.members.map(({ name }) => [name, name] as const);
      const numbers = member.members.flatMap(({ name, value }) =>
        value === name ? [] : [[name, value] as const],
      );
      const choices = [...names, ...numbers];
      const values = [...new Set(choices.map(([, value]) => value))];
      return { enum: values, anyOf: choiceSchemas(member.origin as EnumType, choices) };
    }
    case "list":
    case "set": {
      const { item, minItems, maxItems, uniqueItems } = member;
      return { type: "array", items: typeSchema(item, inList), minItems, maxItems, uniqueItems };
    }
    case "tuple":
      return tupleSchema(member, inList);
    case "record":
    case "map":
      return {
        type: "object",
        additionalProperties: typeSchema(member.item, context),
        maxProperties: member.maxItems,
      };
    case "object":
      return shapeSchema(member.objects[0]!, context);
    case "variants": {
      const variants = member.objects.map((one) => ({
        ...descriptionSchema(variantProse(member, one)),
        ...shapeSchema(one, context),
      }));
      return { anyOf: [...variants, { enum: member.objects.flatMap(({ names }) => names) }] };
    }
    case "recursive":
      return reference(member.name, context);
  }
}

function reference(name: string, { recursions, whole }: SchemaContext): Schema {
  // A recursive type has two definitions, since only one within a list must be whole.
  const key = name.replace(/[^A-Za-z\d]/g, (char) => `_${char.charCodeAt(0)}_`) + (whole ? "" : "-part");
  recursions.referred.set(key, { name, whole });
  // Draft 7 ignores the keywords beside a $ref.
  return { allOf: [{ $ref: `#/definitions/${key}` }] };
}

/** The schema that `write` gives, or for a recursive type a reference to it. */
function inPlaceOrReferred(
  name: string | undefined,
  context: SchemaContext,
  write: (within: SchemaContext) => Schema,
): Schema {
  if (name === undefined) return write(context);
  context.recursions.writers.set(name, write);
  return reference(name, context);
}

export function typeSchema({ members, nullable, recursion }: SurfaceType, context: SchemaContext): Schema {
  const schema = inPlaceOrReferred(recursion, context, (inUnion) => {
    const anyOf = members.map((member) =>
      inPlaceOrReferred(member.recursion, inUnion, (within) => memberSchema(member, within)),
    );
    return anyOf.length > 1 ? { anyOf } : anyOf[0]!;
  });
  return nullable ? { anyOf: [schema, { type: "null" }] } : schema;
}

/** Writes a schema, and adds the `definitions` that it refers to. */
export function withDefinitions(write: (context: SchemaContext) => Schema, forTool = false): Schema {
  const recursions: ReferredTypes = { writers: new Map(), referred: new Map() };
  const schema = write({ recursions, whole: false, forTool });
  const definitions: Schema = {};
  // Writing a definition may add to those that are referred to.
  for (const [key, referred] of recursions.referred)
    definitions[key] = recursions.writers.get(referred.name)!({ recursions, whole: referred.whole, forTool });
  return { ...schema, definitions: recursions.referred.size > 0 ? definitions : undefined };
}
