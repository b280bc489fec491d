// --watch: generates, and again whenever something that was read has changed.
import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "../../runtime/index.ts";
import type { Request } from "../pipeline.ts";
import { pollDisk } from "../project/polling.ts";
import { openSyntaxTrees } from "../project/syntax-trees.ts";
import { cachedMemo, writeFiles } from "./generate.ts";
import { printError, printOut } from "./report.ts";

/** Lets an editor finish saving, which may be several writes and a rename. */
const SETTLE_MS = 60;

function nextChange({ disk }: Request): Promise<void> {
  return new Promise((resolve) => {
    const polling = pollDisk(
      () => disk.observed,
      () => resolve(polling.stop()),
    );
  });
}

/** Ends only with the process. */
export async function watch(freshRequest: () => Request): Promise<never> {
  const memo = cachedMemo(freshRequest().cwd);
  const trees = openSyntaxTrees();
  const withTrees = (request: Request): Request => ({
    ...request,
    disk: { ...request.disk, reuseParsed: trees.reuse },
  });
  for (;;) {
    // A run starts over if another gets in its way, and its last request is the one to watch.
    let request!: Request;
    await writeFiles(() => (request = withTrees(freshRequest())), memo).catch((cause: unknown) =>
      printError(`error: ${messageOf(cause)}\n`),
    );
    trees.prune();
    printOut("Watching for changes.\n");
    await nextChange(request);
    await pause(SETTLE_MS);
    printOut("Generating again.\n");
  }
}
