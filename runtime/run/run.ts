import type { Handler, Printable, RunOptions } from "../base/api.ts";
import type { Program } from "../base/definition.ts";
import { host, setting } from "../base/host.ts";
import type { Parse } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { screenOf } from "../help/style.ts";
import { failure, helpFor } from "./outcome.ts";
import { write } from "./output.ts";
import { begin, exitCodeFor, prepare, readValue } from "./parse.ts";
import { deliver, describeError, exitCodeIn, exitCodeOf, toExitCode } from "./results.ts";
import { UsageError } from "./usage-error.ts";

/** Finds the handler for the commands on the line. A parent command may have none. */
export type Dispatch = (parse: Parse) => Handler<never> | undefined;

/** Parses, prompting if need be. Gives what to print, or a function that runs `before` and the handler. */
async function settle(parse: Parse, dispatch: Dispatch): Promise<Printable | (() => Promise<unknown>)> {
  const { options, program } = parse;
  const result = await (prepare(parse) ?? (program.settle ?? readValue)(parse));
  if (result.kind !== "ok") return result;
  for (const warning of result.warnings) await write(options, "stderr", `warning: ${warning}\n`);
  const handler = dispatch(parse);
  if (!handler) return helpFor(parse, false);
  const value = result.value as never;
  return async () => {
    await options.before?.(value);
    return handler(value, value);
  };
}

async function show(parse: Parse, result: Printable): Promise<number> {
  await write(parse.options, result.kind === "error" ? "stderr" : "stdout", result.text);
  return exitCodeFor(parse, result);
}

async function recover(parse: Parse, error: unknown): Promise<number> {
  const { options } = parse;
  if (options.onError) return toExitCode((await options.onError(error)) ?? exitCodeOf(error));
  if (error instanceof UsageError) {
    const errors = error.errors.map((one) => ({ ...one, message: printable(one.message) }));
    const code = await show(parse, failure({ ...parse, errors }));
    return error.exitCode === 2 ? code : exitCodeOf(error);
  }
  const debug = /^(1|true)$/.test(setting(options, "DEBUG") ?? "");
  const lines = describeError(error, debug).join("\n").split("\n").map(printable);
  const label = screenOf(options, "stderr").paint("error", "error:");
  if (lines[0]) await write(options, "stderr", `${label} ${lines.join("\n")}\n`);
  return exitCodeOf(error);
}

async function execute(parse: Parse, dispatch: Dispatch): Promise<number> {
  const { options } = parse;
  const action = await settle(parse, dispatch);
  if (typeof action !== "function") return show(parse, action);
  const start = Date.now();
  const earlier = host()?.exitCode;
  // A handler may also set the exit code itself.
  const own = () => (host()?.exitCode === earlier ? 0 : (host()!.exitCode ?? 0));
  const code = await action()
    .then(async (result) => (await deliver(result, options)) || own())
    .catch((error: unknown) => recover(parse, error));
  await options.after?.(code, (Date.now() - start) / 1000);
  return code;
}

export async function run(
  define: () => Program,
  dispatch: Dispatch,
  options: RunOptions = {},
): Promise<number> {
  const parse = begin(define, options.argv, options);
  const code = await execute(parse, dispatch).catch((error: unknown) =>
    (error as Error | undefined)?.name === "Interrupt" ? exitCodeOf(error) : recover(parse, error),
  );
  if (host()) host()!.exitCode = code;
  return code;
}

export async function invoke<Outcome>(
  define: () => Program,
  dispatch: Dispatch,
  options: RunOptions = {},
): Promise<Outcome | undefined> {
  const parse = begin(define, options.argv, options);
  const action = await settle(parse, dispatch);
  if (typeof action !== "function") {
    if (action.kind !== "error") return void (await show(parse, action));
    const exitCode = exitCodeFor(parse, action);
    throw Object.assign(new UsageError(action.errors), { exitCode });
  }
  const start = Date.now();
  let code = 0;
  try {
    const result = await action();
    code = exitCodeIn(result) ?? 0;
    return result as Outcome;
  } catch (error) {
    code = exitCodeOf(error);
    throw error;
  } finally {
    await options.after?.(code, (Date.now() - start) / 1000);
  }
}
