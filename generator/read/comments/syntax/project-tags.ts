// Reads the tags that a project declares in its tsdoc.json. `@microsoft/tsdoc-config` would read the files itself,
// and the cache, `--watch` and the language server see only what is read through a `Disk`.
import path from "node:path";
import { parse } from "jsonc-parser";
import { ancestorsOf, nearestFile } from "../../../project/disk.ts";
import type { Disk } from "../../../project/disk.ts";
import { importEntry } from "../../../project/packages.ts";

interface TsDocConfig {
  readonly extends?: unknown;
  readonly tagDefinitions?: unknown;
}

function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The file that an entry of `extends` names: a relative path, or a path within a package. */
function baseFile(disk: Disk, from: string, specifier: string): string | undefined {
  const folder = path.dirname(from);
  const candidates = specifier.startsWith(".")
    ? [path.resolve(folder, specifier)]
    : [
        importEntry(disk, from, specifier),
        // A package may ship the file without listing it in `exports`.
        ...ancestorsOf(folder).map((above) => path.join(above, "node_modules", specifier)),
      ];
  return candidates.find((file) => file !== undefined && disk.kindOf(file) === "file");
}

function tagsIn(disk: Disk, file: string, visited: Set<string>): string[] {
  if (visited.has(file)) return [];
  visited.add(file);
  const config = parse(disk.readText(file) ?? "") as TsDocConfig | undefined;
  const bases = listOf(config?.extends).flatMap(
    (base) => (typeof base === "string" && baseFile(disk, file, base)) || [],
  );
  const own = listOf(config?.tagDefinitions).flatMap((definition) => {
    const name = (definition as { tagName?: unknown } | null)?.tagName;
    return typeof name === "string" ? name.replace(/^@/, "") : [];
  });
  return [...bases.flatMap((base) => tagsIn(disk, base, visited)), ...own];
}

/** The tags, without their `@`, in the nearest tsdoc.json above a source file and in those that it extends. */
export function projectTags(disk: Disk, source: string): ReadonlySet<string> {
  const file = nearestFile(disk, path.dirname(path.resolve(source)), "tsdoc.json");
  return new Set(file ? tagsIn(disk, file, new Set()) : []);
}
