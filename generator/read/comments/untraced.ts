// A computed type such as `ReturnType<typeof port>` or `Get<Config, "pin">` may hide an alias or a property whose tag
// checks a value or keeps it secret. This file reports each such tag that did not reach the field.
import { TAGS } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import { symbolAt } from "../declarations.ts";
import { isForeign, locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { containerOf, isObject, literalText, membersOf, presentType } from "../types/questions.ts";
import { withoutWrappers } from "../values/literals.ts";
import { annotationOf, namesNothing, reachedFrom, writtenAt } from "../written/tree.ts";
import type { Written } from "../written/tree.ts";
import { commentBefore } from "./attach.ts";
import { commentAt } from "./comment.ts";
import type { Doc, TagUse } from "./comment.ts";
import { typeArgumentFor } from "./origins.ts";
import { hasTag, isUsed } from "./take.ts";

/** What the compiler infers an expression's type from: the type of `PIN` for `[PIN]` or `process.env.PIN ?? PIN`. */
function inferredFrom(reader: Reader, expression: ts.Expression): ts.Node[] {
  const node = withoutWrappers(expression);
  const each = (operands: readonly ts.Expression[]) => operands.flatMap((one) => inferredFrom(reader, one));
  if (ts.isConditionalExpression(node)) return each([node.whenTrue, node.whenFalse]);
  if (ts.isBinaryExpression(node))
    return ["??", "||"].includes(node.operatorToken.getText()) ? each([node.left, node.right]) : [];
  if (ts.isArrayLiteralExpression(node)) return each(node.elements);
  if (ts.isSpreadElement(node)) return each([node.expression]);
  if (ts.isCallExpression(node))
    return [reader.checker.getResolvedSignature(node)?.declaration?.type ?? []].flat();
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const declaration = isName ? symbolAt(reader, node)?.valueDeclaration : undefined;
  return declaration ? [annotationOf(declaration) ?? declaration] : [];
}

/** All that may decide a value's type. An object's fields are read by themselves, and `keyof` takes only names. */
function decidersOf(reader: Reader, written: Written): readonly Written[] {
  const { kind, node, targets, parts } = written;
  if (kind === "keyof" || kind === "object" || isForeign(reader, node)) return [];
  if (targets.some((target) => ts.isTypeParameterDeclaration(target.node))) return [];
  if (kind === "indexed" && targets.length > 0) return targets;
  const value = ts.isShorthandPropertyAssignment(node)
    ? node.name
    : (node as ts.HasExpressionInitializer).initializer;
  const inferred = kind === "code" && value ? inferredFrom(reader, value) : [];
  return [...targets, ...parts, ...inferred.map((one) => written.at(one))];
}

/** The keys that a computed type may look up: a literal, or `pin` in `T extends { pin: infer Pin }`. */
function keysIn(written: Written): string[] {
  const { node } = written;
  if (ts.isLiteralTypeNode(node)) return [literalText(written.type) ?? ""];
  const isPattern =
    ts.isTypeLiteralNode(node) && ts.isConditionalTypeNode(node.parent) && node === node.parent.extendsType;
  return isPattern ? written.type.getProperties().map(({ name }) => name) : [];
}

/** The aliases, parameters and properties that a field's type may have been computed from. */
function declarationsBehind(reader: Reader, field: Written): Written[] {
  const next = (one: Written): readonly Written[] => decidersOf(reader, one);
  const typeArguments = reachedFrom([field], ({ parts }) => parts).flatMap(
    (one) => typeArgumentFor(reader, one) ?? [],
  );
  const reached = reachedFrom([field, ...typeArguments], next);
  const looksUp = ({ kind, node, targets }: Written): boolean =>
    (kind === "indexed" && targets.length === 0) || ts.isConditionalTypeNode(node);
  const keys = reached.some(looksUp) ? reached.flatMap(keysIn) : [];
  const properties = reached
    .filter(({ kind }) => kind === "object")
    .flatMap((object) => keys.flatMap((key) => object.type.getProperty(key)?.declarations ?? []));
  const all = reachedFrom([...reached, ...properties.map((one) => field.at(one))], next);
  return all.filter(({ kind, node }) => kind === "alias" || (kind === "wrapper" && !ts.isTypeNode(node)));
}

/** A type's members, with the items of those that are containers. */
function valueTypesOf(reader: Reader, type: ts.Type): Set<ts.Type> {
  const types = new Set(membersOf(presentType(reader, type)));
  for (const one of types) {
    // A generic list can expand without end.
    const container = types.size < 1000 ? containerOf(reader, one) : undefined;
    if (!container) continue;
    const items = "item" in container ? [container.item] : reader.checker.getTypeArguments(container.tuple);
    for (const item of items) for (const member of membersOf(presentType(reader, item))) types.add(member);
  }
  return types;
}

function guardsValue({ name, text }: TagUse): boolean {
  return name === "secret"
    ? text !== "false"
    : !!TAGS[name].constrains || name === "parse" || name === "validate";
}

/** Call this once the field has been read, with the reader of its attempt. `doc` holds the tags that it has. */
export function reportUntracedTags(reader: Reader, site: ts.Node, type: ts.Type, doc: Doc): void {
  if (namesNothing(site) || isForeign(reader, site)) return;
  for (const source of declarationsBehind(reader, writtenAt(reader, site))) {
    const { node } = source;
    const span = !isForeign(reader, node) && node !== site && commentBefore(node);
    const tags = span ? commentAt(reader, node, span).tags.filter(guardsValue) : [];
    const lost = tags.find((tag) => !isUsed(reader, tag) && !hasTag(doc, tag.name));
    if (!lost) continue;
    const values = valueTypesOf(reader, type);
    // The checker remembers an object's alias, so only the tags of other types can be lost.
    const isValue = (member: ts.Type): boolean => values.has(member) && !isObject(reader, member);
    if (!membersOf(presentType(reader, source.type)).some(isValue)) continue;
    const name = ts.getNameOfDeclaration(node as ts.Declaration)!.getText();
    report(
      reader,
      "tags-not-traced",
      locationOf(reader, site),
      `@${lost.name} on '${name}' cannot be traced through this field's type`,
      "write the type out, or repeat the tag on this field",
    );
  }
}
