// Remembers the last successful run of each command line. Any fault in the cache only means a full run.
import { attempt, kindOnDisk } from "../project/entries.ts";
import { digest, isCurrent } from "./snapshot.ts";
import type { Snapshot } from "./snapshot.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

const KEPT_DAYS = 30;

export interface Run {
  readonly snapshot: Snapshot;
  /** What a run with nothing to do prints. */
  readonly stdout: string;
  readonly stderr: string;
}

/** A project's own `node_modules` if it has one, since `npx` must leave none behind. */
function cacheFolder(cwd: string): string {
  const { CLI_GEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME = cwd } = process.env;
  if (CLI_GEN_CACHE) return path.resolve(cwd, CLI_GEN_CACHE);
  if (kindOnDisk(path.join(cwd, "node_modules")) === "directory")
    return path.join(cwd, "node_modules", ".cache", "cli-gen");
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(HOME, ".cache"), "cli-gen");
}

/** An entry's first line is the digest of the rest, so that a damaged one is never taken for whole. */
export function readEntry(cwd: string, key: string): string | undefined {
  const text = attempt(() => fs.readFileSync(path.join(cacheFolder(cwd), key), "utf8")) ?? "";
  const body = text.slice(text.indexOf("\n") + 1);
  return text.startsWith(digest(body) + "\n") ? body : undefined;
}

export function writeEntry(cwd: string, key: string, body: string): void {
  attempt(() => {
    fs.mkdirSync(cacheFolder(cwd), { recursive: true });
    fs.writeFileSync(path.join(cacheFolder(cwd), key), `${digest(body)}\n${body}`);
  });
}

function runKey(cwd: string, args: readonly string[]): string {
  return "run-" + digest(JSON.stringify([import.meta.url, cwd, args]));
}

/** The folder may be shared by projects that are long gone. */
function prune(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((one) => /^(run|format)-[\w-]{43,64}$/.test(one))) {
    if (Date.now() - fs.statSync(path.join(folder, name)).mtimeMs > KEPT_DAYS * 86_400_000)
      fs.rmSync(path.join(folder, name));
  }
}

export function rememberRun(cwd: string, args: readonly string[], run: Run): void {
  attempt(() => prune(cacheFolder(cwd)));
  writeEntry(cwd, runKey(cwd, args), JSON.stringify(run));
}

/** Repeats what the last run of this command line printed, if nothing that it read or wrote has changed. */
export function replay(cwd: string, args: readonly string[]): boolean {
  const run = attempt(() => {
    const stored = JSON.parse(readEntry(cwd, runKey(cwd, args)) ?? "") as Run;
    return isCurrent(stored.snapshot) ? stored : undefined;
  });
  // Opening process.stdout would take longer than all the rest.
  attempt(() => run && [fs.writeSync(2, run.stderr), fs.writeSync(1, run.stdout)]);
  return !!run;
}
