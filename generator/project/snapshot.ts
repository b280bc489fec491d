// What a run saw of the disk, in a form that can be stored and compared with the disk later.
import type { Observations } from "./disk.ts";
import { kindOnDisk, listOnDisk, realPathOnDisk, unlessThrown } from "./entries.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

/** A file that is written twice within one tick of the system's clock may keep its stamp. */
const SETTLED_MS = 50;

/** For each kind of observation, reads a path again and returns the text to compare. */
const READERS = {
  contents: (file: string) => digest(unlessThrown(() => fs.readFileSync(file))),
  kinds: kindOnDisk,
  listings: (directory: string) => listOnDisk(directory).join("\0"),
  realPaths: realPathOnDisk,
};

/** Changes whenever a file, or a folder's list of names, does. No program can set `changed` (the ctime) back. */
type Stamp = readonly [inode: number, size: number, modified: number, changed: number];

/** What was seen at a path. As long as the path has the same stamp, it need not be read again. */
type Entry = readonly [path: string, seen: string, stamp?: Stamp];

export type Snapshot = Readonly<Record<keyof typeof READERS, readonly Entry[]>>;

export function digest(content: Buffer | string | undefined): string {
  return content === undefined
    ? ""
    : process.getBuiltinModule("node:crypto").hash("sha256", content, "base64url");
}

/** A link's target may appear or disappear with no change to the folder's stamp, so each link is recorded too. */
function linksIn(directory: string): string[] {
  const entries = unlessThrown(() => fs.readdirSync(directory, { withFileTypes: true })) ?? [];
  return entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => path.join(directory, name));
}

export function snapshotOf({ contents, kinds, listings, realPaths }: Observations): Snapshot {
  const links = [...listings.keys()].flatMap(linksIn).map((link) => [link, kindOnDisk(link)] as const);
  return {
    contents: [...contents].map(([file, bytes]) => [file, digest(bytes)]),
    kinds: [...new Map([...links, ...kinds])].filter(([file]) => !contents.get(file)),
    listings: [...listings].map(([directory, names]) => [directory, names.join("\0")]),
    realPaths: [...realPaths],
  };
}

/** Undefined if a later change might leave the stamp as it is: the file is too new, or its disk rounds times as FAT does. */
function stampOf(file: string): Stamp | undefined {
  const now = Date.now();
  const stats = unlessThrown(() => fs.statSync(file, { throwIfNoEntry: false }));
  return stats && stats.ctimeMs % 10 !== 0 && stats.ctimeMs < now - SETTLED_MS
    ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]
    : undefined;
}

/** The snapshot with fresh stamps if the disk is still as it says, and else undefined. */
export function recheck(snapshot: Snapshot): Snapshot | undefined {
  const fresh: Record<keyof Snapshot, Entry[]> = { contents: [], kinds: [], listings: [], realPaths: [] };
  for (const kind of Object.keys(READERS) as (keyof Snapshot)[]) {
    for (const [file, seen, earlier] of snapshot[kind]) {
      // The stamp is taken first, so that a change during the read is noticed next time.
      const stamp = kind === "contents" || kind === "listings" ? stampOf(file) : undefined;
      const isUntouched = stamp?.every((part, index) => part === earlier?.[index]);
      if (!isUntouched && READERS[kind](file) !== seen) return undefined;
      fresh[kind].push(stamp ? [file, seen, stamp] : [file, seen]);
    }
  }
  return fresh;
}
