import type { Handler, Printable } from "../base/api.ts";
import { host, setting } from "../base/host.ts";
import type { Parse } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { screenOf } from "../help/style.ts";
import { failure, helpFor } from "./outcome.ts";
import { write } from "./output.ts";
import { exitCodeFor, prepare, readValue } from "./parse.ts";
import { deliver, describeError, exitCodeIn, exitCodeOf, toExitCode } from "./results.ts";
import { UsageError } from "./usage-error.ts";

/** Finds the handler for the commands on the line. A parent command may have none. */
export type Dispatch = (parse: Parse) => Handler<never> | undefined;

/** Turns what a handler gave, or threw, into the exit code. */
type Finish = (outcome: Promise<unknown>) => Promise<number>;

/** Calls the handler between the hooks and gives the exit code, or else gives what to print. */
async function execute(parse: Parse, dispatch: Dispatch, finish: Finish): Promise<Printable | number> {
  const { options } = parse;
  const answer = await (prepare(parse) ?? (parse.program.settle ?? readValue)(parse));
  if (answer) return answer;
  if (parse.deprecations)
    for (const warning of parse.deprecations) await write(options, "stderr", `warning: ${warning}\n`);
  const handler = dispatch(parse);
  if (!handler) return helpFor(parse, false);
  const value = parse.root.value as never;
  const start = Date.now();
  const before = async () => options.before?.(value);
  const code = await finish(before().then(() => handler(value, value)));
  await options.after?.(code, (Date.now() - start) / 1000);
  return code;
}

async function show(parse: Parse, result: Printable): Promise<number> {
  const name = result.kind === "error" ? "stderr" : "stdout";
  await write(parse.options, name, result.text);
  return exitCodeFor(parse, result);
}

async function recover(parse: Parse, error: unknown): Promise<number> {
  const { options } = parse;
  const code = exitCodeOf(error);
  if (parse.program.settle && (error as Error | undefined)?.name === "Interrupt") return code;
  if (options.onError) {
    const chosen = await options.onError(error);
    return typeof chosen === "number" ? toExitCode(chosen) : code;
  }
  if (error instanceof UsageError) {
    parse.errors = error.errors.map((one) => ({ ...one, message: printable(one.message) }));
    const usual = await show(parse, failure(parse));
    return code === 2 ? usual : code;
  }
  const debug = /^(1|true)$/.test(setting(options, "DEBUG") ?? "");
  const text = describeError(error, debug)
    .join("\n")
    .replace(/[^\n]+/g, printable);
  const label = screenOf(options, "stderr").paint("error", "error:");
  // If stderr itself has failed, the exit code is all that is left to tell.
  if (text) await write(options, "stderr", `${label} ${text}\n`).catch(() => {});
  return code;
}

export async function run(parse: Parse, dispatch: Dispatch): Promise<number> {
  const process: { exitCode?: number } = host() ?? {};
  const earlier = process.exitCode;
  const report = (error: unknown) => recover(parse, error);
  // A handler may also set the exit code itself.
  const succeed = async (result: unknown) =>
    (await deliver(result, parse.options)) || (process.exitCode === earlier ? 0 : (process.exitCode ?? 0));
  const finish: Finish = (outcome) => outcome.then(succeed).catch(report);
  const code = await execute(parse, dispatch, finish)
    .then((end) => (typeof end === "number" ? end : show(parse, end)))
    .catch(report);
  // The handler and the hooks may have written for themselves.
  if (host())
    await Promise.allSettled([write(parse.options, "stdout", ""), write(parse.options, "stderr", "")]);
  return (process.exitCode = code);
}

export async function invoke<Outcome>(parse: Parse, dispatch: Dispatch): Promise<Outcome | undefined> {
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
