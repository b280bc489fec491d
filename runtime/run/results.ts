// What `run` makes of a handler's result, or of what it threw.
import type { RunOptions } from "../base/api.ts";
import { messageOf } from "../base/wording.ts";
import { write } from "./output.ts";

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

function printed(value: unknown, indent?: number): string | Uint8Array {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (value instanceof Uint8Array) return value;
  const text = typeof value === "object" ? JSON.stringify(value, jsonValue, indent) : String(value);
  return text.endsWith("\n") ? text : text + "\n";
}

/** Prints a result, or each item of a stream as it comes, and returns the exit code. */
export async function deliver(result: unknown, options: RunOptions): Promise<number> {
  if (result instanceof Error) throw result;
  const code = exitCodeIn(result);
  if (code !== undefined || result === "") return code ?? 0;
  const items = Object(result) as Iterable<unknown>;
  if (Symbol.asyncIterator in items || (Symbol.iterator in items && "next" in items)) {
    for await (const item of items) if (!(await write(options, "stdout", printed(item ?? null)))) break;
  } else await write(options, "stdout", printed(result, 2));
  return 0;
}

/** The lines that tell of an error and of those within it. With `debug`, each has its stack and its cause. */
export function describeError(error: unknown, debug: boolean, depth = 0): string[] {
  const { name, stack, cause, errors } = Object(error) as Record<string, unknown>;
  const inner = depth < 10 && name === "AggregateError" ? (errors as unknown[]) : [];
  // An error that only carries an exit code has nothing to say.
  const silent = inner.length > 0 || "exitCode" in Object(error);
  const lines = [messageOf(error) || (silent ? "" : String(name)), debug && stack];
  if (debug && cause && depth < 10)
    lines.push("caused by: " + describeError(cause, debug, depth + 1).join("\n"));
  return [
    ...lines.filter(Boolean).map(String),
    ...inner.flatMap((one) => describeError(one, debug, depth + 1)),
  ];
}
