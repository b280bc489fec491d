// Standard Schemas, such as zod's and valibot's, which `@parse` and `@validate` may name in place of a function.
import { ts } from "../compiler.cts";
import type { Reader } from "../reader.ts";
import { isContainer, isObject, mayBeUndefined, membersOf } from "../types/questions.ts";

export interface StandardSchema {
  readonly input: ts.Type;
  readonly output: ts.Type;
  /** Its type says that it answers with a promise, as valibot's does. zod's does not tell. */
  readonly async: boolean;
}

function typeAt({ checker }: Reader, start: ts.Type, keys: readonly string[]): ts.Type | undefined {
  return keys.reduce<ts.Type | undefined>((type, key) => {
    const property = type?.getNonNullableType().getProperty(key);
    return property && checker.getTypeOfSymbol(property);
  }, start);
}

/** Undefined unless this is the type of a Standard Schema. One that does not state its types may take and give anything. */
export function schemaOf(reader: Reader, type: ts.Type): StandardSchema | undefined {
  const { checker } = reader;
  if (!typeAt(reader, type, ["~standard", "validate"])) return undefined;
  const side = (name: string) => typeAt(reader, type, ["~standard", "types", name]) ?? checker.getAnyType();
  const async = typeAt(reader, type, ["async"]);
  return {
    input: side("input"),
    output: side("output"),
    async: !!async && checker.typeToString(async) === "true",
  };
}

/** Whether the type is a schema that makes a value of nothing, as `z.boolean().default(true)` does. */
export function isSchemaWithDefault(reader: Reader, type: ts.Type): boolean {
  const schema = schemaOf(reader, type);
  if (!schema || mayBeUndefined(schema.output)) return false;
  // The input type does not show zod's `catch`, or valibot's `fallback` and `exactOptional`.
  const stated = [["def", "catchValue"], ["fallback"], ["default"]].map((keys) => typeAt(reader, type, keys));
  const isStated = (one: ts.Type | undefined): boolean =>
    !!one && !mayBeUndefined(one) && !((one.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Method);
  return mayBeUndefined(schema.input) || stated.some(isStated);
}

/** The types that a list, a tuple, a set, a map or a record holds. */
function itemsOf(reader: Reader, type: ts.Type): readonly ts.Type[] {
  if (!isContainer(reader, type)) return [];
  const value = type.getStringIndexType();
  return value ? [value] : reader.checker.getTypeArguments(type as ts.TypeReference);
}

/**
 * Whether a schema's output is a value of the declared type. The parser keeps the fields that the schema drops from an
 * object, but takes a list or a record from the schema `whole`, so there it must know every field.
 */
function keepsType(
  reader: Reader,
  output: ts.Type,
  declared: ts.Type,
  whole: boolean,
  within: readonly ts.Type[],
): boolean {
  const { checker } = reader;
  if (
    output.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Undefined) ||
    within.includes(output)
  )
    return true;
  if (output.isUnion()) return output.types.every((one) => keepsType(reader, one, declared, whole, within));
  const path = [...within, output];
  const fits = (wanted: ts.Type): boolean => {
    const [items, wantedItems] = [itemsOf(reader, output), itemsOf(reader, wanted)];
    if (items.some((item, at) => wantedItems[at] && !keepsType(reader, item, wantedItems[at], true, path)))
      return false;
    if (!isObject(reader, output) || !isObject(reader, wanted))
      return checker.isTypeAssignableTo(output, wanted);
    const dropsField =
      !output.getStringIndexType() && wanted.getProperties().some(({ name }) => !output.getProperty(name));
    if (whole && dropsField) return false;
    return output.getProperties().every((property) => {
      const field = wanted.getProperty(property.name);
      return (
        !!field &&
        keepsType(reader, checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(field), whole, path)
      );
    });
  };
  return membersOf(declared).some(fits);
}

/** Whether a schema can stand for the function of `@parse` or `@validate` on a field of this type. */
export function fitsAsSchema(
  reader: Reader,
  { input, output, async }: StandardSchema,
  tag: "parse" | "validate",
  type: ts.Type,
): boolean {
  const { checker } = reader;
  if (async) return false;
  if (tag === "validate") {
    const takesValue = checker.isTypeAssignableTo(type, input) || keepsType(reader, input, type, false, []);
    return takesValue && keepsType(reader, output, type, false, []);
  }
  const text = checker.getStringType();
  const takesText =
    checker.isTypeAssignableTo(text, input) ||
    membersOf(input).some((one) => checker.isTypeAssignableTo(one, text));
  return takesText && checker.isTypeAssignableTo(output, type);
}

/** Says why a schema does not fit, and the way out. */
export function schemaMismatch(
  { checker }: Reader,
  { input, output, async }: StandardSchema,
  tag: string,
  name: string,
  wanted: string,
): [message: string, hint: string] {
  if (async)
    return [
      `@${tag} cannot wait for the async schema '${name}'`,
      "name an async function that awaits the schema, and throws to refuse the value",
    ];
  const [takes, gives] = [input, output].map((type) => checker.typeToString(type));
  const found = `but '${name}' takes ${takes} and gives ${gives}`;
  return tag === "parse"
    ? [
        `@parse needs a schema that takes text and gives ${wanted}, ${found}`,
        "to check a value that is converted already, use @validate",
      ]
    : [
        `@validate needs a schema that takes and gives ${wanted}, ${found}`,
        "to change a value's type, put the schema in @parse on its field; within a list or a record, the schema must have every field",
      ];
}
