import { addFlag, flagFor } from "../core/index.ts";
import type { Command, Field, Flag, Layout, Level, RoutedFlag, Shape, Step, Table } from "../core/index.ts";
import { HERE, joinPath } from "./inputs.ts";

export function layoutOf(shape: Shape): Layout {
  const keys = Object.keys(shape.options);
  return {
    shape,
    keys,
    fields: Object.values(shape.options),
    slots: new Map(keys.map((key, slot) => [key, slot])),
  };
}

function addField(
  table: Table,
  key: string,
  field: Field,
  slot: number,
  route: readonly Step[],
  above: string,
): void {
  const path = joinPath(above, key);
  const flag = {
    ...flagFor(key, field, slot),
    path,
    name: field.flags?.[0] ?? "",
    depth: table.names.length,
    route,
  };
  addFlag(table, flag);
  table.all.push(flag);
  if (field.positional) table.positionals.push(flag);
  if (field.passthrough) table.passthrough = flag;
  table.locate ??= field.type.reader?.locate;
  table.router ??= field.type.reader?.router;
  for (const { options } of field.type.shapes ?? []) {
    for (const child in options) addField(table, child, options[child]!, slot, [...route, child], path);
  }
}

/** `inherited` is what a subcommand has from its place among the others. */
export function openTable(shape: Command, inherited?: Partial<Table>): Table {
  const table: Table = {
    ...layoutOf(shape),
    shape,
    names: [],
    path: "",
    help: shape.help,
    flags: new Map(),
    all: [],
    positionals: [],
    passthrough: undefined,
    locate: undefined,
    router: undefined,
    ...inherited,
  };
  table.keys.forEach((key, slot) => addField(table, key, table.fields[slot]!, slot, HERE, table.path));
  return table;
}

export function openLevel(table: Table): Level {
  return { table, slots: [], positionals: [], value: undefined };
}

/** Whether a positional was given by its flag. */
export function givenByFlag({ slots }: Level): (flag: Flag) => boolean {
  return (flag) => !!slots[flag.slot]?.some((input) => input.name === (flag as RoutedFlag).name);
}
