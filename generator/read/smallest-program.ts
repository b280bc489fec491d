// Loading a whole project is slow. A source is read with the smallest program that gives the same result.
import type { Memo, Step } from "../project/memo.ts";
import type { ts } from "./compiler.cts";
import { openLoads } from "./program/loads.ts";
import type { Load, LoadRequest } from "./program/loads.ts";
import { importable } from "./program/package-imports.ts";
import { EXTENTS } from "./program/program.ts";
import type { ProgramExtent } from "./program/program.ts";
import type { ReadContext } from "./reader.ts";
import { globalsDigest, recall, record } from "./reuse.ts";
import type { Stored } from "./reuse.ts";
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

/** With a memo, a result has an `id`, which differs for any other result. */
interface Outcome<Result> {
  readonly value: Result;
  readonly id?: string;
}

/** Reads each of the request's sources. One that the compiler cannot open has no entry in the result. */
export function readWithSmallestProgram<Result>(
  request: LoadRequest & { readonly memo?: Memo | undefined },
  cwd: string,
  read: Read<Result>,
): Map<string, Outcome<Result>> {
  const { sources, memo } = request;
  const { load, settings } = openLoads(request);
  /** The entry points of packages whose exports a reading needed. Each later program includes them. */
  const entries = new Set<string>();
  /** The files that only a tag names, as `@parse ./size.js#size` does. A partial program may have these too. */
  const named = new Set<string>();

  /** Undefined if the program lacks the file, or if the result is in doubt with this program. */
  const tryReading = (
    extent: ProgramExtent,
    roots: readonly string[],
    loaded: Load,
    name: string,
    step: Step<Stored<Result>> | undefined,
  ): Outcome<Result> | undefined => {
    const recording = step && record(step, loaded, request.resolver);
    const { disk, resolver } = recording ?? request;
    const { sourceFile } = recording ?? loaded;
    const { program } = loaded;
    const source = sourceFile(name);
    const statements = source ? cliStatements(source) : [];
    if (!source || !loaded.suffices(statements)) return undefined;

    const file = source.compilerNode;
    const lacking = new Set<string>();
    const importer = { disk, cwd, sourceFile, resolver, source: file, lacking };
    const context: ReadContext = {
      checker: program.getTypeChecker(),
      sourceFile,
      requireFile(name) {
        if (!sourceFile(name)) for (const files of [lacking, named]) files.add(name);
      },
      disk,
      cwd,
      importable: (ref, writtenIn) => importable(importer, ref, writtenIn),
    };
    const result = read({ context, program, file, statements });
    for (const entry of lacking) entries.add(entry);
    const isInDoubt =
      extent === "partial"
        ? lacking.size > 0 || result.incomplete
        : [...lacking].some((entry) => !roots.includes(entry));
    return isInDoubt ? undefined : (recording?.keep(result) ?? { value: result });
  };

  const results = new Map<string, Outcome<Result>>();
  const pending = (): string[] => sources.filter((name) => !results.has(name));
  const readPending = (extent: ProgramExtent): void => {
    if (pending().length === 0) return;
    const added = extent === "whole" ? entries : named;
    const knownCount = added.size;
    const roots = [...pending(), ...added];
    // No global matters to what a partial program reads, so such a result is recalled with no program at all.
    const whole = extent === "whole" ? load(extent, roots) : undefined;
    const inputs = [settings, memo && whole && globalsDigest(whole)];
    const stepFor = (name: string) => memo?.<Stored<Result>>(request.disk, ["read", cwd, name], inputs);
    for (const name of memo ? pending() : []) {
      const known = recall(stepFor(name)!, request.resolver);
      if (known) results.set(name, known);
    }
    if (pending().length === 0) return;
    const loaded = whole ?? load(extent, [...pending(), ...named]);
    for (const name of pending()) {
      const result = tryReading(extent, roots, loaded, name, stepFor(name));
      if (result) results.set(name, result);
    }
    // Even the whole project lacks a package's entry point if no file imports it.
    if (added.size > knownCount) readPending(extent);
  };
  for (const extent of request.extents ?? EXTENTS) readPending(extent);
  return results;
}
