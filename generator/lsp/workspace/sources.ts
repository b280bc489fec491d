// Finds the files of a workspace from which reading starts.
import path from "node:path";
import { isGenerated } from "../../model/output.ts";
import { isWithin, nearestFile, relativePath } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { AUGMENTATION, CLI_TAG, isSourceName, scanPaths, sourcesWith } from "../../project/scan.ts";

export interface Sources {
  /** The files that may declare a CLI. */
  readonly clis: ReadonlySet<string>;
  /** The files with `declare global` or `declare module`, which change types without being imported. */
  readonly augmentations: readonly string[];
}

/** Whether two texts of a file could differ in which of the lists in `Sources` they belong to. */
export function changesSources(before: string, after: string): boolean {
  return (
    CLI_TAG.test(before) !== CLI_TAG.test(after) ||
    isGenerated(before) !== isGenerated(after) ||
    AUGMENTATION.test(before) !== AUGMENTATION.test(after)
  );
}

/** The nearest folder above a file that has a package.json. */
export function packageFolderOf(disk: Disk, file: string): string | undefined {
  const manifest = nearestFile(disk, path.dirname(file), "package.json");
  return manifest && path.dirname(manifest);
}

/** The folder in which the command would be run for this file: the outermost workspace folder that holds it. */
export function workingDirectoryOf(disk: Disk, folders: readonly string[], file: string): string {
  const holding = folders.filter((folder) => isWithin(folder, file)).sort((a, b) => a.length - b.length);
  return holding[0] ?? packageFolderOf(disk, file) ?? path.dirname(file);
}

/**
 * Scans `paths` in each folder, as the command would. An open file also counts where a scan does not look, such as
 * in a folder that git ignores or outside the workspace, unless `paths` leave it out or it is an installed package's.
 */
export function findSources(
  disk: Disk,
  folders: readonly string[],
  paths: readonly string[],
  openFiles: readonly string[],
): Sources {
  const scans = folders.map((folder) => ({ folder, scan: scanPaths(disk, folder, paths) }));
  const counts = (file: string): boolean => {
    const around = scans.find(({ folder }) => isWithin(folder, file));
    const isInstalled = relativePath(around?.folder ?? "/", file)
      .split("/")
      .includes("node_modules");
    return isSourceName(file) && !isInstalled && (around?.scan.covers(file) ?? true);
  };
  const files = new Set([...scans.flatMap(({ scan }) => scan.sources), ...openFiles.filter(counts)]);
  const holding = (pattern: RegExp): string[] => sourcesWith(disk, [...files], pattern);
  return { clis: new Set(holding(CLI_TAG)), augmentations: holding(AUGMENTATION) };
}
