// The repository as it was at a commit, with today's installed packages. Nothing is checked out.
import fs from "node:fs";
import path from "node:path";
import { isWithin, openDisk } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { attempt, kindOnDisk } from "../../project/entries.ts";
import type { EntryKind } from "../../project/entries.ts";
import { gitIn, lineOf, listTree, readBlobs } from "./git.ts";
import type { Git, Repository } from "./git.ts";

/** The files that generation may read. */
const READABLE = /\.(?:[cm]?[jt]sx?|jsonc?|gitignore)$/;

/** As many as the system follows before it calls them a loop. */
const MOST_LINKS = 40;

interface Contents {
  readonly files: Map<string, Buffer>;
  /** Where each link pointed, as it was written. */
  readonly links: Map<string, string>;
  /** The submodules whose commit git does not have. */
  readonly missingSubmodules: string[];
}

export interface CommitFiles {
  readonly disk: Disk;
  /** The files of the commit, by absolute path. */
  readonly files: ReadonlyMap<string, Buffer>;
  readonly missingSubmodules: readonly string[];
}

function statsOf(file: string): fs.Stats | undefined {
  return attempt(() => fs.lstatSync(file, { throwIfNoEntry: false }));
}

function linkTarget(file: string): string | undefined {
  return statsOf(file)?.isSymbolicLink() ? fs.readlinkSync(file) : undefined;
}

/** A submodule is in its folder, or if that is gone, may still be kept by its parent. */
function submoduleWith({ root, git }: Repository, name: string, commit: string): Git | undefined {
  const folder = path.join(root, name);
  const kept = path.resolve(root, lineOf(git(["rev-parse", "--git-path", `modules/${name}`])));
  return [gitIn(folder), gitIn(root, `--git-dir=${kept}`, `--work-tree=${root}`)].find((candidate) =>
    attempt(() => candidate(["cat-file", "-e", `${commit}^{commit}`])),
  );
}

function addCommit(repository: Repository, commit: string, into: Contents): void {
  const { root, git } = repository;
  const entries = listTree(git, commit);
  const wanted = entries.filter(
    ({ kind, name }) => kind === "link" || (kind === "file" && READABLE.test(name)),
  );
  for (const [index, bytes] of readBlobs(git, wanted).entries()) {
    const { kind, name } = wanted[index]!;
    if (kind === "link") into.links.set(path.join(root, name), bytes.toString());
    else into.files.set(path.join(root, name), bytes);
  }
  for (const { name, id } of entries.filter(({ kind }) => kind === "submodule")) {
    const folder = path.join(root, name);
    const within = kindOnDisk(root) === "directory" ? submoduleWith(repository, name, id) : undefined;
    if (within) addCommit({ root: folder, git: within }, id, into);
    else into.missingSubmodules.push(folder);
  }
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

/** Follows the links of that commit, and today's ignored ones, such as a workspace's in node_modules. */
function linkFollower({ links }: Contents, isPast: (file: string) => boolean): (file: string) => string {
  const known = new Map<string, string>();
  const follow = (file: string, hops: number): string => {
    const parent = path.dirname(file);
    if (parent === file || hops > MOST_LINKS) return file;
    if (!known.has(file)) {
      const entry = path.join(follow(parent, hops), path.basename(file));
      const target = links.get(entry) ?? (isPast(entry) ? undefined : linkTarget(entry));
      known.set(
        file,
        target === undefined ? entry : follow(path.resolve(path.dirname(entry), target), hops + 1),
      );
    }
    return known.get(file)!;
  };
  return (file) => follow(path.resolve(file), 0);
}

export function openCommit(repository: Repository, commit: string): CommitFiles {
  const contents: Contents = { files: new Map(), links: new Map(), missingSubmodules: [] };
  addCommit(repository, commit, contents);
  const { files, links, missingSubmodules } = contents;
  // What git ignores, such as installed and built packages, is taken as it is today.
  const today = new Set(
    unignored(repository).filter((file) => !file.split(path.sep).includes("node_modules")),
  );
  const isHidden = (file: string): boolean => today.has(file) || links.has(file);
  const plain = openDisk({ files, hides: (file) => isHidden(path.resolve(file)) });
  const follow = linkFollower(
    contents,
    (file) => today.has(file) || files.has(file) || !isWithin(repository.root, file),
  );
  const linksIn = (folder: string, kind: EntryKind): string[] =>
    [...links.keys()]
      .filter((link) => path.dirname(link) === folder && plain.kindOf(follow(link)) === kind)
      .map((link) => path.basename(link) + (kind === "directory" ? "/" : ""));
  const disk: Disk = {
    ...plain,
    readText: (file) => plain.readText(follow(file)),
    kindOf: (file) => plain.kindOf(follow(file)),
    list: (folder) => [...plain.list(follow(folder)), ...linksIn(follow(folder), "file")].sort(),
    linkedFolders: (folder) =>
      [...plain.linkedFolders(follow(folder)), ...linksIn(follow(folder), "directory")].sort(),
    realPath: (file) =>
      isWithin(repository.root, follow(file)) ? follow(file) : plain.realPath(follow(file)),
  };
  return { disk, files, missingSubmodules };
}
