// Keeps a copy of each file that a run removes, in case someone had edited it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isWithin } from "../../project/disk.ts";
import { unlessThrown } from "../../project/entries.ts";
import { ensureCacheFolder } from "../cache/store.ts";

function copyInto(parent: string, prefix: string, cwd: string, files: readonly string[]): string {
  const date = new Date().toISOString().slice(0, 10);
  const folder = fs.mkdtempSync(path.join(parent, `${prefix}-${date}-`));
  for (const file of files) {
    // A file outside the working directory is saved under its whole path.
    const copy = path.join(folder, path.relative(isWithin(cwd, file) ? cwd : path.parse(file).root, file));
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    fs.copyFileSync(file, copy);
  }
  return folder;
}

/**
 * Copies the files to a new folder in the cache, or in the system's temporary folder if the cache cannot be
 * written. Returns that folder, and throws if neither works.
 */
export function backUp(cwd: string, files: readonly string[]): string {
  return (
    unlessThrown(() => copyInto(ensureCacheFolder(cwd), "removed", cwd, files)) ??
    copyInto(os.tmpdir(), "cli-gen-removed", cwd, files)
  );
}
