// Async functions of the user's. Reading stays synchronous: it is done again once they have answered.
import type { Options, Result } from "../base/api.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { checkpoint } from "../base/state.ts";
import type { Parse } from "../base/state.ts";
import { prepare, readValue, valueOrExit } from "./parse.ts";

/** Returns a call's result, or throws what it threw. */
type Answer = () => unknown;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

function throwing(error: unknown): Answer {
  return () => {
    throw error;
  };
}

/** Each function is called once for each value. Until it answers, that value counts as refused. */
export async function readWaiting(parse: Parse): Promise<Result<unknown>> {
  const answers = new Map<unknown, Map<string, Answer>>();
  const pending: PromiseLike<unknown>[] = [];
  parse.call = ({ path, input }, role, code, argument) => {
    const owner = role === "default" ? role : code;
    const known = answers.get(owner) ?? new Map<string, Answer>();
    answers.set(owner, known);
    const key = fingerprint([path, input?.at, input?.form === "final" ? null : input?.value]);
    const keep = (value: unknown) => known.set(key, () => value);
    const keepError = (error: unknown) => known.set(key, throwing(error));
    try {
      const result = known.has(key) ? undefined : code(argument as never);
      if (isThenable(result)) {
        keepError("it is still being checked");
        pending.push(result.then(keep, keepError));
      } else if (!known.has(key)) keep(result);
    } catch (error) {
      keepError(error);
    }
    return known.get(key)!();
  };
  const forget = checkpoint(parse);
  // Only the last reading may be shown to the user's `formatError`.
  const { options } = parse;
  for (;;) {
    const formatError: Options["formatError"] = (errors, text, path) =>
      (pending.length === 0 && options.formatError?.(errors, text, path)) || text;
    Object.assign(parse, { options: { ...options, formatError } });
    const result = readValue(parse);
    Object.assign(parse, { options });
    if (pending.length === 0) return result;
    await Promise.all(pending.splice(0));
    forget();
    delete parse.displaced;
  }
}

export async function tryParseWaiting<Value>(parse: Parse): Promise<Result<Value>> {
  return (prepare(parse) ?? readWaiting(parse)) as Promise<Result<Value>>;
}

export async function parseWaiting<Value>(parse: Parse): Promise<Value> {
  return valueOrExit(parse, await tryParseWaiting(parse));
}
