// Reports the files and folders that a run found and could not read.
import { error, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { relativePath } from "./disk.ts";
import type { Disk } from "./disk.ts";
import type { EntryKind } from "./entries.ts";

/** `severityOf` gives undefined for one that does not matter. */
export function reportUnreadable(
  disk: Disk,
  cwd: string,
  severityOf: (file: string, kind: EntryKind) => "error" | "warning" | undefined,
): Diagnostic[] {
  return [...disk.observed.unreadable].flatMap(([file, { kind, code }]) => {
    const severity = severityOf(file, kind);
    if (!severity) return [];
    const reason = code === "EACCES" || code === "EPERM" ? "permission is denied" : code;
    const report = severity === "error" ? error : warning;
    return report("unreadable-file", undefined, `cannot read ${relativePath(cwd, file) || "."}: ${reason}`);
  });
}
