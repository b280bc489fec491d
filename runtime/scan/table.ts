import type { Command, Field, Program, Shape } from "../base/definition.ts";
import { joinPath } from "../base/state.ts";
import type { Flag, Layout, Table } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { mainFlag } from "../base/wording.ts";

const layouts: WeakMap<() => Shape, Layout> = /* @__PURE__ */ new WeakMap();

export function layoutOf(define: () => Shape): Layout {
  if (!layouts.has(define)) {
    const shape = define();
    layouts.set(define, { shape, entries: Object.entries(shape.fields), first: 0 });
  }
  return layouts.get(define)!;
}

/** Where a field's inputs are kept. */
export function inputIndex(layout: Layout, key: unknown): number | undefined {
  layout.indexes ??= new Map(layout.entries.map(([name], index) => [name, layout.first + index]));
  return layout.indexes.get(key as string);
}

function flagFor(key: string, field: Field, index: number, path: string): Flag {
  const name = mainFlag(field) ?? "";
  return { typed: "", name, key, field, path, index, route: [], sets: undefined };
}

function addFlags(table: Table, flag: Flag): void {
  const { field } = flag;
  for (const typed of field.flags?.split(" ") ?? []) table.flags.set(typed, { ...flag, typed });
  for (const typed in field.sets) table.flags.set(typed, { ...flag, typed, sets: field.sets[typed] });
  if (field.positional) table.positionals.push(flag);
  if (field.env) (table.variables ??= []).push(flag);
  if (field.shapes) {
    for (const [key, inner] of field.shapes.flatMap((shape) => layoutOf(shape).entries))
      addFlags(table, {
        ...flagFor(key, inner, flag.index, `${flag.path}.${key}`),
        route: [...flag.route, key],
      });
  }
}

/** Adds a command's own flags to those of the table that it starts from. */
export function filled(table: Table): Table {
  const { entries, first, path } = table;
  entries.forEach(([key, field], index) =>
    addFlags(table, flagFor(key, field, first + index, joinPath(path, key))),
  );
  return table;
}

export function emptyTable(shape: Command, first: number): Table {
  const entries = Object.entries(shape.fields);
  const flags = new Map<string, Flag>();
  return { shape, entries, first, names: [], path: "", flags, positionals: [] };
}

const roots: WeakMap<() => Program, Table> = /* @__PURE__ */ new WeakMap();

export function rootTable(define: () => Program): Table {
  const known = roots.get(define);
  if (known) return known;
  const program = define();
  const builtIns = Object.entries(program.builtIns);
  const table = emptyTable(program, builtIns.length);
  builtIns.forEach(([key, field], index) => addFlags(table, flagFor(key, field, index, "")));
  roots.set(define, filled(table));
  return table;
}

/** Finds a flag by any of its names, or as its property is spelt. */
export function namedFlag({ flags }: Table, typed: string): Flag | undefined {
  const exact = flags.get(typed);
  if (exact || !/^--(?!-).*[^a-z\d.-]/.test(typed)) return exact;
  const fits = (flag: Flag) => typed.endsWith(flag.key) && squash(typed) === squash(flag.typed);
  const flag = [...flags.values()].find(fits);
  return flag && { ...flag, typed };
}

export function findFlag(table: Table, typed: string): Flag | undefined {
  let flag = namedFlag(table, typed);
  if (table.shape.locators) for (const locate of table.shape.locators) flag ??= locate(table, typed);
  return flag;
}
