// Which config files are read.
import type { Options } from "../../base/api.ts";
import { codeOf, nodeModule, resolvePath, setting } from "../../base/host.ts";

/** A file's name, and the one key of it that is this program's if the file is shared. */
export type ConfigFile = readonly [name: string, key?: string];

/** A shell does not expand `~` after `=`, and nothing does in a tag. */
export function locateFile(options: Options, name: string): string {
  const home = (): string => setting(options, "HOME") ?? nodeModule<{ homedir(): string }>("os").homedir();
  // That standard has a relative value ignored.
  const configHome = (): string =>
    /^([a-z]:)?[/\\].*/is.exec(setting(options, "XDG_CONFIG_HOME") ?? "")?.[0] ?? `${home()}/.config`;
  return resolvePath(
    options,
    name.replace(/^~(?=[/\\])/, home).replace(/^\$XDG_CONFIG_HOME(?=\/)/, configHome),
  );
}

/** A file that may not be looked at counts as there, so that reading it says what is wrong. */
export function mayExist(path: string): boolean {
  try {
    return !!nodeModule<{ statSync(path: string): object }>("fs").statSync(path);
  } catch (error) {
    return codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR";
  }
}

/** The files in each folder from the working directory up, between those with a place of their own. */
export function upwards(...files: readonly ConfigFile[]): (options: Options) => ConfigFile[] {
  const isRelative = ([name]: ConfigFile): boolean => !/^([~/\\]|\$XDG_CONFIG_HOME\/|[a-z]:)/i.test(name);
  const first = Math.max(0, files.findIndex(isRelative));
  return (options) => {
    const found = files.slice(0, first);
    for (let up = ""; !up || resolvePath(options, up) !== resolvePath(options, up.slice(3)); up += "../")
      found.push(...files.filter(isRelative).map(([name, ...key]): ConfigFile => [up + name, ...key]));
    return [...found, ...files.slice(first).filter((file) => !isRelative(file))];
  };
}
