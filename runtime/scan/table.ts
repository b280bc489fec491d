import type { Command, Field, Fields, Program, Shape } from "../base/definition.ts";
import { joinPath } from "../base/state.ts";
import type { Flag, Layout, Step, Table } from "../base/state.ts";
import { squash } from "../base/suggest.ts";

function layOut<Of extends Shape>(shape: Of, first: number): Layout<Of> {
  const entries = Object.entries(shape.fields);
  const indexes = new Map(entries.map(([key], index) => [key, index]));
  return { shape, entries, indexes, first };
}

const layouts: WeakMap<() => Shape, Layout> = /* @__PURE__ */ new WeakMap();

export function layoutOf(define: () => Shape): Layout {
  if (!layouts.has(define)) layouts.set(define, layOut(define(), 0));
  return layouts.get(define)!;
}

/** Where a field stands: its path, its index among the inputs, and the steps from there. */
type Position = readonly [path: string, index: number, route: readonly Step[]];

function addField(table: Table, key: string, field: Field, at: Position): void {
  const [path, index, route] = at;
  const spellings = field.flags?.split(" ") ?? [];
  const name = spellings[0] ?? "";
  const spelt = (typed: string, sets?: unknown): Flag => ({
    typed,
    name,
    key,
    field,
    path,
    index,
    route,
    sets,
  });
  for (const typed of spellings) table.flags.set(typed, spelt(typed));
  for (const typed in field.sets) table.flags.set(typed, spelt(typed, field.sets[typed]));
  if (path) table.own.push(spelt(name));
  if (field.positional) table.positionals.push(spelt(""));
  for (const shape of field.shapes ?? []) {
    for (const [child, inner] of layoutOf(shape).entries)
      addField(table, child, inner, [`${path}.${child}`, index, [...route, child]]);
  }
}

const tables: WeakMap<() => Command, Table> = /* @__PURE__ */ new WeakMap();

/** What a command has from those above it. */
export type Inherited = Pick<Table, "names" | "path" | "flags" | "first">;

export function openTable(
  define: () => Command,
  inherit: (command: Command) => Inherited & { builtIns?: Fields },
): Table {
  const known = tables.get(define);
  if (known) return known;
  const command = define();
  const { names, path, flags, first, builtIns = {} } = inherit(command);
  const table = { ...layOut(command, first), names, path, flags, own: [], positionals: [] };
  Object.entries(builtIns).forEach(([key, field], index) => addField(table, key, field, ["", index, []]));
  table.entries.forEach(([key, field], index) =>
    addField(table, key, field, [joinPath(path, key), first + index, []]),
  );
  tables.set(define, table);
  return table;
}

function atRoot(command: Command): Inherited & { builtIns: Fields } {
  const { builtIns } = command as Program;
  const first = Object.keys(builtIns).length;
  return { names: [], path: "", flags: new Map(), first, builtIns };
}

export function rootTable(define: () => Program): Table {
  return openTable(define, atRoot);
}

/** Finds a flag by any of its names, or as its property is spelt. */
export function namedFlag({ flags }: Table, typed: string): Flag | undefined {
  const exact = flags.get(typed);
  if (exact || !/^--(?!-).*[^a-z\d.-]/.test(typed)) return exact;
  for (const [spelling, flag] of flags) {
    if (typed.endsWith(flag.key) && squash(typed) === squash(spelling)) return { ...flag, typed };
  }
  return undefined;
}

export function findFlag(table: Table, typed: string): Flag | undefined {
  let flag = namedFlag(table, typed);
  for (const locate of table.shape.locators ?? []) flag ??= locate(table, typed);
  return flag;
}
