// The checker forgets how a type was written: `type Port = number` is just `number`. To find the comments on such
// aliases, the reader follows a type's syntax alongside the checker's type.
import { ts } from "../compiler.cts";
import { declarationsOf } from "../declarations.ts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";

export interface Unwrapped {
  /** The aliases passed through, innermost first. */
  readonly aliases: readonly ts.TypeAliasDeclaration[];
  readonly node: ts.TypeNode | undefined;
}

function isNullish(node: ts.TypeNode): boolean {
  return (
    node.kind === ts.SyntaxKind.UndefinedKeyword ||
    (ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword)
  );
}

function innerNode(node: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isParenthesizedTypeNode(node) || ts.isOptionalTypeNode(node) || ts.isNamedTupleMember(node))
    return node.type;
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) return node.type;
  const present = ts.isUnionTypeNode(node) ? node.types.filter((member) => !isNullish(member)) : [];
  return present.length === 1 ? present[0] : undefined;
}

/** Follows aliases, parentheses, `readonly` and `| undefined` down to the type itself. */
export function unwrap(reader: Reader, start: ts.TypeNode | undefined): Unwrapped {
  const aliases: ts.TypeAliasDeclaration[] = [];
  let node = start;
  while (node) {
    const alias = ts.isTypeQueryNode(node)
      ? undefined
      : declarationsOf(reader, node).find(ts.isTypeAliasDeclaration);
    const followed = alias && !isLibrary(alias.getSourceFile()) && !aliases.includes(alias);
    if (followed) aliases.unshift(alias);
    const next = followed && !alias.typeParameters ? alias.type : innerNode(node);
    if (!next) break;
    node = next;
  }
  return { aliases, node };
}

/** Whether the type is conditional on `globalThis`, so that the user's compiler, with other libraries, may see another type. */
export function dependsOnGlobals({ aliases, node }: Unwrapped): boolean {
  return [node, ...aliases.map(({ type }) => type)].some(
    (one) => one && ts.isConditionalTypeNode(one) && /\bglobalThis\b/.test(one.checkType.getText()),
  );
}

/** The node of a list's item, or of a record's or a map's value. */
export function itemNode(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  if (!node) return undefined;
  if (ts.isArrayTypeNode(node)) return node.elementType;
  if (ts.isTypeLiteralNode(node)) return node.members.find(ts.isIndexSignatureDeclaration)?.type;
  return ts.isTypeReferenceNode(node) ? node.typeArguments?.at(-1) : undefined;
}

export function keyNode(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  return node && ts.isTypeReferenceNode(node) && node.typeArguments?.length === 2
    ? node.typeArguments[0]
    : undefined;
}

export function elementNode(node: ts.TypeNode | undefined, index: number): ts.TypeNode | undefined {
  return node && ts.isTupleTypeNode(node) ? node.elements[index] : undefined;
}

/** The node of each member of a union, where it has one. */
export function memberNodes(
  reader: Reader,
  union: ts.TypeNode | undefined,
  found = new Map<ts.Type, ts.TypeNode>(),
): Map<ts.Type, ts.TypeNode> {
  for (const member of union && ts.isUnionTypeNode(union) ? union.types : []) {
    const type = reader.checker.getTypeFromTypeNode(member);
    if (found.has(type)) continue;
    found.set(type, member);
    memberNodes(reader, unwrap(reader, member).node, found);
  }
  return found;
}
