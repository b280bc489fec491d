// Reads literals and enum members as the choices of an option, with the comment that describes each.
import type { ChoiceDescription, ValueType } from "../../model/model.ts";
import { commentAfter, commentBefore } from "../comments/attach.ts";
import { commentAt } from "../comments/comment.ts";
import { takeProse } from "../comments/help-text.ts";
import { ts } from "../compiler.cts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";
import { enumMemberName, enumMemberOf, literalValue, unbranded } from "./scalars.ts";
import { unwrap } from "./syntax.ts";

function isEnumMember(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.EnumLiteral);
}

/** The nodes within a written type whose comments may describe each of its literals, the outermost first. */
function commentedNodesIn(reader: Reader, start: ts.TypeNode | undefined): Map<ts.Type, ts.Node[]> {
  const { checker } = reader;
  const found = new Map<ts.Type, ts.Node[]>();
  const add = (type: ts.Type, ...nodes: ts.Node[]): void =>
    void found.set(type, [...(found.get(type) ?? []), ...nodes]);
  const written = new Set(start ? [start] : []);
  for (const one of written) {
    const node = unwrap(reader, one).node!;
    if (ts.isUnionTypeNode(node)) {
      for (const member of node.types) {
        add(checker.getTypeFromTypeNode(member), member, ...unwrap(reader, member).aliases.toReversed());
        written.add(member);
      }
    } else if (
      ts.isIndexedAccessTypeNode(node) &&
      ts.isTypeQueryNode(unwrap(reader, node.objectType).node!)
    ) {
      // `(typeof Level)[keyof typeof Level]` is how an `as const` object stands in for an enum.
      for (const property of checker.getTypeFromTypeNode(node.objectType).getProperties())
        add(
          checker.getTypeOfSymbol(property),
          ...(property.declarations?.filter(ts.isPropertyAssignment) ?? []),
        );
    } else if (ts.isTypeReferenceNode(node) && node.typeArguments?.[0]) {
      // `Exclude<Mode, "slow">` and the like keep some members of their first argument.
      written.add(node.typeArguments[0]);
    }
  }
  return found;
}

/** Only a comment's text counts. Tags on a choice have no effect, and are reported as unused. */
function textOn(reader: Reader, node: ts.Node): string {
  if (isLibrary(node.getSourceFile()) || node.flags & ts.NodeFlags.JSDoc) return "";
  const spans = [commentBefore(node), commentAfter(node)];
  return spans.flatMap((span) => (span && commentAt(reader, node, span).text) || []).join("\n\n");
}

/** Reads literals as the choices among them. `node` is the written union, if there is one. */
export function readLiterals(reader: Reader, types: readonly ts.Type[], node?: ts.TypeNode): ValueType[] {
  if (types.length === 0) return [];
  const commented = commentedNodesIn(reader, node);
  const describe = (
    literals: readonly ts.Type[],
    wordOf: (type: ts.Type) => string,
  ): ChoiceDescription[] | undefined => {
    const descriptions = literals.flatMap((type) => {
      const nodes = [...(commented.get(type) ?? []), ...(isEnumMember(type) ? [enumMemberOf(type)] : [])];
      const text = nodes.map((one) => textOn(reader, one)).find(Boolean);
      return text ? { word: wordOf(type), ...takeProse(reader, { text, tags: [] }) } : [];
    });
    return descriptions.length > 0 ? descriptions : undefined;
  };
  const bases = types.map((type) => unbranded(reader, type));
  // A numeric member is typed by its name, so its enum needs a table. The members of a string enum are plain choices.
  const named = bases.some((type) => isEnumMember(type) && type.isNumberLiteral())
    ? bases.filter(isEnumMember)
    : [];
  const plain = bases.filter((type) => !named.includes(type));
  const nameOf = (type: ts.Type): string => (type.isStringLiteral() ? type.value : enumMemberName(type));
  const read: ValueType[] = [];
  if (plain.length > 0)
    read.push({
      kind: "choice",
      values: [...new Set(plain.map((type) => literalValue(reader, type)!))],
      narrowed: plain.some((type) => isEnumMember(type) || !types.includes(type)) || undefined,
      descriptions: describe(plain, (type) => String(literalValue(reader, type))),
    });
  if (named.length > 0)
    read.push({
      kind: "enum",
      members: named.map((type) => ({
        name: nameOf(type),
        value: literalValue(reader, type) as string | number,
      })),
      descriptions: describe(named, nameOf),
    });
  return read;
}
