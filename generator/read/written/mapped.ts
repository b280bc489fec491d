// The compiler links a mapped type's properties to their declarations only if its keys are written `keyof T`. For
// `{ [K in Exclude<keyof Full, "id">]?: Full[K] }` it does not, so this file finds the properties of `Full`.
import { ts } from "../compiler.cts";
import { declarationsOfType } from "../declarations.ts";
import { mappedKeyOf, mappedTypeOf, typeArgumentIn } from "../internals.ts";
import { isForeign, locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { literalText, membersOf, presentType } from "../types/questions.ts";
import { childrenOf, constituentsOf, reachedFrom, writtenAt } from "./tree.ts";
import type { Written } from "./tree.ts";

/** A property of a mapped type that the compiler has no declaration for. */
interface Untraced {
  /** The mapped type, with its type arguments filled in. */
  readonly type: ts.Type;
  readonly node: ts.MappedTypeNode;
  /** The value of `K`. After an `as` clause it differs from the property's name. */
  readonly key: string;
}

/** A property has several roots if it comes from an intersection. `Partial` and the like are seen through. */
function untracedRootsOf({ checker }: Reader, property: ts.Symbol): Untraced[] {
  if (!(property.flags & ts.SymbolFlags.Transient)) return [];
  return checker.getRootSymbols(property).flatMap((root) => {
    const type = root.declarations?.length ? undefined : mappedTypeOf(root);
    const node = type?.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
    const keyType = mappedKeyOf(root);
    const key = keyType && literalText(keyType);
    return type && node && key !== undefined ? { type, node, key } : [];
  });
}

function descendantsOf(node: ts.Node, enters: (node: ts.Node) => boolean = () => true): ts.Node[] {
  return [node, ...(enters(node) ? childrenOf(node).flatMap((child) => descendantsOf(child, enters)) : [])];
}

/** The `T` of each `T[K]` among these nodes. */
function indexedByKey({ typeParameter }: ts.MappedTypeNode, nodes: readonly ts.Node[]): ts.TypeNode[] {
  const isKey = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === typeParameter.name.text;
  return nodes
    .filter(ts.isIndexedAccessTypeNode)
    .filter(({ indexType }) => descendantsOf(indexType).some(isKey))
    .map(({ objectType }) => objectType);
}

/** Whether a type is worked out from a type parameter, as `Required<T>` is. `T` itself is not. */
function dependsOnParameter({ checker }: Reader, node: ts.TypeNode): boolean {
  const isParameter = (one: ts.Node): boolean =>
    ts.isTypeReferenceNode(one) && checker.getTypeFromTypeNode(one).isTypeParameter();
  return !isParameter(node) && descendantsOf(node).some(isParameter);
}

/** The types that a node within a mapped type stands for. For `Required<T>` or `T["db"]`, they come from `T`'s argument. */
function typesAt(reader: Reader, mapped: ts.Type, node: ts.TypeNode): ts.Type[] {
  const { checker } = reader;
  const resolve = (one: ts.TypeNode): ts.Type => typeArgumentIn(mapped, checker.getTypeFromTypeNode(one));
  if (!dependsOnParameter(reader, node)) return [...membersOf(resolve(node))];
  if (ts.isIndexedAccessTypeNode(node)) {
    const key = literalText(resolve(node.indexType)) ?? "";
    return propertiesNamed(typesAt(reader, mapped, node.objectType), key).flatMap((property) =>
      membersOf(checker.getTypeOfSymbol(property)),
    );
  }
  const children = childrenOf(node).filter(ts.isTypeNode);
  return children.flatMap((child) => typesAt(reader, mapped, child));
}

function propertiesNamed(types: readonly ts.Type[], key: string): ts.Symbol[] {
  return types.flatMap((type) => type.getProperty(key) ?? []);
}

/** `sources` are the type arguments behind `node`. If neither is the user's, no tag of the user's can be lost. */
function reportUntraced(reader: Reader, node: ts.TypeNode, sources: readonly ts.Type[]): void {
  const site = [node, ...sources.flatMap(declarationsOfType)].find((one) => !isForeign(reader, one));
  if (!site) return;
  report(
    reader,
    "tags-not-traced",
    locationOf(reader, site),
    `the tags within ${node.getText()} cannot be traced through this mapped type`,
    "use Pick, Omit or Partial, or declare the properties again with their tags",
  );
}

/** The properties whose types this one takes, as `port` takes `Full["port"]`. Their comments describe it. */
export function mappedFrom(reader: Reader, property: ts.Symbol): ts.Symbol[] {
  return untracedRootsOf(reader, property).flatMap(({ type, node, key }) => {
    // In `{ [K in Keys]: { value: T[K] } }` the property is a new object, which the tags in `T` are not meant for.
    const isValue = (one: ts.Node): boolean => !ts.isTypeLiteralNode(one) && !ts.isMappedTypeNode(one);
    const written = indexedByKey(node, node.type ? descendantsOf(node.type, isValue) : []);
    const types = written.flatMap((one) => typesAt(reader, type, one));
    const found = propertiesNamed(types, key);
    const isExplained =
      found.length > 0 || types.some((one) => one.getStringIndexType() ?? one.getNumberIndexType());
    // A plain `T` is known exactly, and just lacks the key. `ReturnType<T>` may hide a type that has it.
    const untraced = isExplained ? undefined : written.find((one) => dependsOnParameter(reader, one));
    if (untraced) reportUntraced(reader, untraced, types);
    return found;
  });
}

/**
 * The properties that may have given this one only its key, as in `Record<keyof Full, string>`, or a part of its
 * value. Their tags do not describe it, but if one of them is `@secret`, so is this. `ancestry` is its object's.
 */
export function keyedBy(reader: Reader, property: ts.Symbol, ancestry: readonly ts.Node[]): ts.Symbol[] {
  return untracedRootsOf(reader, property).flatMap(({ type, node, key }) => {
    const starts = [node, ...ancestry.filter(ts.isTypeNode)].map((one) => writtenAt(reader, one));
    const operands = reachedFrom(starts, (one) => (one.kind === "object" ? [] : constituentsOf(one))).flatMap(
      ({ kind, parts }) => (kind === "keyof" ? (parts[0]!.node as ts.TypeNode) : []),
    );
    const written = [...indexedByKey(node, descendantsOf(node)), ...operands];
    return propertiesNamed(
      written.flatMap((one) => typesAt(reader, type, one)),
      key,
    );
  });
}

/** The type that a mapped type gives all of its properties: `Port` in `Record<"a", Port>` or `{ [K in keyof T]: Port }`. */
export function mappedValueOf(
  reader: Reader,
  property: ts.Symbol,
  ancestry: readonly ts.Node[],
): ts.TypeNode | undefined {
  if (!(property.flags & ts.SymbolFlags.Transient)) return undefined;
  const [root] = untracedRootsOf(reader, property);
  const starts = root ? ancestry.filter(ts.isTypeNode).map((one) => writtenAt(reader, one)) : [];
  const isRecord = (one: Written): boolean => one.name?.getText() === "Record" && one.type === root!.type;
  const mapped = root?.node ?? mappedTypeOf(property)?.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
  const value =
    reachedFrom(starts, constituentsOf).find(isRecord)?.parts[1] ?? writtenAt(reader, mapped?.type);
  // A keyword such as `string` says less than the property's own declaration does.
  if (!value || value.parts.length + value.targets.length === 0) return undefined;
  const type = presentType(reader, reader.checker.getTypeOfSymbol(property));
  return presentType(reader, value.type) === type ? (value.node as ts.TypeNode) : undefined;
}
