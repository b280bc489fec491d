// What a run saw of the disk, in a form that can be stored and compared with the disk later.
import { attempt, kindOnDisk, listOnDisk, realPathOnDisk } from "../project/entries.ts";
import type { Observations } from "../project/disk.ts";

const fs = process.getBuiltinModule("node:fs");

/** Node reads UTF-8 much faster than bytes, and valid text has the digest of its bytes. */
function readQuickly(file: string): Buffer | string {
  const text = fs.readFileSync(file, "utf8");
  return text.includes("\ufffd") ? fs.readFileSync(file) : text;
}

/** How to look at a path again, for each kind of observation. */
const LOOKS = {
  contents: (file: string) => digest(attempt(() => readQuickly(file))),
  kinds: kindOnDisk,
  listings: (directory: string) => listOnDisk(directory).join("|"),
  realPaths: realPathOnDisk,
};

export type Snapshot = Record<keyof typeof LOOKS, [path: string, seen: string][]>;

export function digest(content: Buffer | string | undefined): string {
  return content === undefined
    ? ""
    : process.getBuiltinModule("node:crypto").hash("sha256", content, "base64url");
}

export function snapshotOf({ contents, kinds, listings, realPaths }: Observations): Snapshot {
  return {
    contents: [...contents].map(([file, bytes]) => [file, digest(bytes)]),
    kinds: [...kinds].filter(([file]) => !contents.get(file)),
    listings: [...listings].map(([directory, names]) => [directory, names.join("|")]),
    realPaths: [...realPaths],
  };
}

export function isCurrent(snapshot: Snapshot): boolean {
  return (Object.keys(LOOKS) as (keyof Snapshot)[]).every((kind) =>
    snapshot[kind].every(([file, seen]) => LOOKS[kind](file) === seen),
  );
}
