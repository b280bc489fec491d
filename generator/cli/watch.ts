// --watch polls every path that the last run read. File system events would miss changes: they stop when a
// folder is removed, and cannot cover node_modules or each place where an import may come to resolve.
import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "../../runtime/index.ts";
import type { Request } from "../pipeline.ts";
import { writeFiles } from "./generate.ts";
import { printError, printOut } from "./report.ts";
import { recheck, snapshotOf } from "./cache/snapshot.ts";
import type { Snapshot } from "./cache/snapshot.ts";

const SHORTEST_PAUSE_MS = 150;

/** A large project is polled less often, so that watching takes a fiftieth of a core at most. */
const PAUSES_PER_POLL = 50;

/** Lets an editor finish saving, which may be several writes and a rename. */
const SETTLE_MS = 60;

async function waitForChange(first: Snapshot): Promise<void> {
  let snapshot: Snapshot | undefined = first;
  let quickest = Infinity;
  let wait = SHORTEST_PAUSE_MS;
  while (snapshot) {
    await pause(wait);
    const start = performance.now();
    snapshot = recheck(snapshot);
    // The first poll reads every file, so it takes longer than later ones and does not set the pause.
    const isFirst = quickest === Infinity;
    quickest = Math.min(quickest, performance.now() - start);
    if (!isFirst) wait = Math.max(SHORTEST_PAUSE_MS, quickest * PAUSES_PER_POLL);
  }
  await pause(SETTLE_MS);
}

/** Generates, and again whenever something that was read has changed. Ends only with the process. */
export async function watch(freshRequest: () => Request): Promise<never> {
  for (;;) {
    // A run starts over if another gets in its way, and the last attempt is the one to watch.
    let request!: Request;
    await writeFiles(() => (request = freshRequest())).catch((cause: unknown) =>
      printError(`error: ${messageOf(cause)}\n`),
    );
    const snapshot = snapshotOf(request.disk.observed);
    printOut("Watching for changes.\n");
    await waitForChange(snapshot);
    printOut("Generating again.\n");
  }
}
