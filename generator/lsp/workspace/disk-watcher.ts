// Notices changes on disk by looking again at all that was read, as --watch does. File events from the editor
// would not do: some editors send none, and none cover node_modules.
import { recheck, snapshotOf } from "../../cli/cache/snapshot.ts";
import type { Snapshot } from "../../cli/cache/snapshot.ts";
import type { Observations } from "../../project/disk.ts";

const SHORTEST_PAUSE_MS = 400;

/** A large project is looked at less often, so that watching takes a fiftieth of a core at most. */
const PAUSES_PER_LOOK = 50;

function sizeOf({ contents, kinds, listings, realPaths }: Observations): number {
  return contents.size + kinds.size + listings.size + realPaths.size;
}

/** Calls `onChange` whenever the disk differs from the latest observations. Returns a function that looks at once. */
export function watchDisk(latest: () => Observations, onChange: () => void): () => void {
  let known: { observed: Observations; size: number; snapshot: Snapshot } | undefined;
  let pause = SHORTEST_PAUSE_MS;

  const look = (): void => {
    const observed = latest();
    const size = sizeOf(observed);
    const kept = known?.observed === observed && known.size === size ? known.snapshot : undefined;
    const start = performance.now();
    const snapshot = recheck(kept ?? snapshotOf(observed));
    // The first look at a snapshot reads every file, and so says nothing of what the others cost.
    if (kept) pause = Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) * PAUSES_PER_LOOK);
    known = snapshot && { observed, size, snapshot };
    if (!snapshot) onChange();
  };
  const poll = (): void => {
    look();
    setTimeout(poll, pause).unref();
  };
  setTimeout(poll, pause).unref();
  return look;
}
