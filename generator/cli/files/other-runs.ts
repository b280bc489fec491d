// Lets several runs write to the same folders at once, as the tasks of a parallel build do.
//
// A run writes its temporary files, and only then looks for another run's. Of two runs that overlap, at least
// one therefore sees the other and waits. It then finds that the outputs have changed, and generates again.
import fs from "node:fs";
import path from "node:path";
import { outputNamed } from "../../model/output.ts";
import type { Observations } from "../../project/disk.ts";
import { attempt, listOnDisk } from "../../project/entries.ts";

/** A run has its temporary files for some milliseconds. The process of an older one only shares a killed run's id. */
const LONGEST_WRITE_MS = 10_000;

/** Where this process writes a file before it renames it to `target`. */
export function temporaryPath(target: string): string {
  return path.join(path.dirname(target), `.${path.basename(target)}.cli-gen-${process.pid}.tmp`);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The temporary files of other processes in the folders of these files. */
function othersBeside(files: Iterable<string>): { file: string; pid: number }[] {
  return [...new Set([...files].map((file) => path.dirname(file)))].flatMap((directory) =>
    listOnDisk(directory).flatMap((name) => {
      const pid = Number(/^\..+\.cli-gen-(\d+)\.tmp$/.exec(name)?.[1] ?? process.pid);
      return pid === process.pid ? [] : { file: path.join(directory, name), pid };
    }),
  );
}

/** Removes the temporary files that killed runs left beside these files. */
export function removeAbandonedFiles(files: Iterable<string>): void {
  for (const { file, pid } of othersBeside(files)) if (!isRunning(pid)) attempt(() => fs.rmSync(file));
}

export function isAnotherRunWriting(files: Iterable<string>): boolean {
  return othersBeside(files).some(
    ({ file, pid }) =>
      isRunning(pid) && Date.now() - (attempt(() => fs.statSync(file).mtimeMs) ?? 0) < LONGEST_WRITE_MS,
  );
}

/**
 * Whether another run has written an output or any parser since this run read it. A shared runtime
 * that was linked before then may lack what that parser needs. What both runs write alike does not count.
 */
export function haveOutputsChanged(
  { contents, listings }: Observations,
  outputs: ReadonlyMap<string, string>,
): boolean {
  const isParser = (file: string): boolean => outputNamed(path.basename(file))?.kind === "parser";
  const isChanged = (file: string): boolean => {
    const now = attempt(() => fs.readFileSync(file));
    const before = contents.get(file);
    return now ? !before?.equals(now) && now.toString() !== outputs.get(file) : before !== undefined;
  };
  const added = [...listings].flatMap(([folder, names]) =>
    listOnDisk(folder)
      .filter((name) => isParser(name) && !names.includes(name))
      .map((name) => path.join(folder, name)),
  );
  return [...outputs.keys(), ...[...contents.keys()].filter(isParser), ...added].some(isChanged);
}
