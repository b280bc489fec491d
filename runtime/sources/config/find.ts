// Which config files are read.
import type { Options } from "../../base/api.ts";
import { FileFault } from "../../base/files.ts";
import { codeOf, nodeModule, resolvePath, variable } from "../../base/host.ts";

/** A file's name, and the one key of it that is this program's if the file is shared. */
export type ConfigFile = readonly [name: string] | readonly [name: string, key: string];

/** Splits `package.json#tool`. In `notes#1.json` and `c#/toolrc` the mark is part of the path. */
export function splitKey(name: string): ConfigFile {
  const parts = /^(.+\.\w+)#(.+)$/.exec(name) ?? /^(.+)#(?!.*\.(?:jsonc?|ya?ml|toml)$)([^/\\]+)$/i.exec(name);
  return parts ? [parts[1]!, parts[2]!] : [name];
}

/** A shell does not expand `~` after `=`, and nothing does in a tag. */
function expandHome(options: Options, name: string): string {
  const home = (): string => variable(options, "HOME") || nodeModule<{ homedir(): string }>("os").homedir();
  // That standard has a relative value ignored.
  const configHome = (): string =>
    /^([a-z]:)?[/\\].*/is.exec(variable(options, "XDG_CONFIG_HOME") ?? "")?.[0] ?? `${home()}/.config`;
  try {
    return name.replace(/^~(?=[/\\])/, home).replace(/^\$XDG_CONFIG_HOME(?=\/)/, configHome);
  } catch {
    throw new FileFault(`finding it needs access to ${name[0] === "$" ? "XDG_CONFIG_HOME and " : ""}HOME`);
  }
}

export function locateFile(options: Options, name: string): string {
  return resolvePath(options, expandHome(options, name));
}

/** A file that may not be looked at counts as there, so that reading it says what is wrong. */
export function mayExist(options: Options, name: string): boolean {
  try {
    // Most runs find no file, and an error for that would cost more than the parse.
    const fs = nodeModule<{ statSync(path: string, options: object): object | undefined }>("fs");
    return !!fs.statSync(locateFile(options, name), { throwIfNoEntry: false });
  } catch (error) {
    return codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR";
  }
}

function isAboveRoot(options: Options, up: string): boolean {
  try {
    return resolvePath(options, up) === resolvePath(options, up.slice(3));
  } catch {
    // The working directory may have been removed, and then has no parents.
    return true;
  }
}

/** The files in each folder from the working directory up, between those with a place of their own. */
export function upwards(...files: readonly ConfigFile[]): (options: Options) => ConfigFile[] {
  const isRelative = ([name]: ConfigFile): boolean => !/^([~/\\]|\$XDG_CONFIG_HOME\/|[a-z]:)/i.test(name);
  const first = Math.max(0, files.findIndex(isRelative));
  return (options) => {
    const found = files.slice(0, first);
    for (let up = ""; !up || !isAboveRoot(options, up); up += "../")
      found.push(...files.filter(isRelative).map(([name, ...key]): ConfigFile => [up + name, ...key]));
    return [...found, ...files.slice(first).filter((file) => !isRelative(file))];
  };
}
