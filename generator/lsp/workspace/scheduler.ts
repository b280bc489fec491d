// Decides when stale analyses are made again. An analysis cannot be interrupted, so none starts while the user types.
import type { Workspace } from "./index.ts";

/** How long typing must pause before the text is checked. A request for completion arrives within it, and so does not wait. */
const TYPING_PAUSE_MS = 60;

/** The CLIs that do not read the edited file are seldom changed by it, so they wait for a longer pause. */
const IDLE_PAUSE_MS = 400;

/** Returns the function to call after each change to the workspace. `onProgress` is called after each analysis. */
export function scheduleAnalyses(workspace: Workspace, onProgress: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  let changedAt = 0;

  function stepAfter(delay: number): void {
    clearTimeout(timer);
    const own = (timer = setTimeout(async () => {
      const next = workspace.nextStale();
      const wait = next && !next.isUrgent ? changedAt + IDLE_PAUSE_MS - performance.now() : 0;
      // A request may have begun an analysis. That source no longer counts as stale, but has no result yet.
      await (next && wait <= 0 ? workspace.refresh(next.source) : workspace.whenIdle());
      // A change during the analysis has started the steps again.
      if (timer !== own) return;
      onProgress();
      if (next) stepAfter(Math.max(0, wait));
    }, delay));
  }

  return () => {
    changedAt = performance.now();
    stepAfter(TYPING_PAUSE_MS);
  };
}
