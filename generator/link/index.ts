import path from "node:path";
import type { Diagnostic } from "../model/diagnostic.ts";
import { ENDINGS, RUNTIME_FOLDER, RUNTIME_SOURCE } from "../model/output.ts";
import type { ImportStyle } from "../model/output.ts";
import { isWithin } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { generatedIn } from "../project/leftovers.ts";
import { scanPaths } from "../project/scan.ts";
import type { Scan } from "../project/scan.ts";
import { runtimeFiles } from "./files.ts";

/** Paths are absolute. */
export interface LinkRequest {
  readonly disk: Disk;
  readonly cwd: string;
  /** The files that this run generates, and those that it removes. */
  readonly files: ReadonlyMap<string, string>;
  readonly orphans: readonly string[];
  /** The runtime folders that its parsers use. */
  readonly folders: ReadonlyMap<string, ImportStyle>;
  readonly runtimeDir: string | undefined;
  /** Absent if what earlier runs wrote does not count. */
  readonly scan: Scan | undefined;
}

export interface Linked {
  /** In prettier's default style. */
  readonly files: Map<string, string>;
  readonly orphans: string[];
  readonly diagnostics: Diagnostic[];
}

/** The paths, without endings, of the files that generated code imports. */
function importsOf(file: string, text: string): string[] {
  return [...text.matchAll(/^(?:import|export|\}).* from ["'](\.[^"']*?)(?:\.[jt]s)?["']/gm)].map((match) =>
    path.resolve(path.dirname(file), match[1]!),
  );
}

export function linkRuntimes(request: LinkRequest): Linked {
  const { disk, cwd, scan, folders, runtimeDir } = request;
  const runtimes = new Map(
    [...folders.keys()].map((folder) => [
      folder,
      new Set([
        "core",
        ...[...request.files]
          .flatMap(([file, text]) => importsOf(file, text))
          .filter((file) => path.dirname(file) === folder)
          .map((file) => path.basename(file)),
      ]),
    ]),
  );
  const produced = { files: request.files, runtimes, runtimeDir };
  const directories = scan?.directories ?? [];
  const orphans = [...request.orphans];
  const shared = new Map<string, string[]>();
  if (scan) {
    const touched = new Set([...orphans, ...produced.files.keys()].map((file) => path.dirname(file)));
    const beside = [...directories]
      .filter((directory) => disk.list(directory).includes(RUNTIME_FOLDER + "/"))
      .map((directory) => path.join(directory, RUNTIME_FOLDER))
      .filter((folder) => touched.has(path.dirname(folder)) || scan.covers(path.join(folder, "core.ts")));
    for (const folder of new Set([...produced.runtimes.keys(), ...beside])) {
      const present = generatedIn(disk, folder, [".ts"]).filter(({ source }) => source === RUNTIME_SOURCE);
      const spare = present.filter(({ name }) => !produced.runtimes.get(folder)?.has(name));
      if (spare.length === 0) continue;
      // With --runtime-dir, now or in another run, a parser anywhere in the project may use the folder.
      const everywhere = new Set([
        path.dirname(folder),
        ...directories,
        ...scanPaths(disk, cwd, ["."]).directories,
      ]);
      const parsers = [...everywhere]
        .flatMap((directory) => generatedIn(disk, directory, [ENDINGS.parser]))
        .map(({ file }) => file);
      const users = new Set(
        [...parsers.filter((file) => !orphans.includes(file)), ...produced.files.keys()].filter((file) =>
          file.endsWith(ENDINGS.parser),
        ),
      );
      const used = new Set(
        [...users].flatMap((file) => importsOf(file, produced.files.get(file) ?? disk.readText(file)!)),
      );
      for (const module of used) {
        if (path.dirname(module) === folder)
          for (const next of importsOf(module, disk.readText(module + ".ts") ?? "")) used.add(next);
      }
      const outOfSight = folder === produced.runtimeDir && !isWithin(cwd, folder);
      const isUsed = ({ name }: { name: string }): boolean => outOfSight || used.has(path.join(folder, name));
      shared.set(
        folder,
        spare.filter(isUsed).map(({ name }) => name),
      );
      orphans.push(...spare.filter((one) => !isUsed(one)).map(({ file }) => file));
    }
  }
  const files = new Map<string, string>();
  for (const [folder, style] of folders)
    for (const [name, text] of runtimeFiles([...runtimes.get(folder)!, ...(shared.get(folder) ?? [])], style))
      files.set(path.join(folder, `${name}.ts`), text);
  return { files, orphans: orphans.slice(request.orphans.length), diagnostics: [] };
}
