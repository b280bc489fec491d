// Which config files are read.
import type { Options } from "../../base/api.ts";
import { FileError } from "../../base/files.ts";
import { codeOf, nodeModule, resolvePath, variable } from "../../base/host.ts";

/** A file's name, and the one key of it that is this program's if the file is shared. */
export type ConfigFile = readonly [name: string] | readonly [name: string, key: string];

/** Splits `package.json#tool`. In `notes#1.json` and `c#/toolrc` the mark is part of the path. */
export function splitKey(name: string): ConfigFile {
  const parts = /^(.+\.\w+)#(.+)$/.exec(name) ?? /^(.+)#(?!.*\.(?:jsonc?|ya?ml|toml)$)([^/\\]+)$/i.exec(name);
  return parts ? [parts[1]!, parts[2]!] : [name];
}

/** Expands `~`, which a shell leaves alone in `--config=~/a.json`, and `$XDG_CONFIG_HOME`. */
function expandHome(settings: Options, name: string): string {
  const home = (): string => variable(settings, "HOME") || nodeModule<{ homedir(): string }>("os").homedir();
  // The XDG standard says to ignore a relative path.
  const configHome = (): string =>
    /^([a-z]:)?[/\\].*/is.exec(variable(settings, "XDG_CONFIG_HOME") ?? "")?.[0] ?? `${home()}/.config`;
  try {
    return name.replace(/^~(?=[/\\])/, home).replace(/^\$XDG_CONFIG_HOME(?=\/)/, configHome);
  } catch {
    throw new FileError(`finding it needs access to ${name[0] === "$" ? "XDG_CONFIG_HOME and " : ""}HOME`);
  }
}

export function locateFile(settings: Options, name: string): string {
  return resolvePath(settings, expandHome(settings, name));
}

/** A file that access is denied to counts as existing, so that reading it reports the cause. */
export function mayExist(settings: Options, name: string): boolean {
  try {
    // Most runs find no file, and an error for that would cost more than the parse.
    const fs = nodeModule<{ statSync(path: string, options: object): object | undefined }>("fs");
    return !!fs.statSync(locateFile(settings, name), { throwIfNoEntry: false });
  } catch (error) {
    return codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR";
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
  const isRelative = ([name]: ConfigFile): boolean => !/^([~/\\]|\$XDG_CONFIG_HOME\/|[a-z]:)/i.test(name);
  const first = Math.max(0, files.findIndex(isRelative));
  return (settings) => {
    const found = files.slice(0, first);
    for (let up = ""; !up || !isAboveRoot(settings, up); up += "../")
      found.push(...files.filter(isRelative).map(([name, ...key]): ConfigFile => [up + name, ...key]));
    return [...found, ...files.slice(first).filter((file) => !isRelative(file))];
  };
}
