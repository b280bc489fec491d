// Answers a run that has nothing to do, from the files' time stamps alone. It is one CommonJS file that
// imports nothing of ours, since loading an ES module or a hash function would cost as much as the work.
import fs from "node:fs";
import path from "node:path";

/** What changes whenever a file or a folder's list of names does. No program can set the last one back. */
export type Stamp = readonly [inode: number, size: number, modified: number, changed: number];

/** What a run printed, and what the disk must be like for it to print the same again. */
export interface Receipt {
  readonly command: string;
  readonly stdout: string;
  readonly stderr: string;
  readonly stamps: readonly (readonly [path: string, ...Stamp])[];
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

function stampAt(file: string): Stamp {
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
  return [ino, size, mtimeMs, ctimeMs];
}

interface Internals {
  binding(name: "fs"): { stat(file: string, big: false, request: undefined, throws: true): Float64Array };
}

/**
 * Node 20's `statSync` makes four dates for each file, which is three quarters of its cost, and later
 * versions do not. What lies beneath it no longer changes in 20, and a wrong answer only costs a closer look.
 */
function stampReader(): (file: string) => Stamp {
  const isNode20 =
    process.versions.node.startsWith("20.") && !process.versions["bun"] && !process.versions["deno"];
  const wouldWarn =
    /pending.deprecation/i.test(JSON.stringify([process.execArgv, process.env["NODE_OPTIONS"]])) ||
    !!process.env["NODE_PENDING_DEPRECATION"];
  if (!isNode20 || wouldWarn) return stampAt;
  const binding = (process as unknown as Internals).binding("fs");
  return (file) => {
    const stats = binding.stat(file, false, undefined, true);
    return [stats[7]!, stats[8]!, stats[12]! * 1e3 + stats[13]! / 1e6, stats[14]! * 1e3 + stats[15]! / 1e6];
  };
}

function holds({ stamps, kinds, realPaths }: Receipt): boolean {
  const read = stampReader();
  return (
    stamps.every((then) => {
      const now = read(then[0]);
      return now[0] === then[1] && now[1] === then[2] && now[2] === then[3] && now[3] === then[4];
    }) &&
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
