import type { Printable, RunOptions } from "../base/api.ts";
import { host, isDebugging } from "../base/host.ts";
import type { Parse } from "../base/state.ts";
import { printable, withoutPasswords } from "../base/wording.ts";
import { screenOf } from "../help/screen.ts";
import { secretOptions, withoutSecrets } from "../secrets/mask.ts";
import { Interrupt } from "../sources/terminal.ts";
import { describeError, exitCodeOf, toExitCode } from "./errors.ts";
import { failure, helpFor, shortPage } from "./outcome.ts";
import { mayHaveOpenStream, write } from "./output.ts";
import type { StreamName } from "./output.ts";
import { conclude, exitCodeFor, readValue, runStages } from "./parse.ts";
import { exitCodeIn, nextTurn, printResult } from "./results.ts";
import { isAbortError, listenForSignals, signalExitCode } from "./signals.ts";
import { success } from "./sources.ts";
import { UsageError } from "./usage-error.ts";

/** Finds the handler for the commands on the line. A parent command may have none. */
export type Dispatch = (parse: Parse) => ((value: never, context: never) => unknown) | undefined;

/** Turns what a handler gave, or threw, into the exit code. */
type Finish = (outcome: Promise<unknown>) => Promise<number>;

/** Calls the handler between the hooks, or else returns what to print. */
async function execute(start: Parse, dispatch: Dispatch, finish: Finish) {
  const settings: RunOptions = start.settings;
  const early = await runStages(start);
  if (early) return early;
  let read: (parse: Parse) => Parse | Promise<Parse> = readValue;
  // @link Program.readAsync
  read = start.program.readAsync ?? read;
  const parse = await read(start);
  // The hooks find the value there, and the report of an error the secrets to mask.
  // @link Program.readAsync
  start.root = parse.root;
  const answer = conclude(parse);
  if (answer) return answer;
  // @link warnDeprecated
  for (const warning of parse.warnings) await write(settings, "stderr", `warning: ${warning}\n`);
  const handler = dispatch(parse);
  if (!handler) return helpFor(parse, shortPage(parse));
  const value = parse.root.value as never;
  const startTime = Date.now();
  const commandPath = parse.scope.names;
  const invocation = Object.assign(success(parse), { commandPath });
  let context: unknown;
  const before = async () => (context = await settings.before?.(value, invocation));
  const after = (code: number) => settings.after?.(code, (Date.now() - startTime) / 1000, context);
  // @link abortSignal
  const stopListening = listenForSignals(parse);
  const outcome = before().then(() => handler(value, context as never));
  let done = finish(outcome).then(after);
  // @link abortSignal
  done = done.finally(stopListening);
  return void (await done);
}

export async function show(parse: Parse, result: Printable): Promise<number> {
  const name = result.kind === "error" ? "stderr" : "stdout";
  await write(parse.settings, name, result.text);
  return exitCodeFor(parse, result);
}

/** Reports what a handler or a hook threw, and returns the exit code. */
async function recover(parse: Parse, error: unknown): Promise<number> {
  const settings: RunOptions = parse.settings;
  // @link Interrupt
  if (error instanceof Interrupt) return error.exitCode;
  // @link abortSignal
  if (isAbortError(parse, error)) return exitCodeOf(error);
  try {
    if (settings.onError && parse.root.value) {
      const chosen = await settings.onError(error, parse.root.value);
      return toExitCode(chosen, exitCodeOf(error));
    }
  } catch (thrown) {
    error = thrown;
  }
  const code = exitCodeOf(error);
  let mask = withoutPasswords;
  // @link Field.secret
  mask = (text) => withoutSecrets(text, secretOptions(parse));
  if (error instanceof UsageError) {
    const errors = error.errors.map((one) => ({ ...one, message: printable(mask(one.message)) }));
    const usageCode = await show(parse, failure(parse, errors));
    return code === 2 ? usageCode : code;
  }
  const lines = describeError(error, isDebugging(settings));
  const text = mask(lines.join("\n")).replace(/[^\n]+/g, printable);
  const label = screenOf(settings, "stderr").paint("error", "error:");
  // If stderr itself has failed, the exit code is all that is left to tell.
  if (text) await write(settings, "stderr", `${label} ${text}\n`).catch(() => {});
  return code;
}

type Events = Record<"on" | "off", (event: string, call: () => void) => void>;

/** Rejects if Node runs out of work while `work` is pending. It would exit with 0 and no word. */
function unlessStalled<Value>(work: Promise<Value>): Promise<Value> {
  const process = host() as Partial<Events> | undefined;
  const message = "the command is waiting for a promise that never settles";
  let stall: () => unknown;
  let idleCount = 0;
  return new Promise<Value>((resolve, reject) => {
    // The first time, another listener may yet start work that settles it.
    stall = () => (idleCount++ > 0 ? reject(new Error(message)) : nextTurn());
    process?.on?.("beforeExit", stall);
    work.then(resolve, reject);
  }).finally(() => process?.off?.("beforeExit", stall));
}

export async function runProgram(parse: Parse, dispatch: Dispatch): Promise<number> {
  const { settings } = parse;
  // The code is kept in `process.exitCode`, where a handler or a hook may set it too.
  const process: { exitCode?: number | string } = host() ?? {};
  process.exitCode &&= 0;
  const exitCode = () => Number(process.exitCode ?? 0);
  let exitWith = (code: number) => (process.exitCode = code);
  // @link abortSignal
  exitWith = (code) => (process.exitCode = signalExitCode(parse) ?? code);
  const fail = (error: unknown) => recover(parse, error).then(exitWith);
  const succeed = async (result: unknown) => exitWith((await printResult(result, parse)) || exitCode());
  const finish: Finish = (outcome) => outcome.then(succeed).catch(fail);
  const code = await unlessStalled(execute(parse, dispatch, finish))
    .then((answer) => (answer ? show(parse, answer) : exitCode()))
    .catch(fail);
  // Waits for what the handler and the hooks wrote to the streams themselves.
  const drain = (name: StreamName) => write(settings, name, "");
  if (settings.stdout ?? settings.stderr ?? (host() && mayHaveOpenStream()))
    await Promise.allSettled([drain("stdout"), drain("stderr")]);
  return exitWith(code);
}

export async function invokeProgram<Outcome>(parse: Parse, dispatch: Dispatch): Promise<Outcome | undefined> {
  let outcome: unknown;
  const finish: Finish = (one) => (outcome = one).then(exitCodeIn, exitCodeOf);
  const answer = await execute(parse, dispatch, finish);
  if (!answer) return outcome as Outcome;
  if (answer.kind !== "error") return void (await show(parse, answer));
  const exitCode = exitCodeFor(parse, answer);
  throw Object.assign(new UsageError(answer.errors), { exitCode });
}
