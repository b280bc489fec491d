// Finds the parsers that use a runtime folder.
import path from "node:path";
import { ENDINGS, isGenerated } from "../model/output.ts";
import { RUNTIME_MODULE } from "../model/runtime-files.ts";
import { ancestorsOf, isWithin, relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";

/** The paths, without endings, of the files that generated code imports. */
export function importsOf(file: string, text: string): string[] {
  return [...text.matchAll(/^(?:import|export|\}).* from ["'](\.[^"']*?)(?:\.[cm]?[jt]s)?["']/gm)].map(
    (match) => path.resolve(path.dirname(file), match[1]!),
  );
}

/** The module that a parser imports as `cli`. */
export function runtimeOf(file: string, text: string): string | undefined {
  const line = /^import \* as cli from .*/m.exec(text)?.[0];
  return line && importsOf(file, line)[0];
}

export function isCurrentFormat(file: string, text: string): boolean {
  return path.basename(runtimeOf(file, text) ?? "") === RUNTIME_MODULE;
}

function isParserName(name: string): boolean {
  return name.replace(/\.[cm]ts$/, ".ts").endsWith(ENDINGS.parser);
}

export function parsersAmong(files: Iterable<readonly [string, string | undefined]>): [string, string][] {
  return [...files].filter(
    (entry): entry is [string, string] => isParserName(entry[0]) && isGenerated(entry[1] ?? ""),
  );
}

export function parserNamesIn(disk: Disk, directory: string): string[] {
  return disk
    .list(directory)
    .filter(isParserName)
    .map((name) => path.join(directory, name));
}

/** Ignored folders count too, since a parser there needs its runtime as much as any. */
export function parserNamesBelow(disk: Disk, directory: string): string[] {
  const folders = disk
    .list(directory)
    .filter((name) => name.endsWith("/") && !/^(\.git|node_modules)\/$/.test(name));
  return [
    ...parserNamesIn(disk, directory),
    ...folders.flatMap((name) => parserNamesBelow(disk, path.resolve(directory, name))),
  ];
}

/** The folder within which all users of a runtime folder lie, if there is a project around both. */
export function projectAround(disk: Disk, cwd: string, folder: string): string | undefined {
  const common = ancestorsOf(cwd).find((above) => isWithin(above, folder));
  const isProject = (above: string): boolean =>
    [".git", "package.json"].some((name) => disk.kindOf(path.join(above, name)) !== "missing");
  return common === cwd || (common && ancestorsOf(common).some(isProject)) ? common : undefined;
}

const USER_LINE = /^\/\/ Also used by (".*")$/gm;

/** The runtime names its users from other folders, so that a run that cannot see them still serves them. */
export function userLines(folder: string, parsers: Iterable<string>): string[] {
  const distant = [...parsers].filter((file) => path.dirname(file) !== path.dirname(folder));
  const quoted = (file: string): string =>
    JSON.stringify(relativePath(folder, file)).replace(
      /[\u2028\u2029]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16)}`,
    );
  return distant.map((file) => `// Also used by ${quoted(file)}`).sort();
}

export function namedUsers(folder: string, runtime: string): string[] {
  return [...runtime.replaceAll("\r", "").matchAll(USER_LINE)].flatMap(([, quoted]) => {
    try {
      return path.resolve(folder, JSON.parse(quoted!) as string);
    } catch {
      return [];
    }
  });
}
