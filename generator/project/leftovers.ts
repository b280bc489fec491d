// Finds what earlier runs wrote, and which of it nothing needs any more.
import path from "node:path";
import { ENDINGS, sourceOf } from "../model/output.ts";
import type { Disk } from "./disk.ts";
import type { Scan } from "./scan.ts";

/** What this run generates. */
export interface Produced {
  /** The names of the CLIs in each source. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  readonly files: ReadonlyMap<string, string>;
  readonly out: string | undefined;
}

export function generatedIn(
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

export function findLeftovers(disk: Disk, scan: Scan, produced: Produced): string[] {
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

  return orphans;
}
