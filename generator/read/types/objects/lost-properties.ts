// `keyof` a type with an index signature is `string | number`. So `Omit<Options, "a">` keeps none of the named
// properties of such a type, which surprises its author.
import { warning } from "../../../model/diagnostic.ts";
import type { Diagnostic } from "../../../model/diagnostic.ts";
import { inWords } from "../../../model/names.ts";
import { ts } from "../../compiler.cts";
import { basesOf, declarationsOf, referenceIn } from "../../declarations.ts";
import { isForeign, locationOf } from "../../reader.ts";
import type { Reader } from "../../reader.ts";

function warningAt(reader: Reader, node: ts.Node): Diagnostic | undefined {
  const { checker } = reader;
  const name = referenceIn(node);
  const argument = name && (node as ts.NodeWithTypeArguments).typeArguments?.[0];
  const original = argument && checker.getTypeFromTypeNode(argument);
  const lost = original?.getStringIndexType() ? original.getProperties().map(({ name }) => `'${name}'`) : [];
  if (!name || !argument || lost.length === 0) return undefined;
  const result = checker.getTypeAtLocation(node);
  const item = result.getStringIndexType();
  // `Record<string, Options>` has no properties either, and has lost none.
  if (result.getProperties().length > 0 || !item || item === original) return undefined;
  const shown = lost.length > 3 ? [...lost.slice(0, 2), `${lost.length - 2} more`] : lost;
  return warning(
    "properties-lost",
    locationOf(reader, node),
    `${name.getText()} loses ${inWords(shown, "and")}, since ${argument.getText()} has an index signature`,
    "Pick the fields by name, or extend the whole type and redeclare what you do not want with @ignore",
  );
}

/** Searches the types that were read, and the user's own types that they are made from. */
export function lostPropertyWarnings(reader: Reader): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const nodes = new Set(reader.findings.typeNodes);
  for (const node of nodes) {
    if (ts.isTypeLiteralNode(node) || ts.isFunctionLike(node) || isForeign(reader, node)) continue;
    const found = warningAt(reader, node);
    if (found) warnings.push(found);
    for (const next of [...basesOf(node), ...declarationsOf(reader, node)]) nodes.add(next);
    if (ts.isTypeAliasDeclaration(node) || ts.isTypeNode(node))
      ts.forEachChild(node, (child) => void nodes.add(child));
  }
  return warnings;
}
