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

export function listOnDisk(directory: string): string[] {
  const entries = attempt(() => fs.readdirSync(directory, { withFileTypes: true })) ?? [];
  return entries
    .filter((entry) => !entry.isSymbolicLink() || kindOnDisk(path.join(directory, entry.name)) === "file")
    .map((entry) => entry.name + (entry.isDirectory() ? "/" : ""))
    .sort();
}

export function realPathOnDisk(file: string): string {
  return attempt(() => fs.realpathSync.native(file)) ?? file;
}
