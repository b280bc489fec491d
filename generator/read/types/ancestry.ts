import { warning } from "../../model/diagnostic.ts";
import { inWords } from "../../model/names.ts";
import { ts } from "../compiler.cts";
import { isLibrary } from "../program/program.ts";
import { Unsupported, basesOf, declarationsOf, isForeign, locationOf, referenceIn } from "../reader.ts";
import type { Reader } from "../reader.ts";

function ownDeclarations(type: ts.Type): ts.Declaration[] {
  const parts = type.isIntersection() ? type.types.flatMap(ownDeclarations) : [];
  return [...(type.aliasSymbol?.declarations ?? []), ...(type.getSymbol()?.declarations ?? []), ...parts];
}

/**
 * The declarations and written types that an object type is made of, in written order and with
 * each base before what extends it.
 */
export function ancestryOf(reader: Reader, type: ts.Type, node: ts.Node | undefined): ts.Node[] {
  const seen = new Set<ts.Node>();
  const found: ts.Node[] = [];
  const visit = (current: ts.Node): void => {
    if (seen.has(current) || isLibrary(current.getSourceFile())) return;
    seen.add(current);
    if (ts.isTypeAliasDeclaration(current)) visit(current.type);
    else if (ts.isIntersectionTypeNode(current)) current.types.forEach(visit);
    else if (ts.isParenthesizedTypeNode(current)) visit(current.type);
    else if (ts.isUnionTypeNode(current)) current.types.filter((member) => isPartOf(member)).forEach(visit);
    else if (referenceIn(current)) {
      const declarations = declarationsOf(reader, current);
      // An alias such as Omit is made from its arguments; an interface only holds them.
      if (declarations.some(ts.isTypeAliasDeclaration))
        (current as ts.NodeWithTypeArguments).typeArguments?.filter(isPartOf).forEach(visit);
      declarations.forEach(visit);
    } else basesOf(current).forEach(visit);
    found.push(current);
  };
  const members = new Set(type.getProperties().flatMap((property) => property.declarations ?? []));
  const isPartOf = (part: ts.TypeNode): boolean => {
    const partType = reader.checker.getTypeFromTypeNode(part);
    const shares = (one: ts.Type): boolean =>
      one.getProperties().some((property) => property.declarations?.some((member) => members.has(member)));
    if (partType.isUnion()) return partType.types.includes(type);
    return partType === type || (!siblings.has(partType) && shares(partType));
  };
  const whole = node && ts.isTypeNode(node) ? reader.checker.getTypeFromTypeNode(node) : undefined;
  const siblings = new Set(whole?.isUnion() ? whole.types : []);
  if (node) visit(node);
  ownDeclarations(type).forEach(visit);
  return found;
}

const resolved = new WeakMap<ts.TypeChecker, Set<ts.Node>>();

function unresolvedIn(reader: Reader, node: ts.Node, seen: Set<ts.Node>): string | undefined {
  if (seen.has(node) || isLibrary(node.getSourceFile())) return undefined;
  // Members are looked at when they are read, and a function's parts never matter.
  if (ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return undefined;
  seen.add(node);
  const search = (nodes: readonly ts.Node[]): string | undefined => {
    for (const next of nodes) {
      const found = unresolvedIn(reader, next, seen);
      if (found) return found;
    }
    return undefined;
  };
  let found: string | undefined;
  if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) found = search(basesOf(node));
  else if (ts.isTypeAliasDeclaration(node) || ts.isTypeNode(node)) {
    const name = referenceIn(node);
    const declarations = declarationsOf(reader, node);
    const isCall = !!name && ts.isCallExpression(name);
    // It is the one name that resolves without a declaration.
    const isGlobal = !!name && name.getText() === "globalThis";
    found = name && !isCall && !isGlobal && declarations.length === 0 ? name.getText() : search(declarations);
    found ??= ts.forEachChild(node, (child) => unresolvedIn(reader, child, seen));
  }
  if (found) seen.delete(node);
  return found;
}

/** `keyof` a type with an index signature is any string, so `Omit` and its like keep none of the named fields. */
function warnOfSwallowedFields(reader: Reader, node: ts.Node): void {
  const { checker, searched } = reader;
  if (searched.has(node) || ts.isTypeLiteralNode(node) || ts.isFunctionLike(node) || isForeign(reader, node))
    return;
  searched.add(node);
  const [argument] = (referenceIn(node) && (node as ts.NodeWithTypeArguments).typeArguments) ?? [];
  const whole = argument && checker.getTypeFromTypeNode(argument);
  const lost = whole?.getStringIndexType() ? whole.getProperties().map(({ name }) => `'${name}'`) : [];
  const result = lost.length > 0 ? checker.getTypeAtLocation(node) : undefined;
  if (
    result?.getProperties().length === 0 &&
    result.getStringIndexType() &&
    result.getStringIndexType() !== whole
  ) {
    const shown = lost.length > 3 ? [...lost.slice(0, 2), `${lost.length - 2} more`] : lost;
    reader.diagnostics.push(
      warning(
        locationOf(reader, node),
        `${referenceIn(node)!.getText()} loses ${inWords(shown, "and")}, since ${argument!.getText()} has an index signature`,
        "Pick the fields by name, or extend the whole type and redeclare what you do not want with @ignore",
      ),
    );
  }
  const parts: ts.Node[] = [...basesOf(node), ...declarationsOf(reader, node)];
  if (ts.isTypeAliasDeclaration(node) || ts.isTypeNode(node))
    ts.forEachChild(node, (child) => void parts.push(child));
  for (const part of parts) warnOfSwallowedFields(reader, part);
}

/** The checker reads `Omit<Missing, "a">` or `extends Missing` as a type with fewer fields, so names are looked up here. */
export function assertResolved(reader: Reader, type: ts.Type, node: ts.Node | undefined): void {
  if (!resolved.has(reader.checker)) resolved.set(reader.checker, new Set());
  const seen = resolved.get(reader.checker)!;
  const starts = [...(node ? [node] : []), ...ownDeclarations(type)];
  for (const start of starts) warnOfSwallowedFields(reader, start);
  const name = starts.map((start) => unresolvedIn(reader, start, seen)).find(Boolean);
  if (!name && !isErrorType(type)) return;
  reader.incomplete = true;
  throw new Unsupported(
    `the type ${name ? `'${name}' ` : ""}cannot be resolved`,
    "check its import, and that its package is installed",
  );
}

/** What the checker makes of a name that it cannot resolve: like `any`, but not written so. */
export function isErrorType(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.Any) && (type as { intrinsicName?: string }).intrinsicName !== "any";
}
