// Finds `@secret` wherever it stands in or around a field. Hiding too much does less harm than showing too much.
import { ts } from "../compiler.cts";
import { basesOf, declarationsOf } from "../declarations.ts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";
import { commentsAfter, commentsBefore, commentsWithin, isDocComment } from "./attach.ts";
import type { Span } from "./attach.ts";
import { commentAt } from "./comment.ts";
import type { TagUse } from "./comment.ts";
import { indexedBy, isNamed, typeArgumentFor } from "./origins.ts";
import { markUsed } from "./take.ts";

function secretsAt(reader: Reader, node: ts.Node, spans: readonly Span[]): TagUse[] {
  const { text } = node.getSourceFile();
  return spans
    .filter((span) => isDocComment(text, span) && text.slice(span.pos, span.end).includes("@secret"))
    .flatMap((span) => commentAt(reader, node, span).tags)
    .filter((tag) => tag.name === "secret" && tag.text !== "false");
}

function secretsOn(reader: Reader, node: ts.Node): TagUse[] {
  if (node.flags & ts.NodeFlags.JSDoc) return [];
  return secretsAt(reader, node, [...commentsBefore(node), ...commentsAfter(node)]);
}

/** The tags on the interface, class, alias or union member that declares a property. */
function secretsAround(reader: Reader, property: ts.Node): TagUse[] {
  const found: TagUse[] = [];
  let node =
    ts.isParameter(property) && ts.isConstructorDeclaration(property.parent)
      ? property.parent.parent
      : property.parent;
  for (; ts.isTypeNode(node); node = node.parent) found.push(...secretsOn(reader, node));
  if (!isNamed(node)) return found;
  const merged = (node.name && reader.checker.getSymbolAtLocation(node.name)?.declarations) ?? [node];
  return [...found, ...merged.flatMap((one) => secretsOn(reader, one))];
}

/** Whether a type has named fields. Each is then judged by itself, so `Box<Token>` is not secret as a whole. */
function hasFields(declaration: ts.Declaration): boolean {
  const body = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
  const { members } = body as ts.TypeLiteralNode;
  return (
    !isLibrary(declaration.getSourceFile()) &&
    !!members?.length &&
    !members.some(ts.isIndexSignatureDeclaration)
  );
}

/** The tags within a declaration's written type and on the types that it names, but not those on an object's fields. */
function secretsWithin(reader: Reader, declaration: ts.Node, ofField: boolean): TagUse[] {
  const found: TagUse[] = [];
  const followed = new Set<ts.Node>();
  const visit = (node: ts.Node): boolean => {
    if (
      ts.isTypeQueryNode(node) ||
      (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
    )
      return false;
    // A tag on a base holds only for the base's own fields, and `secretsAround` finds it for them.
    if (ts.isHeritageClause(node))
      return basesOf(node.parent).some((base) => !declarationsOf(reader, base).some(hasFields));
    const properties = indexedBy(reader, node);
    const named = declarationsOf(reader, node).filter(isNamed);
    found.push(...[...properties, ...named].flatMap((one) => secretsOf(reader, one)));
    const argument = ofField ? typeArgumentFor(reader, node) : undefined;
    if (argument && !followed.has(argument)) {
      followed.add(argument);
      const spans = visit(argument) ? commentsWithin(argument, visit) : [];
      found.push(...secretsAt(reader, argument, [...commentsBefore(argument), ...spans]));
    }
    return properties.length === 0 && !named.some(hasFields);
  };
  const spans = commentsWithin(declaration, visit);
  return [...found, ...secretsAt(reader, declaration, spans)];
}

function secretsOf(reader: Reader, declaration: ts.Node): readonly TagUse[] {
  const { secrets } = reader.cache;
  if (isLibrary(declaration.getSourceFile())) return [];
  if (!secrets.has(declaration)) {
    secrets.set(declaration, []);
    const around = isNamed(declaration) ? [] : secretsAround(reader, declaration);
    secrets.set(declaration, [
      ...new Set([
        ...secretsOn(reader, declaration),
        ...around,
        ...secretsWithin(reader, declaration, false),
      ]),
    ]);
  }
  return secrets.get(declaration)!;
}

/** Whether a tag on, around or within any of a field's declarations makes it secret. */
export function isSecret(reader: Reader, declarations: readonly ts.Node[]): boolean {
  const own = declarations.filter((one) => !isLibrary(one.getSourceFile()));
  const found = own.flatMap((one) => [
    ...secretsOn(reader, one),
    ...secretsAround(reader, one),
    ...secretsWithin(reader, one, true),
  ]);
  markUsed(reader, found);
  return found.length > 0;
}
