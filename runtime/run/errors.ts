// What `run` makes of a thrown error.
import { nodeModule } from "../base/host.ts";

declare const AggregateError: new () => object;
type Inspector = { inspect(value: unknown): string };

/** Anything can be thrown, so any property may be absent or of any type. */
export type Thrown = Readonly<Record<string, unknown>>;

/** An integer as an exit code. A failure never wraps round to 0, as 256 would. */
export function toExitCode(code: unknown, otherwise: number): number {
  if (typeof code !== "number" || !Number.isInteger(code)) return otherwise;
  return code && (code & 255 || 1);
}

export function exitCodeOf(error: unknown): number {
  return toExitCode((Object(error) as Thrown)["exitCode"], 1);
}

/** The lines that tell of an error, of its cause and of those within it. With `debug`, each has its stack. */
export function describeError(error: unknown, debug: boolean, depth = 0): string[] {
  if (depth > 10) return [];
  const thrown = Object(error) as Thrown;
  const { name, message, code, stack, cause, errors } = thrown;
  const within = (one: unknown) => describeError(one, debug, depth + 1);
  const isGroup = name === "AggregateError" || error instanceof AggregateError;
  const inner = isGroup && Array.isArray(errors) ? errors.flatMap(within) : [];
  const said = message ?? (typeof error === "object" ? "" : error);
  // An error that only carries an exit code has nothing to say.
  const isClear = said || inner.length > 0 || "exitCode" in thrown;
  const label = name && [name, code].filter(Boolean).join(" ");
  const inspect = () => nodeModule<Inspector>("util").inspect(error);
  const text = isClear ? said : label || inspect();
  const why = cause && (debug || text) ? within(cause).join("\n") : "";
  // A message may quote its cause already.
  const causedBy = !String(text).endsWith(why) && `caused by: ${why}`;
  return [text, debug && stack, causedBy, ...inner].filter(Boolean).map(String);
}
