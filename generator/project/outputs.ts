// Finds the files that earlier runs wrote.
import path from "node:path";
import { kebabCase } from "../model/names.ts";
import { outputNamed, sourceOfOwn } from "../model/output.ts";
import type { OutputKind } from "../model/output.ts";
import type { Disk } from "./disk.ts";
import { CLI_TAG } from "./scan.ts";

/** A file with cli-gen's first line. Paths are absolute. */
export interface Output {
  readonly file: string;
  readonly kind: OutputKind;
  /** The CLI's name, as the file's name gives it. */
  readonly name: string;
  readonly source: string;
}

export function outputAt(disk: Disk, file: string): Output | undefined {
  const named = outputNamed(path.basename(file));
  const source = named && sourceOfOwn(file, disk.readText(file) ?? "");
  return source ? { ...named, file, source: path.resolve(file, "..", source) } : undefined;
}

export function outputsIn(disk: Disk, directories: Iterable<string>): Output[] {
  return [...new Set(directories)].flatMap((directory) =>
    disk.list(directory).flatMap((entry) => outputAt(disk, path.join(directory, entry)) ?? []),
  );
}

const NAMED_CLI = new RegExp(String.raw`${CLI_TAG.source}[ \t]*([^\s@*]*)`, "g");

/**
 * Whether an output's source may still declare its CLI. That source is outside this run's paths, so its text is
 * only searched: for the name after `@cli` or, if there is none, for any word that the name could come from.
 */
export function isStillDeclared(disk: Disk, { source, name }: Output): boolean {
  const text = disk.readText(source) ?? "";
  const names = [...text.matchAll(NAMED_CLI)].flatMap(([, given]) =>
    given
      ? given.replaceAll("`", "")
      : [path.parse(source).name, ...(text.match(/[\p{ID_Continue}$]+/gu) ?? [])].map((word) =>
          kebabCase(word),
        ),
  );
  return names.some((one) => one.toLowerCase() === name.toLowerCase().split(" ")[0]);
}
