// The files in the cache folder. A failure to read or write one is ignored, as it only costs a full run.
import { kindOnDisk, unlessThrown } from "../../project/entries.ts";
import { digest } from "../../project/snapshot.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

export const KEPT_DAYS = 30;

/** Every name that cli-gen gives, or once gave, to something in the folder. */
const OWN_NAME = /^((run|step|format|code)-[\w.-]{43,}|(replay|receipt)-\d+|removed-\d{4}-\d\d-\d\d-\w{6})$/;

/** Always a folder that only cli-gen uses, since old files in it are deleted. */
function cacheFolder(cwd: string): string {
  const { CLI_GEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  // The name is hidden so that neither cli-gen nor tsc scans the folder, should it be among the sources.
  if (CLI_GEN_CACHE) return path.resolve(cwd, CLI_GEN_CACHE, ".cli-gen-cache");
  // node_modules is used only if it exists, since `npx cli-gen` must leave none behind.
  if (kindOnDisk(path.join(cwd, "node_modules")) === "directory")
    return path.join(cwd, "node_modules", ".cache", "cli-gen");
  // The XDG specification says to ignore a relative path, such as a ~/.cache that no shell expanded.
  const shared = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && path.join(HOME, ".cache")].find(
    (folder) => folder && path.isAbsolute(folder),
  );
  return path.join(shared ?? path.join(cwd, ".cache"), "cli-gen");
}

/** Creates the cache folder if need be, and returns its path. Throws if that fails. */
export function ensureCacheFolder(cwd: string): string {
  const folder = cacheFolder(cwd);
  if (fs.mkdirSync(folder, { recursive: true })) fs.writeFileSync(path.join(folder, ".gitignore"), "*\n");
  return folder;
}

/** An entry's first line is the digest of the rest, so a truncated or damaged one reads as missing. */
export function readEntry(cwd: string, key: string): Buffer | undefined {
  const bytes = unlessThrown(() => fs.readFileSync(path.join(cacheFolder(cwd), key)));
  if (!bytes) return undefined;
  const start = bytes.indexOf("\n") + 1;
  const body = bytes.subarray(start);
  return bytes.toString("latin1", 0, start) === `${digest(body)}\n` ? body : undefined;
}

export function writeEntry(cwd: string, key: string, body: string | Buffer): void {
  const content = Buffer.concat([Buffer.from(`${digest(body)}\n`), Buffer.from(body)]);
  unlessThrown(() => fs.writeFileSync(path.join(ensureCacheFolder(cwd), key), content));
}

/** cli-gen's own files and folders in the cache, the newest first. */
function listEntries(cwd: string): { file: string; modified: number }[] {
  const folder = cacheFolder(cwd);
  return (unlessThrown(() => fs.readdirSync(folder)) ?? [])
    .filter((name) => OWN_NAME.test(name))
    .map((name) => path.join(folder, name))
    .flatMap((file) => unlessThrown(() => ({ file, modified: fs.lstatSync(file).mtimeMs })) ?? [])
    .sort((one, other) => other.modified - one.modified);
}

function remove(entries: readonly { file: string }[]): void {
  for (const { file } of entries) unlessThrown(() => fs.rmSync(file, { recursive: true }));
}

/** The folder may be shared with projects that are long gone. */
export function pruneOld(cwd: string): void {
  remove(listEntries(cwd).filter(({ modified }) => Date.now() - modified > KEPT_DAYS * 86_400_000));
}

/** Deletes all but the newest `count` of the entries whose keys start with `prefix`. */
export function keepNewest(cwd: string, prefix: string, count: number): void {
  const entries = listEntries(cwd).filter(({ file }) => path.basename(file).startsWith(prefix));
  remove(entries.slice(count));
}
