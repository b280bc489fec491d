import type { ParseError, Printable, RunOptions } from "./api.ts";
import type { Definition } from "./definition.ts";
import { environment, host, write } from "./host.ts";
import { failure, helpFor } from "./outcome.ts";
import { begin } from "./parse.ts";
import type { Session } from "./session.ts";
import { screenOf } from "./style.ts";
import { propertyOf } from "./to-argv.ts";
import { messageOf, printable } from "./wording.ts";

/** Bad input. `invoke` throws it, and a handler may, to get the usage line and exit code 2. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
  readonly exitCode: number = 2;
  readonly errors: readonly ParseError[];

  constructor(errors: string | readonly ParseError[]) {
    const list: readonly ParseError[] =
      typeof errors === "string" ? [{ code: "invalid-value", message: errors }] : errors;
    super(list.map((error) => error.message).join("\n"));
    this.errors = list;
  }
}

export type Handler<Value, Root = Value> = (value: Value, root: Root) => unknown;

/** The named properties of a value, for a parameter that destructures them. */
export function pick<T extends object, Key extends keyof T>(value: T, ...keys: readonly Key[]): Pick<T, Key> {
  return Object.fromEntries(keys.filter((key) => key in value).map((key) => [key, value[key]])) as Pick<
    T,
    Key
  >;
}

/** The function to call for a parsed value, which a parent command may lack. */
function handlerFor(session: Session, handlers: unknown, root: unknown): (() => unknown) | undefined {
  const { command, path, value, hasCommands } = session.chosen?.() ?? {
    command: session.root,
    path: "",
    value: root,
    hasCommands: false,
  };
  const { call, handler } = command;
  const given =
    typeof handlers === "function" && !path && !hasCommands ? handlers : propertyOf(handlers, path);
  if (call) return () => call(handlers as never, value as never, root as never);
  if (typeof given === "function") return () => given.call(handlers, value, root);
  if (handler) return async () => (await handler())(value as never, root as never);
  return hasCommands ? undefined : () => Promise.reject(new Error(`there is no handler for '${path}'`));
}

/** Parses, prompting if need be. Gives what to print, or a function that runs `before` and the handler. */
async function settle(session: Session, handlers: unknown): Promise<Printable | (() => Promise<unknown>)> {
  const { options } = session;
  const result = await (session.settle?.() ?? session.conclude());
  if (result.kind !== "ok") return result;
  session.warn?.((name, text) => write(options, name, text));
  const handler = handlerFor(session, handlers, result.value);
  if (!handler) return helpFor(session, false);
  return async () => {
    await options.before?.(result.value as never);
    return handler();
  };
}

/** Keeps a failure from wrapping round to 0, as 256 would. */
function toExitCode(code: number): number {
  return code && (code & 255 || 1);
}

function jsonValue(_key: string, value: unknown): unknown {
  if (typeof value === "bigint" || value instanceof RegExp) return String(value);
  return value instanceof Set ? [...value] : value instanceof Map ? Object.fromEntries(value) : value;
}

function deliver(result: unknown, options: RunOptions): number {
  if (Number.isInteger(result)) return toExitCode(result as number);
  if (result === undefined || result === null || typeof result === "boolean") return result === false ? 1 : 0;
  const text = typeof result === "object" ? JSON.stringify(result, jsonValue, 2) : String(result);
  if (text) write(options, "stdout", text.endsWith("\n") ? text : text + "\n");
  return 0;
}

function exitCodeOf(error: unknown): number {
  const code = (error as { exitCode?: unknown } | null | undefined)?.exitCode;
  return Number.isInteger(code) ? toExitCode(code as number) : 1;
}

async function recover(error: unknown, session: Session): Promise<number> {
  const { options } = session;
  if (options.onError)
    return toExitCode(((await options.onError(error)) as number | undefined) ?? exitCodeOf(error));
  if (error instanceof UsageError) {
    session.errors = error.errors.map((one) => ({ ...one, message: printable(one.message) }));
    write(options, "stderr", failure(session).text);
  } else {
    const { DEBUG } = environment(options);
    const stack = (DEBUG === "1" || DEBUG === "true") && error instanceof Error && error.stack;
    const lines = [messageOf(error), stack || []].flat().join("\n").split("\n");
    write(
      options,
      "stderr",
      `${screenOf(options, "stderr").paint("error", "error:")} ${lines.map(printable).join("\n")}\n`,
    );
  }
  return exitCodeOf(error);
}

async function execute(session: Session, handlers: unknown): Promise<number> {
  const { options } = session;
  const result = await settle(session, handlers);
  if (typeof result !== "function") {
    write(options, result.kind === "error" ? "stderr" : "stdout", result.text);
    return result.kind === "error" ? 2 : 0;
  }
  const start = Date.now();
  const earlier = host()?.exitCode;
  const code = await result()
    // A handler may also set the exit code itself.
    .then((value) => deliver(value, options) || (host()?.exitCode === earlier ? 0 : (host()!.exitCode ?? 0)))
    .catch((error: unknown) => recover(error, session));
  await options.after?.(code, (Date.now() - start) / 1000);
  return code;
}

export async function run<Value>(
  define: Definition<Value>,
  handlers: unknown,
  options: RunOptions<Value> = {},
): Promise<number> {
  const session = begin(define, options.argv, options);
  const code = await execute(session, handlers).catch((error: unknown) =>
    (error as Error | undefined)?.name === "Interrupt" ? exitCodeOf(error) : recover(error, session),
  );
  const process = host();
  if (process) process.exitCode = code;
  return code;
}

export async function invoke<Value, Outcome>(
  define: Definition<Value>,
  handlers: unknown,
  options: RunOptions<Value> = {},
): Promise<Outcome | undefined> {
  const session = begin(define, options.argv, options);
  const result = await settle(session, handlers);
  if (typeof result !== "function") {
    if (result.kind === "error") throw new UsageError(result.errors);
    return void write(options, "stdout", result.text);
  }
  const start = Date.now();
  let code = 0;
  try {
    const value = await result();
    if (Number.isInteger(value) || value === false) code = deliver(value, options);
    return value as Outcome;
  } catch (error) {
    code = exitCodeOf(error);
    throw error;
  } finally {
    await options.after?.(code, (Date.now() - start) / 1000);
  }
}
