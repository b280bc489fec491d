// Finds what earlier runs wrote, and which of it nothing needs any more.
import path from "node:path";
import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { kebabCase } from "../model/names.ts";
import { ENDINGS, outputNamed, sourceOf } from "../model/output.ts";
import type { OutputKind } from "../model/output.ts";
import { relativePath } from "./disk.ts";
import type { Disk } from "./disk.ts";
import type { Scan } from "./scan.ts";

/** A file with cli-gen's first line. Paths are absolute. */
export interface Output {
  readonly file: string;
  readonly kind: OutputKind;
  /** The CLI that its file name stands for. */
  readonly name: string;
  readonly source: string;
}

/** What this run generates. */
export interface Produced {
  /** The names of the CLIs in each source. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  readonly files: ReadonlyMap<string, string>;
}

export function outputAt(disk: Disk, file: string): Output | undefined {
  const named = outputNamed(path.basename(file));
  const source = named && sourceOf(disk.readText(file) ?? "");
  return source ? { ...named, file, source: path.resolve(file, "..", source) } : undefined;
}

export function outputsIn(disk: Disk, directories: Iterable<string>): Output[] {
  return [...new Set(directories)].flatMap((directory) =>
    disk.list(directory).flatMap((entry) => outputAt(disk, path.join(directory, entry)) ?? []),
  );
}

/** Where each kind of file states the name of its CLI. A parser does not. */
const STATED_NAME = {
  help: /^\$ (.+) --help\r?$/m,
  markdown: /^# (.+?)\r?$/m,
  man: /^\.TH "(.+)" 1/m,
  schema: /"title": "(.*?)"/,
  json: /"name": "(.*?)"/,
} satisfies Record<Exclude<OutputKind, "parser">, RegExp>;

/** Whether the file has the name that cli-gen gave it. A parser's witness is the help beside it. */
function hasGivenName(disk: Disk, { file, kind, name, source }: Output): boolean {
  if (kind === "parser") {
    const help = outputAt(disk, path.join(file, "..", name + ENDINGS.help));
    return help?.source === source && hasGivenName(disk, help);
  }
  const stated = STATED_NAME[kind].exec(disk.readText(file)!)?.[1]?.replace(/\\[&%]?/g, "");
  return stated === (kind === "man" ? name.toUpperCase() : name);
}

/** Whether a file that belongs to no CLI of today was put there by the user, as a copy of one of ours. */
function isCopy(disk: Disk, output: Output, all: readonly Output[], { files }: Produced): boolean {
  const siblings = all.filter(
    (one) =>
      one !== output && one.source === output.source && path.dirname(one.file) === path.dirname(output.file),
  );
  const isElsewhere = [...files.keys()].some((file) => path.basename(file) === path.basename(output.file));
  if (!siblings.some(({ name }) => name === output.name)) {
    if (isElsewhere) return true;
    // A parser that is all that is left of a deleted source has no witness.
    if (output.kind === "parser" && siblings.length === 0 && disk.kindOf(output.source) === "missing")
      return false;
  }
  return !hasGivenName(disk, output);
}

export function findOrphans(
  disk: Disk,
  cwd: string,
  scan: Scan,
  outputs: readonly Output[],
  produced: Produced,
): { orphans: string[]; diagnostics: Diagnostic[] } {
  const scanned = new Set(scan.sources);
  const written = new Set([...produced.files.keys()].map((file) => file.replace(/\.mts$/, ".ts")));
  const unclaimed = outputs.filter(({ file, name, source }) => {
    if (produced.files.has(file)) return false;
    // A parser may have changed its ending.
    if (produced.names.get(source)?.includes(name)) return written.has(file.replace(/\.mts$/, ".ts"));
    return (
      scanned.has(source) || (disk.kindOf(source) === "missing" && (scan.covers(source) || scan.covers(file)))
    );
  });
  const copies = new Set(unclaimed.filter((output) => isCopy(disk, output, outputs, produced)));
  return {
    orphans: unclaimed.filter((output) => !copies.has(output)).map(({ file }) => file),
    diagnostics: [...copies].map(({ file }) =>
      warning(
        undefined,
        `${relativePath(cwd, file)} says that cli-gen generated it, but seems to be a copy, so it is left as it is`,
        "delete that line to make the file your own, or delete the file",
      ),
    ),
  };
}

/** Whether the source of an output may still declare its CLI, to judge by the text of a file that this run did not read. */
export function isStillDeclared(disk: Disk, { source, name }: Output): boolean {
  const text = disk.readText(source) ?? "";
  const names = [...text.matchAll(/@cli(?![\w/-])[ \t]*([^\s@*]*)/g)].flatMap(([, given]) =>
    given
      ? given.replaceAll("`", "")
      : [path.parse(source).name, ...(text.match(/[\p{ID_Continue}$]+/gu) ?? [])].map((word) =>
          kebabCase(word),
        ),
  );
  return names.some((one) => one.toLowerCase() === name.toLowerCase().split(" ")[0]);
}
