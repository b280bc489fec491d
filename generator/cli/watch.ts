// Looks again at all that the last run looked at. The system's file events would miss some of it: they
// end when a folder is removed, and cannot cover node_modules or each place where an import may appear.
import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "../../runtime/index.ts";
import type { Request } from "../pipeline.ts";
import { writeFiles } from "./generate.ts";
import { printError, printOut } from "./report.ts";
import { revisit, snapshotOf } from "./cache/snapshot.ts";
import type { Snapshot } from "./cache/snapshot.ts";

const SHORTEST_PAUSE_MS = 150;

/** A large project is looked at less often, so that watching takes a fiftieth of a core at most. */
const PAUSES_PER_LOOK = 50;

/** Lets an editor finish saving, which may be several writes and a rename. */
const SETTLE_MS = 60;

async function change(first: Snapshot): Promise<void> {
  let snapshot: Snapshot | undefined = first;
  let quickest = Infinity;
  let wait = SHORTEST_PAUSE_MS;
  while (snapshot) {
    await pause(wait);
    const start = performance.now();
    snapshot = revisit(snapshot);
    // The first look reads every file, and so says nothing of what the others cost.
    const isFirst = quickest === Infinity;
    quickest = Math.min(quickest, performance.now() - start);
    if (!isFirst) wait = Math.max(SHORTEST_PAUSE_MS, quickest * PAUSES_PER_LOOK);
  }
  await pause(SETTLE_MS);
}

/** Generates, and again whenever something that was read has changed. Ends only with the process. */
export async function watch(freshRequest: () => Request): Promise<never> {
  for (;;) {
    const request = freshRequest();
    await writeFiles(request).catch((cause: unknown) => printError(`error: ${messageOf(cause)}\n`));
    const snapshot = snapshotOf(request.disk.observed);
    printOut("Watching for changes.\n");
    await change(snapshot);
    printOut("Generating again.\n");
  }
}
