import fs from "node:fs";
import path from "node:path";
import { messageOf } from "../../../runtime/index.ts";
import { error } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { RUNTIME_FOLDER } from "../../model/output.ts";
import { relativePath } from "../../project/disk.ts";
import { attempt, listOnDisk, realPathOnDisk } from "../../project/entries.ts";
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

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes the drafts of runs that were killed before they could. */
export function sweepDrafts(directories: Iterable<string>): void {
  for (const directory of new Set(directories)) {
    for (const name of listOnDisk(directory)) {
      const pid = /^\..+\.cli-gen-(\d+)\.tmp$/.exec(name)?.[1];
      if (pid && !isRunning(Number(pid))) attempt(() => fs.rmSync(path.join(directory, name)));
    }
  }
}

export interface Outcome {
  readonly done: readonly Change[];
  readonly removedFolders: readonly string[];
  readonly fault?: Diagnostic;
}

/**
 * Writes every file as a draft before it moves any into place. A full disk or a read-only folder
 * then changes nothing, and a kill leaves each file either old or new.
 */
export function applyChanges(cwd: string, changes: readonly Change[]): Outcome {
  const drafts = new Map<Change, { draft: string; target: string }>();
  const done: Change[] = [];
  const removedFolders: string[] = [];
  let current = changes[0];
  try {
    for (current of changes.filter(({ after }) => after !== undefined)) {
      const target = realPathOnDisk(current.file);
      const draft = path.join(path.dirname(target), `.${path.basename(target)}.cli-gen-${process.pid}.tmp`);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      drafts.set(current, { draft, target });
      fs.writeFileSync(draft, current.after!);
      if (current.before !== undefined) fs.chmodSync(draft, fs.statSync(target).mode);
    }
    // Orphans go first: where case is ignored, one may be the very file that is about to be written.
    for (current of changes) {
      const move = drafts.get(current);
      if (move) fs.renameSync(move.draft, move.target);
      else fs.rmSync(current.file, { force: true });
      done.push(current);
    }
  } catch (cause) {
    for (const { draft } of drafts.values()) attempt(() => fs.rmSync(draft));
    const reason = CAUSES[(cause as NodeJS.ErrnoException).code ?? ""] ?? messageOf(cause);
    const state =
      done.length > 0
        ? "each file is whole, but some are not up to date: run cli-gen again"
        : "no file was changed";
    return {
      done,
      removedFolders,
      fault: error(
        undefined,
        `cannot ${current!.after === undefined ? "remove" : "write"} ${relativePath(cwd, current!.file)}: ${reason}`,
        state,
      ),
    };
  }
  for (const folder of new Set(changes.map(({ file }) => path.dirname(file)))) {
    if (path.basename(folder) === RUNTIME_FOLDER && attempt(() => fs.rmdirSync(folder) ?? true))
      removedFolders.push(folder);
  }
  return { done, removedFolders };
}
