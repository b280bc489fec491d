// Puts union members and properties in the order in which they are written. The checker orders a union by when it
// first met each member anywhere, so unrelated code could otherwise change the generated files.
import { ts } from "../compiler.cts";
import { basesOf, declarationsOf, referenceIn, symbolAt } from "../declarations.ts";
import { mappedKeyOf } from "../internals.ts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";

/** A literal's text, or a declaration. */
type Mention = string | ts.Node;

/** Numbers the literals and declarations in the order in which a walk from these nodes first reaches them. */
function mentionsFrom(reader: Reader, starts: readonly (ts.Node | undefined)[]): Map<Mention, number> {
  const ranks = new Map<Mention, number>();
  const mention = (item: Mention): void => void (ranks.has(item) || ranks.set(item, ranks.size));
  const visit = (node: ts.Node): void => {
    if (ranks.has(node) || ts.isBlock(node) || ts.isSourceFile(node) || isLibrary(node.getSourceFile()))
      return;
    mention(node);
    if (ts.isLiteralTypeNode(node) || ts.isPrefixUnaryExpression(node))
      mention(literalText(reader.checker.getTypeAtLocation(node)) ?? node);
    else if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) mention(node.text);
    else if (ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)) {
      const key = literalText(reader.checker.getTypeFromTypeNode(node.indexType)) ?? "";
      reader.checker
        .getTypeFromTypeNode(node.objectType)
        .getProperty(key)
        ?.declarations?.forEach((one) => ts.forEachChild(one, visit));
      visit(node.objectType);
    } else if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isClassLike(node)) {
      basesOf(node).forEach(visit);
      for (const member of node.members) if (member.name && "text" in member.name) mention(member.name.text);
    } else if (ts.isIdentifier(node)) {
      if (ts.isPropertyAssignment(node.parent) && node.parent.name === node) mention(node.text);
      else if (ts.isSpreadElement(node.parent) || ts.isArrayLiteralExpression(node.parent))
        symbolAt(reader, node)?.declarations?.forEach(visit);
    } else {
      if (referenceIn(node)) declarationsOf(reader, node).forEach(visit);
      ts.forEachChild(node, visit);
    }
  };
  for (const start of starts) if (start) visit(start);
  return ranks;
}

export function literalText(type: ts.Type): string | undefined {
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === "object" ? (value.negative ? "-" : "") + value.base10Value : String(value);
}

function sorted<Item>(items: readonly Item[], keyOf: (item: Item) => readonly (number | string)[]): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  keyed.sort((a, b) => {
    const index = a.key.findIndex((part, at) => part !== b.key[at]);
    return index < 0 ? 0 : a.key[index]! < b.key[index]! ? -1 : 1;
  });
  return keyed.map(({ item }) => item);
}

/**
 * A literal that a template makes is written nowhere, as with "top-left" from `${Row}-${Column}`. The returned
 * function gives it a sort key from the ranks of the written literals that it consists of.
 */
function sortKeyFromPieces(ranks: ReadonlyMap<Mention, number>): (text: string) => string {
  const pieces = new Map<string, number>();
  for (const [mention, rank] of ranks)
    if (typeof mention === "string" && mention && !pieces.has(mention.toLowerCase()))
      pieces.set(mention.toLowerCase(), rank);
  const lengths = [...new Set([...pieces.keys()].map((piece) => piece.length))].sort((a, b) => b - a);
  return (text) => {
    let key = "";
    for (let rest = text.toLowerCase(); rest;) {
      const piece = lengths.map((length) => rest.slice(0, length)).find((start) => pieces.has(start));
      if (piece) key += String(pieces.get(piece)).padStart(9, "0");
      rest = rest.slice(piece?.length ?? 1);
    }
    return key;
  };
}

/** A literal's text, or the text of an object's literal properties. These order `Event<"a">` and `Event<"b">`. */
function literalsIn({ checker }: Reader, type: ts.Type): string {
  const own = (property: ts.Symbol): string | [] => literalText(checker.getTypeOfSymbol(property)) ?? [];
  return literalText(type) ?? type.getProperties().flatMap(own).join(" ");
}

/** A union's members in written order. The union may be written further out, as an argument of a generic type. */
export function membersInOrder(
  reader: Reader,
  members: readonly ts.Type[],
  node: ts.Node | undefined,
): ts.Type[] {
  if (members.length < 2) return [...members];
  const ranks = mentionsFrom(reader, [node, ...reader.enclosingFields]);
  const rankOf = (type: ts.Type): number => {
    const text = type.flags & ts.TypeFlags.EnumLiteral ? undefined : literalText(type);
    const declarations = [
      ...(type.aliasSymbol?.declarations ?? []),
      ...(type.getSymbol()?.declarations ?? []),
    ];
    const own = (text === undefined ? declarations : [text])
      .map((mention) => ranks.get(mention))
      .find((rank) => rank !== undefined);
    // The members of `Base & (A | B)` all have `Base`, so the sum of the parts' ranks orders them by the rest.
    return (
      own ?? (type.isIntersection() ? type.types.reduce((sum, part) => sum + rankOf(part), 0) : Infinity)
    );
  };
  const keyFromPieces = sortKeyFromPieces(ranks);
  return sorted(members, (type) => [
    rankOf(type),
    type.getSymbol()?.declarations?.[0]?.pos ?? 0,
    keyFromPieces(literalsIn(reader, type)),
    reader.checker.typeToString(type),
  ]);
}

/** The key that a mapped property was made from, before an `as` clause renamed it. */
function mappedKey(property: ts.Symbol): string {
  const key = mappedKeyOf(property);
  return (key && literalText(key)) ?? property.name;
}

/** An object's properties as written, those of its bases first. */
export function propertiesInOrder(reader: Reader, type: ts.Type, ancestry: readonly ts.Node[]): ts.Symbol[] {
  const owners = new Map(ancestry.map((node, index) => [node, index]));
  // A constructor's parameter may declare a property.
  const ownerOf = (node: ts.Node): ts.Node => (ts.isParameter(node) ? node.parent.parent : node.parent);
  const mentions = new Map<number, Map<Mention, number>>();
  return sorted(reader.checker.getPropertiesOfType(type), (property) => {
    const { declarations = [], name } = property;
    const declaration = declarations.find((one) => owners.has(ownerOf(one))) ?? declarations[0];
    if (declaration) return [owners.get(ownerOf(declaration)) ?? Infinity, declaration.pos, name];
    // A mapped type's property may have no declaration. It is ordered by where its key is written.
    const owner = ancestry.findIndex((node) => reader.checker.getTypeAtLocation(node).getProperty(name));
    if (!mentions.has(owner))
      mentions.set(owner, mentionsFrom(reader, [ancestry[owner], ...ancestry, ...reader.enclosingFields]));
    return [owner < 0 ? Infinity : owner, mentions.get(owner)!.get(mappedKey(property)) ?? Infinity, name];
  });
}
