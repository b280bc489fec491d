// Waits for the user's async functions. Reading is synchronous, so it is done again once they settle.
import type { Result } from "../base/api.ts";
import { fork } from "../base/state.ts";
import type { Caller, Parse, UserFunction } from "../base/state.ts";
import { pathsAround } from "../read/inputs.ts";
import { callFinder, outcomeOf, throwing } from "../read/remembered-calls.ts";
import { conclude, readValue, runStages, valueOrExit } from "./parse.ts";
import { success } from "./sources.ts";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** The calls that one reading of the value has started. */
interface Pending {
  readonly promises: PromiseLike<unknown>[];
  /** The function that is pending at each path. */
  readonly at: Map<string, UserFunction>;
  /** The paths of the objects around those. */
  readonly around: Set<string>;
  /** The paths whose default is pending. */
  readonly defaults: Set<string>;
}

/** Whether a pending call may change this call's argument, or make the call needless. */
function mustWait({ at, around, defaults }: Pending, path: string, code: UserFunction): boolean {
  return (
    (at.get(path) ?? code) !== code ||
    around.has(path) ||
    pathsAround(path).some((outer) => defaults.has(outer))
  );
}

/** Starts each call that it can. Until a call settles, its value counts as invalid. */
function waitingCaller(parse: Parse, pending: Pending): Caller {
  const notYet = throwing("");
  const find = callFinder(parse);
  return (option, role, code, argument) => {
    const { path } = option;
    const call = find(option, role, code);
    if (!call.outcome) {
      if (mustWait(pending, path, code)) return notYet();
      const result = (call.outcome = outcomeOf(code, argument))();
      if (!isThenable(result)) return result;
      call.outcome = notYet;
      const keep = (value: unknown) => (call.outcome = () => value);
      pending.promises.push(result.then(keep, (error) => (call.outcome = throwing(error))));
      pending.at.set(path, code);
      for (const outer of pathsAround(path)) pending.around.add(outer);
      if (role === "default") pending.defaults.add(path);
    }
    return call.outcome();
  };
}

/** Reads until no call is pending. Calls that do not depend on each other run at the same time. */
export async function readWaiting(start: Parse): Promise<Parse> {
  for (;;) {
    const pending: Pending = { promises: [], at: new Map(), around: new Set(), defaults: new Set() };
    // @link Parse.questions
    start.questions?.splice(0);
    const parse = readValue(fork(start, { call: waitingCaller(start, pending) }));
    if (pending.promises.length === 0) return parse;
    await Promise.all(pending.promises);
  }
}

export async function parseResultAsync<Value>(start: Parse): Promise<Result<Value>> {
  const answer = await runStages(start);
  if (answer) return answer;
  const parse = await readWaiting(start);
  return conclude(parse) ?? success(parse);
}

export async function parseOrExitAsync<Value>(start: Parse): Promise<Value> {
  const answer = await runStages(start);
  const parse = answer ? start : await readWaiting(start);
  return valueOrExit(parse, answer ?? conclude(parse));
}
