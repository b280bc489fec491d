import type { Command, Definition, Field, Router, Shape, Type } from "./definition.ts";
import { joinPath } from "./session.ts";
import type { Level, Step } from "./session.ts";
import { squash } from "./wording.ts";

export interface Flag {
  /** The main flag of its field, which messages use. */
  readonly name: string;
  readonly field: Field;
  /** Decides how many words it takes. */
  readonly type: Type;
  /** The option that it belongs to, or -1 if it is built in. */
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
  readonly slots: ReadonlyMap<string, number>;
}

/** A command, indexed for scanning. */
export interface Table extends Layout {
  readonly shape: Command;
  readonly flags: Map<string, Flag>;
  /** Spellings that work but are not offered. */
  readonly unlisted: Map<string, Flag>;
  /** Each field that has a flag, parents first. */
  readonly all: Flag[];
  readonly positionals: Flag[];
  passthrough: Flag | undefined;
  locate: Type["locate"];
  router: Router | undefined;
}

export const SWITCH: Type = { kind: "scalar", read: () => true, least: 0, most: 0 };

const tables: WeakMap<Definition, Table> = /* @__PURE__ */ new WeakMap();

export function layoutOf(shape: Shape): Layout {
  const keys = Object.keys(shape.options);
  return {
    shape,
    keys,
    fields: Object.values(shape.options),
    slots: new Map(keys.map((key, slot) => [key, slot])),
  };
}

function claim(flags: Map<string, Flag>, name: string, flag: Flag): void {
  if (!flags.has(name)) flags.set(name, flag);
}

/** `prefix` is the enclosing object's flag as its properties spell it. */
function addField(
  table: Table,
  key: string,
  field: Field,
  slot: number,
  route: Step[],
  prefix: string,
): void {
  const { type, flags = [] } = field;
  const name = flags[0] ?? "";
  const flag: Flag = { name, field, type, slot, route, negation: false };
  const negation = type.negated !== undefined && !field.noNegate && { ...flag, negation: true };
  const own = prefix + key;
  const respelt = own !== name && squash(own) === squash(name);
  for (const spelling of respelt ? [...flags, own] : flags) {
    const into = respelt && spelling === own ? table.unlisted : table.flags;
    claim(into, spelling, flag);
    if (negation && spelling[1] === "-") {
      claim(into, "--no" + spelling.slice(1), negation);
      const leaf = spelling.lastIndexOf(".") + 1;
      if (leaf) claim(table.unlisted, spelling.slice(0, leaf) + "no-" + spelling.slice(leaf), negation);
    }
  }
  if (name && slot >= 0) table.all.push(flag);
  if (field.positional) table.positionals.push(flag);
  if (field.passthrough) table.passthrough = flag;
  table.locate ??= type.locate;
  table.router ??= type.router;
  for (const shape of type.shapes ?? []) {
    for (const [child, option] of Object.entries(shape.options)) {
      addField(table, child, option, slot, [...route, child], name ? (respelt ? own : name) + "." : prefix);
    }
  }
}

export function tableOf(define: Definition, root: boolean): Table {
  let table = tables.get(define);
  if (table) return table;
  const shape = define();
  table = {
    ...layoutOf(shape),
    shape,
    flags: new Map(),
    unlisted: new Map(),
    all: [],
    positionals: [],
    passthrough: undefined,
    locate: undefined,
    router: undefined,
  };
  for (let slot = 0; slot < table.keys.length; slot++) {
    addField(table, table.keys[slot]!, table.fields[slot]!, slot, [], "--");
  }
  if (root) {
    // These come last, so that the user's own flags keep their names.
    const builtIns: Record<string, Field> = {
      help: { flags: shape.helpFlags ?? ["--help", "-h"], type: SWITCH },
    };
    if (shape.version !== undefined) builtIns["version"] = { flags: ["--version", "-V"], type: SWITCH };
    for (const feature of shape.features ?? []) Object.assign(builtIns, feature.options);
    for (const key in builtIns) addField(table, "", builtIns[key]!, -1, [key], "");
  }
  tables.set(define, table);
  return table;
}

export function flagIn(table: Table, name: string): Flag | undefined {
  return table.flags.get(name) ?? table.unlisted.get(name) ?? table.locate?.(table, name);
}

/** The dotted property path of a flag's field. */
export function pathOf({ table, path }: Level, flag: Flag): string {
  return flag.slot < 0 ? "" : [table.keys[flag.slot]!, ...flag.route].reduce<string>(joinPath, path);
}
