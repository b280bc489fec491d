import { addInput, fail, last } from "../../base/state.ts";
import type { Input, Inputs, Parse, Table } from "../../base/state.ts";
import { squash } from "../../base/suggest.ts";
import { quote } from "../../base/wording.ts";
import { findKey, keyInput, unknownKey } from "../../objects/keys.ts";
import type { SeenKeys } from "../../objects/keys.ts";
import { partOf } from "../../read/inputs.ts";
import { inputIndex } from "../../scan/table.ts";
import { isObject } from "../../types/json.ts";

function commandNames({ shape }: Table): string[] {
  return Object.keys(shape.subcommands?.commands ?? {});
}

function tablesBelow(table: Table): Table[] {
  const below = commandNames(table).map((name) => table.shape.subcommands!.below(table, name)!);
  return [...below, ...below.flatMap(tablesBelow)];
}

/** The command whose section this key names. A field of that name keeps any object that it could take. */
function sectionTable(table: Table, key: string): Table | undefined {
  const { subcommands } = table.shape;
  if (!subcommands || findKey(table, key)?.field.keyed) return undefined;
  const loose = commandNames(table).find((name) => squash(name) === squash(key));
  return subcommands.below(table, key) ?? subcommands.below(table, loose ?? key);
}

/**
 * Hands each key of a section to the commands on the line that have it. `chain` leads to the
 * section's command; if that is not on the line, its keys are only checked.
 */
export function readSection(parse: Parse, chain: readonly Table[], section: Input, supplied: Inputs): void {
  const table = last(chain);
  const onLine = parse.levels[chain.length - 1]?.table === table ? parse.levels : [];
  const seen: SeenKeys = new Map();
  const sections: [Table, Input][] = [];
  let related: Table[] | undefined;
  for (const [key, value] of Object.entries(section.value as object)) {
    const below = sectionTable(table, key);
    if (below && isObject(value ?? {})) {
      // A layer of its own lets a section's list replace the one above it.
      sections.push([below, { ...partOf(section, key, value ?? {}), layer: { ...section.layer! } }]);
      continue;
    }
    const owners = key === "$schema" ? [] : onLine.filter((level) => findKey(level.table, key));
    for (const { table: owner } of owners) {
      const keyed = findKey(owner, key)!;
      const part = keyInput(parse, section, key, keyed, seen, "");
      if (part) addInput(supplied, inputIndex(owner, keyed.route[0])!, part);
    }
    if (owners[0] || key === "$schema") continue;
    related ??= [...chain, ...tablesBelow(table)];
    if (related.some((other) => findKey(other, key))) continue;
    const where = `${quote(partOf(section, key, value).at)} in ${section.name}`;
    if (below) fail(parse, "config-error", `${where} is a command's section, so it must hold keys`);
    else unknownKey(parse, section, key, related, "", commandNames(table));
  }
  for (const [below, input] of sections) readSection(parse, [...chain, below], input, supplied);
}
