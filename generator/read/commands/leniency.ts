import { hasError } from "../../model/diagnostic.ts";
import { checkpoint } from "../reader.ts";
import type { Reader } from "../reader.ts";

/**
 * Reads commands that the program can do without. If that fails it gives undefined, and the errors
 * become warnings.
 */
export function orWarnings<Result>(reader: Reader, read: () => Result): Result | undefined {
  const forget = checkpoint(reader);
  const earlier = reader.diagnostics.length;
  const result = read();
  const found = reader.diagnostics.slice(earlier);
  if (!hasError(found)) return result;
  forget();
  for (const fault of found.filter(({ severity }) => severity === "error"))
    reader.diagnostics.push({
      ...fault,
      severity: "warning",
      message: `${fault.message}, so no command is made of it`,
    });
  return undefined;
}
