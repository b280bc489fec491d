import { hasError } from "../../model/diagnostic.ts";
import { markUsed } from "../comments/doc.ts";
import { attempt, keep } from "../findings.ts";
import type { Reader } from "../reader.ts";

/**
 * Reads commands that the program can do without. If that fails it gives undefined, and the errors
 * become warnings.
 */
export function orWarnings<Result>(reader: Reader, read: (reader: Reader) => Result): Result | undefined {
  const result = attempt(reader, read);
  const { diagnostics, usedTags } = result.findings;
  if (result.failure || !hasError(diagnostics)) return keep(reader, result);
  // The warnings explain why these tags have no effect.
  markUsed(reader, usedTags);
  for (const fault of diagnostics.filter(({ severity }) => severity === "error"))
    reader.findings.diagnostics.push({
      ...fault,
      severity: "warning",
      message: `${fault.message}, so no command is made of it`,
    });
  return undefined;
}
