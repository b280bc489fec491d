// Reads directory entries from the real disk. A run that the cache answers loads little more than this file,
// so it uses `getBuiltinModule`, which is quicker than `import`.
const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

export type EntryKind = "file" | "directory" | "missing";

/** The result of an action, or undefined if it throws. */
export function unlessThrown<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function kindOnDisk(file: string): EntryKind {
  const stats = unlessThrown(() => fs.statSync(file, { throwIfNoEntry: false }));
  return !stats ? "missing" : stats.isDirectory() ? "directory" : "file";
}

/** In a listing, a folder's name ends in one slash, and a link to a folder in this. */
export const LINKED = "//";

/** A folder's sorted listing, without broken links. Throws if the folder cannot be read. */
export function listingOf(directory: string): string[] {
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
  return unlessThrown(() => listingOf(directory)) ?? [];
}

export function realPathOnDisk(file: string): string {
  return unlessThrown(() => fs.realpathSync.native(file)) ?? file;
}

/** How many links the system follows before it reports a loop. */
export const MOST_LINKS = 40;

/** What a symbolic link points to, as it is written. Undefined for anything else. */
export function linkTarget(file: string): string | undefined {
  return unlessThrown(() =>
    fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ? fs.readlinkSync(file) : undefined,
  );
}
