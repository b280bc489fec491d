// Finds the names that do not resolve. The checker reads `Omit<Missing, "a">` and `extends Missing` as types with
// fewer properties, so without this search a broken import would silently drop flags.
import { ts } from "../compiler.cts";
import { basesOf, declarationsOf, declarationsOfType, referenceIn } from "../declarations.ts";
import { isErrorType } from "../internals.ts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";
import { Unsupported } from "../unsupported.ts";

function firstUnresolved(reader: Reader, nodes: readonly ts.Node[]): string | undefined {
  for (const node of nodes) {
    const name = unresolvedIn(reader, node);
    if (name) return name;
  }
  return undefined;
}

/** The first name without a declaration in a written type or a declaration, or in those that it refers to. */
function unresolvedIn(reader: Reader, node: ts.Node): string | undefined {
  const { resolved } = reader.cache;
  if (resolved.has(node) || isLibrary(node.getSourceFile())) return undefined;
  // Properties are searched when they are read, and a function's parameters never matter.
  if (ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return undefined;
  // Adding the node now ends the search if the type refers to itself.
  resolved.add(node);
  let found: string | undefined;
  if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) found = firstUnresolved(reader, basesOf(node));
  else if (ts.isTypeAliasDeclaration(node) || ts.isTypeNode(node)) {
    const name = referenceIn(node);
    const declarations = declarationsOf(reader, node);
    // Neither `extends mixin(Base)` nor `globalThis` has a declaration.
    const needsDeclaration = name && !ts.isCallExpression(name) && name.getText() !== "globalThis";
    found =
      needsDeclaration && declarations.length === 0 ? name.getText() : firstUnresolved(reader, declarations);
    found ??= ts.forEachChild(node, (child) => unresolvedIn(reader, child));
  }
  if (found) resolved.delete(node);
  return found;
}

export function assertResolved(reader: Reader, type: ts.Type, node: ts.Node | undefined): void {
  const nodes = [...(node ? [node] : []), ...declarationsOfType(type)];
  for (const one of nodes) reader.findings.typeNodes.add(one);
  const name = firstUnresolved(reader, nodes);
  if (!name && !isErrorType(type)) return;
  reader.findings.incomplete = true;
  throw new Unsupported(
    "unresolved-type",
    `the type ${name ? `'${name}' ` : ""}cannot be resolved`,
    "check its import, and that its package is installed",
  );
}
