// For a field of type `AbortSignal`: the first SIGINT or SIGTERM aborts it, and a second ends the process.
import type { Program } from "../base/definition.ts";
import { displayVariable, host, nodeModule } from "../base/host.ts";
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

interface SignalTarget {
  on(name: SignalName, listener: (name: SignalName) => void): void;
  off(name: SignalName, listener: (name: SignalName) => void): void;
  listenerCount(name: SignalName): number;
}

/** `npm run` and `npx` pass on the Ctrl-C that the terminal has already sent. It comes within these milliseconds. */
const FORWARDING_DELAY = 250;

/** Listens if the value has a signal. Returns the function that stops listening. */
export function listenForSignals({ program }: Parse): () => Promise<void> {
  const interruption = INTERRUPTIONS.get(program);
  if (!interruption || !host()) return () => Promise.resolve();
  const target = host() as unknown as SignalTarget;
  const names = Object.keys(SIGNAL_EXIT_CODES) as SignalName[];
  const isForwarded = !!displayVariable({}, "npm_lifecycle_event") && !!host()!.stderr.isTTY;
  let ignoredUntil = 0;
  const onSecond = (name: SignalName): void => {
    if (Date.now() >= ignoredUntil) host()!.exit(SIGNAL_EXIT_CODES[name]);
  };
  const onFirst = (first: SignalName): void => {
    if (isForwarded && first === "SIGINT") ignoredUntil = Date.now() + FORWARDING_DELAY;
    for (const name of names) {
      // With no listener left, a second signal ends even a process that is stuck in a loop.
      if (ignoredUntil || target.listenerCount(name) > 1) target.on(name, onSecond);
      target.off(name, onFirst);
    }
    interruption.exitCode = SIGNAL_EXIT_CODES[first];
    interruption.controller.abort();
  };
  for (const name of names) target.on(name, onFirst);
  return async () => {
    // A signal that came during synchronous work is delivered between two turns of the event loop.
    const timers = nodeModule<{ setImmediate(): Promise<void> }>("timers/promises");
    await timers.setImmediate().then(() => timers.setImmediate());
    for (const name of names) for (const listener of [onFirst, onSecond]) target.off(name, listener);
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
