// What a run saw of the disk, in a form that can be stored and compared with the disk later.
import type { Observations } from "../../project/disk.ts";
import { attempt, kindOnDisk, listOnDisk, realPathOnDisk } from "../../project/entries.ts";
import type { Receipt, Stamp } from "./replay.cts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

/** A file that is written twice within one tick of the system's clock may keep its stamp. */
const SETTLED_MS = 50;

/** How to look at a path again, for each kind of observation. */
const LOOKS = {
  contents: (file: string) => digest(attempt(() => fs.readFileSync(file))),
  kinds: kindOnDisk,
  listings: (directory: string) => listOnDisk(directory).join("\0"),
  realPaths: realPathOnDisk,
};

/** While the stamp stays as it is, the path need not be looked at again. */
type Sight = readonly [path: string, seen: string, stamp?: Stamp];

export type Snapshot = Readonly<Record<keyof typeof LOOKS, readonly Sight[]>>;

export function digest(content: Buffer | string | undefined): string {
  return content === undefined
    ? ""
    : process.getBuiltinModule("node:crypto").hash("sha256", content, "base64url");
}

/** The links in a folder. What one leads to may come or go while the folder's stamp stays. */
function linksIn(directory: string): string[] {
  const entries = attempt(() => fs.readdirSync(directory, { withFileTypes: true })) ?? [];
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

/** Undefined unless any later change is sure to alter it. FAT and its like round their times, and keep none for folders. */
function stampOf(file: string): Stamp | undefined {
  const now = Date.now();
  const stats = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
  return stats && stats.ctimeMs % 10 !== 0 && stats.ctimeMs < now - SETTLED_MS
    ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]
    : undefined;
}

/** The snapshot with fresh stamps if the disk is still as it says, and else undefined. */
export function revisit(snapshot: Snapshot): Snapshot | undefined {
  const fresh: Record<keyof Snapshot, Sight[]> = { contents: [], kinds: [], listings: [], realPaths: [] };
  for (const kind of Object.keys(LOOKS) as (keyof Snapshot)[]) {
    for (const [file, seen, earlier] of snapshot[kind]) {
      // The stamp is taken first, so that a change during the look makes it old.
      const stamp = kind === "contents" || kind === "listings" ? stampOf(file) : undefined;
      const isUntouched = stamp?.every((part, index) => part === earlier?.[index]);
      if (!isUntouched && LOOKS[kind](file) !== seen) return undefined;
      fresh[kind].push(stamp ? [file, seen, stamp] : [file, seen]);
    }
  }
  return fresh;
}

/** The snapshot in terms that need no reading of files, if each has a stamp. */
export function conditionsOf({
  contents,
  kinds,
  listings,
  realPaths,
}: Snapshot): Pick<Receipt, "stamps" | "kinds" | "realPaths"> | undefined {
  const all = [...contents, ...listings];
  const unstamped = all.filter(([, , stamp]) => !stamp);
  if (unstamped.some(([file, seen]) => seen !== "" || kindOnDisk(file) !== "missing")) return undefined;
  const isNowhere = ([file, real]: Sight): boolean => real === file && kindOnDisk(file) === "missing";
  const absent = [...unstamped, ...realPaths.filter(isNowhere)].map(([file]): Sight => [file, "missing"]);
  // A folder's stamp covers the names that it lacks.
  const stamped = new Set(listings.flatMap(([folder, , stamp]) => (stamp ? folder : [])));
  const isImplied = ([file, seen]: Sight): boolean =>
    seen === "missing" &&
    stamped.has(path.dirname(file)) &&
    !attempt(() => fs.lstatSync(file, { throwIfNoEntry: false }));
  const pairs = (sights: readonly Sight[]): [string, string][] => [
    ...new Map(sights.map(([file, seen]) => [file, seen])),
  ];
  return {
    stamps: all.flatMap(([file, , stamp]) => (stamp ? [[file, ...stamp] as const] : [])),
    kinds: pairs([...absent, ...kinds].filter((sight) => !isImplied(sight))),
    realPaths: pairs(realPaths.filter((sight) => !isNowhere(sight))),
  };
}
