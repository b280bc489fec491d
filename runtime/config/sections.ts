import { bare, fail, quote, squash } from "../core/index.ts";
import type { Field, Input, LayeredSession, Table } from "../core/index.ts";
import { addTo, findKey, isObject, noteKey, partOf, unknownKey, valueFor } from "../extended/index.ts";

/** For each command on the line, the inputs of each of its options. */
export type Supplied = (Input[] | undefined)[][];

function tablesBelow(table: Table): Table[] {
  const below = table.router?.names().map((name) => table.router!.table(table, name)) ?? [];
  return [...below, ...below.flatMap(tablesBelow)];
}

/** The command whose section this is. A field of that name keeps any value that it could take. */
function sectionName({ router, shape }: Table, key: string, value: unknown): string | undefined {
  const field = findKey(shape, key)?.field;
  if (
    !router ||
    !isObject(value ?? {}) ||
    (field && /object|variants|record|json/.test(bare(field.type).kind))
  )
    return undefined;
  return router.find(key) ?? router.names().find((name) => squash(name) === squash(key));
}

/**
 * Hands each key of a section to the commands on the line that have it. `chain` leads to the
 * section's command; if that is not on the line, its keys are only checked.
 */
export function readSection(
  session: LayeredSession,
  chain: readonly Table[],
  section: Input,
  supplied: Supplied,
): void {
  const table = chain[chain.length - 1]!;
  const chosen = chain.every((one, depth) => session.levels[depth]?.table === one);
  const seen = new Map<Field, string>();
  const sections: [string, Input][] = [];
  let related: Table[] | undefined;
  for (const [key, value] of Object.entries(section.value as object)) {
    const name = sectionName(table, key, value);
    // A layer of its own lets a section's list replace the one above it.
    if (name !== undefined)
      sections.push([name, { ...partOf(section, key, value ?? {}), layer: { from: "config" } }]);
    if (name !== undefined || key === "$schema") continue;
    let taken = false;
    session.levels.forEach(({ table: owner }, depth) => {
      const keyed = chosen && findKey(owner.shape, key);
      if (!keyed) return;
      const part = partOf(section, key, valueFor(keyed, value), keyed.route.slice(1));
      noteKey(session, seen, keyed.field, part, "");
      if (part.value !== undefined) addTo(supplied[depth]!, owner.slots.get(keyed.route[0]!)!, part);
      taken = true;
    });
    if (taken) continue;
    const shapes = (related ??= [...chain, ...tablesBelow(table)]).map(({ shape }) => shape);
    if (shapes.some((shape) => findKey(shape, key))) continue;
    const part = partOf(section, key, value);
    if (sectionName(table, key, {}) === undefined)
      unknownKey(session, part, key, shapes, "", table.router?.names());
    else
      fail(
        session,
        "config-error",
        `${quote(part.at)} in ${part.name} is a command's section, so it must hold keys`,
      );
  }
  for (const [name, input] of sections)
    readSection(session, [...chain, table.router!.table(table, name)], input, supplied);
}
