// Files that git has, and the working tree may not.
import fs from "node:fs";
import path from "node:path";
import { kindOnDisk, unlessThrown } from "../../project/entries.ts";
import { gitIn, lineOf, listSkipped, listTree, listUnfetched, readBlobs, submoduleName } from "./git.ts";
import type { Git, Repository, TreeEntry } from "./git.ts";

/** The files that generation may read. */
const READABLE = /\.(?:[cm]?[jt]sx?|jsonc?|gitignore)$/;

/** Paths are absolute. */
export interface StoredFiles {
  /** Returns each file's content. In a partial clone that may fetch it, or throw a `GitError`. */
  readonly files: Map<string, () => Buffer>;
  /** The files that a partial clone would have to fetch. */
  readonly unfetched: Set<string>;
  /** Each symbolic link's target, in the same way. */
  readonly links: Map<string, () => Buffer>;
  /** The submodules whose commit git does not have. */
  readonly missingSubmodules: string[];
}

function noFiles(): StoredFiles {
  return { files: new Map(), unfetched: new Set(), links: new Map(), missingSubmodules: [] };
}

/** Reads the blobs that git has with one command, and leaves each of the others until it is asked for. */
function addEntries(
  { root, git }: Repository,
  entries: readonly TreeEntry[],
  unfetchedIds: ReadonlySet<string>,
  into: StoredFiles,
): void {
  const wanted = entries.filter(
    ({ kind, name }) => kind === "link" || (kind === "file" && READABLE.test(name)),
  );
  const local = wanted.filter(({ id }) => !unfetchedIds.has(id));
  const contents = new Map(readBlobs(git, local).map((bytes, index) => [local[index]!.id, bytes]));
  for (const entry of wanted) {
    const file = path.join(root, entry.name);
    if (unfetchedIds.has(entry.id)) into.unfetched.add(file);
    (entry.kind === "link" ? into.links : into.files).set(file, () => {
      if (!contents.has(entry.id)) contents.set(entry.id, readBlobs(git, [entry])[0]!);
      return contents.get(entry.id)!;
    });
  }
}

/** git for a submodule that has this commit: in its folder or, if that is gone, under the parent's .git/modules. */
function submoduleWith(
  { root, git }: Repository,
  folder: string,
  name: string,
  commit: string,
): Git | undefined {
  const kept = path.resolve(root, lineOf(git(["rev-parse", "--git-path", `modules/${name}`])));
  // Where the folder is no repository, git would ask the parent, and a partial clone would try to fetch the commit.
  const inFolder = fs.existsSync(path.join(folder, ".git")) ? [gitIn(folder)] : [];
  return [...inFolder, gitIn(root, `--git-dir=${kept}`, `--work-tree=${root}`)].find((candidate) =>
    unlessThrown(() => candidate(["cat-file", "-e", `${commit}^{commit}`])),
  );
}

/** The files of a commit, with those of its submodules. */
export function filesOfCommit(repository: Repository, commit: string, into = noFiles()): StoredFiles {
  const { root, git } = repository;
  const entries = listTree(git, commit);
  addEntries(repository, entries, listUnfetched(git, commit), into);
  for (const { name, id } of entries.filter(({ kind }) => kind === "submodule")) {
    const folder = path.join(root, name);
    const isThere = kindOnDisk(root) === "directory";
    const within = isThere && submoduleWith(repository, folder, submoduleName(git, commit, name), id);
    if (within) filesOfCommit({ root: folder, git: within }, id, into);
    else into.missingSubmodules.push(folder);
  }
  return into;
}

/** The files that a sparse checkout leaves out of the working tree, as the index has them. */
export function filesOutsideCheckout(repository: Repository): StoredFiles {
  const { root, git } = repository;
  const skipped = listSkipped(git).filter(({ name }) => !fs.existsSync(path.join(root, name)));
  const stored = noFiles();
  if (skipped.length > 0) addEntries(repository, skipped, listUnfetched(git, "HEAD"), stored);
  return stored;
}
