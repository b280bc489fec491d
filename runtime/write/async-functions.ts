// `toArgv` is synchronous, so it cannot call the user's async functions to check its words.
import type { Caller, UserFunction } from "../base/state.ts";
import type { Writer } from "../base/writer.ts";

/** For each async `@parse` function, what each text was made from. */
const serialized: Map<UserFunction, Map<unknown, unknown>> = /* @__PURE__ */ new Map();

/** Notes what each text was made from, since `toArgv` cannot wait for an async `@parse` to say. */
export function remembering(
  serialize: (value: never) => string,
  parse: UserFunction,
): (value: never) => string {
  return (value) => {
    const text = serialize(value);
    if (serialized.size === 0) void Promise.resolve().then(() => serialized.clear());
    serialized.set(parse, (serialized.get(parse) ?? new Map<unknown, unknown>()).set(text, value));
    return text;
  };
}

const asyncMethods: WeakSet<UserFunction> = /* @__PURE__ */ new WeakSet();

/** Marks the call of an async method as one that `toArgv` must not make. */
export function asyncMethod(call: () => unknown): () => unknown {
  asyncMethods.add(call);
  return call;
}

/** Calls none of these async functions. A parser among them is taken to undo its `@serialize`. */
export function withoutWaiting(...skipped: readonly UserFunction[]): Caller {
  return (_option, role, code, argument) => {
    if (!skipped.includes(code) && !asyncMethods.has(code)) return code(argument as never);
    if (role !== "parse") return undefined;
    const values = serialized.get(code);
    if (!values?.has(argument)) throw new Error("its async @parse function cannot be waited for");
    return values.get(argument);
  };
}

/** Writes every field of an object, since what its async default would give them is not known. */
export function allFieldsWriter(inner: Writer): Writer {
  return {
    ...inner,
    write: (line, option, value) => !!inner.write?.({ ...line, withDefaults: true }, option, value),
  };
}
