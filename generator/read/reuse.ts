// Reuses what an earlier run read in a source. The sources share a program, so the files that the compiler reads say
// nothing of any one source. A reading depends on the files that its source's imports lead to, and on the globals.
import type { Disk } from "../project/disk.ts";
import type { Remembered, Step } from "../project/memo.ts";
import { digest } from "../project/snapshot.ts";
import { ts } from "./compiler.cts";
import { isLibrary } from "./program/program.ts";
import type { Import, LoadedProgram } from "./program/program.ts";
import type { Resolver } from "./program/resolution.ts";

/** How the imports in a file were resolved. The resolver has a cache, so a step does not see what it reads. */
interface Resolutions {
  readonly from: string;
  readonly format: ts.ResolutionMode;
  readonly imports: readonly Import[];
}

export interface Stored<Result> {
  readonly result: Result;
  readonly resolutions: readonly Resolutions[];
}

/** The program and the resolver for one reading, which note what it asks of them. */
export interface Recording<Result> extends Pick<LoadedProgram, "sourceFile"> {
  readonly disk: Disk;
  readonly resolver: Resolver;
  keep(result: Result): Remembered<Result>;
}

/** These files, and all that their imports lead to. */
function withImported({ imports }: LoadedProgram, roots: Iterable<string>): Set<string> {
  const files = new Set(roots);
  for (const file of files) for (const { target } of imports.get(file) ?? []) if (target) files.add(target);
  return files;
}

/** Whether a file can change the meaning of another that does not import it. */
function hasGlobals(file: ts.SourceFile): boolean {
  const isAmbient = (statement: ts.Statement): boolean =>
    ts.isNamespaceExportDeclaration(statement) ||
    (ts.isModuleDeclaration(statement) &&
      (ts.isStringLiteral(statement.name) || statement.name.text === "global"));
  return !ts.isExternalModule(file) || file.statements.some(isAmbient);
}

/** A digest of all in a program that any of its files may use without an import. */
export function globalsDigest(loaded: LoadedProgram): string {
  const { program, imports } = loaded;
  const roots = program.getSourceFiles().filter(hasGlobals);
  const files = [
    ...withImported(
      loaded,
      roots.map(({ fileName }) => fileName),
    ),
  ].map((name) => {
    const file = program.getSourceFile(name);
    return [name, file && !isLibrary(file) && digest(file.text), imports.get(name)];
  });
  return digest(JSON.stringify([program.getCompilerOptions(), files]));
}

export function recall<Result>(
  step: Step<Stored<Result>>,
  resolver: Resolver,
): Remembered<Result> | undefined {
  const isSame = ({ from, format, imports }: Resolutions): boolean =>
    resolver.formatOf(from) === format &&
    imports.every(
      ({ specifier, mode, target }) => resolver.resolve(specifier, from, mode)?.resolvedFileName === target,
    );
  const known = step.recall();
  return known?.value.resolutions.every(isSame) ? { id: known.id, value: known.value.result } : undefined;
}

export function record<Result>(
  step: Step<Stored<Result>>,
  loaded: LoadedProgram,
  resolver: Resolver,
): Recording<Result> {
  const roots = new Set<string>();
  const asked: Resolutions[] = [];
  const resolutionsIn = (from: string, imports: readonly Import[]): Resolutions => ({
    from,
    format: resolver.formatOf(from),
    imports,
  });
  return {
    disk: step.disk,
    sourceFile(name) {
      const file = loaded.sourceFile(name);
      roots.add(file?.compilerNode.fileName ?? name);
      return file;
    },
    resolver: {
      ...resolver,
      resolve(specifier, from, mode) {
        const resolved = resolver.resolve(specifier, from, mode);
        asked.push(resolutionsIn(from, [{ specifier, mode, target: resolved?.resolvedFileName }]));
        return resolved;
      },
    },
    keep(result) {
      const files = [...withImported(loaded, roots)];
      for (const file of files) step.disk.readText(file);
      const followed = files.map((file) => resolutionsIn(file, loaded.imports.get(file) ?? []));
      return { id: step.keep({ result, resolutions: [...followed, ...asked] }).id, value: result };
    },
  };
}
