// The disk as the user sees it in the editor: open documents replace the saved files.
import path from "node:path";
import { openDisk } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";

/**
 * `texts` holds the open documents by absolute path. Their text may change later, but the set of paths may not.
 * `observed` is that of `saved`, so it records only what was read from the real disk.
 */
export function withOpenDocuments(saved: Disk, texts: ReadonlyMap<string, string>): Disk {
  // This supplies the names of files that are not saved yet, and of their folders.
  const open = openDisk({
    files: new Map([...texts.keys()].map((file) => [file, Buffer.alloc(0)])),
    hides: () => true,
  });
  return {
    ...saved,
    readText: (file) => texts.get(path.resolve(file)) ?? saved.readText(file),
    kindOf: (file) => (open.kindOf(file) === "missing" ? saved.kindOf(file) : open.kindOf(file)),
    list: (directory) =>
      open.kindOf(directory) === "directory"
        ? [...new Set([...saved.list(directory), ...open.list(directory)])].sort()
        : saved.list(directory),
  };
}
