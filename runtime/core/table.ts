import type { Field, Type } from "./definition.ts";
import type { Session } from "./session.ts";
import { squash } from "./wording.ts";

export interface Flag {
  /** The dotted path of its field's property. */
  readonly path: string;
  /** The last part of that, or the name of a built-in option. */
  readonly key: string;
  readonly field: Field;
  /** Decides how many words it takes. */
  readonly type: Type;
  /** Its place among its command's options, or -1 if it is built in. */
  readonly slot: number;
  readonly negation: boolean;
}

/** Negations and the flags for help and the version are only there once it is `complete`. */
export interface FlagTable {
  readonly flags: Map<string, Flag>;
  complete?: boolean;
}

export const SWITCH: Type = { kind: "scalar", least: 0, most: 0 };
export const HELP_FLAGS: readonly string[] = ["--help", "-h"];

/** A built-in flag gives way to one of the user's own. */
export function addFlag({ flags }: FlagTable, flag: Flag): Flag {
  flag.field.flags?.forEach((name) => (flag.slot >= 0 || !flags.has(name)) && flags.set(name, flag));
  return flag;
}

export function flagFor(key: string, field: Field, slot: number): Flag {
  return { path: slot < 0 ? "" : key, key, field, type: field.type, slot, negation: false };
}

/** Most runs use no negation and no built-in flag, so those are only added when a word is not found. */
export function allFlags({ table, root }: Pick<Session, "table" | "root">): Map<string, Flag> {
  const { flags } = table;
  if (!table.complete) {
    table.complete = true;
    for (const [name, flag] of [...flags]) {
      const negation = "--no" + name.slice(1);
      const negatable =
        flag.type.negated !== undefined && !flag.field.noNegate && !flag.negation && name[1] === "-";
      if (negatable && !flags.has(negation)) flags.set(negation, { ...flag, negation: true });
    }
    addFlag(table, flagFor("help", { flags: root.helpFlags ?? HELP_FLAGS, type: SWITCH }, -1));
    if (root.version) addFlag(table, flagFor("version", { flags: ["--version", "-V"], type: SWITCH }, -1));
  }
  return flags;
}

/** Finds a flag by any of its names, or as its property is spelt. */
export function namedFlag(session: Pick<Session, "table" | "root">, name: string): Flag | undefined {
  const flags = allFlags(session);
  if (flags.has(name) || !/^--(?!-).*[^a-z\d.-]/.test(name)) return flags.get(name);
  return [...flags].find(
    ([spelling, flag]) => name.endsWith(flag.key) && squash(name) === squash(spelling),
  )?.[1];
}

export function findFlag(session: Session, name: string, enter?: boolean): Flag | undefined {
  return session.table.flags.get(name) ?? namedFlag(session, name) ?? session.locate?.(name, enter);
}
