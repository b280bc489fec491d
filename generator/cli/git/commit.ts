// The two views of a repository that --breaking compares: a commit, and the working tree. Both have today's
// installed packages, and neither is checked out.
import fs from "node:fs";
import path from "node:path";
import { isWithin, openDisk } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { MOST_LINKS, linkTarget, unlessThrown } from "../../project/entries.ts";
import type { EntryKind } from "../../project/entries.ts";
import { withPnp } from "../../project/pnp.ts";
import { gitIn } from "./git.ts";
import type { Repository } from "./git.ts";
import { filesOfCommit, filesOutsideCheckout } from "./stored-files.ts";
import type { StoredFiles } from "./stored-files.ts";

export interface CommitFiles {
  /** The project as it was at the commit. */
  readonly disk: Disk;
  /** The project as it is now. Undefined if the real disk shows all of it, as it does unless the checkout is sparse. */
  readonly workingTree: Disk | undefined;
  /** The absolute paths of the commit's files. */
  readonly files: ReadonlySet<string>;
  /** Those of them that a partial clone would have to fetch. */
  readonly unfetched: ReadonlySet<string>;
  readonly missingSubmodules: readonly string[];
}

function statsOf(file: string): fs.Stats | undefined {
  return unlessThrown(() => fs.lstatSync(file, { throwIfNoEntry: false }));
}

/** Today's files that git does not ignore, with those of submodules. */
function unignored({ root, git }: Repository): string[] {
  const names = git(["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).toString().split("\0");
  return names.filter(Boolean).flatMap((name) => {
    const file = path.resolve(root, name);
    // A submodule is listed as one entry.
    const isSubmodule = !!statsOf(file)?.isDirectory() && !!statsOf(path.join(file, ".git"));
    return isSubmodule ? unignored({ root: file, git: gitIn(file) }) : file;
  });
}

/** Returns a function that resolves every link in a path, given the target of each link. */
function linkFollower(targetOf: (entry: string) => string | undefined): (file: string) => string {
  const known = new Map<string, string>();
  const follow = (file: string, hops: number): string => {
    const parent = path.dirname(file);
    if (parent === file || hops > MOST_LINKS) return file;
    if (!known.has(file)) {
      const entry = path.join(follow(parent, hops), path.basename(file));
      const target = targetOf(entry);
      known.set(
        file,
        target === undefined ? entry : follow(path.resolve(path.dirname(entry), target), hops + 1),
      );
    }
    return known.get(file)!;
  };
  return (file) => follow(path.resolve(file), 0);
}

/** A disk with the stored files and links in front of the real ones, and without the `hidden` files. */
function diskWith(root: string, { files, links }: StoredFiles, hidden: ReadonlySet<string>): Disk {
  const plain = openDisk({
    files: { get: (file) => files.get(file)?.(), has: (file) => files.has(file), keys: () => files.keys() },
    hides: (file) => hidden.has(path.resolve(file)) || links.has(path.resolve(file)),
  });
  // The real disk's links count where git has nothing, as a workspace's link in node_modules does.
  const isOnRealDisk = (entry: string): boolean =>
    !hidden.has(entry) && !files.has(entry) && isWithin(root, entry);
  const follow = linkFollower(
    (entry) => links.get(entry)?.().toString() ?? (isOnRealDisk(entry) ? linkTarget(entry) : undefined),
  );
  const linksIn = (folder: string, kind: EntryKind): string[] =>
    [...links.keys()]
      .filter((link) => path.dirname(link) === folder && plain.kindOf(follow(link)) === kind)
      .map((link) => path.basename(link) + (kind === "directory" ? "/" : ""));
  return {
    ...plain,
    readText: (file) => plain.readText(follow(file)),
    kindOf: (file) => plain.kindOf(follow(file)),
    list: (folder) => [...plain.list(follow(folder)), ...linksIn(follow(folder), "file")].sort(),
    linkedFolders: (folder) =>
      [...plain.linkedFolders(follow(folder)), ...linksIn(follow(folder), "directory")].sort(),
    realPath: (file) => (isWithin(root, follow(file)) ? follow(file) : plain.realPath(follow(file))),
  };
}

/** The disks may throw a `GitError` later, if a partial clone cannot fetch a file that is read. */
export function openCommit(repository: Repository, commit: string, cwd: string): CommitFiles {
  const { root } = repository;
  const stored = filesOfCommit(repository, commit);
  // What git ignores, such as installed and built packages, is taken as it is today. So is Yarn's map of packages.
  const isInstalled = (file: string): boolean =>
    file.split(path.sep).includes("node_modules") || path.basename(file).startsWith(".pnp.");
  const today = new Set(unignored(repository).filter((file) => !isInstalled(file)));
  const outside = filesOutsideCheckout(repository);
  const isSparse = outside.files.size + outside.links.size > 0;
  return {
    disk: withPnp(diskWith(root, stored, today), cwd),
    workingTree: isSparse ? withPnp(diskWith(root, outside, new Set()), cwd) : undefined,
    files: new Set(stored.files.keys()),
    unfetched: stored.unfetched,
    missingSubmodules: stored.missingSubmodules,
  };
}
