// Finds the file that an import names, by the project's own rules.
import path from "node:path";
import { isWithin } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { ts } from "../compiler.cts";
import { withSlashes } from "./file-system.ts";
import type { Project } from "./tsconfig.ts";

export interface Resolver {
  /** Without a mode, the specifier is resolved as in an `import` statement. */
  resolve(specifier: string, from: string, mode?: ts.ResolutionMode): ts.ResolvedModuleFull | undefined;
  /** Whether Node runs the file as an ES module or as CommonJS. Undefined if the tsconfig does not follow Node's rules. */
  formatOf(file: string): ts.ResolutionMode;
  /** Whether the file's import at this index is an `import` or a `require` once it is compiled. */
  modeAt(file: ts.SourceFile, index: number): ts.ResolutionMode;
}

/** The extensions of the sources that compile to each kind of declaration file. */
const SOURCE_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  ".d.ts": [".ts", ".tsx", ".js", ".jsx"],
  ".d.mts": [".mts", ".mjs"],
  ".d.cts": [".cts", ".cjs"],
};

/** Maps a referenced project's output, which may not be built yet, to its source: dist/a.d.ts to src/a.ts. */
function sourceOfOutput(disk: Disk, referenced: Iterable<Project>, file: string): string | undefined {
  const extension = /\.d\.[cm]?ts$/.exec(file)?.[0];
  if (!extension) return undefined;
  for (const { options, file: config } of referenced) {
    const output = options.declarationDir ?? options.outDir;
    if (!output || !config || !isWithin(output, file)) continue;
    const stem = path.relative(output, file).slice(0, -extension.length);
    const source = SOURCE_EXTENSIONS[extension]!.filter((one) => options.allowJs || !one.includes("js"))
      .map((one) => path.join(options.rootDir ?? path.dirname(config), stem + one))
      .find((one) => disk.kindOf(one) === "file");
    if (source) return withSlashes(source);
  }
  return undefined;
}

/** A bundler's rules find every file that Node's do, and need no extensions. */
export function withBundlerResolution(options: ts.CompilerOptions): ts.CompilerOptions {
  return {
    ...options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: [...(options.customConditions ?? []), "node"],
  };
}

interface Rules {
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
}

/**
 * A project's own rules, and then others, since an import that its compiler would refuse is for that compiler
 * to report. The last are node10's, which `module: commonjs` implied before TypeScript 6.
 */
function resolutionRulesOf({ file, options }: Project): readonly [own: Rules, ...others: Rules[]] {
  const directory = withSlashes(path.dirname(file ?? "/"));
  const rules = (given: ts.CompilerOptions): Rules => ({
    options: given,
    cache: ts.createModuleResolutionCache(directory, (name) => name, given),
  });
  const bundler = rules(withBundlerResolution(options));
  const node10 = { ...options, moduleResolution: 2 satisfies ts.ModuleResolutionKind };
  return file ? [rules(options), bundler, rules(node10)] : [bundler];
}

export function openResolver(disk: Disk, project: Project, referenced: ReadonlySet<Project>): Resolver {
  /** Follows a workspace's link in node_modules by itself, because `realPath` fails for a file that is not built. */
  const unbuiltSource = (file: string): string | undefined => {
    const link = referenced.size > 0 && /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
    return sourceOfOutput(disk, referenced, link ? disk.realPath(link) + file.slice(link.length) : file);
  };
  const host: ts.ModuleResolutionHost = {
    readFile: (file) => disk.readText(file),
    fileExists: (file) => disk.kindOf(file) === "file" || !!unbuiltSource(file),
    directoryExists: (folder) => referenced.size > 0 || disk.kindOf(folder) === "directory",
    realpath: (file) => disk.realPath(file),
    getCurrentDirectory: () => withSlashes(path.dirname(project.file ?? "/")),
  };
  const rules = new Map([project, ...referenced].map((one) => [one, resolutionRulesOf(one)]));
  /** As in `tsc`, a referenced project's files keep that project's `paths` and module resolution. */
  const rulesFor = (file: string) =>
    rules.get([...referenced].find(({ fileNames }) => fileNames.has(path.normalize(file))) ?? project)!;
  const formatOf: Resolver["formatOf"] = (file) => {
    const [{ cache, options }] = rulesFor(file);
    return ts.getImpliedNodeFormatForFile(withSlashes(file), cache.getPackageJsonInfoCache(), host, options);
  };

  return {
    formatOf,
    modeAt(file, index) {
      // ts-morph parses a file without setting its format, which the compiler needs for this.
      const withFormat = Object.create(file, { impliedNodeFormat: { value: formatOf(file.fileName) } });
      const [{ options }] = rulesFor(file.fileName);
      return ts.getModeForResolutionAtIndex(withFormat as ts.SourceFile, index, options);
    },
    resolve(specifier, from, mode = formatOf(from)) {
      // A package's JavaScript is the answer only if no rules find its types.
      let untyped: ts.ResolvedModuleFull | undefined;
      for (const [index, { options, cache }] of rulesFor(from).entries()) {
        const { resolvedModule: found } = ts.resolveModuleName(
          specifier,
          withSlashes(from),
          options,
          host,
          cache,
          undefined,
          index === 0 ? mode : undefined,
        );
        if (!found) continue;
        const source = unbuiltSource(found.resolvedFileName);
        if (source) return { resolvedFileName: source, extension: path.extname(source) };
        if (!found.isExternalLibraryImport || !/jsx?$/.test(found.extension)) return found;
        untyped ??= found;
      }
      return untyped;
    },
  };
}
