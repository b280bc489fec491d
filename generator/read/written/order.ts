// Puts union members and properties in the order in which they are written. The checker orders a union by when it
// first met each member anywhere, so unrelated code could otherwise change the generated files.
import { ts } from "../compiler.cts";
import { declaredMembersOf, ownerOf } from "../declarations.ts";
import { mappedKeyOf } from "../internals.ts";
import type { Reader } from "../reader.ts";
import { literalText, literalValue } from "../types/questions.ts";
import { remembered } from "./remembered.ts";
import { reachedFrom, writtenAt } from "./tree.ts";
import type { Written } from "./tree.ts";

/** A literal's text, a key, or a declaration. */
type Mention = string | ts.Node;

function isLiteral({ node }: Written): boolean {
  return ts.isLiteralTypeNode(node) || ts.isPrefixUnaryExpression(node);
}

function mentionsIn(written: Written): Mention[] {
  const { kind, node } = written;
  if (kind === "opaque") return [];
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return [node.text];
  if (isLiteral(written)) return [literalText(written.type) ?? node];
  const keyed = kind === "object" ? declaredMembersOf(node) : [node].filter(ts.isPropertyAssignment);
  return [node, ...keyed.flatMap(({ name }) => (name && "text" in name ? String(name.text) : []))];
}

/** Numbers the mentions in the order in which a walk from this node first reaches them. */
const ranksFrom = remembered((start: Written): ReadonlyMap<Mention, number> => {
  const reached = reachedFrom([start], (one) => (isLiteral(one) ? [] : [...one.targets, ...one.parts]));
  return new Map([...new Set(reached.flatMap(mentionsIn))].map((mention, rank) => [mention, rank]));
});

/** These nodes, and then the fields around them: a union may be written further out, as a generic type's argument. */
function placesAround(reader: Reader, nodes: readonly (ts.Node | undefined)[]): Written[] {
  return [...nodes, ...reader.enclosingFields].flatMap((node) => writtenAt(reader, node) ?? []);
}

/** The rank of a mention in the first of these places that has it, counted across them all. */
function rankAmong(places: readonly Written[], mention: Mention): number {
  let earlier = 0;
  for (const place of places) {
    const ranks = ranksFrom(place);
    if (ranks.has(mention)) return earlier + ranks.get(mention)!;
    earlier += ranks.size;
  }
  return Infinity;
}

/** Sorts by each key in turn. A later key is worked out only for the items that the earlier ones leave tied. */
function sorted<Item extends object>(
  items: readonly Item[],
  ...keys: readonly ((item: Item) => number | string)[]
): Item[] {
  const known = keys.map(remembered);
  return items.toSorted((a, b) => {
    const keyOf = known.find((key) => key(a) !== key(b));
    return keyOf ? (keyOf(a) < keyOf(b) ? -1 : 1) : 0;
  });
}

/** The written literals in lower case, each with its rank, and their lengths from the longest down. */
const piecesIn = remembered((places: readonly Written[]) => {
  const mentions = places.flatMap((place) => [...ranksFrom(place).keys()]);
  const texts = new Set(mentions.flatMap((one) => (typeof one === "string" && one ? one.toLowerCase() : [])));
  const lengths = [...new Set([...texts].map(({ length }) => length))].sort((a, b) => b - a);
  return { ranks: new Map([...texts].map((text, rank) => [text, rank])), lengths };
});

/**
 * A literal that a template makes is written nowhere, as with "top-left" from `${Row}-${Column}`. Its sort key is
 * made from the ranks of the written literals that it consists of.
 */
function keyFromPieces(places: readonly Written[], text: string): string {
  let key = "";
  for (let rest = text.toLowerCase(); rest;) {
    const { ranks, lengths } = piecesIn(places);
    const piece = lengths.map((length) => rest.slice(0, length)).find((start) => ranks.has(start));
    if (piece) key += String(ranks.get(piece)).padStart(9, "0");
    rest = rest.slice(piece?.length ?? 1);
  }
  return key;
}

/** A literal's text, or the text of an object's literal properties. These order `Event<"a">` and `Event<"b">`. */
function literalsIn({ checker }: Reader, type: ts.Type): string {
  const own = (property: ts.Symbol): string | [] => literalText(checker.getTypeOfSymbol(property)) ?? [];
  const isObject = type.flags & ts.TypeFlags.StructuredType && !checker.isArrayType(type);
  return literalText(type) ?? (isObject ? type.getProperties().flatMap(own).join(" ") : "");
}

function rankOfMember(places: readonly Written[], type: ts.Type): number {
  const text = type.flags & ts.TypeFlags.EnumLiteral ? undefined : literalText(type);
  const declarations = [type.aliasSymbol, type.getSymbol()].flatMap((symbol) => symbol?.declarations ?? []);
  for (const mention of text === undefined ? declarations : [text]) {
    const rank = rankAmong(places, mention);
    if (rank < Infinity) return rank;
  }
  // The members of `Base & (A | B)` all have `Base`, so the sum of the parts' ranks orders them by the rest.
  return type.isIntersection()
    ? type.types.reduce((sum, part) => sum + rankOfMember(places, part), 0)
    : Infinity;
}

/** A union's members in written order. */
export function membersInOrder(
  reader: Reader,
  members: readonly ts.Type[],
  node: ts.Node | undefined,
): ts.Type[] {
  const places = placesAround(reader, [node]);
  return sorted(
    members,
    (type) => rankOfMember(places, type),
    (type) => type.getSymbol()?.declarations?.[0]?.pos ?? 0,
    (type) => keyFromPieces(places, literalsIn(reader, type)),
    // Printing a type is slow, and every boolean field has two members that are still tied.
    (type) =>
      type.flags & ts.TypeFlags.BooleanLiteral
        ? String(literalValue(reader, type))
        : reader.checker.typeToString(type),
  );
}

/** The key that a mapped property was made from, before an `as` clause renamed it. */
function mappedKey(property: ts.Symbol): string {
  const key = mappedKeyOf(property);
  return (key && literalText(key)) ?? property.name;
}

/** An object's properties as written, those of its bases first. */
export function propertiesInOrder(reader: Reader, type: ts.Type, ancestry: readonly ts.Node[]): ts.Symbol[] {
  const placeOf = remembered((property: ts.Symbol): { owner: number; position: number } => {
    const { declarations = [], name } = property;
    const declaration = declarations.find((one) => ancestry.includes(ownerOf(one))) ?? declarations[0];
    if (declaration) return { owner: ancestry.indexOf(ownerOf(declaration)), position: declaration.pos };
    // A mapped type's property may have no declaration. It is ordered by where its key is written.
    const owner = ancestry.findIndex((node) => writtenAt(reader, node).type.getProperty(name));
    const places = placesAround(reader, [ancestry[owner], ...ancestry]);
    return { owner, position: rankAmong(places, mappedKey(property)) };
  });
  return sorted(
    reader.checker.getPropertiesOfType(type),
    (property) => (placeOf(property).owner < 0 ? Infinity : placeOf(property).owner),
    (property) => placeOf(property).position,
    ({ name }) => name,
  );
}
