// Makes runs that write to the same folders take turns, as the tasks of a parallel build must.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ancestorsOf } from "../../project/disk.ts";
import { realPathOnDisk } from "../../project/entries.ts";
import { digest } from "../../project/snapshot.ts";

type Release = () => Promise<void>;

/** A lock that is not renewed for this long is a killed run's. The compiler can block the renewal for seconds. */
const STALE_MS = 10_000;

const RETRY_MS = 25;

// Node ignores this signal, so that a write beyond `ulimit -f` only fails. The library's handler would end the process.
process.on("SIGXFSZ", () => {});

/** The lock is outside the project, since the folder may not exist yet, and other tools watch it. */
function lockPathOf(folder: string): string {
  const existing = ancestorsOf(folder).find((above) => fs.existsSync(above)) ?? folder;
  const real = path.join(realPathOnDisk(existing), path.relative(existing, folder));
  return path.join(os.tmpdir(), `cli-gen-${digest(real)}`);
}

/** Undefined if there can be no lock, as in a sandbox with no temporary folder. That is no reason to fail a build. */
async function acquire(lockPath: string): Promise<Release | undefined> {
  const { lock } = (await import("proper-lockfile")).default;
  for (;;) {
    try {
      return await lock(lockPath, { realpath: false, stale: STALE_MS, onCompromised: () => {} });
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== "ELOCKED") return undefined;
      await pause(RETRY_MS);
    }
  }
}

/** Runs an action while no other run writes in the folders of these files. */
export async function whileLocked<Result>(
  files: readonly string[],
  action: () => Promise<Result>,
): Promise<Result> {
  const folders = new Set(files.map((file) => path.dirname(file)));
  const releases: (Release | undefined)[] = [];
  try {
    // Every run takes its locks in one order, so no two wait for each other.
    for (const lockPath of new Set([...folders].map(lockPathOf).sort()))
      releases.push(await acquire(lockPath));
    return await action();
  } finally {
    await Promise.allSettled(releases.map((release) => release?.()));
  }
}
