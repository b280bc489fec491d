// Answers a run that has nothing to do, from the files' time stamps alone. It is one CommonJS file that
// imports nothing of ours, since loading an ES module or a hash function would cost as much as the work.
import fs from "node:fs";
import path from "node:path";

/** Changes whenever a file, or a folder's list of names, does. No program can set `changed` (the ctime) back. */
export type Stamp = readonly [inode: number, size: number, modified: number, changed: number];

type StampedPath = readonly [path: string, ...Stamp];

/** What the disk must be like for a run to give the same result again. All can be checked without reading a file. */
export interface Conditions {
  readonly stamps: readonly StampedPath[];
  readonly kinds: readonly (readonly [path: string, kind: string])[];
  readonly realPaths: readonly (readonly [path: string, real: string])[];
}

/** What a command printed, and the conditions under which it would print the same. */
export interface ReplayRecord extends Conditions {
  readonly command: string;
  readonly stdout: string;
  readonly stderr: string;
}

function kindOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return !stats ? "missing" : stats.isDirectory() ? "directory" : "file";
  } catch {
    return "missing";
  }
}

/** Always a folder that only cli-gen uses, since old files in it are deleted. */
export function cacheFolder(cwd: string): string {
  const { CLI_GEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  // The name is hidden so that neither cli-gen nor tsc scans the folder, should it be among the sources.
  if (CLI_GEN_CACHE) return path.resolve(cwd, CLI_GEN_CACHE, ".cli-gen-cache");
  // node_modules is used only if it exists, since `npx cli-gen` must leave none behind.
  if (kindOf(path.join(cwd, "node_modules")) === "directory")
    return path.join(cwd, "node_modules", ".cache", "cli-gen");
  // The XDG specification says to ignore a relative path, such as a ~/.cache that no shell expanded.
  const shared = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && path.join(HOME, ".cache")].find(
    (folder) => folder && path.isAbsolute(folder),
  );
  return path.join(shared ?? path.join(cwd, ".cache"), "cli-gen");
}

/** Identifies a run by the copy of cli-gen, the working directory and the arguments. */
export function commandOf(cwd: string, args: readonly string[]): string {
  return JSON.stringify([__dirname, cwd, args]);
}

/** The hash is weak and may collide, so the record holds its command too. */
export function recordName(command: string): string {
  let hash = 0;
  for (let index = 0; index < command.length; index++) hash = (hash * 31 + command.charCodeAt(index)) >>> 0;
  return `replay-${hash}`;
}

function isUntouched(stamp: StampedPath): boolean {
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(stamp[0]);
  return ino === stamp[1] && size === stamp[2] && mtimeMs === stamp[3] && ctimeMs === stamp[4];
}

function areMet({ stamps, kinds, realPaths }: Conditions): boolean {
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
    const text = fs.readFileSync(path.join(cacheFolder(cwd), recordName(command)), "utf8");
    const record = JSON.parse(text) as ReplayRecord;
    if (record.command !== command || !areMet(record)) return false;
    // Opening process.stdout would take longer than all the rest.
    if (record.stderr) fs.writeSync(2, record.stderr);
    fs.writeSync(1, record.stdout);
    return true;
  } catch {
    return false;
  }
}
