// Remembers the last successful run of each command line. Any fault in the cache only means a full run.
import { attempt } from "../../project/entries.ts";
import { cacheFolder, commandOf, receiptName } from "./replay.cts";
import type { Receipt } from "./replay.cts";
import { conditionsOf, digest, revisit } from "./snapshot.ts";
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

function writeFile(cwd: string, name: string, content: string | Buffer): void {
  attempt(() => {
    fs.mkdirSync(cacheFolder(cwd), { recursive: true });
    fs.writeFileSync(path.join(cacheFolder(cwd), name), content);
  });
}

/** An entry's first line is the digest of the rest, so that a damaged one is never taken for whole. */
export function readEntry(cwd: string, key: string): Buffer | undefined {
  const bytes = attempt(() => fs.readFileSync(path.join(cacheFolder(cwd), key)));
  if (!bytes) return undefined;
  const start = bytes.indexOf("\n") + 1;
  const body = bytes.subarray(start);
  return bytes.toString("latin1", 0, start) === `${digest(body)}\n` ? body : undefined;
}

export function writeEntry(cwd: string, key: string, body: string | Buffer): void {
  writeFile(cwd, key, Buffer.concat([Buffer.from(`${digest(body)}\n`), Buffer.from(body)]));
}

/** The folder may be shared by projects that are long gone. */
function prune(folder: string): void {
  const isOurs = (name: string): boolean => /^((run|format|code)-[\w-]{43,64}|receipt-\d+)$/.test(name);
  for (const name of fs.readdirSync(folder).filter(isOurs)) {
    if (Date.now() - fs.statSync(path.join(folder, name)).mtimeMs > KEPT_DAYS * 86_400_000)
      fs.rmSync(path.join(folder, name));
  }
}

/** Stores the run with fresh stamps, unless the disk has moved on. Returns whether it did. */
function confirm(cwd: string, command: string, run: Run): boolean {
  const snapshot = revisit(run.snapshot);
  if (!snapshot) return false;
  writeEntry(cwd, `run-${digest(command)}`, JSON.stringify({ ...run, snapshot }));
  const conditions = conditionsOf(snapshot);
  const receipt: Receipt | undefined = conditions && {
    command,
    stdout: run.stdout,
    stderr: run.stderr,
    ...conditions,
  };
  if (receipt) writeFile(cwd, receiptName(command), JSON.stringify(receipt));
  return true;
}

export function rememberRun(cwd: string, args: readonly string[], run: Run): void {
  attempt(() => prune(cacheFolder(cwd)));
  confirm(cwd, commandOf(cwd, args), run);
}

/** The last run of this command line, if all that it read and wrote has the same content still. */
export function recallRun(cwd: string, args: readonly string[]): Run | undefined {
  return attempt(() => {
    const command = commandOf(cwd, args);
    const run = JSON.parse(readEntry(cwd, `run-${digest(command)}`)?.toString() ?? "") as Run;
    return confirm(cwd, command, run) ? run : undefined;
  });
}
