import path from "node:path";
import ignore from "ignore";
import picomatch from "picomatch";
import { ancestorsOf, isWithin, relativePath } from "./disk.ts";
import type { Disk } from "./disk.ts";

/** What the paths on the command line stand for. */
export interface Scan {
  /** TypeScript files, sorted. */
  readonly sources: readonly string[];
  /** Each folder that was looked into. */
  readonly directories: ReadonlySet<string>;
  /** The paths that name nothing. */
  readonly missing: readonly string[];
  /** Whether a file would have been scanned, if it existed. */
  covers(file: string): boolean;
}

interface IgnoreFile {
  readonly directory: string;
  readonly rules: ignore.Ignore;
}

/** A file without this cannot hold a CLI, and need not be parsed. */
export const CLI_TAG = /@cli(?![\w/-])/;

const SOURCE = /\.[cm]?tsx?$/;

/** Build output, when it stands at the top of a package. Further down, `build` may well be a command. */
const OUTPUT_FOLDERS = ["dist/", "build/", "out/", "coverage/"];

function ignoreFileIn(disk: Disk, directory: string): IgnoreFile[] {
  const text = disk.readText(path.join(directory, ".gitignore"));
  return text === undefined ? [] : [{ directory, rules: ignore({ ignorecase: false }).add(text) }];
}

function isIgnored(files: readonly IgnoreFile[], file: string, ending: string): boolean {
  const verdicts = files.map(({ directory, rules }) => rules.test(relativePath(directory, file) + ending));
  return !!verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored;
}

/** The rules from above a folder, unless they ignore the folder itself, which was asked for by name. */
function inheritedRules(disk: Disk, cwd: string, root: string): IgnoreFile[] {
  const above = ancestorsOf(root);
  const repository = above.findIndex((directory) => disk.kindOf(path.join(directory, ".git")) !== "missing");
  const within =
    repository < 0 ? above.filter((directory) => isWithin(cwd, directory)) : above.slice(0, repository + 1);
  return within
    .slice(1)
    .reverse()
    .flatMap((directory) => ignoreFileIn(disk, directory))
    .filter((file) => !isIgnored([file], root, "/"));
}

function walk(
  disk: Disk,
  directory: string,
  inherited: readonly IgnoreFile[],
  visit: (directory: string, files: string[]) => void,
): void {
  const names = disk.list(directory);
  const rules = names.includes(".gitignore") ? [...inherited, ...ignoreFileIn(disk, directory)] : inherited;
  const isPackage = names.includes("package.json");
  const kept = names.filter((name) => {
    const isFolder = name.endsWith("/");
    if (
      isFolder
        ? name.startsWith(".") || name === "node_modules/" || (isPackage && OUTPUT_FOLDERS.includes(name))
        : !SOURCE.test(name)
    )
      return false;
    return !isIgnored(rules, path.resolve(directory, name), isFolder ? "/" : "");
  });
  visit(
    directory,
    kept.filter((name) => !name.endsWith("/")).map((name) => path.join(directory, name)),
  );
  for (const name of kept.filter((one) => one.endsWith("/")))
    walk(disk, path.resolve(directory, name), rules, visit);
}

export function scanPaths(disk: Disk, cwd: string, paths: readonly string[]): Scan {
  const sources = new Set<string>();
  const directories = new Set<string>();
  const missing: string[] = [];
  const tests: ((file: string) => boolean)[] = [];
  const excluded = paths
    .filter((given) => given.startsWith("!"))
    .map((given) => picomatch([given.slice(1), `${given.slice(1)}/**`]));
  const isExcluded = (file: string): boolean => excluded.some((matches) => matches(relativePath(cwd, file)));

  for (const given of paths.filter((one) => !one.startsWith("!"))) {
    const literal = path.resolve(cwd, given);
    const kind = disk.kindOf(literal);
    if (kind === "file") {
      if (SOURCE.test(literal)) sources.add(literal);
      directories.add(path.dirname(literal));
      tests.push((file) => file === literal);
      continue;
    }
    const { base, glob } =
      kind === "directory" ? { base: given, glob: "" } : picomatch.scan(given.split(path.sep).join("/"));
    const root = path.resolve(cwd, base);
    if (disk.kindOf(root) !== "directory") {
      missing.push(given);
      continue;
    }
    // A glob may name folders, which stand for all that is in them.
    const matches = glob ? picomatch([glob, `${glob.replace(/\/$/, "")}/**/*`]) : () => true;
    const test = (file: string): boolean => isWithin(root, file) && matches(relativePath(root, file));
    tests.push(test);
    walk(disk, root, inheritedRules(disk, cwd, root), (directory, files) => {
      directories.add(directory);
      for (const file of glob ? files.filter(test) : files) sources.add(file);
    });
  }
  return {
    sources: [...sources].filter((file) => !isExcluded(file)).sort(),
    directories,
    missing,
    covers: (file) => tests.some((test) => test(file)) && !isExcluded(file),
  };
}
