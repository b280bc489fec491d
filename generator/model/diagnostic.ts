import type { Location } from "./model.ts";

export interface Diagnostic extends Partial<Location> {
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  readonly hint?: string;
}

export function error(location: Location | undefined, message: string, hint?: string): Diagnostic {
  return { severity: "error", message, ...(hint && { hint }), ...location };
}

export function warning(location: Location | undefined, message: string, hint?: string): Diagnostic {
  return { ...error(location, message, hint), severity: "warning" };
}

export function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

/** For naming the other party to a clash. */
export function position(location: Location | undefined): string {
  return location ? ` (${location.file}:${location.line}:${location.column})` : "";
}

/** In source order, and each only once: a type that is used twice is read twice. */
export function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(
    diagnostics.map((one) => [JSON.stringify([one.file, one.line, one.column, one.message]), one]),
  );
  const byFile = (a = "", b = ""): number => Number(a > b) - Number(a < b);
  return [...unique.values()].sort(
    (a, b) => byFile(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
}
