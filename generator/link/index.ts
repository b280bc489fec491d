// Gives each runtime folder what its parsers need, be they this run's or their neighbours.
import path from "node:path";
import { error, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import {
  CODE_EXEMPTION,
  RUNTIME_FOLDER,
  RUNTIME_SOURCE,
  notice,
  runtimeEnding,
  sourceOf,
} from "../model/output.ts";
import type { ImportStyle } from "../model/output.ts";
import { RUNTIME_MODULE } from "../model/runtime-files.ts";
import { relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import type { Scan } from "../project/scan.ts";
import { loadLibrary } from "./library.ts";
import {
  importsOf,
  isCurrentFormat,
  namedUsers,
  parserNamesBelow,
  parserNamesIn,
  parsersAmong,
  projectAround,
  runtimeOf,
  userLines,
} from "./parsers.ts";
import { linkedCode, needsOf } from "./select.ts";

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
  /** Absent if nothing is to be removed. */
  readonly scan: Scan | undefined;
}

export interface Linked {
  /** The modules among them are in prettier's default style. */
  readonly files: Map<string, string>;
  readonly orphans: string[];
  readonly diagnostics: Diagnostic[];
}

/** A runtime folder as it is on disk. */
interface Folder {
  readonly path: string;
  /** The text of each module that cli-gen wrote there, by name. */
  readonly modules: ReadonlyMap<string, string>;
  /** The text of this format's module. */
  readonly current: string | undefined;
  /** `core.ts` is the engine of format 1, and not the file that passes the runtime on. */
  readonly hasEngine: boolean;
}

/** The names that cli-gen has ever given to a runtime's modules. */
const MODULE_FILE = /^(v\d+|core|extended|env|config|prompt|completion|yaml|toml)\.[cm]?ts$/;

function openFolder(disk: Disk, folder: string): Folder {
  const entries = disk
    .list(folder)
    .filter((name) => MODULE_FILE.test(name))
    .map((name) => [name, disk.readText(path.join(folder, name)) ?? ""] as const);
  const modules = new Map(entries.filter(([, text]) => sourceOf(text) === RUNTIME_SOURCE));
  return {
    path: folder,
    modules,
    current: modules.get(`${RUNTIME_MODULE}.ts`) ?? modules.get(`${RUNTIME_MODULE}.mts`),
    hasEngine: /\bclass UsageError\b/.test(modules.get("core.ts") ?? ""),
  };
}

function exportsOf(text: string): string[] {
  return [...text.matchAll(/^export (?:async )?(?:function\*?|class|const|interface|type) (\w+)/gm)].map(
    (match) => match[1]!,
  );
}

/** The parsers that will use the folder once this run is over, by path. */
function usersOf(
  { disk, cwd, files, orphans, scan, runtimeDir }: LinkRequest,
  folder: Folder,
): Map<string, string> {
  const among = (names: readonly string[]): Map<string, string> => {
    const kept = names.filter((file) => !orphans.includes(file) && !files.has(file));
    const parsers = parsersAmong([...files, ...kept.map((file) => [file, disk.readText(file)] as const)]);
    return new Map(
      parsers.filter(([file, text]) => path.dirname(runtimeOf(file, text) ?? "") === folder.path),
    );
  };
  const { current } = folder;
  const near = [path.dirname(folder.path), ...(scan?.directories ?? [])].flatMap((directory) =>
    parserNamesIn(disk, directory),
  );
  const known = [...near, ...namedUsers(folder.path, current ?? "")];
  const users = among(known);
  const used = new Set([...users.values()].flatMap((text) => needsOf(text).uses));
  const shrinks = exportsOf(current ?? "").some(
    (name) => !used.has(name) && !loadLibrary().get(name)?.isPublic,
  );
  // Before anything is dropped, or where nothing says who else there is, the whole project is searched.
  const isUnsure = shrinks || folder.hasEngine || (current === undefined && folder.path === runtimeDir);
  const project = isUnsure ? projectAround(disk, cwd, folder.path) : undefined;
  return project ? among([...known, ...parserNamesBelow(disk, project)]) : users;
}

/** The modules that parsers of other formats import, which stay as they are. */
function modulesOfOtherFormats(
  request: LinkRequest,
  folder: Folder,
  users: ReadonlyMap<string, string>,
): Set<string> {
  const others = [...users].filter(([file, text]) => !isCurrentFormat(file, text));
  const isOutOfSight = folder.hasEngine && !projectAround(request.disk, request.cwd, folder.path);
  const inFolder = (file: string, text: string): string[] =>
    importsOf(file, text)
      .filter((one) => path.dirname(one) === folder.path)
      .map((one) => `${path.basename(one)}.ts`);
  const names = new Set(
    isOutOfSight ? folder.modules.keys() : others.flatMap(([file, text]) => inFolder(file, text)),
  );
  for (const name of names)
    for (const next of inFolder(path.join(folder.path, name), folder.modules.get(name) ?? ""))
      names.add(next);
  return names;
}

function styleIn({ modules }: Folder): ImportStyle {
  const ending = /from ["']\.\/\w+(\.m?[jt]s)?["']/.exec([...modules.values()].join("\n"));
  return ending ? ((ending[1] as ImportStyle | undefined) ?? "none") : ".js";
}

/** Has code review fold the modules away. A file of the user's own under that name is left alone. */
function linkAttributes(
  { disk, scan }: LinkRequest,
  folder: Folder,
  modules: readonly string[],
  linked: Linked,
): void {
  const file = path.join(folder.path, ".gitattributes");
  const text = disk.readText(file);
  if (text !== undefined && sourceOf(text) !== RUNTIME_SOURCE) return;
  const lines = [`# ${notice(RUNTIME_SOURCE)}`, ...modules.map((name) => `/${name} linguist-generated`)];
  if (modules.length > 0) linked.files.set(file, lines.join("\n") + "\n");
  else if (text !== undefined && scan) linked.orphans.push(file);
}

function linkFolder(request: LinkRequest, folder: Folder, linked: Linked): void {
  const { cwd, files, folders } = request;
  const users = usersOf(request, folder);
  const kept = modulesOfOtherFormats(request, folder, users);
  const parsers = [...users].filter(([file, text]) => isCurrentFormat(file, text));
  const needs = parsers.map(([, text]) => needsOf(text));
  const keepsEngine = folder.hasEngine && kept.has("core.ts");
  const style = folders.get(folder.path) ?? styleIn(folder);
  const specifier = (name: string): string => `"./${name}${style === "none" ? "" : style}"`;
  const written = new Map<string, string>();
  if (parsers.length > 0) {
    // Both formats must throw and catch the one class that the user's code knows.
    const shared = keepsEngine
      ? `import { UsageError } from ${specifier("core")};\n\nexport { UsageError };\n\n`
      : "";
    const head = userLines(folder.path, users.keys())
      .map((line) => line + "\n")
      .join("");
    written.set(
      RUNTIME_MODULE + runtimeEnding(style),
      `${head}\n${shared}${linkedCode(needs, keepsEngine ? ["UsageError"] : [])}`,
    );
    if (!keepsEngine)
      written.set(`core${runtimeEnding(style)}`, `export * from ${specifier(RUNTIME_MODULE)};\n`);
  }
  for (const [name, text] of written)
    linked.files.set(
      path.join(folder.path, name),
      `// ${notice(RUNTIME_SOURCE)}\n${CODE_EXEMPTION}\n${text}`,
    );
  linkAttributes(request, folder, [...written.keys()], linked);
  const spare = [...folder.modules.keys()].filter((name) => !written.has(name) && !kept.has(name));
  if (request.scan) linked.orphans.push(...spare.map((name) => path.join(folder.path, name)));

  const later = new Set(exportsOf(folder.current ?? "").filter((name) => !loadLibrary().has(name)));
  for (const [file, text] of users) {
    const name = relativePath(cwd, file);
    const isStranded = /^(core|extended)$/.test(path.basename(runtimeOf(file, text)!)) && !folder.hasEngine;
    if (isStranded)
      linked.diagnostics.push(
        warning(
          undefined,
          `${name} is from an earlier cli-gen, and its runtime is missing`,
          "run cli-gen on its source",
        ),
      );
    else if (
      !files.has(file) &&
      isCurrentFormat(file, text) &&
      needsOf(text).uses.some((used) => later.has(used))
    )
      linked.diagnostics.push(
        error(
          undefined,
          `${name} is from a later cli-gen, and this one would break it`,
          "update cli-gen, or run it on that parser's source too",
        ),
      );
  }
}

/** The folders that this run's parsers use or used, and those that lie unused where it looked. */
function foldersConcerned({ disk, files, orphans, folders, scan }: LinkRequest): Set<string> {
  if (!scan) return new Set(folders.keys());
  const earlier = parsersAmong(
    [...files.keys(), ...orphans].map((file) => [file, disk.readText(file)] as const),
  );
  const beside = [...scan.directories].filter((directory) =>
    disk.list(directory).includes(RUNTIME_FOLDER + "/"),
  );
  return new Set([
    ...folders.keys(),
    ...earlier.flatMap(([file, text]) => runtimeOf(file, text) ?? []).map((module) => path.dirname(module)),
    ...beside
      .map((directory) => path.join(directory, RUNTIME_FOLDER))
      .filter((folder) => scan.covers(path.join(folder, "core.ts"))),
  ]);
}

export function linkRuntimes(request: LinkRequest): Linked {
  const linked: Linked = { files: new Map(), orphans: [], diagnostics: [] };
  for (const folder of foldersConcerned(request))
    linkFolder(request, openFolder(request.disk, folder), linked);
  return linked;
}
