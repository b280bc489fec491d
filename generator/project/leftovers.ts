// Finds what earlier runs wrote, and which of it nothing needs any more.
import path from "node:path";
import { ENDINGS, RUNTIME_FOLDER, RUNTIME_SOURCE, sourceOf } from "../model/output.ts";
import { isWithin } from "./disk.ts";
import type { Disk } from "./disk.ts";
import { scanPaths } from "./scan.ts";
import type { Scan } from "./scan.ts";

/** What this run generates. */
export interface Produced {
  /** The names of the CLIs in each source. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  readonly files: ReadonlyMap<string, string>;
  /** The runtime files that its parsers import, by folder. */
  readonly runtimes: ReadonlyMap<string, ReadonlySet<string>>;
  readonly out: string | undefined;
  readonly runtimeDir: string | undefined;
}

export interface Leftovers {
  readonly orphans: string[];
  /** The runtime files that other parsers still import, by folder. They must stay in step with the rest. */
  readonly shared: Map<string, string[]>;
}

function generatedIn(
  disk: Disk,
  directory: string,
  endings: readonly string[],
): { file: string; name: string; source: string }[] {
  return disk.list(directory).flatMap((entry) => {
    const ending = endings.find((one) => entry.endsWith(one));
    const file = path.join(directory, entry);
    const source = ending && sourceOf(disk.readText(file) ?? "");
    return source ? { file, name: entry.slice(0, -ending.length), source } : [];
  });
}

/** The paths, without endings, of the files that generated code imports. */
function importsOf(file: string, text: string): string[] {
  return [...text.matchAll(/^(?:import|export|\}).* from ["'](\.[^"']*?)(?:\.[jt]s)?["']/gm)].map((match) =>
    path.resolve(path.dirname(file), match[1]!),
  );
}

export function findLeftovers(disk: Disk, cwd: string, scan: Scan, produced: Produced): Leftovers {
  const directories = new Set([...scan.directories, ...(produced.out ? [produced.out] : [])]);
  const scanned = new Set(scan.sources);
  const orphans = [...directories].flatMap((directory) =>
    generatedIn(disk, directory, Object.values(ENDINGS)).flatMap(({ file, name, source: relative }) => {
      const source = path.resolve(directory, relative);
      if (produced.files.has(file) || produced.names.get(source)?.includes(name)) return [];
      return scanned.has(source) ||
        (disk.kindOf(source) === "missing" && (scan.covers(source) || scan.covers(file)))
        ? file
        : [];
    }),
  );

  const shared = new Map<string, string[]>();
  const touched = new Set([...orphans, ...produced.files.keys()].map((file) => path.dirname(file)));
  const beside = [...directories]
    .filter((directory) => disk.list(directory).includes(RUNTIME_FOLDER + "/"))
    .map((directory) => path.join(directory, RUNTIME_FOLDER))
    .filter((folder) => touched.has(path.dirname(folder)) || scan.covers(path.join(folder, "core.ts")));
  for (const folder of new Set([...produced.runtimes.keys(), ...beside])) {
    const present = generatedIn(disk, folder, [".ts"]).filter(({ source }) => source === RUNTIME_SOURCE);
    const spare = present.filter(({ name }) => !produced.runtimes.get(folder)?.has(name));
    if (spare.length === 0) continue;
    // With --runtime-dir, now or in another run, a parser anywhere in the project may use the folder.
    const everywhere = new Set([
      path.dirname(folder),
      ...directories,
      ...scanPaths(disk, cwd, ["."]).directories,
    ]);
    const parsers = [...everywhere]
      .flatMap((directory) => generatedIn(disk, directory, [ENDINGS.parser]))
      .map(({ file }) => file);
    const users = new Set(
      [...parsers.filter((file) => !orphans.includes(file)), ...produced.files.keys()].filter((file) =>
        file.endsWith(ENDINGS.parser),
      ),
    );
    const used = new Set(
      [...users].flatMap((file) => importsOf(file, produced.files.get(file) ?? disk.readText(file)!)),
    );
    for (const module of used) {
      if (path.dirname(module) === folder)
        for (const next of importsOf(module, disk.readText(module + ".ts") ?? "")) used.add(next);
    }
    const outOfSight = folder === produced.runtimeDir && !isWithin(cwd, folder);
    const isUsed = ({ name }: { name: string }): boolean => outOfSight || used.has(path.join(folder, name));
    shared.set(
      folder,
      spare.filter(isUsed).map(({ name }) => name),
    );
    orphans.push(...spare.filter((one) => !isUsed(one)).map(({ file }) => file));
  }
  return { orphans, shared };
}
