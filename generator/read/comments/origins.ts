// Follows a property or a written type to the other declarations whose comments apply to it.
import { ts } from "../compiler.cts";
import { basesOf, isAlias, ownerOf } from "../declarations.ts";
import type { Reader } from "../reader.ts";
import { mappedFrom } from "../written/mapped.ts";
import { constituentsOf, reachedFrom, writtenAt } from "../written/tree.ts";
import type { Written } from "../written/tree.ts";

export type Named =
  | ts.InterfaceDeclaration
  | ts.ClassDeclaration
  | ts.TypeAliasDeclaration
  | ts.JSDocTypedefTag
  | ts.EnumDeclaration;

export function isNamed(node: ts.Node): node is Named {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    isAlias(node) ||
    ts.isEnumDeclaration(node)
  );
}

/** A property's declarations, with those in its bases first. */
export function declarationChain(
  reader: Reader,
  property: ts.Symbol,
  seen = new Set<ts.Declaration>(),
): ts.Declaration[] {
  return (property.declarations ?? []).flatMap((declaration) => {
    if (seen.has(declaration)) return [];
    seen.add(declaration);
    const inherited = basesOf(
      ts.isBinaryExpression(declaration) ? ownerOf(declaration) : declaration.parent,
    ).flatMap((base) => reader.checker.getTypeAtLocation(base).getProperty(property.name) ?? []);
    return [...inherited.flatMap((base) => declarationChain(reader, base, seen)), declaration];
  });
}

/** The declarations that a mapped type made a property from, where the compiler does not list them as the property's own. */
export function declaredBeforeMapping(
  reader: Reader,
  property: ts.Symbol,
  visited: readonly ts.Symbol[] = [],
): ts.Declaration[] {
  if (visited.includes(property)) return [];
  const renamed = reader.checker.getRootSymbols(property).filter(({ name }) => name !== property.name);
  return [
    ...renamed.flatMap((root) => declarationChain(reader, root)),
    ...mappedFrom(reader, property).flatMap((source) =>
      allDeclarationsOf(reader, source, [...visited, property]),
    ),
  ];
}

/** Every declaration of a property, the nearest last. */
export function allDeclarationsOf(
  reader: Reader,
  property: ts.Symbol,
  visited?: readonly ts.Symbol[],
): ts.Declaration[] {
  return [...declaredBeforeMapping(reader, property, visited), ...declarationChain(reader, property)];
}

export function heritageOf(node: ts.Node): ts.ExpressionWithTypeArguments[] {
  const clauses = ts.isInterfaceDeclaration(node) || ts.isClassLike(node) ? node.heritageClauses : undefined;
  return clauses?.flatMap((clause) => [...clause.types]) ?? [];
}

/**
 * A property's declarations in a second base or an implemented interface, which the checker does not link to it.
 * `heirs` are the types with several bases. The first base is last in the result, since its tags win.
 */
export function declaredInOtherBases(
  reader: Reader,
  property: ts.Symbol,
  heirs: readonly ts.Node[],
): ts.Declaration[] {
  const { checker } = reader;
  const own = new Set(declarationChain(reader, property));
  const holds = (heir: ts.Node): boolean =>
    !!checker
      .getTypeAtLocation(heir)
      .getProperty(property.name)
      ?.declarations?.some((one) => own.has(one));
  const owners = [...own].map(ownerOf).filter((owner) => heritageOf(owner).length > 0);
  return [...new Set([...owners, ...heirs.filter(holds)])]
    .flatMap((heir) => heritageOf(heir).reverse())
    .flatMap((base) => checker.getTypeAtLocation(base).getProperty(property.name) ?? [])
    .flatMap((other) => declarationChain(reader, other, own));
}

/** The declarations of the property that a type such as `Base["port"]` names. */
export function indexedBy(reader: Reader, { kind, symbol }: Written): ts.Declaration[] {
  return kind === "indexed" && symbol ? allDeclarationsOf(reader, symbol) : [];
}

/** The type that was written for a type parameter. While `Box<Port>` is read, `T` in `value: T` gives `Port`. */
export function typeArgumentFor(reader: Reader, { targets }: Written): Written | undefined {
  const parameter = targets.map(({ node }) => node).find(ts.isTypeParameterDeclaration);
  const owner = parameter?.parent;
  if (!owner || !isNamed(owner) || ts.isEnumDeclaration(owner)) return undefined;
  const object = reader.enclosingTypes.findLast((type) => !reader.checker.isArrayLikeType(type));
  const declared = (object?.aliasSymbol ?? object?.getSymbol())?.declarations ?? [];
  const starts = [...declared.filter((one) => one !== owner), ...reader.enclosingFields.slice(1)];
  const use = reachedFrom(
    starts.flatMap((node) => writtenAt(reader, node) ?? []),
    constituentsOf,
  ).find((one) => one.targets.some(({ node }) => node === owner));
  const argument = use?.parts[ts.getEffectiveTypeParameterDeclarations(owner).indexOf(parameter)];
  return argument ?? (use && writtenAt(reader, parameter.default));
}
