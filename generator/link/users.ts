// Finds the parsers that use a runtime folder.
import path from "node:path";
import { outputNamed } from "../model/output.ts";
import { ancestorsOf, isWithin, relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { unlessThrown } from "../project/entries.ts";

export function isParserName(name: string): boolean {
  return outputNamed(name)?.kind === "parser";
}

export function parserFilesIn(disk: Disk, directory: string): string[] {
  return disk
    .list(directory)
    .filter(isParserName)
    .map((name) => path.join(directory, name));
}

/** Ignored folders count too, since a parser there needs its runtime as much as any. */
export function parserFilesBelow(disk: Disk, directory: string): string[] {
  const folders = disk
    .list(directory)
    .filter((name) => name.endsWith("/") && !/^(\.git|node_modules)\/$/.test(name));
  return [
    ...parserFilesIn(disk, directory),
    ...folders.flatMap((name) => parserFilesBelow(disk, path.resolve(directory, name))),
  ];
}

/** The folder to search for all users of a runtime folder, if a project holds both it and the working directory. */
export function projectAround(disk: Disk, cwd: string, folder: string): string | undefined {
  const common = ancestorsOf(cwd).find((above) => isWithin(above, folder));
  const isProject = (above: string): boolean =>
    [".git", "package.json"].some((name) => disk.kindOf(path.join(above, name)) !== "missing");
  return common === cwd || (common && ancestorsOf(common).some(isProject)) ? common : undefined;
}

const USER_LINE = /^\/\/ Also used by (".*")$/gm;

/** Comment lines that name the parsers in other folders, so that a run on one folder still finds them. */
export function userLines(folder: string, parsers: Iterable<string>): string[] {
  const distant = [...parsers].filter((file) => path.dirname(file) !== path.dirname(folder));
  const quoted = (file: string): string =>
    JSON.stringify(relativePath(folder, file)).replace(
      /[\u2028\u2029]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16)}`,
    );
  return distant.map((file) => `// Also used by ${quoted(file)}`).sort();
}

/** The parsers that a runtime module's `userLines` name. */
export function namedUsers(folder: string, runtime: string): string[] {
  const lines = [...runtime.replaceAll("\r", "").matchAll(USER_LINE)];
  return lines.flatMap(
    ([, quoted]) => unlessThrown(() => path.resolve(folder, JSON.parse(quoted!) as string)) ?? [],
  );
}
