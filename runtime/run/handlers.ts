import { propertyOf } from "../base/properties.ts";
import type { Scope } from "../base/state.ts";
import type { KeyOfAny } from "../read/casts.ts";
import type { Dispatch } from "./run.ts";

function handlerIn(table: unknown, { names, value }: Scope): ReturnType<Dispatch> {
  const handler = propertyOf(table, names.join(" "));
  if (typeof handler !== "function") return undefined;
  return (root, context) => handler.call(table, value, root, context) as unknown;
}

/** Finds a command's handler by its path, such as `"remote add"`. A parent command may have none. */
export function byCommand(handlers: object | undefined): Dispatch {
  return ({ scope }) => {
    const handler = handlerIn(handlers, scope);
    // @link Command.subcommands
    if (scope.subcommands) return handler;
    const message = `there is no handler for '${scope.names.join(" ")}'`;
    return handler ?? (() => Promise.reject(new Error(message)));
  };
}

/** The same with the handlers that the declaration names. There, a parent's serves its subcommands. */
export function byDeclaration(declared: object, handlers?: object): Dispatch {
  return (parse) => {
    const { scope, scopes } = parse;
    let serving = scopes;
    // @link Command.subcommands
    if (scope.subcommands) serving = [scope];
    const own = serving.map((one) => handlerIn(declared, one)).filter(Boolean);
    return handlerIn(handlers, scope) ?? own.pop() ?? byCommand(undefined)(parse);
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
export function runInstance<Root>(
  command: { run(root: Root, context: never): unknown },
  root: Root,
  context: never,
): unknown {
  return command.run(root, context);
}

/** A handler whose module is imported only when its command runs. An entry of `Handlers` may have an optional type. */
export function imported<Given extends unknown[]>(
  load: () => Promise<((...given: Given) => unknown) | undefined>,
): (...given: Given) => unknown {
  return async (...given) => (await load())!(...given);
}

/** The context that all of these functions accept after a first parameter, as `main` and a class's `run` do. */
export type SecondParameter<F> = [F] extends [((first: never, context: infer Context) => unknown) | undefined]
  ? Context
  : unknown;

/** The same for the handlers of commands. */
export type ThirdParameter<F> = [F] extends [
  ((first: never, second: never, context: infer Context) => unknown) | undefined,
]
  ? Context
  : unknown;
