// A runtime folder as it is on disk, and the modules in it that parsers of other formats still need.
import path from "node:path";
import { RUNTIME_SOURCE, sourceOf } from "../model/output.ts";
import { RUNTIME_MODULE } from "../model/runtime-files.ts";
import type { Disk } from "../project/disk.ts";
import { storedImports } from "../project/stored-parser.ts";
import type { StoredParser } from "../project/stored-parser.ts";

export interface StoredModule {
  /** Its name without an extension, such as `core`. */
  readonly name: string;
  readonly file: string;
  readonly text: string;
}

export interface RuntimeFolder {
  readonly path: string;
  /** The modules that cli-gen wrote there. */
  readonly modules: readonly StoredModule[];
  /** `core.ts` holds format 1's runtime. In later formats it only re-exports the public names. */
  readonly hasFormat1: boolean;
}

/** The names that cli-gen has ever given to a runtime's modules. */
const MODULE_FILE = /^(v\d+|core|extended|env|config|prompt|completion|yaml|toml)\.[cm]?ts$/;

export function openFolder(disk: Disk, folder: string): RuntimeFolder {
  const modules = disk.list(folder).flatMap((entry): StoredModule[] => {
    const name = MODULE_FILE.exec(entry)?.[1];
    const file = path.join(folder, entry);
    const text = (name && disk.readText(file)) ?? "";
    return name && sourceOf(text) === RUNTIME_SOURCE ? [{ name, file, text }] : [];
  });
  const hasFormat1 = modules.some(({ name, text }) => name === "core" && /\bclass UsageError\b/.test(text));
  return { path: folder, modules, hasFormat1 };
}

/** Whether the module that a parser of another format imports is there for it. */
export function hasRuntimeFor({ modules, hasFormat1 }: RuntimeFolder, { runtime }: StoredParser): boolean {
  return /^v\d+$/.test(runtime.module) ? modules.some(({ name }) => name === runtime.module) : hasFormat1;
}

/** The modules that these parsers of other formats import, directly or not. They stay as they are. */
export function modulesImportedBy(folder: RuntimeFolder, parsers: readonly StoredParser[]): StoredModule[] {
  const served = parsers.filter((parser) => hasRuntimeFor(folder, parser));
  // A user's code may import `core` for the `UsageError` that those parsers throw.
  const names = new Set(served.length > 0 ? ["core"] : []);
  const imports = served.flatMap((parser) => parser.imports);
  for (const { folder: where, module } of imports) if (where === folder.path) names.add(module);
  for (const name of names) {
    for (const { file, text } of folder.modules.filter((module) => module.name === name))
      for (const { module } of storedImports(file, text)) names.add(module);
  }
  return folder.modules.filter(({ name }) => names.has(name) && name !== RUNTIME_MODULE);
}

/** The module of an earlier format that has the `UsageError` class, which this format must then share. */
export function usageErrorModule(folder: RuntimeFolder, kept: readonly StoredModule[]): string | undefined {
  const isKept = (wanted: string): boolean => kept.some(({ name }) => name === wanted);
  return folder.hasFormat1 && isKept("core") ? "core" : isKept("v2") ? "v2" : undefined;
}
