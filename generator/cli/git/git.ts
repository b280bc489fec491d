// Asks git about a repository, and never changes one.
import { spawnSync } from "node:child_process";
import path from "node:path";

/** git would not answer. The message is its own. */
export class GitError extends Error {}

/** Runs git in one repository, and returns what it prints. */
export type Git = (args: readonly string[], input?: string) => Buffer;

/** A hook is told where its repository is, in a way that holds only in the folder where it starts. */
const LOCATING = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|OBJECT_DIRECTORY)$/i;

function gitWith(cwd: string, env: NodeJS.ProcessEnv, leading: readonly string[]): Git {
  return (args, input) => {
    const { status, stdout, stderr, error } = spawnSync("git", [...leading, ...args], {
      cwd,
      env,
      input,
      maxBuffer: Infinity,
    });
    if (status === 0) return stdout;
    throw new GitError(stderr?.toString().trim() || (error ? `cannot run git: ${error.message}` : ""));
  };
}

/** git for the repository that holds a folder, unless `leading` names another. */
export function gitIn(folder: string, ...leading: string[]): Git {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATING.test(name)));
  return gitWith(folder, env, leading);
}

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

export function listTree(git: Git, commit: string): TreeEntry[] {
  const entries = git(["ls-tree", "-r", "-z", "--full-tree", commit]).toString().split("\0");
  return entries.flatMap((entry): TreeEntry[] => {
    const [, mode, id, name] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(entry) ?? [];
    const kind = mode === "160000" ? "submodule" : mode === "120000" ? "link" : "file";
    return id && name ? [{ kind, id, name }] : [];
  });
}

/** The contents of each entry, in order. */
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
