// Reads lists, sets, tuples, records and maps.
import type { ValueType } from "../../model/model.ts";
import { isScalar } from "../../model/types/type-traits.ts";
import { TAGS } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import { separatorOf, sizeOf, without } from "../fields/constraints.ts";
import type { Reader } from "../reader.ts";
import { Unsupported } from "../unsupported.ts";
import { enterType, locationOfType } from "./limits.ts";
import { isCallable, mayBeUndefined } from "./questions.ts";
import { builtInName, unbranded } from "./scalars.ts";
import { elementNode, itemNode, keyNode } from "./syntax.ts";
import { readType } from "./type.ts";
import type { TypeUse } from "./type.ts";

type Container =
  | { readonly kind: "list" | "set"; readonly item: ts.Type; readonly minLength?: number }
  | { readonly kind: "record" | "map"; readonly item: ts.Type; readonly key: ts.Type }
  | { readonly kind: "tuple"; readonly tuple: ts.TupleTypeReference };

function containerOf(reader: Reader, declared: ts.Type): Container | undefined {
  const { checker } = reader;
  const type = unbranded(reader, declared);
  if (type.flags & ts.TypeFlags.NonPrimitive)
    return { kind: "record", key: checker.getStringType(), item: checker.getUnknownType() };
  if (!(type.flags & ts.TypeFlags.Object)) return undefined;
  const name = builtInName(type)?.replace(/^Readonly/, "");
  const args = (): readonly ts.Type[] => checker.getTypeArguments(type as ts.TypeReference);
  if (checker.isTupleType(type)) {
    const tuple = type as ts.TupleTypeReference;
    const isVariadic = tuple.target.combinedFlags & ts.ElementFlags.Variable;
    // `[string, ...string[]]` is a list with at least one item.
    return isVariadic && new Set(args()).size === 1
      ? { kind: "list", item: args()[0]!, minLength: tuple.target.minLength }
      : { kind: "tuple", tuple };
  }
  if (name === "Array" || name === "Set") return { kind: name === "Set" ? "set" : "list", item: args()[0]! };
  if (name === "Map") return { kind: "map", key: args()[0]!, item: args()[1]! };
  const [index] =
    type.getProperties().length === 0 && !isCallable(type) ? checker.getIndexInfosOfType(type) : [];
  return index && { kind: "record", key: index.keyType, item: index.type };
}

export function isContainer(reader: Reader, type: ts.Type): boolean {
  return !!containerOf(reader, type);
}

/** Whether it is a list, a set or a tuple. */
export function isSequence(reader: Reader, type: ts.Type): boolean {
  const container = containerOf(reader, type);
  return !!container && !("key" in container);
}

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
    readType(reader, { ...use, type, node: elementNode(use.node, index) }),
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
  const constraints = without(use.constraints, ({ name }) => TAGS[name].constrains === "outermost");
  if (container.kind === "tuple") return readTuple(reader, container.tuple, { ...use, constraints });
  const size = sizeOf(reader, use.constraints);
  const read = readType(reader, {
    ...use,
    type: container.item,
    node: itemNode(use.node),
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
    node: keyNode(use.node),
    constraints: without(constraints, () => true),
  });
  if (!isScalar(key) || key.kind === "unknown" || key.partial)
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
  const inner = enterType(reader, type, locationOfType(reader, use.node));
  const read = readParts(inner, container, { ...use, containerDepth: containerDepth + 1 });
  return unbranded(reader, type) === type ? read : { ...read, narrowed: true };
}
