import type { Handler, Printable } from "../base/api.ts";
import { host, isDebugging } from "../base/host.ts";
import type { Parse } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { screenOf } from "../help/style.ts";
import { Interrupt } from "../sources/terminal.ts";
import { failure, helpFor } from "./outcome.ts";
import { write } from "./output.ts";
import { conclude, exitCodeFor, readValue, runStages } from "./parse.ts";
import { describeError, exitCodeIn, exitCodeOf, printResult, toExitCode } from "./results.ts";
import { UsageError } from "./usage-error.ts";

/** Finds the handler for the commands on the line. A parent command may have none. */
export type Dispatch = (parse: Parse) => Handler<never> | undefined;

/** Turns what a handler gave, or threw, into the exit code. */
type Finish = (outcome: Promise<unknown>) => Promise<number>;

/** Calls the handler between the hooks and returns the exit code, or else returns what to print. */
async function execute(start: Parse, dispatch: Dispatch, finish: Finish): Promise<Printable | number> {
  const { settings } = start;
  const early = await runStages(start);
  if (early) return early;
  let read: (parse: Parse) => Parse | Promise<Parse> = readValue;
  // @link Program.readAsync
  read = start.program.readAsync ?? read;
  const parse = await read(start);
  const answer = conclude(parse);
  if (answer) return answer;
  for (const warning of parse.warnings) await write(settings, "stderr", `warning: ${warning}\n`);
  const handler = dispatch(parse);
  if (!handler) return helpFor(parse, false);
  const value = parse.root.value as never;
  const startTime = Date.now();
  const before = async () => settings.before?.(value);
  const code = await finish(before().then(() => handler(value, value)));
  await settings.after?.(code, (Date.now() - startTime) / 1000);
  return code;
}

async function show(parse: Parse, result: Printable): Promise<number> {
  const name = result.kind === "error" ? "stderr" : "stdout";
  await write(parse.settings, name, result.text);
  return exitCodeFor(parse, result);
}

/** Reports what a handler or a hook threw, and returns the exit code. */
async function recover(parse: Parse, error: unknown): Promise<number> {
  const { settings } = parse;
  const code = exitCodeOf(error);
  // @link Interrupt
  if (error instanceof Interrupt) return code;
  if (settings.onError) {
    const chosen = await settings.onError(error);
    return typeof chosen === "number" ? toExitCode(chosen) : code;
  }
  if (error instanceof UsageError) {
    const errors = error.errors.map((one) => ({ ...one, message: printable(one.message) }));
    const usageCode = await show(parse, failure(parse, errors));
    return code === 2 ? usageCode : code;
  }
  const text = describeError(error, isDebugging(settings))
    .join("\n")
    .replace(/[^\n]+/g, printable);
  const label = screenOf(settings, "stderr").paint("error", "error:");
  // If stderr itself has failed, the exit code is all that is left to tell.
  if (text) await write(settings, "stderr", `${label} ${text}\n`).catch(() => {});
  return code;
}

export async function runProgram(parse: Parse, dispatch: Dispatch): Promise<number> {
  const process: { exitCode?: number } = host() ?? {};
  const earlier = process.exitCode;
  const onError = (error: unknown) => recover(parse, error);
  // A handler may also set the exit code itself.
  const succeed = async (result: unknown) =>
    (await printResult(result, parse.settings)) ||
    (process.exitCode === earlier ? 0 : (process.exitCode ?? 0));
  const finish: Finish = (outcome) => outcome.then(succeed).catch(onError);
  const code = await execute(parse, dispatch, finish)
    .then((end) => (typeof end === "number" ? end : show(parse, end)))
    .catch(onError);
  // Waits for what the handler and the hooks wrote to the streams themselves.
  if (host())
    await Promise.allSettled([write(parse.settings, "stdout", ""), write(parse.settings, "stderr", "")]);
  return (process.exitCode = code);
}

export async function invokeProgram<Outcome>(parse: Parse, dispatch: Dispatch): Promise<Outcome | undefined> {
  let kept: unknown;
  const finish: Finish = (outcome) =>
    (kept = outcome).then(
      (result) => (result instanceof Error ? exitCodeOf(result) : (exitCodeIn(result) ?? 0)),
      exitCodeOf,
    );
  const end = await execute(parse, dispatch, finish);
  if (typeof end === "number") return kept as Outcome;
  if (end.kind !== "error") return void (await show(parse, end));
  const exitCode = exitCodeFor(parse, end);
  throw Object.assign(new UsageError(end.errors), { exitCode });
}
