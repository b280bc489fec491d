// For a field of type `AbortSignal`: the first SIGINT or SIGTERM aborts it, and a second ends the process.
import type { Program } from "../base/definition.ts";
import { host, nodeModule } from "../base/host.ts";
import type { Option, Parse } from "../base/state.ts";
import type { Thrown } from "./errors.ts";

interface Controller {
  readonly signal: { readonly reason: unknown };
  abort(): void;
}

declare const AbortController: new () => Controller;

interface Interruption {
  readonly controller: Controller;
  /** It is set once a signal has come. */
  exitCode?: number;
}

/** Each parse defines its own program, and every reading within it must give the same signal. */
const INTERRUPTIONS = /* @__PURE__ */ new WeakMap<Program, Interruption>();

/** The value of an `AbortSignal` field. */
export function abortSignal<Declared>(option: Option<Declared>): Declared {
  const { program } = option.parse;
  const interruption = INTERRUPTIONS.get(program) ?? { controller: new AbortController() };
  INTERRUPTIONS.set(program, interruption);
  // Like an object, it has no source.
  return (option.contents.object = interruption.controller.signal) as Declared;
}

/** A shell reports a process that a signal ended as 128 plus that signal's number. */
const SIGNAL_EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };

type SignalName = keyof typeof SIGNAL_EXIT_CODES;

type Listeners = Record<"on" | "off", (event: string, listener: (name: SignalName) => void) => SignalTarget>;

export interface SignalTarget extends Listeners {
  readonly pid: number;
  readonly platform: string;
  listenerCount(name: SignalName): number;
  removeAllListeners(name: SignalName): void;
  kill(pid: number, signal: string): void;
}

export function signalTarget(): SignalTarget {
  return host() as unknown as SignalTarget;
}

/** The `pid` that stands for every process of the job, all of which a terminal's keys signal. */
export const WHOLE_JOB = 0;

/**
 * Sends SIGINT to `pid` as the last thing before the process exits. A shell stops its
 * script if a command dies of SIGINT, and goes on if it only exits with 130.
 */
export function interruptAtExit(pid: number): void {
  const target = signalTarget();
  if (target.platform === "win32") return;
  const interrupt = (): void => {
    target.removeAllListeners("SIGINT");
    try {
      target.kill(pid, "SIGINT");
    } catch {
      // Deno may deny it, which leaves the exit code.
    }
  };
  const runLast = () => target.off("exit", interrupt).on("exit", interrupt);
  runLast().on("beforeExit", runLast);
}

/** A wrapper such as `npm run` passes on a signal that the process has had already. It comes within these milliseconds. */
const FORWARDING_DELAY = 250;

interface Timers {
  setImmediate(): Promise<void>;
  setTimeout(delay: number, value: undefined, options: { ref: boolean }): Promise<void>;
}

/** Listens if the value has a signal. Returns the function that stops listening. */
export function listenForSignals({ program }: Parse): () => Promise<void> {
  const interruption = INTERRUPTIONS.get(program);
  if (!interruption || !host()) return () => Promise.resolve();
  const target = signalTarget();
  const timers = nodeModule<Timers>("timers/promises");
  const names = Object.keys(SIGNAL_EXIT_CODES) as SignalName[];
  // A signal that came during synchronous work is delivered between two turns of the event loop.
  const delivery = () => timers.setImmediate().then(() => timers.setImmediate());
  let isListening = true;

  const ignore = (): void => {};
  const onSecond = (name: SignalName): void => {
    if (name === "SIGINT") interruptAtExit(target.pid);
    host()!.exit(SIGNAL_EXIT_CODES[name]);
  };
  const stopIgnoring = (): void => {
    for (const name of names) {
      // With no listener left, a second signal ends even a process that is stuck in a loop.
      if (isListening && target.listenerCount(name) > 1) target.on(name, onSecond);
      target.off(name, ignore);
    }
  };
  const onFirst = (first: SignalName): void => {
    for (const name of names) target.on(name, ignore).off(name, onFirst);
    void timers.setTimeout(FORWARDING_DELAY, undefined, { ref: false }).then(delivery).then(stopIgnoring);
    if (first === "SIGINT") interruptAtExit(target.pid);
    interruption.exitCode = SIGNAL_EXIT_CODES[first];
    interruption.controller.abort();
  };

  for (const name of names) target.on(name, onFirst);
  return async () => {
    await delivery();
    isListening = false;
    for (const name of names) target.off(name, onFirst).off(name, onSecond);
  };
}

/** 130 or 143, once a signal has aborted the value's `AbortSignal`. */
export function signalExitCode({ program }: Parse): number | undefined {
  return INTERRUPTIONS.get(program)?.exitCode;
}

/** Whether an error only says that the signal was aborted, which the user knows. */
export function isAbortError(parse: Parse, error: unknown): boolean {
  const reason = INTERRUPTIONS.get(parse.program)?.controller.signal.reason;
  const { name, cause } = Object(error) as Thrown;
  return !!signalExitCode(parse) && (name === "AbortError" || cause === reason);
}
