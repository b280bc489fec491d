// Applies `@configRelative` to each path in a program's types.
import type { Cli, Field, Shape, ValueType } from "../model/model.ts";
import { withFields, withParts } from "../model/rewrite.ts";
import { isPath } from "../model/types/type-traits.ts";

function inShape<Kind extends Shape>(shape: Kind): Kind {
  return { ...shape, fields: shape.fields.map(inField) };
}

function inType(type: ValueType): ValueType {
  return type.kind === "string" && isPath(type)
    ? { ...type, configRelative: true }
    : withParts(type, inType, inShape);
}

function inField(field: Field): Field {
  return { ...field, type: inType(field.type) };
}

export function withRelativePaths(cli: Cli): Cli {
  return cli.config?.relative ? withFields(cli, inField) : cli;
}
