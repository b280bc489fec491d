// Notices changes by looking again at every path that was read. File system events would miss some: they stop when a
// folder is removed, and cannot cover node_modules or each place where an import may come to resolve.
import type { Observations } from "./disk.ts";
import { recheck, snapshotOf } from "./snapshot.ts";
import type { Snapshot } from "./snapshot.ts";

const SHORTEST_PAUSE_MS = 150;

/** A large project is polled less often, so that watching takes a fiftieth of a core at most. */
const PAUSES_PER_POLL = 50;

export interface Polling {
  /** Looks at once. */
  look(): void;
  stop(): void;
}

function sizeOf({ contents, kinds, listings, realPaths }: Observations): number {
  return contents.size + kinds.size + listings.size + realPaths.size;
}

/** Calls `onChange` whenever the disk differs from the latest observations, which may grow or be replaced. */
export function pollDisk(latest: () => Observations, onChange: () => void): Polling {
  let known: { observed: Observations; size: number; snapshot: Snapshot } | undefined;
  let quickest = Infinity;
  let timer = setTimeout(poll, SHORTEST_PAUSE_MS);

  function look(): void {
    const observed = latest();
    const size = sizeOf(observed);
    const kept = known?.observed === observed && known.size === size ? known.snapshot : undefined;
    const start = performance.now();
    const snapshot = recheck(kept ?? snapshotOf(observed));
    // The first look at a snapshot reads every file, and so says nothing of what the others cost.
    quickest = kept ? Math.min(quickest, performance.now() - start) : Infinity;
    known = snapshot && { observed, size, snapshot };
    if (!snapshot) onChange();
  }

  function poll(): void {
    const pause = quickest === Infinity ? 0 : quickest * PAUSES_PER_POLL;
    timer = setTimeout(poll, Math.max(SHORTEST_PAUSE_MS, pause));
    look();
  }

  return { look, stop: () => clearTimeout(timer) };
}
