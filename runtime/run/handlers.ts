import type { Handler } from "../base/api.ts";
import { propertyOf } from "../base/state.ts";
import type { Level } from "../base/state.ts";
import type { KeyOfAny } from "../read/casts.ts";
import type { Dispatch } from "./run.ts";

/**
 * Looks the command up by its path: in the caller's handlers, and then in the program's own, where
 * that of a parent serves the commands below it that have none.
 */
export function byCommand(handlers: object | undefined, own: object = {}): Dispatch {
  return ({ levels, level }) => {
    const bound = (table: object | undefined, at: Level): Handler<never> | undefined => {
      const handler = propertyOf(table, at.table.names.join(" "));
      return typeof handler === "function"
        ? (root) => handler.call(table, at.value, root) as unknown
        : undefined;
    };
    const exact = bound(handlers, level) ?? bound(own, level);
    if (exact || level.table.shape.subcommands) return exact;
    const path = level.table.names.join(" ");
    const above = levels.map((one) => bound(own, one)).filter(Boolean);
    return above.pop() ?? (() => Promise.reject(new Error(`there is no handler for '${path}'`)));
  };
}

/** The named properties of a value, for a parameter that destructures them. */
export function pick<T extends object, Key extends KeyOfAny<T>>(
  value: T,
  ...keys: readonly Key[]
): T extends unknown ? Pick<T, Key & keyof T> : never {
  return Object.fromEntries(
    keys.filter((key) => key in value).map((key) => [key, value[key as keyof T]]),
  ) as never;
}

/** The handler of a command that is a class. */
export function runInstance<Root>(command: { run(root: Root): unknown }, root: Root): unknown {
  return command.run(root);
}

/** A handler whose module is imported only when its command runs. */
export function imported<Value>(load: () => Promise<Handler<Value, never>>): Handler<Value, never> {
  return async (value, root) => (await load())(value, root);
}
