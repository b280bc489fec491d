// Loading a whole project is slow. A source is read with the smallest program that gives the same result.
import type { ts } from "./compiler.cts";
import { openLoads } from "./program/loads.ts";
import type { Load, LoadRequest } from "./program/loads.ts";
import { importable } from "./program/package-imports.ts";
import { EXTENTS } from "./program/program.ts";
import type { ProgramExtent } from "./program/program.ts";
import type { ReadContext } from "./reader.ts";
import { cliStatements } from "./statement.ts";

/** A source file in a loaded program. */
export interface OpenFile {
  readonly context: ReadContext;
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
  /** Its statements and typedefs that have `@cli`. */
  readonly statements: readonly ts.Node[];
}

/** A result says whether a program with more files might give another. */
type Read<Result> = (file: OpenFile) => Result & { readonly incomplete: boolean };

type Source = Pick<OpenFile, "file" | "statements">;

/** Undefined if the program lacks the file, or something that its `@cli` statements depend on. */
function sourceIn({ sourceFile, suffices }: Load, name: string): Source | undefined {
  const file = sourceFile(name);
  const statements = file ? cliStatements(file) : [];
  return file && suffices(statements) ? { file: file.compilerNode, statements } : undefined;
}

/** Reads each of the request's sources. One that the compiler cannot open has no entry in the result. */
export function readWithSmallestProgram<Result>(
  request: LoadRequest,
  cwd: string,
  read: Read<Result>,
): Map<string, Result> {
  const { disk, resolver, sources } = request;
  const load = openLoads(request);
  /** The entry points of packages whose exports a reading needed. Each later program includes them. */
  const entries = new Set<string>();

  /** Undefined if the result is in doubt with this program. */
  const tryReading = (
    extent: ProgramExtent,
    roots: readonly string[],
    loaded: Load,
    source: Source,
  ): Result | undefined => {
    const { program, sourceFile } = loaded;
    const importer = { disk, cwd, sourceFile, resolver, source: source.file, lacking: new Set<string>() };
    const context: ReadContext = {
      checker: program.getTypeChecker(),
      sourceFile,
      requireFile: (name) => void (program.getSourceFile(name) ?? importer.lacking.add(name)),
      disk,
      cwd,
      importable: (ref, writtenIn) => importable(importer, ref, writtenIn),
    };
    const result = read({ context, program, ...source });
    for (const entry of importer.lacking) entries.add(entry);
    if (extent === "partial") return importer.lacking.size > 0 || result.incomplete ? undefined : result;
    return [...importer.lacking].every((entry) => roots.includes(entry)) ? result : undefined;
  };

  const results = new Map<string, Result>();
  const readPending = (extent: ProgramExtent): void => {
    const pending = sources.filter((name) => !results.has(name));
    if (pending.length === 0) return;
    const knownEntries = entries.size;
    const roots = [...pending, ...entries];
    const loaded = load(extent, roots);
    for (const name of pending) {
      const source = sourceIn(loaded, name);
      const result = source && tryReading(extent, roots, loaded, source);
      if (result) results.set(name, result);
    }
    // Even the whole project lacks a package's entry point if no file imports it.
    if (extent === "whole" && entries.size > knownEntries) readPending(extent);
  };
  for (const extent of request.extents ?? EXTENTS) readPending(extent);
  return results;
}
