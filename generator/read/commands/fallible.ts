import { hasError } from "../../model/diagnostic.ts";
import { markUsed } from "../comments/take.ts";
import { attempt, keep } from "../findings.ts";
import type { Reader } from "../reader.ts";

/**
 * Reads commands that the program can do without, such as a class in an object of functions. If that finds errors,
 * they become warnings and the result is undefined.
 */
export function readOrWarn<Result>(reader: Reader, read: (reader: Reader) => Result): Result | undefined {
  const result = attempt(reader, read);
  const { diagnostics, usedTags } = result.findings;
  if (result.failure || !hasError(diagnostics)) return keep(reader, result);
  // The warnings explain why these tags have no effect.
  markUsed(reader, usedTags);
  for (const diagnostic of diagnostics.filter(({ severity }) => severity === "error"))
    reader.findings.diagnostics.push({
      ...diagnostic,
      severity: "warning",
      message: `${diagnostic.message}, so no command is made of it`,
    });
  return undefined;
}
