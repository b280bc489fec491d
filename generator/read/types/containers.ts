// Reads lists, sets, tuples, records and maps.
import type { ValueType } from "../../model/model.ts";
import { isScalar } from "../../model/types/type-traits.ts";
import { TAGS } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import { separatorOf, sizeOf, withoutTags } from "../fields/constraints.ts";
import type { Reader } from "../reader.ts";
import { Unsupported } from "../unsupported.ts";
import { elementOf, itemOf, keyOf } from "../written/parts.ts";
import { enterType, locationOfType } from "./limits.ts";
import { containerOf, mayBeUndefined, unbranded } from "./questions.ts";
import type { Container } from "./questions.ts";
import { readType } from "./type.ts";
import type { TypeUse } from "./type.ts";

function readTuple(reader: Reader, tuple: ts.TupleTypeReference, use: TypeUse): ValueType {
  const { combinedFlags, minLength, labeledElementDeclarations: labels } = tuple.target;
  const elements = reader.checker.getTypeArguments(tuple);
  if (combinedFlags & ts.ElementFlags.Variable || elements.length === 0) {
    throw new Unsupported(
      "unsupported-type",
      `the tuple ${reader.checker.typeToString(tuple)} has no fixed number of values`,
    );
  }
  const items = elements.map((type, index) =>
    readType(reader, { ...use, type, written: use.written && elementOf(use.written, index) }),
  );
  return {
    kind: "tuple",
    items,
    labels:
      labels?.length === items.length && labels.every(Boolean)
        ? labels.map((label) => label!.name.getText())
        : undefined,
    required: minLength < items.length ? minLength : undefined,
  };
}

function readParts(reader: Reader, container: Container, use: TypeUse): ValueType {
  const constraints = withoutTags(use.constraints, ({ name }) => TAGS[name].constrains === "outermost");
  if (container.kind === "tuple") return readTuple(reader, container.tuple, { ...use, constraints });
  const size = sizeOf(reader, use.constraints);
  const read = readType(reader, {
    ...use,
    type: container.item,
    written: use.written && itemOf(use.written),
    constraints,
  });
  const item =
    mayBeUndefined(container.item) && container.kind !== "record" ? { ...read, partial: true } : read;
  if (!("key" in container)) {
    const minItems = container.minLength ? Math.max(container.minLength, size.minItems ?? 0) : size.minItems;
    return {
      kind: container.kind,
      item,
      ...size,
      minItems,
      separator: separatorOf(reader, use.constraints),
      narrowed: !!container.minLength || undefined,
    };
  }
  const key = readType(reader, {
    ...use,
    type: container.key,
    written: use.written && keyOf(use.written),
    constraints: withoutTags(constraints, () => true),
  });
  if (!isScalar(key) || key.kind === "unknown" || key.nullable || key.partial)
    throw new Unsupported(
      "unsupported-type",
      `a key of type ${reader.checker.typeToString(container.key)} has no command-line form`,
    );
  const anyText =
    key.kind === "string" && Object.values(key).filter((trait) => trait !== undefined).length === 1;
  // The parser gives a record with any keys, which is not assignable to one with particular keys.
  const partial =
    (container.kind === "record" && (!anyText || !!(use.type.flags & ts.TypeFlags.NonPrimitive))) ||
    undefined;
  return { kind: container.kind, item, key: anyText ? undefined : key, ...size, partial };
}

/** Undefined unless the type is a list, a set, a tuple, a record or a map. */
export function readContainer(reader: Reader, use: TypeUse): ValueType | undefined {
  const { type, containerDepth = 0 } = use;
  const container = containerOf(reader, type);
  if (!container) return undefined;
  const inner = enterType(reader, type, locationOfType(reader, use.written?.node));
  const read = readParts(inner, container, { ...use, containerDepth: containerDepth + 1 });
  return unbranded(reader, type) === type ? read : { ...read, narrowed: true };
}
