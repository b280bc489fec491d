// Which config files are read.
import type { Options } from "../../base/api.ts";
import type { ConfigFile, DefaultFiles } from "../../base/definition.ts";
import { FileError } from "../../base/files.ts";
import { codeOf, nodeModule, resolvePath, variable } from "../../base/host.ts";
import { quote } from "../../base/wording.ts";

/** Splits `package.json#tool`. In `notes#1.json` and `c#/toolrc` the mark is part of the path. */
export function splitKey(name: string): ConfigFile {
  const parts =
    /^(.+\.\w+)#(.+)$/.exec(name) ?? /^(.+)#(?!.*\.(?:jsonc?|ya?ml|toml)$)([^/\\].*)$/i.exec(name);
  return parts ? [parts[1]!, parts[2]!] : [name];
}

/** Expands `~`, which a shell leaves alone in `--config=~/a.json`, `$HOME` and `$XDG_CONFIG_HOME`. */
function expandHome(settings: Options, name: string): string {
  const home = (): string => variable(settings, "HOME") || nodeModule<{ homedir(): string }>("os").homedir();
  // The XDG standard says to ignore a relative path.
  const configHome = (): string =>
    /^([a-z]:)?[/\\].*/is.exec(variable(settings, "XDG_CONFIG_HOME") ?? "")?.[0] ?? `${home()}/.config`;
  try {
    return name
      .replace(/^(~|\$\{?HOME\}?)(?=[/\\])/, home)
      .replace(/^\$\{?XDG_CONFIG_HOME\}?(?=[/\\])/, configHome);
  } catch {
    throw new FileError(
      `finding it needs access to ${/^\$\{?X/.test(name) ? "XDG_CONFIG_HOME and " : ""}HOME`,
    );
  }
}

export function locateFile(settings: Options, name: string): string {
  const mayNameHome = name[0] === "~" || name[0] === "$";
  return resolvePath(settings, mayNameHome ? expandHome(settings, name) : name);
}

interface FileStats {
  statSync(path: string, options: object): { isDirectory(): boolean } | undefined;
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
  const key = files?.(settings).find(([one]) => baseName(one) === baseName(name))?.[1];
  return key ? [name, key] : [name];
}

interface Require {
  (name: string): unknown;
  resolve(name: string): string;
}

/** Node's `require`, as the file at this path has it. A bundler leaves its calls alone. */
export function requireFrom(path: string): Require {
  return nodeModule<{ createRequire(path: string): Require }>("module").createRequire(path);
}

/** The file that an entry of `extends` in the file `from` names: a path from that file's folder, or else a package. */
export function extendedFile(
  settings: Options,
  from: string,
  entry: unknown,
  files: DefaultFiles | undefined,
): ConfigFile {
  if (typeof entry !== "string") throw new FileError("'extends' must be a path, a package or a list of them");
  const origin = locateFile(settings, from);
  const beside = { ...settings, cwd: origin + "/.." };
  const [name, ...key] = namedFile(beside, entry, files);
  try {
    const path = mayExist(beside, name) ? locateFile(beside, name) : requireFrom(origin).resolve(name);
    return [
      nodeModule<{ relative(from: string, to: string): string }>("path").relative(settings.cwd ?? "", path),
      ...key,
    ];
  } catch {
    throw new FileError(`it extends ${quote(name)}, but there is no such file or package`);
  }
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

/** For `@configSearch`: each relative name in every folder from the working directory up. Other names keep their order. */
export function searchUpwards(...files: readonly ConfigFile[]): (settings: Options) => ConfigFile[] {
  const isRelative = ([name]: ConfigFile): boolean =>
    !/^([~/\\]|\$\{?(XDG_CONFIG_)?HOME\}?[/\\]|[a-z]:)/i.test(name);
  const first = Math.max(0, files.findIndex(isRelative));
  return (settings) => {
    const found = files.slice(0, first);
    for (let up = ""; !up || !isAboveRoot(settings, up); up += "../") {
      const here = files.filter(isRelative).map(([name, ...key]): ConfigFile => [up + name, ...key]);
      found.push(...here.filter(([name]) => !up || isFileAbove(settings, name)));
    }
    return [...found, ...files.slice(first).filter((file) => !isRelative(file))];
  };
}
