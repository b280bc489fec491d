// Which config files are read.
import type { Options } from "../../base/api.ts";
import type { ConfigFile, DefaultFiles } from "../../base/definition.ts";
import { FileError } from "../../base/files.ts";
import { codeOf, host, nodeModule, resolvePath } from "../../base/host.ts";
import { locateFile } from "../../base/paths.ts";

/** Splits `package.json#tool`. In `notes#1.json` and `c#/toolrc` the mark is part of the path. */
export function splitKey(name: string): [name: string] | [name: string, key: string] {
  const parts =
    /^(.+\.\w+)#(.+)$/.exec(name) ?? /^(.+)#(?!.*\.(?:jsonc?|ya?ml|toml)$)([^/\\].*)$/i.exec(name);
  return parts ? [parts[1]!, parts[2]!] : [name];
}

interface FileStats {
  statSync(path: string, options: object): { readonly uid: number; isDirectory(): boolean } | undefined;
  lstatSync(path: string): { readonly uid: number };
}

/** Whether there is a file of this name. Throws if the host denies access, as Deno may. */
function isFile(settings: Options, name: string): boolean {
  const fs = nodeModule<FileStats>("fs");
  const path = locateFile(settings, name);
  // Most runs find no file, and an error for that would cost more than the parse.
  return fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
}

/**
 * A folder that the user may not enter has no files. If it is the host that denies
 * access, the file counts as existing, so that reading it reports the cause.
 */
export function mayExist(settings: Options, name: string): boolean {
  try {
    return isFile(settings, name);
  } catch (error) {
    return !/^E(NOENT|NOTDIR|ACCES|PERM)/.test(String(codeOf(error)));
  }
}

/** With `@config package.json#tool`, `--config other/package.json` reads only the `tool` key too. */
export function namedFile(settings: Options, name: string, files: DefaultFiles | undefined): ConfigFile {
  const split = splitKey(name);
  if (split[1] && !mayExist(settings, name)) return split;
  const baseName = (path: string): string => path.replace(/^.*[/\\]/, "");
  const hasName = ([one]: ConfigFile) => baseName(one) === baseName(name);
  return [name, files?.(settings).find(hasName)?.[1]];
}

interface Require {
  (name: string): unknown;
  readonly resolve: { (name: string): string; paths(name: string): string[] | null };
  readonly cache: object;
}

/** Node's `require`, as the file at this path has it. A bundler leaves its calls alone. */
export function requireFrom(path: string): Require {
  return nodeModule<{ createRequire(path: string): Require }>("module").createRequire(path);
}

/** For `@configMerge`. A search may reach one file by two names, as `../.toolrc` and `~/.toolrc`. */
export function weakestFirst(settings: Options, files: readonly ConfigFile[]): ConfigFile[] {
  const seen = new Set<string>();
  const isNew = ([name, key]: ConfigFile): boolean => {
    try {
      return seen.size < seen.add(`${locateFile(settings, name)}#${key}`).size;
    } catch {
      // Reading the file reports why it cannot be located.
      return true;
    }
  };
  return files.filter(isNew).reverse();
}

/** A search skips a parent folder that it may not look into, whoever denies that. */
function isFileAbove(settings: Options, name: string): boolean {
  try {
    return isFile(settings, name);
  } catch {
    return false;
  }
}

function isAboveRoot(settings: Options, up: string): boolean {
  try {
    return resolvePath(settings, up) === resolvePath(settings, up.slice(3));
  } catch {
    // The working directory may have been removed, and then has no parents.
    return true;
  }
}

/** Anyone may write to a parent folder such as /tmp, so a file there must be trusted by git's rule before it is read. */
export function checkOwner(settings: Options, path: string): void {
  const fs = nodeModule<FileStats>("fs");
  const ownerOf = (file: string): number | undefined => fs.statSync(file, {})?.uid;
  const isTrusted = (owner: number | undefined): boolean =>
    owner === 0 ||
    owner === ownerOf(resolvePath(settings, "")) ||
    owner === (host() as { geteuid?(): number }).geteuid?.();
  // The owner of a symbolic link chooses what is read, as the owner of the file does.
  if (!isTrusted(fs.lstatSync(path).uid) || !isTrusted(ownerOf(path)))
    throw new FileError(
      "it belongs to another user, so it is not read; if you trust it, name it on the command line",
    );
}

/** For `@configSearch`: each relative name in every folder from the working directory up. Other names keep their order. */
export function searchUpwards(...files: readonly ConfigFile[]): (settings: Options) => ConfigFile[] {
  const isRelative = ([name]: ConfigFile): boolean =>
    !/^([~/\\]|\$\{?(XDG_CONFIG_)?HOME\}?[/\\]|[a-z]:)/i.test(name);
  const first = Math.max(0, files.findIndex(isRelative));
  return (settings) => {
    const found = files.slice(0, first);
    for (let up = ""; !up || !isAboveRoot(settings, up); up += "../") {
      const here = files.filter(isRelative).map(([name, key]): ConfigFile => [up + name, key, !!up]);
      found.push(...here.filter(([name]) => !up || isFileAbove(settings, name)));
    }
    return [...found, ...files.slice(first).filter((file) => !isRelative(file))];
  };
}
