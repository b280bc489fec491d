import { propertyOf } from "../base/state.ts";
import type { Line, Table } from "../base/state.ts";
import { writeFields } from "./to-argv.ts";

function wordForCommand(table: Table, value: unknown): string | undefined {
  const { commands, tag = "", below } = table.shape.subcommands!;
  for (const name of Object.keys(commands)) {
    const { owns } = below(table, name)!.shape;
    const owned = owns ? owns(value as never) : propertyOf(value, tag) === name;
    if (owned) return owned === true ? name : owned;
  }
  return undefined;
}

/** Writes a command's own words, and then those of the command below it. */
export function writeCommands(line: Line, table: Table, value: unknown): string[] {
  const own = writeFields(line, table, value);
  const { subcommands } = table.shape;
  const chosen = subcommands?.key === undefined ? value : propertyOf(value, subcommands.key);
  const word = subcommands && chosen ? wordForCommand(table, chosen) : undefined;
  if (word === undefined) return own;
  const next = { ...line, positionals: [], flags: [] };
  return [...own, word, ...writeCommands(next, subcommands!.below(table, word)!, chosen)];
}
