// Follows a property or a written type to the other declarations that have something to say of it.
import { ts } from "../compiler.cts";
import { basesOf, declarationsOf } from "../declarations.ts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";

export type Named =
  ts.InterfaceDeclaration | ts.ClassDeclaration | ts.TypeAliasDeclaration | ts.EnumDeclaration;

export function isNamed(node: ts.Node): node is Named {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

function holderOf(declaration: ts.Declaration): ts.Node {
  return ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
}

/** A property's declarations, each after those that it redeclares. */
export function declarationChain(
  reader: Reader,
  property: ts.Symbol,
  seen = new Set<ts.Declaration>(),
): ts.Declaration[] {
  return (property.declarations ?? []).flatMap((declaration) => {
    if (seen.has(declaration)) return [];
    seen.add(declaration);
    const inherited = basesOf(declaration.parent).flatMap(
      (base) => reader.checker.getTypeAtLocation(base).getProperty(property.name) ?? [],
    );
    return [...inherited.flatMap((base) => declarationChain(reader, base, seen)), declaration];
  });
}

/** The declarations that a mapped type made a property from, where it gave it another name. */
export function renamedFrom(reader: Reader, property: ts.Symbol): ts.Declaration[] {
  const roots = reader.checker.getRootSymbols(property).filter(({ name }) => name !== property.name);
  return roots.flatMap((root) => declarationChain(reader, root));
}

export function heritageOf(node: ts.Node): ts.ExpressionWithTypeArguments[] {
  const clauses = ts.isInterfaceDeclaration(node) || ts.isClassLike(node) ? node.heritageClauses : undefined;
  return clauses?.flatMap((clause) => [...clause.types]) ?? [];
}

/**
 * A property's declarations in a second base or an implemented interface, which the checker passes
 * over. The earlier base comes later, since it wins.
 */
export function declaredBeside(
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
  const holders = [...own].map(holderOf).filter((holder) => heritageOf(holder).length > 0);
  return [...new Set([...holders, ...heirs.filter(holds)])]
    .flatMap((heir) => heritageOf(heir).reverse())
    .flatMap((base) => checker.getTypeAtLocation(base).getProperty(property.name) ?? [])
    .flatMap((other) => declarationChain(reader, other, own));
}

/** The declarations of the property that a type such as `Base["port"]` names. */
export function indexedBy(reader: Reader, node: ts.Node): ts.Declaration[] {
  if (!ts.isIndexedAccessTypeNode(node)) return [];
  const { checker } = reader;
  const key = checker.getTypeFromTypeNode(node.indexType);
  const property =
    key.isStringLiteral() && checker.getTypeFromTypeNode(node.objectType).getProperty(key.value);
  return property ? [...renamedFrom(reader, property), ...declarationChain(reader, property)] : [];
}

/** What was written for a type parameter of the object whose field is being read. */
export function argumentFor(reader: Reader, node: ts.Node): ts.TypeNode | undefined {
  const parameter = declarationsOf(reader, node).find(ts.isTypeParameterDeclaration);
  const owner = parameter?.parent;
  if (!owner || !isNamed(owner) || ts.isEnumDeclaration(owner)) return undefined;
  const index = owner.typeParameters!.indexOf(parameter);
  const seen = new Set<ts.Node>();
  const search = (current: ts.Node): ts.TypeNode | undefined => {
    if (seen.has(current) || ts.isTypeLiteralNode(current) || isLibrary(current.getSourceFile()))
      return undefined;
    seen.add(current);
    const declarations = declarationsOf(reader, current);
    if (declarations.includes(owner))
      return (current as ts.NodeWithTypeArguments).typeArguments?.[index] ?? parameter.default;
    const parts: ts.Node[] = [...declarations.filter(isNamed), ...basesOf(current)];
    if (ts.isTypeNode(current) || ts.isTypeAliasDeclaration(current))
      ts.forEachChild(current, (child) => void parts.push(child));
    return parts.reduce<ts.TypeNode | undefined>((found, part) => found ?? search(part), undefined);
  };
  const object = reader.enclosingTypes.findLast((type) => !reader.checker.isArrayLikeType(type));
  const declared = (object?.aliasSymbol ?? object?.getSymbol())?.declarations ?? [];
  const starts = [...declared.filter((one) => one !== owner), ...reader.enclosingFields.slice(1)];
  return starts.reduce<ts.TypeNode | undefined>(
    (found, start) => found ?? (start && search(start)),
    undefined,
  );
}
