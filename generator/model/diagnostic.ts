import { closest } from "../../runtime/index.ts";
import type { DiagnosticCode } from "./codes/index.ts";
import type { Location } from "./model.ts";

export type { DiagnosticCode };

export type Severity = "error" | "warning" | "note";

/** A "did you mean", from which an editor makes a quick fix. */
export interface Suggestion {
  /** The word as it stands in the source, such as `@defualt`. */
  readonly written: string;
  /** The word to put in its place, such as `@default`. */
  readonly replacement: string;
  /** Where the word stands. It is absent if the diagnostic's own range does not hold the word. */
  readonly range?: Required<Location>;
}

/**
 * A mistake that the generator found, or a note. If it has a `file`, it has the whole range too, from
 * `line` and `column` to `endLine` and `endColumn`.
 */
export interface Diagnostic extends Partial<Location> {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly hint?: string;
  readonly suggestion?: Suggestion;
  /** Other places that take part, such as the first of two fields that have the same flag. */
  readonly related?: readonly Location[];
}

/** What to do about a mistake: a sentence, or a suggestion, which is worded as "did you mean …?". */
export type Hint = string | Suggestion;

/** The candidate that `written` most likely misspells, if there is one. */
export function suggest(written: string, candidates: Iterable<string>): Suggestion | undefined {
  const replacement = closest(written, candidates);
  return replacement === undefined ? undefined : { written, replacement };
}

const WORD_CHARACTER = /[\p{ID_Continue}$@-]/u;

/** The range of a whole word within a location, such as `emial` within `@format emial`. */
function rangeOfWord(location: Required<Location>, word: string): Required<Location> | undefined {
  const { line, column, endLine, endColumn, text } = location;
  const within = endLine === line ? text.slice(0, endColumn - 1) : text;
  const isEdge = (index: number): boolean => !WORD_CHARACTER.test(within[index] ?? "");
  for (let start = column - 1; start + word.length <= within.length; start++) {
    const end = start + word.length;
    if (within.startsWith(word, start) && isEdge(start - 1) && isEdge(end))
      return { ...location, column: start + 1, endLine: line, endColumn: end + 1 };
  }
  return undefined;
}

function hintMembers(hint: Hint, location: Location | undefined): Pick<Diagnostic, "hint" | "suggestion"> {
  if (typeof hint === "string") return { hint };
  const { written, replacement } = hint;
  const shown = replacement.startsWith("@") ? replacement : `'${replacement}'`;
  const range = location && rangeOfWord(withEnd(location), written);
  return { hint: `did you mean ${shown}?`, suggestion: { written, replacement, ...(range && { range }) } };
}

/** A tag, a name or a quoted name, or else one character. */
const FIRST_WORD = /^(?:[@#]?[\p{ID_Continue}$]+|"[^"]*"|'[^']*'|.?)/u;

/** A location that does not say where it ends covers the word that it points at. */
export function withEnd(location: Location): Required<Location> {
  const { line, column, text, endLine = line } = location;
  const endColumn = location.endColumn ?? column + FIRST_WORD.exec(text.slice(column - 1))![0].length;
  return { ...location, endLine, endColumn };
}

/** `related` holds the other places that take part. Those that are undefined are left out. */
export type MakeDiagnostic = (
  code: DiagnosticCode,
  location: Location | undefined,
  message: string,
  hint?: Hint,
  related?: readonly (Location | undefined)[],
) => Diagnostic;

function withSeverity(severity: Severity): MakeDiagnostic {
  return (code, location, message, hint, others = []) => {
    const related = others.flatMap((other) => (other ? withEnd(other) : []));
    return {
      severity,
      code,
      message,
      ...(hint && hintMembers(hint, location)),
      ...(location && withEnd(location)),
      ...(related.length > 0 && { related }),
    };
  };
}

/** Makes a diagnostic that stops generation. */
export const error = withSeverity("error");
/** Makes a diagnostic that lets generation go on. */
export const warning = withSeverity("warning");
/** Makes a diagnostic that only informs. */
export const note = withSeverity("note");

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
