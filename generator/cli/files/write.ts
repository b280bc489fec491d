// Writes and removes files, so that a failure or a kill leaves each one whole.
import fs from "node:fs";
import path from "node:path";
import { messageOf } from "../../../runtime/index.ts";
import { error } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { RUNTIME_FOLDER } from "../../model/output.ts";
import { relativePath } from "../../project/disk.ts";
import { MOST_LINKS, linkTarget, realPathOnDisk, unlessThrown } from "../../project/entries.ts";
import { backUp } from "./backup.ts";
import type { Change } from "./changes.ts";

const CAUSES: Record<string, string> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than is allowed",
  EROFS: "the file system is read-only",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOTDIR: "a file stands where its folder should be",
  EEXIST: "a file stands where its folder should be",
};

export interface Outcome {
  readonly done: readonly Change[];
  readonly removedFolders: readonly string[];
  /** The folder with copies of the removed files. */
  readonly backup?: string | undefined;
  readonly failure?: Diagnostic;
}

/** The name is always the same, so the next run replaces a file that a killed one left. */
function temporaryPath(target: string): string {
  return path.join(path.dirname(target), `.${path.basename(target)}.cli-gen.tmp`);
}

/** Where to write so that a symbolic link stays one, even if its target does not exist yet. */
function followLinks(file: string): string {
  let current = file;
  for (let hops = 0; hops <= MOST_LINKS; hops++) {
    const folder = realPathOnDisk(path.dirname(current));
    const target = linkTarget(current);
    if (target === undefined) return path.join(folder, path.basename(current));
    current = path.resolve(folder, target);
  }
  throw new Error("it is a link that leads in a circle");
}

/** Writes every file under a temporary name before it renames any. A full disk or a read-only folder then changes nothing. */
export function applyChanges(cwd: string, changes: readonly Change[]): Outcome {
  const targets = new Map<Change, string>();
  const done: Change[] = [];
  const removals = changes.filter(({ after }) => after === undefined);
  let backup: string | undefined;
  let step = "";
  const begin = (verb: string, { file }: Change): void => {
    step = `${verb} ${relativePath(cwd, file)}`;
  };

  try {
    for (const change of changes) {
      if (change.after === undefined) continue;
      begin("write", change);
      const target = followLinks(change.file);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      targets.set(change, target);
      fs.writeFileSync(temporaryPath(target), change.after);
      const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
      if (mode !== undefined) fs.chmodSync(temporaryPath(target), mode);
    }
    const present = removals.map(({ file }) => file).filter((file) => fs.existsSync(file));
    if (present.length > 0) {
      step = `save a copy of ${relativePath(cwd, present[0]!)} before removing it`;
      backup = backUp(cwd, present);
    }
    // Removals go first: where case is ignored, Tool.gen.ts is the very file that tool.gen.ts is written to.
    for (const change of [...removals, ...targets.keys()]) {
      const target = targets.get(change);
      begin(target ? "write" : "remove", change);
      if (target) fs.renameSync(temporaryPath(target), target);
      else fs.rmSync(change.file, { force: true });
      done.push(change);
    }
  } catch (cause) {
    const reason = CAUSES[(cause as NodeJS.ErrnoException).code ?? ""] ?? messageOf(cause);
    const state =
      done.length > 0
        ? "each file is whole, but some are not up to date: run cli-gen again"
        : "no file was changed";
    const failure = error("write-failed", undefined, `cannot ${step}: ${reason}`, state);
    return { done, removedFolders: [], backup, failure };
  } finally {
    for (const target of targets.values()) unlessThrown(() => fs.rmSync(temporaryPath(target)));
  }
  // Removing a folder fails unless it is empty.
  const removedFolders = [...new Set(removals.map(({ file }) => path.dirname(file)))].filter(
    (folder) => path.basename(folder) === RUNTIME_FOLDER && unlessThrown(() => fs.rmdirSync(folder) ?? true),
  );
  return { done, removedFolders, backup };
}
