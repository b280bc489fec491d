// Async functions of the user's. Reading stays synchronous: it is done again once they have answered.
import type { Printable, Result } from "../base/api.ts";
import { checkpoint } from "../base/state.ts";
import type { Caller, Parse, UserCode } from "../base/state.ts";
import { answerOf, callFor, throwing } from "../read/calls.ts";
import { pathsAround } from "../read/inputs.ts";
import { Success } from "./outcome.ts";
import { prepare, readValue, valueOrExit } from "./parse.ts";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** What one reading of the value is left waiting for. */
interface Unanswered {
  readonly promises: PromiseLike<unknown>[];
  /** The function that has not answered at each path. */
  readonly at: Map<string, UserCode>;
  /** The paths of the objects around those, and of the defaults among them. */
  readonly around: Set<string>;
  readonly defaults: Set<string>;
}

/** Whether an answer that is still to come may change the argument of this call, or make it needless. */
function mustWait({ at, around, defaults }: Unanswered, path: string, code: UserCode): boolean {
  return (
    (at.get(path) ?? code) !== code ||
    around.has(path) ||
    pathsAround(path).some((outer) => defaults.has(outer))
  );
}

/** A value counts as refused until its function has answered. */
function waitingCaller(unanswered: Unanswered): Caller {
  const notYet = throwing("");
  return (slot, role, code, argument) => {
    const { path } = slot;
    const call = callFor(slot, role, code);
    if (!call.answer) {
      if (mustWait(unanswered, path, code)) return notYet();
      const result = (call.answer = answerOf(code, argument))();
      if (!isThenable(result)) return result;
      call.answer = notYet;
      const keep = (value: unknown) => (call.answer = () => value);
      unanswered.promises.push(result.then(keep, (error) => (call.answer = throwing(error))));
      unanswered.at.set(path, code);
      for (const outer of pathsAround(path)) unanswered.around.add(outer);
      if (role === "default") unanswered.defaults.add(path);
    }
    return call.answer();
  };
}

/** Reads until no function is left to answer. Those that do not depend on each other run at the same time. */
export function readWaiting(parse: Parse): Promise<Printable | undefined> {
  return rereading(parse, async () => {
    for (const forget = checkpoint(parse); ; forget()) {
      const unanswered: Unanswered = { promises: [], at: new Map(), around: new Set(), defaults: new Set() };
      parse.call = waitingCaller(unanswered);
      delete parse.displaced;
      const result = readValue(parse);
      if (unanswered.promises.length === 0) return result;
      await Promise.all(unanswered.promises);
    }
  });
}

/** Only the last of several readings is shown to the user's `formatError`. */
export async function rereading(
  parse: Parse,
  read: () => Promise<Printable | undefined>,
): Promise<Printable | undefined> {
  const { options } = parse;
  Object.assign(parse, { options: { ...options, formatError: undefined } });
  const result = await read().finally(() => Object.assign(parse, { options }));
  if (result?.kind !== "error") return result;
  return {
    ...result,
    text: options.formatError?.(result.errors, result.text, parse.named.names) ?? result.text,
  };
}

export async function tryParseWaiting<Value>(parse: Parse): Promise<Result<Value>> {
  return (await (prepare(parse) ?? readWaiting(parse))) ?? new Success(parse);
}

export async function parseWaiting<Value>(parse: Parse): Promise<Value> {
  return valueOrExit(parse, await (prepare(parse) ?? readWaiting(parse)));
}
