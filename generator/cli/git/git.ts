// Runs git to read a repository. Nothing is checked out, and the index and the refs are never changed.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { unlessThrown } from "../../project/entries.ts";

/** A git command failed. The message is what git printed. */
export class GitError extends Error {}

/** Runs git in one repository, and returns what it prints. */
export type Git = (args: readonly string[], input?: string) => Buffer;

/** git sets these for a hook, with paths that are right only in the folder where the hook starts. */
const REPOSITORY_VARIABLE = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|OBJECT_DIRECTORY)$/i;

/** Runs git in a folder. `leading` are options that go before each subcommand, such as `--git-dir`. */
export function gitIn(cwd: string, ...leading: string[]): Git {
  const variables = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  const options = { cwd, env: Object.fromEntries(variables), maxBuffer: Infinity };
  return (args, input) => {
    const { status, stdout, stderr, error } = spawnSync("git", [...leading, ...args], { ...options, input });
    if (status === 0) return stdout;
    throw new GitError(stderr?.toString().trim() || (error ? `cannot run git: ${error.message}` : ""));
  };
}

/** A command's one line of output. */
export function lineOf(output: Buffer): string {
  return output.toString().replace(/\r?\n$/, "");
}

export interface Repository {
  /** The top of its working tree. */
  readonly root: string;
  readonly git: Git;
}

/** The repository of a folder, or the one that `GIT_DIR` and `GIT_WORK_TREE` name together. */
export function findRepository(cwd: string): Repository {
  const { GIT_DIR: directory, GIT_WORK_TREE: tree } = process.env;
  const named =
    directory && tree && path.isAbsolute(tree)
      ? [`--git-dir=${path.resolve(cwd, directory)}`, `--work-tree=${tree}`]
      : [];
  const root = path.resolve(cwd, lineOf(gitIn(cwd, ...named)(["rev-parse", "--show-cdup"])));
  return { root, git: gitIn(root, ...named) };
}

export interface TreeEntry {
  readonly kind: "file" | "link" | "submodule";
  readonly id: string;
  /** From the repository's root. */
  readonly name: string;
}

/** Reads a listing from `-z`. The pattern captures each wanted entry's mode, id and name. */
function entriesIn(listing: Buffer, pattern: RegExp): TreeEntry[] {
  const lines = listing.toString().split("\0");
  return lines.flatMap((line): TreeEntry | [] => {
    const [, mode, id, name] = pattern.exec(line) ?? [];
    const kind = mode === "160000" ? "submodule" : mode === "120000" ? "link" : "file";
    return id && name ? { kind, id, name } : [];
  });
}

export function listTree(git: Git, commit: string): TreeEntry[] {
  return entriesIn(git(["ls-tree", "-r", "-z", "--full-tree", commit]), /^(\d+) \w+ (\w+)\t(.*)$/s);
}

/** The name under which a commit's .gitmodules lists the submodule at this path. It is the path unless `--name` was given. */
export function submoduleName(git: Git, commit: string, folder: string): string {
  const listed = unlessThrown(() => git(["config", "-z", "--blob", `${commit}:.gitmodules`, "--list"]));
  const settings = listed?.toString().split("\0") ?? [];
  const entry = settings.find((one) => one.startsWith("submodule.") && one.endsWith(`.path\n${folder}`));
  return entry?.slice("submodule.".length, entry.lastIndexOf(".path\n")) ?? folder;
}

/** The entries of the index that a sparse checkout leaves out of the working tree. */
export function listSkipped(git: Git): TreeEntry[] {
  return entriesIn(git(["ls-files", "-z", "-t", "--stage"]), /^S (\d+) (\w+) 0\t(.*)$/s);
}

/** The ids of the commit's files that a partial clone has not fetched. Asking this fetches none. */
export function listUnfetched(git: Git, commit: string): Set<string> {
  const objects = git(["rev-list", "--objects", "--no-object-names", "--missing=print", `${commit}^{tree}`]);
  return new Set(objects.toString().match(/(?<=^\?)\w+/gm));
}

/** The contents of each entry, in order. A partial clone fetches those that it lacks. */
export function readBlobs(git: Git, entries: readonly TreeEntry[]): Buffer[] {
  const batch = git(["cat-file", "--batch"], entries.map(({ id }) => id + "\n").join(""));
  let offset = 0;
  return entries.map(({ name }) => {
    const start = batch.indexOf("\n", offset) + 1;
    const header = batch.toString("latin1", offset, start - 1);
    const size = Number(header.split(" ")[2]);
    if (Number.isNaN(size)) throw new GitError(`${name}: ${header}`);
    offset = start + size + 1;
    return batch.subarray(start, start + size);
  });
}
