// Finds where the parts of a type are written: the type behind its aliases, a list's item, a union's members.
import { ts } from "../compiler.cts";
import { isAlias } from "../declarations.ts";
import { membersOf } from "../types/questions.ts";
import { remembered } from "./remembered.ts";
import { annotationOf, reachedFrom } from "./tree.ts";
import type { Written } from "./tree.ts";

const KEEPS_PARTS = new Set(["Readonly", "Partial", "Required", "NonNullable"]);

function isNullish({ node }: Written): boolean {
  return (
    node.kind === ts.SyntaxKind.UndefinedKeyword ||
    (ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword)
  );
}

/** The one node that this one only stands for, if there is one. A generic alias is more than its body. */
function wrappedBy({ kind, targets, parts }: Written): readonly Written[] {
  if (kind === "reference") return targets.filter((target) => target.kind === "alias");
  if (kind === "union") {
    const present = parts.filter((part) => !isNullish(part));
    return present.length === 1 ? present : [];
  }
  return (kind === "wrapper" || kind === "alias") && parts.length === 1 ? parts : [];
}

/** The nodes from the type itself outwards to this one. */
function layersOf(written: Written): Written[] {
  return wrappedBy(written).length > 0 ? reachedFrom([written], wrappedBy, "after") : [written];
}

/** The type itself, behind any aliases, parentheses, `readonly` and `| undefined`. */
export function behind(written: Written): Written {
  return layersOf(written).find(({ kind }) => kind !== "alias") ?? written;
}

/** The aliases on the way to the type itself, innermost first. */
export function aliasesIn(written: Written): ts.Declaration[] {
  const nodes = layersOf(written).map(({ node }) => node);
  return nodes.filter(isAlias);
}

/** Whether the type is conditional on `globalThis`, so that the user's compiler, with other libraries, may see another type. */
export function dependsOnGlobals(written: Written): boolean {
  return [behind(written).node, ...aliasesIn(written).flatMap((alias) => annotationOf(alias) ?? [])].some(
    (node) => ts.isConditionalTypeNode(node) && /\bglobalThis\b/.test(node.checkType.getText()),
  );
}

/** What spells out a type's parts. `Base["ports"]`, `typeof ports` and `Readonly<Port[]>` only lead to that. */
function structureOf(written: Written): Written {
  const next = (one: Written): readonly Written[] => {
    if (one.kind === "indexed" || one.kind === "typeof")
      return one.targets.slice(-1).filter(({ kind }) => kind === "wrapper");
    return KEEPS_PARTS.has(one.name?.getText() ?? "") ? one.parts : wrappedBy(one);
  };
  return reachedFrom([written], next, "after").find(({ kind }) => kind !== "alias") ?? written;
}

/** A list's item, or a record's or a map's value. `[Port, ...Port[]]` is a list too. */
export function itemOf(container: Written): Written | undefined {
  const { kind, node, parts, targets } = structureOf(container);
  if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node) || ts.isJSDocVariadicType(node)) return parts[0];
  if (kind === "reference" && parts.length > 0) return parts.at(-1);
  const bodies = [node, ...targets.map((target) => target.node)] as Partial<ts.TypeLiteralNode>[];
  const index = bodies.flatMap(({ members }) => [...(members ?? [])]).find(ts.isIndexSignatureDeclaration);
  return index && container.at(index.type);
}

export function keyOf(container: Written): Written | undefined {
  const { kind, parts } = structureOf(container);
  return kind === "reference" && parts.length === 2 ? parts[0] : undefined;
}

export function elementOf(tuple: Written, index: number): Written | undefined {
  const { node, parts } = structureOf(tuple);
  return ts.isTupleTypeNode(node) ? parts[index] : undefined;
}

/** `Exclude<Mode, "slow">` and the like keep some members of their first argument. */
function keepsMembersOf(argument: Written, { type }: Written): boolean {
  const kept = new Set(membersOf(type));
  return membersOf(argument.type).some((member) => kept.has(member));
}

/** The written types that give a union its members, each before those within it. The first is the union itself. */
export const sourcesOfMembers = remembered((union: Written): readonly Written[] => {
  const within = (one: Written): readonly Written[] => {
    if (one.kind === "reference") return one.parts.slice(0, 1).filter((first) => keepsMembersOf(first, one));
    return one.kind === "union" ? one.parts : [];
  };
  return reachedFrom([structureOf(union)], (one) => within(one).map(structureOf));
});

/** Each member of a union where it is written, the outermost first. */
export function writtenMembers(union: Written): Written[] {
  return sourcesOfMembers(union).flatMap(({ kind, parts }) => (kind === "union" ? parts : []));
}
