// Decides which files of earlier runs to remove. A user's copy of a generated file has the same first line,
// so a file is removed only if the files around it show that cli-gen put it there.
import path from "node:path";
import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { ENDINGS } from "../model/output.ts";
import { relativePath } from "./disk.ts";
import type { Disk } from "./disk.ts";
import { outputAt } from "./outputs.ts";
import type { Output } from "./outputs.ts";
import type { Scan } from "./scan.ts";

/** What this run generates. */
export interface Produced {
  /** The names of the CLIs in each source. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  readonly files: ReadonlyMap<string, string>;
}

/** Whether the run writes this parser with another extension, as it writes tool.gen.js in place of tool.gen.ts. */
function isReplaced({ file, kind, name, source }: Output, { names, files }: Produced): boolean {
  const isModule = kind === "parser" || kind === "declarations";
  return (
    isModule && !!names.get(source)?.includes(name) && files.has(path.join(file, "..", name + ENDINGS.help))
  );
}

/** The outputs whose source was scanned, or is gone, and no longer declares their CLI. */
function staleOutputs(disk: Disk, scan: Scan, outputs: readonly Output[], produced: Produced): Output[] {
  const scanned = new Set(scan.sources);
  const stale = outputs.filter((output) => {
    const { file, name, source } = output;
    if (produced.files.has(file)) return false;
    if (produced.names.get(source)?.includes(name)) return isReplaced(output, produced);
    return (
      scanned.has(source) || (disk.kindOf(source) === "missing" && (scan.covers(source) || scan.covers(file)))
    );
  });
  if (stale.length === 0) return [];
  // A link to a current output, or the target of one that is a link, is that output under another name.
  const current = new Set([...produced.files.keys()].map((file) => disk.realPath(file)));
  return stale.filter(({ file }) => !current.has(disk.realPath(file)));
}

/** Whether the help file of this output's name is for a CLI of that name. One renamed from tool to README is not. */
function hasMatchingHelp(disk: Disk, { file, name, source }: Output): boolean {
  const help = path.join(file, "..", name + ENDINGS.help);
  if (outputAt(disk, help)?.source !== source) return false;
  return /^\$ (.+) --help\r?$/m.exec(disk.readText(help)!)?.[1] === name;
}

function areSiblings(one: Output, other: Output): boolean {
  return one !== other && one.source === other.source && path.dirname(one.file) === path.dirname(other.file);
}

export function findOrphans(
  disk: Disk,
  cwd: string,
  scan: Scan,
  outputs: readonly Output[],
  produced: Produced,
): { orphans: string[]; diagnostics: Diagnostic[] } {
  const stale = staleOutputs(disk, scan, outputs, produced);
  const producedNames = new Set([...produced.files.keys()].map((file) => path.basename(file)));
  const isWrittenElsewhere = ({ file }: Output): boolean => producedNames.has(path.basename(file));

  const parsers = stale.filter((output) => {
    if (output.kind !== "parser") return false;
    if (isReplaced(output, produced) || hasMatchingHelp(disk, output)) return true;
    // A parser may be all that is left of a deleted source.
    const isAlone = !outputs.some((other) => other.kind !== "declarations" && areSiblings(output, other));
    return isAlone && !isWrittenElsewhere(output) && disk.kindOf(output.source) === "missing";
  });
  const isOrphan = (output: Output): boolean => {
    const isBesideOrphan = parsers.some((one) => one.name === output.name && areSiblings(one, output));
    switch (output.kind) {
      case "parser":
        return parsers.includes(output);
      case "declarations":
        return isBesideOrphan || isReplaced(output, produced);
      case "help":
        return isBesideOrphan || (hasMatchingHelp(disk, output) && !isWrittenElsewhere(output));
      // People copy these into docs/ and edit them.
      case "markdown":
      case "man":
      case "schema":
      case "json":
        return isBesideOrphan;
    }
  };
  return {
    orphans: stale.filter(isOrphan).map(({ file }) => file),
    diagnostics: stale
      .filter((output) => !isOrphan(output))
      .map(({ file }) =>
        warning(
          "copied-output",
          undefined,
          `${relativePath(cwd, file)} says that cli-gen generated it, but seems to be a copy, so it is left as it is`,
          "delete that line to make the file your own, or delete the file",
        ),
      ),
  };
}
