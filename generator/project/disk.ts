// Every read of a project goes through a `Disk`, which records it. The cache and --watch compare those
// records with the disk later, and the library and --breaking put files from memory in front of the disk.
import fs from "node:fs";
import path from "node:path";
import { encodingOf } from "../../runtime/index.ts";
import { LINKED, kindOnDisk, listingOf, realPathOnDisk } from "./entries.ts";
import type { EntryKind } from "./entries.ts";

/** What a run found at each path that it read. The same observations give the same result. */
export interface Observations {
  /** A file's bytes, or undefined if it could not be read. */
  readonly contents: Map<string, Buffer | undefined>;
  readonly kinds: Map<string, EntryKind>;
  readonly listings: Map<string, readonly string[]>;
  readonly realPaths: Map<string, string>;
  /** The files and folders that exist but could not be read, each with an error code such as `EACCES`. */
  readonly unreadable: Map<string, { readonly kind: EntryKind; readonly code: string }>;
  /** The result depends on more than this, such as on a module that a prettier configuration imports. */
  hasUntrackedInput: boolean;
}

/** Gives the syntax tree that was made earlier of this file with this text, or else calls `parse`. */
export type ReuseParsed = <Tree>(file: string, text: string, parse: () => Tree) => Tree;

/** Read-only access to files by absolute path. */
export interface Disk {
  readonly observed: Observations;
  readText(file: string): string | undefined;
  kindOf(file: string): EntryKind;
  /** Sorted names, with a slash after each folder's. Linked folders are left out, so no walk can loop. */
  list(directory: string): readonly string[];
  /** The links to folders that `list` leaves out, in the same form. */
  linkedFolders(directory: string): readonly string[];
  realPath(file: string): string;
  /** Set by the language server and --watch, which read the same files after every edit. */
  readonly reuseParsed?: ReuseParsed;
}

/** Reads UTF-8 or UTF-16, and drops a byte-order mark. */
function decode(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

function recorded<Value>(memory: Map<string, Value>, file: string, look: (file: string) => Value): Value {
  const key = memory.has(file) ? file : path.resolve(file);
  if (!memory.has(key)) memory.set(key, look(key));
  return memory.get(key) as Value;
}

export interface Overlay {
  /** Files that replace or add to those on disk, by absolute path. `get` is called only for those that are read. */
  readonly files: Pick<ReadonlyMap<string, Buffer>, "get" | "has" | "keys">;
  /** Whether to treat a file of the real disk as missing. */
  readonly hides?: (file: string) => boolean;
}

export function openDisk({ files, hides = () => false }: Overlay = { files: new Map() }): Disk {
  const observed: Observations = {
    contents: new Map(),
    kinds: new Map(),
    listings: new Map(),
    realPaths: new Map(),
    unreadable: new Map(),
    hasUntrackedInput: false,
  };
  const folders = new Map<string, Set<string>>();
  for (const file of files.keys()) {
    for (const entry of ancestorsOf(file).slice(0, -1)) {
      const names = folders.get(path.dirname(entry)) ?? new Set();
      folders.set(path.dirname(entry), names.add(path.basename(entry) + (entry === file ? "" : "/")));
    }
  }
  const tryToRead = <Result>(
    look: (file: string) => Result,
    file: string,
    kind: EntryKind,
  ): Result | undefined => {
    try {
      return look(file);
    } catch (cause) {
      const { code = "" } = cause as NodeJS.ErrnoException;
      // After ENOENT, the file exists only if another process has just made it.
      if (code !== "ENOENT" && kindOnDisk(file) === kind) observed.unreadable.set(file, { kind, code });
      return undefined;
    }
  };
  const read = (file: string): Buffer | undefined =>
    files.get(file) ?? (hides(file) ? undefined : tryToRead((one) => fs.readFileSync(one), file, "file"));
  const kindOf = (file: string): EntryKind =>
    files.has(file) ? "file" : folders.has(file) ? "directory" : hides(file) ? "missing" : kindOnDisk(file);
  const list = (directory: string): string[] =>
    [
      ...new Set([
        ...(folders.get(directory) ?? []),
        ...(tryToRead(listingOf, directory, "directory") ?? []).filter(
          (name) => !hides(path.join(directory, name)),
        ),
      ]),
    ].sort();
  const texts = new WeakMap<Buffer, string>();
  return {
    observed,
    readText(file) {
      const bytes = recorded(observed.contents, file, read);
      if (bytes && !texts.has(bytes)) texts.set(bytes, decode(bytes));
      return bytes && texts.get(bytes);
    },
    kindOf: (file) => recorded(observed.kinds, file, kindOf),
    list: (directory) =>
      recorded(observed.listings, directory, list).filter((name) => !name.endsWith(LINKED)),
    linkedFolders: (directory) =>
      recorded(observed.listings, directory, list)
        .filter((name) => name.endsWith(LINKED))
        .map((name) => name.slice(0, -1)),
    realPath: (file) => recorded(observed.realPaths, file, realPathOnDisk),
  };
}

/** A folder and each above it, nearest first. */
export function ancestorsOf(directory: string): string[] {
  const parent = path.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent)];
}

/** The nearest file of one of these names, in a folder or above it. */
export function nearestFile(disk: Disk, directory: string, ...names: string[]): string | undefined {
  return ancestorsOf(directory)
    .flatMap((above) => names.map((name) => path.join(above, name)))
    .find((file) => disk.kindOf(file) === "file");
}

/** Corrects the letter case of a path on a disk that ignores case, as from SRC to src. Links are not resolved. */
export function withTrueCase(disk: Disk, file: string): string {
  const parent = path.dirname(file);
  if (parent === file) return file.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  const real = disk.kindOf(file) === "missing" ? undefined : disk.realPath(file);
  if (real === file) return file;
  const [given, spelled] = [path.basename(file), path.basename(real ?? file)];
  const isSameName = spelled.toLowerCase() === given.toLowerCase();
  const folder = withTrueCase(disk, parent);
  return path.join(
    folder,
    isSameName && disk.realPath(path.join(folder, spelled)) === real ? spelled : given,
  );
}

export function relativePath(from: string, to: string): string {
  // The reader asks this for every field, of a file in the project, and `path.relative` is slow.
  if (to.startsWith(`${from}/`) && !/\/[./]|\/$|\\/.test(to.slice(from.length)))
    return to.slice(from.length + 1);
  return path.relative(from, to).split(path.sep).join("/");
}

export function isWithin(directory: string, file: string): boolean {
  const relative = relativePath(directory, file);
  return relative !== ".." && !relative.startsWith("../") && !path.isAbsolute(relative);
}

/** Whether a file is a symbolic link itself, as opposed to lying in a linked folder. */
export function isLink(disk: Disk, file: string): boolean {
  return disk.realPath(file) !== path.join(disk.realPath(path.dirname(file)), path.basename(file));
}
