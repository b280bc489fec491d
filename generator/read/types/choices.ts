// Reads literals and enum members as the choices of an option, with the comment that describes each.
import type { ChoiceDescription, ValueType } from "../../model/model.ts";
import { commentAfter, commentBefore } from "../comments/attach.ts";
import { commentAt } from "../comments/comment.ts";
import { takeProse } from "../comments/help-text.ts";
import { ts } from "../compiler.cts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";
import { aliasesIn, behind, sourcesOfMembers, writtenMembers } from "../written/parts.ts";
import type { Written } from "../written/tree.ts";
import { enumMemberName, enumMemberOf, literalValue, unbranded } from "./questions.ts";

function isEnumMember(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.EnumLiteral);
}

/** The nodes within a written type whose comments may describe each of its literals, the outermost first. */
function commentedNodesIn(reader: Reader, union: Written): Map<ts.Type, ts.Node[]> {
  const found = new Map<ts.Type, ts.Node[]>();
  const add = (type: ts.Type, ...nodes: ts.Node[]): void =>
    void found.set(type, [...(found.get(type) ?? []), ...nodes]);
  for (const member of writtenMembers(union)) add(member.type, member.node, ...aliasesIn(member).reverse());
  // `(typeof Level)[keyof typeof Level]` is how an `as const` object stands in for an enum.
  const tables = sourcesOfMembers(union).flatMap(({ kind, parts }) =>
    kind === "indexed" && behind(parts[0]!).kind === "typeof" ? parts[0]!.type : [],
  );
  for (const property of tables.flatMap((table) => table.getProperties()))
    add(
      reader.checker.getTypeOfSymbol(property),
      ...(property.declarations ?? []).filter(ts.isPropertyAssignment),
    );
  return found;
}

/** Only a comment's text counts. Tags on a choice have no effect, and are reported as unused. */
function textOn(reader: Reader, node: ts.Node): string {
  if (isLibrary(node) || node.flags & ts.NodeFlags.JSDoc) return "";
  const spans = [commentBefore(node), commentAfter(node)];
  return spans.flatMap((span) => (span && commentAt(reader, node, span).text) || []).join("\n\n");
}

/** Reads literals as the choices among them. `union` is where they are written, if that is known. */
export function readLiterals(reader: Reader, types: readonly ts.Type[], union?: Written): ValueType[] {
  if (types.length === 0) return [];
  const commented = union && commentedNodesIn(reader, union);
  const describe = (
    literals: readonly ts.Type[],
    wordOf: (type: ts.Type) => string,
  ): ChoiceDescription[] | undefined => {
    const descriptions = literals.flatMap((type) => {
      const nodes = [...(commented?.get(type) ?? []), ...(isEnumMember(type) ? [enumMemberOf(type)] : [])];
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
