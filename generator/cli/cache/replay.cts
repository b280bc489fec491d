// Answers a run that has nothing to do, from the files' time stamps alone. It is one CommonJS file that
// imports nothing of ours, since loading an ES module or a hash function would cost as much as the work.
import fs from "node:fs";
import path from "node:path";

/** What changes whenever a file or a folder's list of names does. No program can set the last one back. */
export type Stamp = readonly [inode: number, size: number, modified: number, changed: number];

type Stamped = readonly [path: string, ...Stamp];

/** What a run printed, and what the disk must be like for it to print the same again. */
export interface Receipt {
  readonly command: string;
  readonly stdout: string;
  readonly stderr: string;
  readonly stamps: readonly Stamped[];
  readonly kinds: readonly (readonly [path: string, kind: string])[];
  readonly realPaths: readonly (readonly [path: string, real: string])[];
}

const IF_PRESENT = { throwIfNoEntry: false };

function kindOf(file: string): string {
  try {
    const stats = fs.statSync(file, IF_PRESENT);
    return !stats ? "missing" : stats.isDirectory() ? "directory" : "file";
  } catch {
    return "missing";
  }
}

/** A project's own `node_modules` if it has one, since `npx` must leave none behind. */
export function cacheFolder(cwd: string): string {
  const { CLI_GEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME = cwd } = process.env;
  if (CLI_GEN_CACHE) return path.resolve(cwd, CLI_GEN_CACHE);
  if (kindOf(path.join(cwd, "node_modules")) === "directory")
    return path.join(cwd, "node_modules", ".cache", "cli-gen");
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(HOME, ".cache"), "cli-gen");
}

export function commandOf(cwd: string, args: readonly string[]): string {
  return JSON.stringify([__dirname, cwd, args]);
}

/** Two commands may share a name, so a receipt says which it is for. */
export function receiptName(command: string): string {
  let hash = 0;
  for (let index = 0; index < command.length; index++) hash = (hash * 31 + command.charCodeAt(index)) >>> 0;
  return `receipt-${hash}`;
}

function isUntouched(stamp: Stamped): boolean {
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(stamp[0]);
  return ino === stamp[1] && size === stamp[2] && mtimeMs === stamp[3] && ctimeMs === stamp[4];
}

function holds({ stamps, kinds, realPaths }: Receipt): boolean {
  return (
    stamps.every(isUntouched) &&
    kinds.every(([file, kind]) => kindOf(file) === kind) &&
    realPaths.every(([file, real]) => fs.realpathSync.native(file) === real)
  );
}

/** Repeats what the last run of this command printed, if no file that it read or wrote has been touched. */
export function replay(cwd: string, args: readonly string[]): boolean {
  try {
    const command = commandOf(cwd, args);
    const text = fs.readFileSync(path.join(cacheFolder(cwd), receiptName(command)), "utf8");
    const receipt = JSON.parse(text) as Receipt;
    if (receipt.command !== command || !holds(receipt)) return false;
    // Opening process.stdout would take longer than all the rest.
    if (receipt.stderr) fs.writeSync(2, receipt.stderr);
    fs.writeSync(1, receipt.stdout);
    return true;
  } catch {
    return false;
  }
}
