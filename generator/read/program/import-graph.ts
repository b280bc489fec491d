// Finds the files that make up a project, and the modules that they augment, without parsing any of them.
// Parsing each file with ts-morph takes fifty times as long, which would undo the gain of a partial program.
import path from "node:path";
import type { Disk } from "../../project/disk.ts";
import type { Resolver } from "./resolution.ts";
import type { Project } from "./tsconfig.ts";

export interface ImportGraph {
  /** The roots and all that they import, except installed packages. */
  readonly files: ReadonlySet<string>;
  /** The modules that a `declare module "…"` in one of those files names. */
  readonly augmented: ReadonlySet<string>;
}

/** These match in comments and strings too. A false match only makes the reader load the whole project. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']|<reference\s+path=["']([^"'\n]+)["']/g;
const AUGMENTED_MODULE = /\bmodule(?:\s|\/\*[^]*?\*\/)*["']([^"'\n]+)["']/g;

const withoutExtension = (file: string): string => file.replace(/\.[jt]sx?$/, "");

/** Whether `file` is in a `node_modules` that `importer` is not in. */
export function isInPackage(importer: string, file: string): boolean {
  return /(^|[/\\])node_modules[/\\]/.test(path.relative(importer, file));
}

export function scanImports(
  disk: Disk,
  project: Project,
  resolver: Resolver,
  roots: readonly string[],
): ImportGraph {
  const files = new Set(roots);
  const augmented = new Set<string>();
  const known = new Set(roots.map(withoutExtension));
  const hasAliases = !!(project.options.paths ?? project.options["baseUrl"]) || project.references.length > 0;
  /** Resolving is slow, so it is skipped for an import that can only lead to a root or a package. */
  const newFile = (specifier: string, from: string): string | undefined => {
    const mayBeNew = specifier.startsWith(".")
      ? !known.has(withoutExtension(path.resolve(from, "..", specifier)))
      : hasAliases || specifier.startsWith("#");
    return mayBeNew ? resolver.resolve(specifier, from)?.resolvedFileName : undefined;
  };
  for (const file of files) {
    const text = disk.readText(file) ?? "";
    for (const [, specifier, reference] of text.matchAll(IMPORT)) {
      const next = specifier ? newFile(specifier, file) : path.resolve(file, "..", reference!);
      if (next && !isInPackage(file, next)) files.add(path.resolve(next));
    }
    for (const [, specifier] of text.matchAll(AUGMENTED_MODULE)) {
      const target = resolver.resolve(specifier!, file);
      if (target) augmented.add(path.resolve(target.resolvedFileName));
    }
  }
  return { files, augmented };
}
