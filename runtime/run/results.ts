// What `run` makes of a handler's result.
import type { RunOptions } from "../base/api.ts";
import type { Parse } from "../base/state.ts";
import { exitCodeOf, toExitCode } from "./errors.ts";
import { write } from "./output.ts";
import type { Chunk } from "./output.ts";

declare const setTimeout: (callback: () => void) => unknown;
declare const TextDecoder: new () => ByteDecoder;
type ByteDecoder = { decode(bytes: Uint8Array, options: object): string };

/** Resolves once timers and signal listeners have had a turn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** The exit code that a result stands for. */
export function exitCodeIn(result: unknown): number {
  if (result instanceof Error) return exitCodeOf(result);
  return toExitCode(result, result === false ? 1 : 0);
}

function jsonValue(_key: string, value: unknown): unknown {
  if (value instanceof RegExp || value instanceof Error) return String(value);
  if (typeof value === "bigint") return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}

type Items = AsyncIterable<unknown> | unknown[];

export function printedForm(value: unknown, indent?: number): Chunk {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (value instanceof Uint8Array) return value;
  if (typeof value === "object") value = JSON.stringify(value, jsonValue, indent);
  const text = String(value);
  return text.endsWith("\n") ? text : text + "\n";
}

/** Writes each item as it comes, until there are no more or nobody reads them. `raw` text gets no line end. */
async function printItems(items: Items, parse: Parse, raw?: boolean, indent?: number) {
  const settings: RunOptions = parse.settings;
  // A stream that is not Node's gets bytes as text, with no character cut in two.
  const takesText = settings.stdout && !("writableLength" in settings.stdout);
  const decoder = takesText && new TextDecoder();
  let lastTurn = Date.now();
  for await (const item of items) {
    const shown = settings.formatResult?.(item, parse.root.value);
    const value = shown ?? item ?? null;
    const isRaw = typeof value === "string" && (raw || shown === "");
    let chunk = isRaw ? value : printedForm(value, indent);
    if (decoder && typeof chunk !== "string") chunk = decoder.decode(chunk, { stream: true });
    if (!(await write(settings, "stdout", chunk))) break;
    // A file or a terminal never makes the loop wait, so Ctrl-C would go unheard.
    if (Date.now() - lastTurn > 25) lastTurn = await nextTurn().then(Date.now);
  }
}

/** A result as an object, which is recognised by its members since it may come from any library. */
type Returned = Record<PropertyKey, unknown> & { stream?(): unknown };

/** Prints a result, and returns the exit code. */
export async function printResult(result: unknown, parse: Parse): Promise<number> {
  if (result instanceof Error) throw result;
  const object = Object(result) as Returned;
  const has = (method: PropertyKey) => typeof object[method] === "function";
  // A `Blob` has a `stream` method, and a `Response` has a `body`.
  if (has("arrayBuffer")) return printResult(object.stream?.() ?? object["body"], parse);
  if (has(Symbol.asyncIterator) || (has(Symbol.iterator) && has("next"))) {
    // What a generator returns at its end counts as a handler's result does, and a loop alone would drop it.
    let returned: unknown;
    async function* items() {
      returned = yield* result as AsyncIterable<unknown>;
    }
    // The chunks of a Node stream or a web stream of text are not its lines.
    const isText = object["readableObjectMode"] === false || has("getReader");
    await printItems(items(), parse, isText);
    return printResult(returned, parse);
  }
  const isExitCode = Number.isInteger(result) || typeof result === "boolean";
  // A timer, a server or a watcher is what the handler's last call happened to return.
  const isEmpty = (result ?? "") === "" || has("unref") || has("emit");
  if (!isExitCode && !isEmpty) await printItems([result], parse, false, 2);
  return exitCodeIn(result);
}
