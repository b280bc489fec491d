// Looks at the real disk. An unchanged run loads little else, and `import` of a built-in module is slow.
const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

export type EntryKind = "file" | "directory" | "missing";

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function kindOnDisk(file: string): EntryKind {
  const stats = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
  return !stats ? "missing" : stats.isDirectory() ? "directory" : "file";
}

/** What follows the name of a link to a folder in a listing. A folder's has one slash. */
export const LINKED = "//";

/** Throws if the folder cannot be read. */
export function namesIn(directory: string): string[] {
  return fs
    .readdirSync(directory, { withFileTypes: true })
    .flatMap((entry) => {
      if (!entry.isSymbolicLink()) return entry.name + (entry.isDirectory() ? "/" : "");
      const kind = kindOnDisk(path.join(directory, entry.name));
      return kind === "missing" ? [] : entry.name + (kind === "directory" ? LINKED : "");
    })
    .sort();
}

export function listOnDisk(directory: string): string[] {
  return attempt(() => namesIn(directory)) ?? [];
}

export function realPathOnDisk(file: string): string {
  return attempt(() => fs.realpathSync.native(file)) ?? file;
}
