// Remembers what the user's functions said, since waiting and prompting both read the value again.
import { fingerprint } from "../base/fingerprint.ts";
import { last } from "../base/state.ts";
import type { Role, Slot, UserCode } from "../base/state.ts";

/** One call of one of the user's functions. */
export interface Call {
  /** Returns what it returned, or throws what it threw. Undefined until it is made. */
  answer?: () => unknown;
}

interface CallBook {
  readonly calls: Map<unknown, Map<string, Call>>;
  /** A number for each answer to a prompt, since one that is typed again is checked again. */
  readonly serials: Map<object, number>;
  /** How often each call has come up for the value being read, which may be a list with repeats. */
  readonly repeats: Map<Call, number>;
  reading?: Slot | undefined;
}

const callBooks: WeakMap<object, CallBook> = /* @__PURE__ */ new WeakMap();

function isWithin(path: string, outer: string): boolean {
  return path !== outer && (!outer || path.startsWith(outer + "."));
}

/** The same record each time that this parse reads the same value again. */
export function callFor(slot: Slot, role: Role, code: UserCode): Call {
  const { parse, field, path, input } = slot;
  const book: CallBook = callBooks.get(parse.inputs) ?? {
    calls: new Map(),
    serials: new Map(),
    repeats: new Map(),
  };
  const { calls, serials, repeats } = book;
  callBooks.set(parse.inputs, book);
  const reading = last([slot, ...parse.slots.slice(-1)]);
  if (book.reading !== reading) repeats.clear();
  book.reading = reading;
  // A default's function is wrapped anew at each reading, so its field stands for it.
  const owner = role === "default" ? field : code;
  const known = calls.get(owner) ?? new Map<string, Call>();
  calls.set(owner, known);
  const entry = (key: string): Call => known.get(key) ?? known.set(key, {}).get(key)!;
  if (role === "default") return entry(path);
  const answers = [...(parse.answers ?? [])]
    .filter(([other]) => other === path || isWithin(other, path) || isWithin(path, other))
    .map(([, answer]) => serials.get(answer) ?? serials.set(answer, serials.size).get(answer));
  const displaced = [...(parse.displaced ?? [])].filter((other) => isWithin(other, path));
  const key = fingerprint([
    role,
    path,
    input?.at,
    input?.form === "final" ? null : input?.value,
    answers,
    displaced,
  ]);
  const count = repeats.get(entry(key)) ?? 0;
  repeats.set(entry(key), count + 1);
  return entry(count > 0 ? key + count : key);
}

export function throwing(error: unknown): () => never {
  return () => {
    throw error;
  };
}

export function answerOf(code: UserCode, argument: unknown): () => unknown {
  try {
    const result = code(argument as never);
    return () => result;
  } catch (error) {
    return throwing(error);
  }
}

/** Calls each function once for each value, where that is read more than once. */
export function callOnce(slot: Slot, role: Role, code: UserCode, argument: unknown): unknown {
  return (callFor(slot, role, code).answer ??= answerOf(code, argument))();
}
