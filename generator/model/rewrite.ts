import type { Command, Field, Shape, ValueType } from "./model.ts";
import { hasScalarRow } from "./types/scalars.ts";

type ChangeShape = <Kind extends Shape>(shape: Kind) => Kind;

/** A copy of a type with the types and the shapes directly within it changed. */
export function withParts(
  type: ValueType,
  inType: (part: ValueType) => ValueType,
  inShape: ChangeShape,
): ValueType {
  if (hasScalarRow(type)) return type;
  switch (type.kind) {
    case "object":
      return { ...type, shape: inShape(type.shape) };
    case "variants":
      return {
        ...type,
        variants: type.variants.map((one) => ({ ...one, shape: inShape(one.shape) })),
        flag: type.flag && inShape(type.flag),
      };
    case "union":
      return { ...type, members: type.members.map(inType) };
    case "tuple":
      return { ...type, items: type.items.map(inType) };
    case "list":
    case "set":
    case "record":
    case "map":
      return { ...type, item: inType(type.item) };
    case "recursive":
      return type;
  }
}

/** A copy of a type with the shape of each of its objects changed. The objects within their fields are left to `change`. */
export function withShapes(type: ValueType, change: ChangeShape): ValueType {
  return withParts(type, (part) => withShapes(part, change), change);
}

/** A copy of a command with its own shape changed, and that of each command below it. */
export function withCommandShapes<Kind extends Command>(
  command: Kind,
  change: (shape: Shape) => Shape,
): Kind {
  const { shape, subcommands } = command;
  const commands = subcommands?.commands.map((one) => withCommandShapes(one, change)) ?? [];
  return { ...command, shape: change(shape), subcommands: subcommands && { ...subcommands, commands } };
}

/** The same for each of their own fields. */
export function withFields<Kind extends Command>(command: Kind, change: (field: Field) => Field): Kind {
  return withCommandShapes(command, (shape) => ({ ...shape, fields: shape.fields.map(change) }));
}
