import { isDeepStrictEqual } from "node:util";
import { choicesOf, isRecord, ownShapes, partsOf } from "./type-traits.ts";
import type { ValueType } from "./value-types.ts";

/** Equal for two types that TypeScript takes for the same, whatever their limits and comments. */
function structureOf(type: ValueType): unknown {
  const fields = ownShapes(type).map((shape) =>
    Object.fromEntries(shape.fields.map((field) => [field.key, structureOf(field.type)])),
  );
  return {
    kind: type.kind === "integer" || type.kind === "count" ? "number" : type.kind,
    nullable: !!type.nullable,
    choices: type.kind === "string" ? [] : choicesOf(type).toSorted(),
    parse: type.kind === "custom" && [type.parse.module, type.parse.name, type.parse.members],
    key: isRecord(type) && type.key && structureOf(type.key),
    parts: partsOf(type).map(structureOf),
    fields,
  };
}

export function haveSameStructure(a: ValueType, b: ValueType): boolean {
  return isDeepStrictEqual(structureOf(a), structureOf(b));
}
