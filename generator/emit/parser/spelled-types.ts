// Spells out the type of a value for a JavaScript source. The user's compiler cannot be asked for it: it takes
// `[port=8080]` to be optional, and drops the properties that follow one with a tag of ours.
import type { Alternative, Command, Field, Shape, ValueType } from "../../model/model.ts";
import type { Module } from "./module.ts";
import { dataLiteral, memberName } from "./syntax.ts";

/** The alias of each recursive type in a module. */
const aliases = new WeakMap<Module, Map<string, string>>();

function union(members: readonly string[]): string {
  return `(${members.join(" | ")})`;
}

function objectOf(members: readonly string[]): string {
  return members.length > 0 ? `{\n${members.join(";\n")} }` : "Record<never, never>";
}

function hasValue({ default: given }: Field): boolean {
  return !!given && given.kind !== "prose" && !(given.kind === "computed" && given.by === "function");
}

function memberCode(module: Module, field: Field, optional = !!field.optional && !hasValue(field)): string {
  const type = field.signal ? "AbortSignal" : valueCode(module, field.type);
  return field.keepsKey && optional
    ? `${memberName(field.key)}: ${type} | undefined`
    : `${memberName(field.key)}${optional ? "?" : ""}: ${type}`;
}

function alternativeCode(module: Module, fields: readonly Field[], { keys, optional }: Alternative): string {
  const own = fields.map((field) =>
    keys.includes(field.key) || optional.includes(field.key)
      ? memberCode(module, field, optional.includes(field.key))
      : `${memberName(field.key)}?: never`,
  );
  return objectOf(own);
}

/** `more` holds members beside the shape's fields. */
function shapeCode(module: Module, shape: Shape, more: readonly string[] = []): string {
  const { instanceOf, discriminant, alternatives = [] } = shape;
  if (instanceOf) return `InstanceType<typeof ${module.use(instanceOf, { typeOnly: true })}>`;
  const exclusive = shape.fields.filter(({ key }) =>
    alternatives.some(({ keys, optional }) => [...keys, ...optional].includes(key)),
  );
  const names = discriminant && [discriminant.value, ...(discriminant.others ?? [])].map(dataLiteral);
  const shared = objectOf([
    ...(names ? [`${memberName(discriminant.key)}${discriminant.optional ? "?" : ""}: ${union(names)}`] : []),
    ...shape.fields.filter((field) => !exclusive.includes(field)).map((field) => memberCode(module, field)),
    ...more,
  ]);
  if (exclusive.length === 0) return shared;
  const oneOf = union(alternatives.map((one) => alternativeCode(module, exclusive, one)));
  return shared === objectOf([]) ? oneOf : `${shared} & ${oneOf}`;
}

function presentCode(module: Module, type: ValueType): string {
  const code = (one: ValueType): string => valueCode(module, one);
  switch (type.kind) {
    case "string":
    case "boolean":
    case "bigint":
    case "unknown":
      return type.kind;
    case "number":
    case "integer":
    case "count":
      return "number";
    case "date":
    case "url":
    case "regexp":
      return { date: "Date", url: "URL", regexp: "RegExp" }[type.kind];
    case "choice":
      return union(type.values.map(dataLiteral));
    case "enum":
      return union(type.members.map(({ value }) => dataLiteral(value)));
    case "custom": {
      const parse = `(typeof ${module.use(type.parse, { typeOnly: true })})`;
      return type.parse.schema
        ? `NonNullable<${parse}["~standard"]["types"]>["output"]`
        : `Awaited<ReturnType<${parse}>>`;
    }
    case "union":
      return union(type.members.map(code));
    case "list":
      return `${code(type.item)}[]`;
    case "set":
      return `Set<${code(type.item)}>`;
    case "tuple":
      return `[${type.items.map((item, index) => code(item) + (index < (type.required ?? Infinity) ? "" : "?")).join(", ")}]`;
    case "record":
    case "map":
      return `${type.kind === "map" ? "Map" : "Record"}<${type.key ? code(type.key) : "string"}, ${code(type.item)}>`;
    case "object":
      return `(${shapeCode(module, type.shape)})`;
    case "variants":
      return union(type.variants.map(({ shape }) => shapeCode(module, shape)));
    case "recursive":
      return aliases.get(module)!.get(type.name)!;
  }
}

function recursiveCode(module: Module, type: ValueType, recursion: string): string {
  const names = aliases.get(module) ?? new Map<string, string>();
  if (!names.has(recursion)) {
    aliases.set(module, names.set(recursion, module.declare(recursion)));
    module.types.push(`type ${names.get(recursion)} = ${presentCode(module, type)};`);
  }
  return names.get(recursion)!;
}

function valueCode(module: Module, type: ValueType): string {
  const present =
    type.recursion === undefined ? presentCode(module, type) : recursiveCode(module, type, type.recursion);
  return type.nullable ? union([present, "null"]) : present;
}

/** A command's value, with that of its subcommand. */
export function commandCode(module: Module, { shape, subcommands }: Command): string {
  if (!subcommands) return shapeCode(module, shape);
  const { key, commands, optional } = subcommands;
  const below = union(commands.map((command) => commandCode(module, command)));
  return key === undefined
    ? below
    : shapeCode(module, shape, [`${memberName(key)}${optional ? "?" : ""}: ${below}`]);
}
