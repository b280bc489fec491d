// Prompts and async functions read the value several times. This makes each call only once.
import { fingerprint } from "../base/fingerprint.ts";
import { memoOf } from "../base/state.ts";
import type { Caller, Option, Parse, Role, UserFunction } from "../base/state.ts";
import { stepsTo } from "./inputs.ts";

/** One call of one of the user's functions. */
export interface Call {
  /** Returns what the call returned, or throws what it threw. Undefined until it is made. */
  outcome?: () => unknown;
}

interface CallLog {
  /** The calls of each function, by a key for the value that it was called for. */
  readonly calls: Map<unknown, Map<string, Call>>;
  /** A number for each answer to a prompt, so that one typed again is checked again. */
  readonly answerIds: Map<object, number>;
}

function emptyCallLog(): CallLog {
  return { calls: new Map(), answerIds: new Map() };
}

function isWithin(path: string, outer: string): boolean {
  return path !== outer && (!outer || path.startsWith(outer + "."));
}

/** All that decides the argument of a call for this option. */
function callKey(option: Option, role: Role, { answerIds }: CallLog): string {
  const { parse, path, input } = option;
  if (role === "default") return `${path} ${option.name}`;
  const facts: unknown[] = [
    role,
    path,
    input && stepsTo(input),
    input?.form === "final" ? null : input?.value,
  ];
  for (const [other, answer] of parse.answers ?? []) {
    if (!answerIds.has(answer)) answerIds.set(answer, answerIds.size);
    if (other === path || isWithin(other, path) || isWithin(path, other)) facts.push(answerIds.get(answer));
  }
  // @link Option.displaced
  facts.push(option.displaced?.filter((other) => isWithin(other, path)));
  return fingerprint(facts);
}

/** For one reading: returns a function that finds the record of a call, the same in every reading. */
export function callFinder(parse: Parse): (option: Option, role: Role, code: UserFunction) => Call {
  const log = memoOf(parse, emptyCallLog);
  // A list may hold one word twice, and each of the two gets its own call.
  const repeats = new Map<Call, number>();
  return (option, role, code) => {
    // A default's function is wrapped anew in each reading, so it cannot be the key.
    const owner = role === "default" ? role : code;
    const calls = log.calls.get(owner) ?? new Map<string, Call>();
    log.calls.set(owner, calls);
    const callAt = (key: string): Call => calls.get(key) ?? calls.set(key, {}).get(key)!;
    const key = callKey(option, role, log);
    const count = repeats.get(callAt(key)) ?? 0;
    repeats.set(callAt(key), count + 1);
    return callAt(count > 0 ? `${key} ${count}` : key);
  };
}

export function throwing(error: unknown): () => never {
  return () => {
    throw error;
  };
}

/** Makes a call now, and returns a function that repeats its outcome. */
export function outcomeOf(code: UserFunction, argument: unknown): () => unknown {
  try {
    const result = code(argument as never);
    return () => result;
  } catch (error) {
    return throwing(error);
  }
}

/** For one reading: calls a function only if no earlier reading did for the same value. */
export function callingOnce(parse: Parse): Caller {
  const find = callFinder(parse);
  return (option, role, code, argument) => (find(option, role, code).outcome ??= outcomeOf(code, argument))();
}
