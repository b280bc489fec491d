// Remembers the last successful run of each command line.
import { unlessThrown } from "../../project/entries.ts";
import { digest, recheck } from "../../project/snapshot.ts";
import type { Snapshot } from "../../project/snapshot.ts";
import { OWN_FOLDER } from "../installation.ts";
import { pruneOld, readEntry, writeEntry } from "./store.ts";

export interface Run {
  readonly snapshot: Snapshot;
  /** What to print when the run is repeated and finds nothing to do. */
  readonly stdout: string;
  readonly stderr: string;
}

/** Identifies a run by the copy of cli-gen, the working directory and the arguments. */
function keyOf(cwd: string, args: readonly string[]): string {
  return `run-${digest(JSON.stringify([OWN_FOLDER, cwd, args]))}`;
}

export function rememberRun(cwd: string, args: readonly string[], run: Run): void {
  pruneOld(cwd);
  const snapshot = recheck(run.snapshot);
  if (snapshot) writeEntry(cwd, keyOf(cwd, args), JSON.stringify({ ...run, snapshot }));
}

/** The last run of this command line, if all that it read and wrote still has the same content. */
export function recallRun(cwd: string, args: readonly string[]): Run | undefined {
  return unlessThrown(() => {
    const key = keyOf(cwd, args);
    const stored = readEntry(cwd, key)?.toString() ?? "";
    const run = JSON.parse(stored) as Run;
    const snapshot = recheck(run.snapshot);
    if (!snapshot) return undefined;
    // With fresh time stamps, the next run need not read the files that were only touched.
    const restamped = JSON.stringify({ ...run, snapshot });
    if (restamped !== stored) writeEntry(cwd, key, restamped);
    return run;
  });
}
