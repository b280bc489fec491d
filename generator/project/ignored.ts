// Applies .gitignore files as git does.
import path from "node:path";
import ignore from "ignore";
import { ancestorsOf, isWithin, relativePath } from "./disk.ts";
import type { Disk } from "./disk.ts";

interface IgnoreFile {
  readonly directory: string;
  readonly rules: ignore.Ignore;
}

/** The .gitignore files that apply in a folder, the outermost first. */
export type IgnoreRules = readonly IgnoreFile[];

/** `ending` is a slash for a folder, and empty for a file. The innermost rule that matches decides. */
export function isIgnored(files: IgnoreRules, file: string, ending: string): boolean {
  const verdicts = files.map(({ directory, rules }) => rules.test(relativePath(directory, file) + ending));
  return !!verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored;
}

/** The rules inside a folder that is not ignored: those around it, and its own .gitignore. */
export function rulesWithin(disk: Disk, outer: IgnoreRules, folder: string): IgnoreRules {
  // If an outer file has `build/` and an inner one `!build/`, the outer rule must not match build's contents either.
  const kept = outer.map(({ directory, rules }) => {
    const relative = relativePath(directory, folder);
    if (!rules.ignores(`${relative}/`)) return { directory, rules };
    const exception = `!/${relative.replace(/[\\*?[\]]/g, "\\$&")}/`;
    return { directory, rules: ignore({ ignorecase: false }).add(rules).add(exception) };
  });
  const text = disk.readText(path.join(folder, ".gitignore"));
  return text === undefined
    ? kept
    : [...kept, { directory: folder, rules: ignore({ ignorecase: false }).add(text) }];
}

/** The rules around a folder that the user named. Such a folder is always scanned, so files that ignore it are dropped. */
export function rulesAround(disk: Disk, cwd: string, root: string): IgnoreRules {
  const above = ancestorsOf(root);
  const repository = above.findIndex((directory) => disk.kindOf(path.join(directory, ".git")) !== "missing");
  const within =
    repository < 0 ? above.filter((directory) => isWithin(cwd, directory)) : above.slice(0, repository + 1);
  let rules: IgnoreRules = [];
  for (const folder of within.reverse()) {
    if (isIgnored(rules, folder, "/")) rules = rules.filter((file) => !isIgnored([file], folder, "/"));
    if (folder !== root) rules = rulesWithin(disk, rules, folder);
  }
  return rules;
}
