// Remembers the last successful run of each command line.
import { attempt } from "../../project/entries.ts";
import { commandOf, recordName } from "./replay.cts";
import type { ReplayRecord } from "./replay.cts";
import { conditionsOf, digest, recheck } from "./snapshot.ts";
import type { Snapshot } from "./snapshot.ts";
import { pruneOld, readEntry, writeCacheFile, writeEntry } from "./store.ts";

export interface Run {
  readonly snapshot: Snapshot;
  /** What to print when the run is repeated and finds nothing to do. */
  readonly stdout: string;
  readonly stderr: string;
}

/** Stores the run with fresh time stamps. Returns false, and stores nothing, if its files have changed since. */
function storeIfCurrent(cwd: string, command: string, run: Run): boolean {
  const snapshot = recheck(run.snapshot);
  if (!snapshot) return false;
  writeEntry(cwd, `run-${digest(command)}`, JSON.stringify({ ...run, snapshot }));
  const conditions = conditionsOf(snapshot);
  if (conditions) {
    const record: ReplayRecord = { command, stdout: run.stdout, stderr: run.stderr, ...conditions };
    writeCacheFile(cwd, recordName(command), JSON.stringify(record));
  }
  return true;
}

export function rememberRun(cwd: string, args: readonly string[], run: Run): void {
  pruneOld(cwd);
  storeIfCurrent(cwd, commandOf(cwd, args), run);
}

/** The last run of this command line, if all that it read and wrote still has the same content. */
export function recallRun(cwd: string, args: readonly string[]): Run | undefined {
  return attempt(() => {
    const command = commandOf(cwd, args);
    const run = JSON.parse(readEntry(cwd, `run-${digest(command)}`)?.toString() ?? "") as Run;
    return storeIfCurrent(cwd, command, run) ? run : undefined;
  });
}
