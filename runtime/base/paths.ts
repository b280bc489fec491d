// Finds the file that a name means, which may start with the home folder.
import type { Options } from "./api.ts";
import { FileError } from "./files.ts";
import { nodeModule, resolvePath, variable } from "./host.ts";

/** The part of `node:path` in use. */
export interface NodePath {
  join(...parts: string[]): string;
  dirname(path: string): string;
  basename(path: string): string;
  relative(from: string, to: string): string;
  isAbsolute(path: string): boolean;
}

export function nodePath(): NodePath {
  return nodeModule("path");
}

function folderVariable(settings: Options, name: string): string | undefined {
  try {
    return variable(settings, name);
  } catch {
    throw new FileError(`finding it needs access to ${name}`);
  }
}

/** With the `env` option, only that says where it is. If it does not, no file is there. */
function homeFolder(settings: Options): string {
  const ofUser = () => nodeModule<{ homedir(): string }>("os").homedir();
  let home = folderVariable(settings, "HOME");
  home ||= settings.env ? settings.env["USERPROFILE"] : ofUser();
  if (home) return home;
  const error = new FileError("it is in the home folder, and HOME is not set");
  throw Object.assign(error, { code: "ENOENT" });
}

export function isInHome(path: string): boolean {
  return path[0] === "~" && /^~($|[/\\])/.test(path);
}

/** Expands a leading `~`, which no shell does in a file, in quotes or in `--out=~/a`. */
export function withHome(settings: Options, path: string): string {
  if (!isInHome(path)) return path;
  return nodePath().join(homeFolder(settings), path.slice(1));
}

/** Expands a leading `$HOME` or `$XDG_CONFIG_HOME`. */
function withFolderVariable(settings: Options, name: string): string {
  // The XDG standard says to ignore a relative path.
  const configHome = (): string =>
    /^([a-z]:)?[/\\].*/is.exec(folderVariable(settings, "XDG_CONFIG_HOME") ?? "")?.[0] ?? "~/.config";
  return name.replace(/^\$\{?HOME\}?(?=[/\\])/, "~").replace(/^\$\{?XDG_CONFIG_HOME\}?(?=[/\\])/, configHome);
}

/** The absolute path of a file that the parser reads. */
export function locateFile(settings: Options, name: string): string {
  const path = name[0] === "$" ? withFolderVariable(settings, name) : name;
  return resolvePath(settings, withHome(settings, path));
}

/** A path with its symbolic links followed. A pipe has none, and stays as it is. */
export function realPath(path: string): string {
  try {
    const fs = nodeModule<{ realpathSync(path: string): string }>("fs");
    return fs.realpathSync(path);
  } catch {
    return path;
  }
}

/** Whether this is standard input or a pipe, such as the `/dev/fd/63` of `<(...)`, whose folder means nothing. */
export function isStream(path: string): boolean {
  return /^\/(dev\/(stdin|fd\/\d+)|proc\/\w+\/fd\/\d+)$/.test(path);
}
