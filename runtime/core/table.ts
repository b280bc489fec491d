import type { Command, Definition, Field, Page, Router, Shape, Type } from "./definition.ts";
import { HERE, joinPath } from "./session.ts";
import type { Session, Step } from "./session.ts";
import { squash } from "./wording.ts";

export interface Flag {
  /** The main flag of its field, which messages use. */
  readonly name: string;
  /** Its field's property, or the name of a built-in flag. */
  readonly key: string;
  readonly field: Field;
  /** Decides how many words it takes. */
  readonly type: Type;
  /** The command and the option that it belongs to. The slot of a built-in flag is -1. */
  readonly table: Table;
  readonly slot: number;
  /** The steps from that option to the field. */
  readonly route: readonly Step[];
  readonly negation: boolean;
}

/** A shape's fields, ready to be read in order. */
export interface Layout {
  readonly shape: Shape;
  readonly keys: readonly string[];
  readonly fields: readonly Field[];
  readonly slots: Map<string, number>;
}

/** A command, indexed for scanning. */
export interface Table extends Layout {
  readonly shape: Command;
  readonly root: Command;
  /** How many commands are above it, their names with its own, and the dotted path of its value. */
  readonly depth: number;
  readonly names: readonly string[];
  readonly path: string;
  readonly help: () => Page;
  /** Its own flags and its parents'. Negations and built-in flags are only there once it is `complete`. */
  readonly flags: Map<string, Flag>;
  complete: boolean;
  /** Each of its own fields, parents first. */
  readonly all: Flag[];
  readonly positionals: Flag[];
  passthrough: Flag | undefined;
  locate: Type["locate"];
  router: Router | undefined;
}

export const SWITCH: Type = { kind: "scalar", read: () => true, least: 0, most: 0 };
export const HELP_FLAGS: readonly string[] = ["--help", "-h"];

const roots: WeakMap<Definition, Table> = /* @__PURE__ */ new WeakMap();

function addField(table: Table, key: string, field: Field, slot: number, route: readonly Step[]): void {
  const { type, flags = [] } = field;
  const flag: Flag = { name: flags[0] ?? "", key, field, type, table, slot, route, negation: false };
  for (let index = 0; index < flags.length; index++) {
    // The user's own flags keep their names.
    if (slot >= 0 || !table.flags.has(flags[index]!)) table.flags.set(flags[index]!, flag);
  }
  if (slot >= 0) table.all.push(flag);
  if (field.positional) table.positionals.push(flag);
  if (field.passthrough) table.passthrough = flag;
  table.locate ??= type.locate;
  table.router ??= type.router;
  type.shapes?.forEach(({ options }) => {
    for (const child in options) addField(table, child, options[child]!, slot, [...route, child]);
  });
}

/** `inherited` is what a subcommand has from its place among the others. */
export function openTable(shape: Command, inherited?: Partial<Table>): Table {
  const keys = Object.keys(shape.options);
  const table: Table = {
    shape,
    keys,
    fields: Object.values(shape.options),
    slots: new Map(),
    root: shape,
    depth: 0,
    names: [],
    path: "",
    help: shape.help,
    flags: new Map(),
    complete: false,
    all: [],
    positionals: [],
    passthrough: undefined,
    locate: undefined,
    router: undefined,
  };
  Object.assign(table, inherited);
  for (let slot = 0; slot < keys.length; slot++) {
    table.slots.set(keys[slot]!, slot);
    addField(table, keys[slot]!, table.fields[slot]!, slot, HERE);
  }
  return table;
}

export function tableOf(define: Definition): Table {
  let table = roots.get(define);
  if (!table) roots.set(define, (table = openTable(define())));
  return table;
}

/** All of a command's flags. Most runs use no negation and no built-in flag, so those are added here. */
export function allFlags(table: Table): Map<string, Flag> {
  const { flags, root } = table;
  if (table.complete) return flags;
  table.complete = true;
  for (const [name, flag] of [...flags]) {
    const negatable =
      flag.type.negated !== undefined && !flag.field.noNegate && !flag.negation && name[1] === "-";
    if (negatable && !flags.has("--no" + name.slice(1)))
      flags.set("--no" + name.slice(1), { ...flag, negation: true });
  }
  const builtIns: Record<string, Field> = { help: { flags: root.helpFlags ?? HELP_FLAGS, type: SWITCH } };
  if (root.version) builtIns["version"] = { flags: ["--version", "-V"], type: SWITCH };
  for (const feature of root.features ?? []) Object.assign(builtIns, feature.options);
  for (const key in builtIns) addField(table, key, builtIns[key]!, -1, [key]);
  return flags;
}

/** Finds a flag by any of its names, or as its property is spelt. */
export function namedFlag(table: Table, name: string): Flag | undefined {
  const flags = allFlags(table);
  if (flags.has(name) || !/^--[^-]/.test(name)) return flags.get(name);
  for (const [spelling, flag] of flags) {
    if (flag.slot >= 0 && name.endsWith(flag.key) && squash(name) === squash(spelling)) return flag;
  }
  return undefined;
}

export function findFlag(session: Session, name: string): Flag | undefined {
  const { table } = session.level;
  return table.flags.get(name) ?? namedFlag(table, name) ?? table.locate?.(session, name);
}

/** The dotted property path of a flag's field. */
export function pathOf({ table, slot, route }: Flag): string {
  return slot < 0 ? "" : [table.keys[slot]!, ...route].reduce<string>(joinPath, table.path);
}
