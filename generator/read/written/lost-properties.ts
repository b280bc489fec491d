// Refuses a type from which the checker has dropped properties in silence, since the CLI would lack their flags.
import { inWords } from "../../model/names.ts";
import type { ts } from "../compiler.cts";
import { declarationsOfType } from "../declarations.ts";
import { isErrorType } from "../internals.ts";
import { isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { literalText, membersOf } from "../types/questions.ts";
import { Unsupported } from "../unsupported.ts";
import { constituentsOf, namesNothing, reachedFrom, writtenAt } from "./tree.ts";
import type { Written } from "./tree.ts";

/** The checker reads `Omit<Missing, "a">` and `extends Missing` as types with fewer properties. */
function isUnresolved({ name, targets }: Written): boolean {
  return !!name && targets.length === 0 && name.getText() !== "globalThis";
}

function takesKeys({ kind, name }: Written): boolean {
  return kind === "keyof" || name?.getText() === "Omit";
}

/**
 * `keyof` a type with an index signature is `string | number`. So `Omit<Options, "a">` keeps none of the named
 * properties of such a type. These are the ones that it was not asked to drop.
 */
function keysLostBy(written: Written): string[] {
  const [original, ...others] = written.kind === "reference" ? written.parts : [];
  if (!original?.type.getStringIndexType()) return [];
  const { type, targets } = written;
  if (type.getProperties().length > 0 || !type.getStringIndexType()) return [];
  if (!takesKeys(written) && !reachedFrom(targets, constituentsOf).some(takesKeys)) return [];
  const dropped = others.flatMap((other) => membersOf(other.type).map(literalText));
  return original.type.getProperties().flatMap(({ name }) => (dropped.includes(name) ? [] : name));
}

function assertKeysKept(written: Written): void {
  const lost = keysLostBy(written).map((key) => `'${key}'`);
  if (lost.length === 0) return;
  const shown = inWords(lost.length > 3 ? [...lost.slice(0, 2), `${lost.length - 2} more`] : lost, "and");
  throw new Unsupported(
    "properties-lost",
    `${written.name!.getText()} loses ${shown}, since ${written.parts[0]!.node.getText()} has an index signature`,
    "Pick the fields by name, or extend the whole type and redeclare what you do not want with @ignore",
  );
}

/** Throws unless every name behind a type resolves, and it has the properties that it is written to have. */
export function assertResolved(reader: Reader, type: ts.Type, node: ts.Node | undefined): void {
  const { resolved } = reader.cache;
  const starts = [...(node && !namesNothing(node) ? [node] : []), ...declarationsOfType(type)].map((one) =>
    writtenAt(reader, one),
  );
  const isNew = (one: Written): boolean => !resolved.has(one.node);
  const reached = reachedFrom(starts.filter(isNew), (one) => constituentsOf(one).filter(isNew));
  const name = reached.find(isUnresolved)?.name!.getText();
  if (name || isErrorType(type)) {
    reader.findings.incomplete = true;
    throw new Unsupported(
      "unresolved-type",
      `the type ${name ? `'${name}' ` : ""}cannot be resolved`,
      "check its import, and that its package is installed",
    );
  }
  for (const one of reached) if (one.name && !isForeign(reader, one.node)) assertKeysKept(one);
  for (const one of reached) resolved.add(one.node);
}
