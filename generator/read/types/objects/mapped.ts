// The compiler links a mapped type's properties to their declarations only if its keys are written `keyof T`. For
// `{ [K in Exclude<keyof Full, "id">]?: Full[K] }` it does not, so this file finds the properties of `Full`.
import { ts } from "../../compiler.cts";
import { declarationsOf } from "../../declarations.ts";
import { mappedKeyOf, mappedTypeOf, typeArgumentIn } from "../../internals.ts";
import { isLibrary } from "../../program/program.ts";
import { isForeign, locationOf, warn } from "../../reader.ts";
import type { Reader } from "../../reader.ts";
import { literalText } from "../order.ts";
import { membersOf } from "../questions.ts";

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
  return checker.getRootSymbols(property).flatMap((root) => {
    const type = root.declarations?.length ? undefined : mappedTypeOf(root);
    const node = type?.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
    const keyType = mappedKeyOf(root);
    const key = keyType && literalText(keyType);
    return type && node && key !== undefined ? { type, node, key } : [];
  });
}

function descendantsOf(node: ts.Node, enters: (node: ts.Node) => boolean = () => true): ts.Node[] {
  const found = [node];
  if (enters(node)) ts.forEachChild(node, (child) => void found.push(...descendantsOf(child, enters)));
  return found;
}

/** The `T` of each `T[K]` among these nodes. */
function indexedByKey({ typeParameter }: ts.MappedTypeNode, nodes: readonly ts.Node[]): ts.TypeNode[] {
  const isKey = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === typeParameter.name.text;
  return nodes
    .filter(ts.isIndexedAccessTypeNode)
    .filter(({ indexType }) => descendantsOf(indexType).some(isKey))
    .map(({ objectType }) => objectType);
}

/** The types that a node within a mapped type stands for. For `Required<T>` or `T["db"]`, they come from `T`'s argument. */
function typesAt(reader: Reader, mapped: ts.Type, node: ts.TypeNode): ts.Type[] {
  const { checker } = reader;
  const resolve = (one: ts.TypeNode): ts.Type => typeArgumentIn(mapped, checker.getTypeFromTypeNode(one));
  const isParameter = (one: ts.Node): boolean =>
    ts.isTypeReferenceNode(one) && checker.getTypeFromTypeNode(one).isTypeParameter();
  if (isParameter(node) || !descendantsOf(node).some(isParameter)) return [...membersOf(resolve(node))];
  if (ts.isIndexedAccessTypeNode(node)) {
    const key = literalText(resolve(node.indexType)) ?? "";
    return propertiesNamed(typesAt(reader, mapped, node.objectType), key).flatMap((property) =>
      membersOf(checker.getTypeOfSymbol(property)),
    );
  }
  const children: ts.TypeNode[] = [];
  ts.forEachChild(node, (child) => void (ts.isTypeNode(child) && children.push(child)));
  return children.flatMap((child) => typesAt(reader, mapped, child));
}

function propertiesNamed(types: readonly ts.Type[], key: string): ts.Symbol[] {
  return types.flatMap((type) => type.getProperty(key) ?? []);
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
    if (written.length > 0 && !isExplained && !isForeign(reader, node))
      warn(
        reader,
        "tags-not-traced",
        locationOf(reader, written[0]!),
        `the comments and tags within ${written[0]!.getText()} cannot be traced through this mapped type, so they do not apply`,
        "use Pick, Omit or Partial, or declare the properties again with their tags",
      );
    return found;
  });
}

/** The `T` of each `keyof T` in these written types, and in the user's aliases that they name. */
function keyofOperandsIn(reader: Reader, starts: readonly ts.Node[]): ts.TypeNode[] {
  const operands: ts.TypeNode[] = [];
  const written = new Set(starts);
  for (const start of written) {
    for (const node of descendantsOf(start, (one) => !ts.isTypeLiteralNode(one))) {
      if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
        operands.push(node.type);
      for (const alias of declarationsOf(reader, node).filter(ts.isTypeAliasDeclaration))
        if (!isLibrary(alias.getSourceFile())) written.add(alias.type);
    }
  }
  return operands;
}

/**
 * The properties that may have given this one only its key, as in `Record<keyof Full, string>`, or a part of its
 * value. Their tags do not describe it, but if one of them is `@secret`, so is this. `ancestry` is its object's.
 */
export function keyedBy(reader: Reader, property: ts.Symbol, ancestry: readonly ts.Node[]): ts.Symbol[] {
  return untracedRootsOf(reader, property).flatMap(({ type, node, key }) => {
    const written = [
      ...indexedByKey(node, descendantsOf(node)),
      ...keyofOperandsIn(reader, [node, ...ancestry.filter(ts.isTypeNode)]),
    ];
    return propertiesNamed(
      written.flatMap((one) => typesAt(reader, type, one)),
      key,
    );
  });
}
