import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { FSWatcher } from "chokidar";
import { messageOf } from "../../runtime/index.ts";
import type { Request } from "../pipeline.ts";
import { ancestorsOf } from "../project/disk.ts";
import { kindOnDisk } from "../project/entries.ts";
import { writeFiles } from "./generate.ts";
import { complain, say } from "./report.ts";
import { isCurrent, snapshotOf } from "./snapshot.ts";

/** Lets an editor finish saving, which may be several writes and a rename. */
const SETTLE_MS = 60;

/** The folders of all that a run read, and those where a file that it looked for might appear. */
function foldersToWatch({ disk: { observed }, cwd }: Request): Set<string> {
  const read = [...observed.contents].flatMap(([file, bytes]) => (bytes ? path.dirname(file) : []));
  const sought = [...observed.kinds].flatMap(([file, kind]) =>
    kind === "missing" &&
    /(^|[/\\])[^.]+(\.[cm]?tsx?)?$/.test(file) &&
    !/prettier|package/.test(path.basename(file))
      ? path.dirname(file)
      : [],
  );
  const folders = [...new Set([cwd, ...read, ...sought, ...observed.listings.keys()])].filter(
    (folder) => !folder.split(path.sep).includes("node_modules"),
  );
  const existing = folders.map((folder) =>
    ancestorsOf(folder).find((one) => kindOnDisk(one) === "directory")!,
  );
  const above = new Set(ancestorsOf(cwd).slice(1));
  return new Set(existing.filter((folder) => !above.has(folder) || read.includes(folder)));
}

/** Generates, and again whenever something that was read has changed. Ends only with the process. */
export async function watch(freshRequest: () => Request): Promise<never> {
  let wake = (): void => {};
  for (;;) {
    const request = freshRequest();
    await writeFiles(request).catch((cause: unknown) => complain(`error: ${messageOf(cause)}\n`));
    const snapshot = snapshotOf(request.disk.observed);

    const watcher = new FSWatcher({
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file) => path.basename(file) === "node_modules",
    });
    watcher.on("raw", () => wake()).on("all", () => wake());
    watcher.on("error", (cause) => complain(`warning: ${messageOf(cause)}\n`));
    await new Promise<void>((resolve) => watcher.on("ready", resolve).add([...foldersToWatch(request)]));
    say("Watching for changes.\n");
    // An event only prompts a look, so that our own writes and unrelated files start no run.
    while (isCurrent(snapshot)) {
      await new Promise<void>((resolve) => (wake = resolve));
      await pause(SETTLE_MS);
    }
    await watcher.close();
  }
}
