// Finds `@secret` wherever it stands in or around a field. Hiding too much does less harm than showing too much.
import { ts } from "../compiler.cts";
import { declaredMembersOf, ownerOf } from "../declarations.ts";
import type { Reader } from "../reader.ts";
import { remembered } from "../written/remembered.ts";
import type { Written } from "../written/tree.ts";
import { reachedFrom, writtenAt } from "../written/tree.ts";
import { commentsAfter, commentsBefore, commentsWithin, isDocComment, isUntagged } from "./attach.ts";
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

const mentionsSecret = remembered(({ text }: ts.SourceFile) => text.includes("@secret"));

function secretsOn(reader: Reader, node: ts.Node): TagUse[] {
  if (!mentionsSecret(node.getSourceFile())) return [];
  return secretsAt(reader, node, [...commentsBefore(node), ...commentsAfter(node)]);
}

/** The tags on the interface, class, alias or union member that declares a property. */
function secretsAround(reader: Reader, property: ts.Node): TagUse[] {
  const found: TagUse[] = [];
  let node = ownerOf(property);
  for (
    ;
    ts.isTypeNode(node) || ts.isJSDocTypeLiteral(node) || ts.isJSDocTypeExpression(node);
    node = node.parent
  )
    found.push(...secretsOn(reader, node));
  if (!isNamed(node)) return found;
  const merged = (node.name && reader.checker.getSymbolAtLocation(node.name)?.declarations) ?? [node];
  return [...found, ...merged.flatMap((one) => secretsOn(reader, one))];
}

/** Whether a type has named fields. Each is then judged by itself, so `Box<Token>` is not secret as a whole. */
function hasFields({ kind, parts, node }: Written): boolean {
  const members = declaredMembersOf(kind === "alias" ? (parts.at(-1)?.node ?? node) : node);
  return kind !== "opaque" && members.length > 0 && !members.some(ts.isIndexSignatureDeclaration);
}

/** The comments within a declaration or a type argument, and the names in it. An object's fields are left out. */
const contentsOf = remembered((root: Written): { spans: Span[]; names: Written[] } => {
  const names: Written[] = [];
  const enters = (node: ts.Node): boolean => {
    // A tag on a base holds only for the base's own fields, and `secretsAround` finds it for them.
    if (ts.isHeritageClause(node))
      return root.at(node.parent).parts.some((base) => !base.targets.some(hasFields));
    const written = root.at(node);
    const { kind } = written;
    if (kind !== "reference" && kind !== "indexed") return kind !== "typeof" && kind !== "keyof";
    names.push(written);
    return kind === "indexed" ? !written.symbol : !written.targets.some(hasFields);
  };
  return {
    spans: root.kind !== "opaque" && enters(root.node) ? commentsWithin(root.node, enters) : [],
    names,
  };
});

function secretsOf(reader: Reader, written: Written): TagUse[] {
  const { kind, node } = written;
  if (kind === "opaque") return [];
  const around = isNamed(node) || ts.isTypeNode(node) ? [] : secretsAround(reader, node);
  return [...secretsOn(reader, node), ...around, ...secretsAt(reader, node, contentsOf(written).spans)];
}

/** Whether a tag on, around or within any of a field's declarations, or of the types that they name, makes it secret. */
export function isSecret(reader: Reader, declarations: readonly ts.Node[]): boolean {
  const argumentsFor = (written: Written): Written[] =>
    contentsOf(written).names.flatMap((name) => typeArgumentFor(reader, name) ?? []);
  const namedIn = (written: Written): Written[] =>
    contentsOf(written).names.flatMap((name) => [
      ...indexedBy(reader, name).map((property) => name.at(property)),
      ...name.targets.filter(({ node }) => isNamed(node)),
    ]);
  const [only] = declarations;
  const own = (): Written[] =>
    reachedFrom(
      declarations.map((one) => writtenAt(reader, one)),
      argumentsFor,
    );
  const found =
    declarations.length === 1 && isUntagged(only!)
      ? secretsAround(reader, only!)
      : reachedFrom(own(), namedIn).flatMap((one) => secretsOf(reader, one));
  markUsed(reader, found);
  return found.length > 0;
}
