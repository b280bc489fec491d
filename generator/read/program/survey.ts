// Learns from the text alone which files make up a project, and which modules they add to.
import path from "node:path";
import type { Disk } from "../../project/disk.ts";
import type { Resolver } from "./resolution.ts";
import type { Project } from "./tsconfig.ts";

export interface Survey {
  /** The roots and all that they import, packages apart. */
  readonly files: ReadonlySet<string>;
  /** The files that a `declare module` in one of these may add to. */
  readonly augmented: ReadonlySet<string>;
}

/** These match in comments and strings too, which at worst costs a whole load. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']|<reference\s+path=["']([^"'\n]+)["']/g;
const AUGMENTATION = /\bmodule\s*["']([^"'\n]+)["']/g;

const withoutEnding = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");

export function survey(disk: Disk, project: Project, resolver: Resolver, roots: readonly string[]): Survey {
  const files = new Set(roots);
  const augmented = new Set<string>();
  const known = new Set([...files].map(withoutEnding));
  const hasAliases = !!(project.options.paths ?? project.options["baseUrl"]);
  const imported = (specifier: string, from: string): string | undefined => {
    const isNew = specifier.startsWith(".")
      ? !known.has(withoutEnding(path.resolve(from, "..", specifier)))
      : hasAliases || specifier.startsWith("#");
    return isNew ? resolver.resolve(specifier, from)?.resolvedFileName : undefined;
  };
  for (const file of files) {
    const text = disk.readText(file) ?? "";
    for (const [, specifier, reference] of text.matchAll(IMPORT)) {
      const next = specifier ? imported(specifier, file) : path.resolve(file, "..", reference!);
      if (next && !/(^|[/\\])node_modules[/\\]/.test(path.relative(file, next)))
        files.add(path.resolve(next));
    }
    for (const [, specifier] of text.matchAll(AUGMENTATION)) {
      const target = resolver.resolve(specifier!, file);
      if (target) augmented.add(path.resolve(target.resolvedFileName));
    }
  }
  return { files, augmented };
}
