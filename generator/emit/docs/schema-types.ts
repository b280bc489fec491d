// The JSON Schema of each type and object.
import type {
  ChoiceType,
  EnumType,
  Listing,
  Literal,
  Shape,
  StringType,
  ValueType,
} from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { requiredIn } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import { publicDefault } from "../../model/secrets.ts";
import { SCALARS, isPlainScalar } from "../../model/types/scalars.ts";
import { isPath } from "../../model/types/type-traits.ts";
import { styledText, unstyledText } from "../help/styled-text.ts";
import { parseProse } from "../help/prose.ts";
import { jsonSafe, unlessEmpty } from "./json-text.ts";
import { unicodePattern } from "./pattern.ts";

export type Schema = Record<string, unknown>;

interface SchemaContext {
  readonly nested: Option["nested"];
  /** Within a list, which no other source can add to, so its required fields must be in the file. */
  readonly whole: boolean;
}

export function descriptionSchema({ summary, details, deprecated }: Listing): Schema {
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

function stringSchema(type: StringType): Schema {
  const { minLength, maxLength, pattern, format, template, suggestions } = type;
  const described = choiceSchemas(type, suggestions?.map((word) => [word, word]) ?? []);
  const standard = format === "url" ? "uri" : isPath(type) ? undefined : format;
  const [first, second] = [pattern, template && `^${template.pattern}$`].flatMap(
    (source) => (source && unicodePattern(source)) || [],
  );
  return {
    ...SCALARS.string.schema,
    minLength,
    maxLength,
    format: standard,
    examples: suggestions,
    anyOf: described && [...described, {}],
    pattern: first,
    allOf: second && [{ pattern: second }],
  };
}

/** The parser takes a key in any case style. The schema offers the property's own, and allows the other two. */
export function objectSchema(
  entries: readonly (readonly [key: string, schema: Schema, ...others: string[]])[],
  more: Schema = {},
): Schema {
  const properties = Object.fromEntries(entries.map(([key, schema]) => [key, schema]));
  const patterns = entries.flatMap(([key, schema, ...others]) => {
    const spellings = (key.startsWith("$") ? [] : [key, ...others]).flatMap((name) => [
      kebabCase(name),
      kebabCase(name).replaceAll("-", "_"),
    ]);
    const free = [...new Set(spellings)].filter((name) => name && !Object.hasOwn(properties, name));
    // A large object is only described once.
    return free.length > 0
      ? [[`^(${free.join("|")})$`, JSON.stringify(schema, jsonSafe).length > 400 ? {} : schema] as const]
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

export function propertySchemas(options: readonly Option[], whole: boolean): [string, Schema, ...string[]][] {
  return options
    .filter(({ field }) => !field.fixed)
    .flatMap((option): [string, Schema, ...string[]][] => {
      const { field, flags, nested } = option;
      const known = nested.size === 0 ? publicDefault(option) : undefined;
      const schema = {
        ...descriptionSchema(field),
        ...typeSchema(field.type, { nested, whole }),
        default: known?.kind === "data" && known.shown !== undefined ? known.data : undefined,
      };
      // The fields of a flattened object may also be keys of its parent.
      const flattened =
        field.flatten && flags.length === 0 && field.type.kind === "object"
          ? propertySchemas([...nested.values()].flat(), false)
          : [];
      return [
        [field.key, schema, ...(field.name ? [field.name] : [])],
        ...flattened.filter(([key]) => !options.some((one) => one.field.key === key)),
      ];
    });
}

/** `required` cannot name a key that has several spellings, such as `maxSize` and `max-size`. */
function requiredKeys(options: readonly Option[]): string[] {
  return options.map(({ field }) => field.key).filter((key) => kebabCase(key) === key);
}

/** Each alternative forbids the keys of the others. */
export function alternativesSchema(
  { alternatives }: Shape,
  options: readonly Option[],
  whole: boolean,
): Schema {
  const booleans = options.flatMap(({ field }) => (field.choosesMember ? field.key : []));
  const anyOf = alternatives?.map((alternative) => {
    const keys = options.filter(({ inAlternative }) => inAlternative).map(({ field }) => field.key);
    return {
      properties: Object.fromEntries(
        keys.map((key) => [
          key,
          alternative.keys.includes(key) || (booleans.includes(key) && { const: false }),
        ]),
      ),
      required: unlessEmpty(whole ? requiredKeys(requiredIn(alternative, options)) : []),
    };
  });
  return { anyOf };
}

function shapeSchema(shape: Shape, { nested, whole }: SchemaContext): Schema {
  const options = nested.get(shape)!;
  const { tag } = shape;
  const needed = requiredKeys(options.filter(({ presence }) => presence === "required"));
  const naming = tag?.others?.length ? { enum: [tag.value, ...tag.others] } : { const: tag?.value };
  return objectSchema([...(tag ? [[tag.key, naming] as const] : []), ...propertySchemas(options, whole)], {
    required: unlessEmpty(whole ? [...(tag && !tag.optional ? [tag.key] : []), ...needed] : []),
    ...alternativesSchema(shape, options, whole),
  });
}

/** A recursive type has two definitions, since only one within a list must be whole. */
export function definitionKey(name: string, whole: boolean): string {
  return name.replace(/[^A-Za-z\d]/g, (char) => `_${char.charCodeAt(0)}_`) + (whole ? "" : "-part");
}

function typeSchema(type: ValueType, position: SchemaContext): Schema {
  const name = type.kind === "recursive" ? type.name : type.recursion;
  if (name === undefined) return ownSchema(type, position);
  // ManualDraft 7 ignores the keywords beside a $ref.
  return { allOf: [{ $ref: `#/definitions/${definitionKey(name, position.whole)}` }] };
}

export function ownSchema(type: ValueType, position: SchemaContext): Schema {
  const inList = { ...position, whole: true };
  if (isPlainScalar(type)) return SCALARS[type.kind].schema;
  switch (type.kind) {
    case "string":
      return stringSchema(type);
    case "number":
    case "integer":
    case "count":
    case "bigint": {
      const bounds = (
        ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"] as const
      ).flatMap((name) => (type[name] === undefined ? [] : [[name, Number(type[name])] as const]));
      const schema = { ...SCALARS[type.kind].schema, ...Object.fromEntries(bounds) };
      return type.kind === "bigint"
        ? { anyOf: [schema, { type: "string", pattern: "^[+-]?\\d+$" }] }
        : schema;
    }
    case "custom":
      return SCALARS[type.text ? "string" : "custom"].schema;
    case "recursive":
      return {};
    case "choice":
      return {
        enum: type.values,
        anyOf: choiceSchemas(
          type,
          type.values.map((value) => [String(value), value]),
        ),
      };
    case "enum": {
      const names = type.members.map(({ name }) => [name, name] as const);
      const numbers = type.members.flatMap(({ name, value }) =>
        value === name ? [] : [[name, value] as const],
      );
      const choices = [...names, ...numbers];
      return { enum: [...new Set(choices.map(([, value]) => value))], anyOf: choiceSchemas(type, choices) };
    }
    case "nullable":
      return { anyOf: [typeSchema(type.inner, position), { type: "null" }] };
    case "union":
      return { anyOf: type.members.map((member) => typeSchema(member, position)) };
    case "list":
    case "set":
      return {
        type: "array",
        items: typeSchema(type.item, inList),
        minItems: type.minItems,
        maxItems: type.maxItems,
        uniqueItems: type.uniqueItems,
      };
    case "tuple":
      return {
        type: "array",
        items: type.items.map((item) => typeSchema(item, inList)),
        minItems: type.required ?? type.items.length,
        additionalItems: false,
      };
    case "record":
    case "map":
      return {
        type: "object",
        additionalProperties: typeSchema(type.item, position),
        maxProperties: type.maxItems,
      };
    case "object":
      return shapeSchema(type.shape, position);
    case "variants":
      return {
        anyOf: [
          ...type.variants.map((variant) => ({
            ...descriptionSchema(variant),
            ...shapeSchema(variant.shape, position),
          })),
          { enum: type.variants.flatMap(({ shape: { tag } }) => [tag.value, ...(tag.others ?? [])]) },
        ],
      };
  }
}
