// Finds the file that an import names, by the project's own rules.
import path from "node:path";
import { isWithin } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { ts } from "../compiler.cts";
import { withSlashes } from "./file-system.ts";
import type { Project } from "./tsconfig.ts";

export interface Resolver {
  /** Without a mode, the specifier is taken to stand in an `import` statement. */
  resolve(specifier: string, from: string, mode?: ts.ResolutionMode): ts.ResolvedModuleFull | undefined;
  /** Whether Node takes the file for an ES module. Undefined where the project's rules do not ask. */
  formatOf(file: string): ts.ResolutionMode;
  /** Whether the file's import at this index is an `import` or a `require` once it is compiled. */
  modeAt(file: ts.SourceFile, index: number): ts.ResolutionMode;
}

/** The source of a referenced project's output, which may not have been built yet. */
function sourceOfOutput(disk: Disk, referenced: Iterable<Project>, file: string): string | undefined {
  for (const { options, file: config } of referenced) {
    const output = options.declarationDir ?? options.outDir;
    if (!output || !config || !isWithin(output, file) || !/\.d\.[cm]?ts$/.test(file)) continue;
    const source = path
      .join(options.rootDir ?? path.dirname(config), path.relative(output, file))
      .replace(/\.d(\.[cm]?ts)$/, "$1");
    if (disk.kindOf(source) === "file") return withSlashes(source);
  }
  return undefined;
}

/** The bundler's rules find all that Node's do, and are not strict about endings. */
export function lenient(options: ts.CompilerOptions): ts.CompilerOptions {
  return {
    ...options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: [...(options.customConditions ?? []), "node"],
  };
}

/** The last is node10, which `commonjs` alone meant before TypeScript 6. */
function rulesToTry({ file, options }: Project): ts.CompilerOptions[] {
  const node10 = { ...options, moduleResolution: 2 satisfies ts.ModuleResolutionKind };
  return file ? [options, lenient(options), node10] : [lenient(options)];
}

export function openResolver(disk: Disk, project: Project, referenced: ReadonlySet<Project>): Resolver {
  /** A workspace's link is followed even to a file that is not there. */
  const redirected = (file: string): string | undefined => {
    const link = referenced.size > 0 && /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
    return sourceOfOutput(disk, referenced, link ? disk.realPath(link) + file.slice(link.length) : file);
  };
  const directory = withSlashes(path.dirname(project.file ?? "/"));
  const host: ts.ModuleResolutionHost = {
    readFile: (file) => disk.readText(file),
    fileExists: (file) => disk.kindOf(file) === "file" || !!redirected(file),
    directoryExists: (folder) => referenced.size > 0 || disk.kindOf(folder) === "directory",
    realpath: (file) => disk.realPath(file),
    getCurrentDirectory: () => directory,
  };
  const attempts = rulesToTry(project).map((options) => ({
    options,
    cache: ts.createModuleResolutionCache(directory, (name) => name, options),
  }));
  const own = attempts[0]!;
  const formatOf: Resolver["formatOf"] = (file) =>
    ts.getImpliedNodeFormatForFile(withSlashes(file), own.cache.getPackageJsonInfoCache(), host, own.options);

  return {
    formatOf,
    modeAt(file, index) {
      // ts-morph parses a file without asking for its format.
      const withFormat = Object.create(file, { impliedNodeFormat: { value: formatOf(file.fileName) } });
      return ts.getModeForResolutionAtIndex(withFormat as ts.SourceFile, index, own.options);
    },
    resolve(specifier, from, mode = formatOf(from)) {
      let untyped: ts.ResolvedModuleFull | undefined;
      // An import that the project's compiler would refuse is its to report, so other rules are tried after.
      for (const { options, cache } of attempts) {
        const { resolvedModule: found } = ts.resolveModuleName(
          specifier,
          withSlashes(from),
          options,
          host,
          cache,
          undefined,
          options === own.options ? mode : undefined,
        );
        if (!found) continue;
        const source = redirected(found.resolvedFileName);
        if (source) return { resolvedFileName: source, extension: path.extname(source) };
        if (!found.isExternalLibraryImport || !/jsx?$/.test(found.extension)) return found;
        untyped ??= found;
      }
      return untyped;
    },
  };
}
