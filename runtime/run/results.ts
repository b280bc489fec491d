// What `run` makes of a handler's result, or of what it threw.
import type { RunOptions } from "../base/api.ts";
import { nodeModule } from "../base/host.ts";
import { resultWriter } from "./output.ts";

/** Keeps a failure from wrapping round to 0, as 256 would. */
export function toExitCode(code: number): number {
  return code && (code & 255 || 1);
}

/** The exit code that a result stands for, if it is not one to print. */
export function exitCodeIn(result: unknown): number | undefined {
  if (Number.isInteger(result)) return toExitCode(result as number);
  if (result === false) return 1;
  return result === true || result === undefined || result === null ? 0 : undefined;
}

export function exitCodeOf(error: unknown): number {
  const code = (error as { exitCode?: unknown } | null | undefined)?.exitCode;
  return Number.isInteger(code) ? toExitCode(code as number) : 1;
}

function jsonValue(_key: string, value: unknown): unknown {
  if (typeof value === "bigint" || value instanceof RegExp || value instanceof Error) return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}

function printedForm(value: unknown, indent?: number): string | Uint8Array {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (value instanceof Uint8Array) return value;
  const text = String(typeof value === "object" ? JSON.stringify(value, jsonValue, indent) : value);
  return text.endsWith("\n") ? text : text + "\n";
}

/** Prints a result, or each item of a stream as it comes, and returns the exit code. */
export async function printResult(result: unknown, settings: RunOptions): Promise<number> {
  if (result instanceof Error) throw result;
  const code = exitCodeIn(result);
  if (code !== undefined || result === "") return code ?? 0;
  const print = resultWriter(settings);
  const items = Object(result) as AsyncIterable<unknown> & { readableObjectMode?: boolean };
  if (!(Symbol.asyncIterator in Object(items) || (Symbol.iterator in items && "next" in items)))
    return print(printedForm(result, 2)).then(() => 0);
  // What a generator returns at its end counts as a handler's result does, and a loop alone would drop it.
  let returned: unknown;
  async function* all(): AsyncGenerator<unknown, void, undefined> {
    returned = yield* items;
  }
  // The chunks of a Node stream of text are not its lines.
  const isChunked = items.readableObjectMode === false;
  for await (const item of all())
    if (!(await print(isChunked ? (item as string) : printedForm(item ?? null)))) break;
  return printResult(returned, settings);
}

/** The lines that tell of an error and of those within it. With `debug`, each has its stack and its cause. */
export function describeError(error: unknown, debug: boolean, depth = 0): string[] {
  const { name, message, code, stack, cause, errors } = Object(error) as Record<string, unknown>;
  const within = (one: unknown): string[] => (depth < 10 ? describeError(one, debug, depth + 1) : []);
  const { AggregateError } = globalThis as unknown as { AggregateError?: new () => object };
  const isAggregate = name === "AggregateError" || (!!AggregateError && error instanceof AggregateError);
  const inner = isAggregate && Array.isArray(errors) ? errors.flatMap(within) : [];
  // An error that only carries an exit code has nothing to say.
  const silent = inner.length > 0 || "exitCode" in Object(error);
  const said = message ?? (typeof error === "object" ? "" : error);
  const label = (): string =>
    name ? [name, code].filter(Boolean).join(" ") : nodeModule<Inspector>("util").inspect(error);
  const lines = [said || (silent ? "" : label()), debug && stack];
  if (cause && (debug || !(said || silent))) lines.push("caused by: " + within(cause).join("\n"));
  return [...lines.filter(Boolean).map(String), ...inner];
}

interface Inspector {
  inspect(value: unknown): string;
}
