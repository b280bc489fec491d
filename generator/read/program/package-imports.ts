// Finds the specifier by which a parser imports code from another package: that package's name, never a path into it.
import path from "node:path";
import type { CodeRef } from "../../model/model.ts";
import { isWithin, relativePath } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { packageAround, readManifest } from "../../project/packages.ts";
import type { ts } from "../compiler.cts";
import type { LoadedProgram } from "./program.ts";
import type { Resolver } from "./resolution.ts";

export interface Importer extends Pick<LoadedProgram, "sourceFile"> {
  readonly disk: Disk;
  readonly cwd: string;
  readonly resolver: Resolver;
  /** The file that holds the CLI. The parser can import what this can. */
  readonly source: ts.SourceFile;
  /** Collects the entry files whose exports were needed but not loaded. The caller loads them and reads again. */
  readonly lacking: Set<string>;
}

/** What `*` in an `exports` pattern may stand for. For dist/a.d.ts that is dist/a.js, dist/a, a.js or a. */
function stemsOf(relative: string): string[] {
  const parts = relative.replace(/(\.d)?\.([cm]?)[jt]sx?$/, "").split("/");
  const ending = `.${/\.([cm])[jt]s$/.exec(relative)?.[1] ?? ""}js`;
  return parts.map((_, index) => parts.slice(index).join("/")).flatMap((stem) => [stem + ending, stem]);
}

/** The specifiers that may resolve into the package: its name, and then its subpaths. */
function specifiersOf(disk: Disk, directory: string, file: string): string[] {
  const { name, exports } = readManifest(disk, directory) ?? {};
  const installedAs = /.*node_modules\/(.+)/.exec(directory.split(path.sep).join("/"))?.[1];
  const listed = exports && typeof exports === "object" ? Object.keys(exports) : [];
  const subpaths = [".", ...(exports ? listed.filter((key) => key.startsWith("./")) : ["./*"])].flatMap(
    (key) =>
      key.includes("*")
        ? stemsOf(relativePath(directory, file)).map((stem) => key.replace("*", () => stem))
        : key,
  );
  const names = [installedAs, name].filter((one) => typeof one === "string");
  return [...new Set(names)]
    .map((one) => one.replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : "")))
    .flatMap((one) => subpaths.map((subpath) => one + subpath.slice(1)));
}

/** The values that a module exports, by name. Type-only exports are left out. */
function exportedValuesOf({ sourceFile, lacking }: Importer, fileName: string): Map<string, ts.Symbol> {
  const file = sourceFile(fileName);
  if (!file) lacking.add(fileName);
  const module = file?.getSymbol();
  if (!file || !module) return new Map();
  // The type of a module has a property for each value, and none for a type.
  const values = module.getTypeAtLocation(file);
  return new Map(
    file
      .getExportSymbols()
      .filter((symbol) => values.getProperty(symbol.getName()))
      .map((symbol) => [symbol.getName(), (symbol.getAliasedSymbol() ?? symbol).compilerSymbol]),
  );
}

/** Rewrites a reference to an export so that the parser can import it. Undefined if its package does not export it. */
export function importable(importer: Importer, ref: CodeRef, writtenIn: ts.SourceFile): CodeRef | undefined {
  const { disk, cwd, resolver, source, sourceFile } = importer;
  const resolve = (specifier: string, from = source): string | undefined =>
    resolver.resolve(specifier, from.fileName)?.resolvedFileName;
  const home = packageAround(disk, source.fileName);
  if (ref.package && packageAround(disk, writtenIn.fileName) === home) return ref;
  const file = ref.package ? resolve(ref.module, writtenIn) : path.resolve(cwd, ref.module);
  if (!file || (ref.package && resolve(ref.module) === file)) return ref;
  const directory = packageAround(disk, file);
  const isInstalled = relativePath(source.fileName, file).split("/").includes("node_modules");
  if (!isInstalled && (!directory || directory === home)) return ref;

  const written = sourceFile(source.fileName)!
    .getImportStringLiterals()
    .map((literal) => literal.getLiteralValue());
  const resolvesIntoPackage = (specifier: string): boolean => {
    const found = resolve(specifier);
    return !!found && !!directory && isWithin(directory, found) && packageAround(disk, found) === directory;
  };
  if (!isInstalled && !ref.package && written.some((one) => one.startsWith(".") && resolvesIntoPackage(one)))
    return ref;

  const own = directory ? specifiersOf(disk, directory, file).filter(resolvesIntoPackage) : [];
  const wanted = exportedValuesOf(importer, file).get(ref.name);
  // Code from an indirect dependency may be re-exported by a package that the source imports.
  for (const module of [...own, ...written.filter((one) => !one.startsWith("."))]) {
    const entry = resolve(module);
    const names = [...(entry ? exportedValuesOf(importer, entry) : [])]
      .filter(([, symbol]) => symbol === wanted)
      .map(([name]) => name);
    if (names[0])
      return { ...ref, module, package: true, name: names.includes(ref.name) ? ref.name : names[0] };
  }
  // A neighbouring package that is not installed has no name to import, so its relative path is kept.
  return isInstalled || ref.package || own.length > 0 ? undefined : ref;
}
