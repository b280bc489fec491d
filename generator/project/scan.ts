// Finds the source files that the paths and globs on the command line name.
import path from "node:path";
import picomatch from "picomatch";
import { isGenerated } from "../model/output.ts";
import { isWithin, relativePath, withTrueCase } from "./disk.ts";
import type { Disk } from "./disk.ts";
import { isIgnored, rulesAround, rulesWithin } from "./ignored.ts";
import type { IgnoreRules } from "./ignored.ts";

/** The result of scanning the paths on the command line. */
export interface Scan {
  /** TypeScript and JavaScript files, sorted. */
  readonly sources: readonly string[];
  /** Each folder that was looked into. */
  readonly directories: ReadonlySet<string>;
  /** The given paths that do not exist. */
  readonly missing: readonly string[];
  /** Whether a file would have been scanned, if it existed. */
  covers(file: string): boolean;
}

/** A file or folder, or a glob below a folder. */
interface Pattern {
  readonly root: string;
  readonly matches: (file: string) => boolean;
}

/** A file without this cannot hold a CLI, and need not be parsed. */
export const CLI_TAG = /@cli(?![\w/-])/;

/** A file with this adds to the globals or to another module's types, even if nothing imports it. */
export const AUGMENTATION = /declare(?<=^\s*declare) (global|module ["'])/m;

export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

const SOURCE = /\.[cm]?[jt]sx?$/;

export function isSourceName(name: string): boolean {
  return SOURCE.test(name);
}

/** Those of the files that have a match and that cli-gen did not write. */
export function sourcesWith(disk: Disk, files: readonly string[], pattern: RegExp): string[] {
  return files.filter((file) => {
    const text = disk.readText(file) ?? "";
    return pattern.test(text) && !isGenerated(text);
  });
}

/** These are skipped beside a package.json. Deeper down, as in src/commands/build/, they may hold sources. */
const OUTPUT_FOLDERS = ["dist/", "build/", "out/", "coverage/"];

function patternOf(disk: Disk, cwd: string, given: string): Pattern {
  // Scripts are shared between systems, so a backslash is a separator everywhere, unless it escapes a bracket.
  const separator = path.sep === "/" ? /\\(?![[\](){}])/g : /\\/g;
  const exists = (name: string): boolean => disk.kindOf(path.resolve(cwd, name)) !== "missing";
  const name = exists(given) ? given : given.replace(separator, "/");
  // The working directory's own path is never a glob, even if it has brackets or stars.
  const local = path.isAbsolute(name) && isWithin(cwd, name) ? relativePath(cwd, name) : name;
  const { base, glob } = exists(name) ? { base: name, glob: "" } : picomatch.scan(local, { unescape: true });
  const root = withTrueCase(disk, path.resolve(cwd, base));
  // A glob that matches a folder matches every file in it.
  const fits = glob ? picomatch([glob, `${glob.replace(/\/$/, "")}/**/*`]) : () => true;
  return { root, matches: (file) => isWithin(root, file) && fits(relativePath(root, file)) };
}

function isSkipped(name: string, isPackage: boolean): boolean {
  return name.endsWith("/")
    ? name.startsWith(".") || name === "node_modules/" || (isPackage && OUTPUT_FOLDERS.includes(name))
    : !SOURCE.test(name);
}

export function scanPaths(disk: Disk, cwd: string, paths: readonly string[]): Scan {
  const sources = new Set<string>();
  const directories = new Set<string>();
  const missing: string[] = [];
  const included: Pattern[] = [];
  const excluded = paths.flatMap((given) =>
    given.startsWith("!") ? patternOf(disk, cwd, given.slice(1)) : [],
  );
  const isExcluded = (file: string): boolean => excluded.some(({ matches }) => matches(file));

  const walk = (directory: string, outer: IgnoreRules, pattern: Pattern): void => {
    // Skip the folder only if files at any depth in it are excluded, as by `!src/old` but not by `!src/*.ts`.
    if (isExcluded(path.join(directory, "any")) && isExcluded(path.join(directory, "any", "file"))) return;
    directories.add(directory);
    const names = disk.list(directory);
    const rules = rulesWithin(disk, outer, directory);
    const isPackage = names.includes("package.json");
    for (const name of names.filter((one) => !isSkipped(one, isPackage))) {
      const entry = path.resolve(directory, name);
      const isFolder = name.endsWith("/");
      if (isIgnored(rules, entry, isFolder ? "/" : "")) continue;
      if (isFolder) walk(entry, rules, pattern);
      else if (pattern.matches(entry)) sources.add(entry);
    }
  };

  const wanted = paths.filter((one) => !one.startsWith("!"));
  for (const given of wanted.length > 0 || paths.length === 0 ? wanted : ["src"]) {
    const pattern = patternOf(disk, cwd, given);
    const { root } = pattern;
    const kind = disk.kindOf(root);
    if (kind === "missing") missing.push(given);
    else included.push(pattern);
    if (kind === "directory") walk(root, rulesAround(disk, cwd, root), pattern);
    if (kind === "file") {
      if (SOURCE.test(root) && pattern.matches(root)) sources.add(root);
      directories.add(path.dirname(root));
    }
  }
  return {
    sources: [...sources].filter((file) => !isExcluded(file)).sort(),
    directories,
    missing,
    covers: (file) => included.some(({ matches }) => matches(file)) && !isExcluded(file),
  };
}
