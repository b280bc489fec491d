// Writes each runtime folder with what its parsers need, whether this run generated them or an earlier one.
import path from "node:path";
import { loadLibrary } from "../compile/runtime-library.ts";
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
import { storedParserAt } from "../project/stored-parser.ts";
import type { StoredParser } from "../project/stored-parser.ts";
import { hasRuntimeFor, modulesImportedBy, openFolder, usageErrorModule } from "./folder.ts";
import type { RuntimeFolder } from "./folder.ts";
import { linkedCode } from "./select.ts";
import {
  isParserName,
  namedUsers,
  parserFilesBelow,
  parserFilesIn,
  projectAround,
  userLines,
} from "./users.ts";

export { embeddedRuntime } from "./select.ts";

/** A parser of this format that imports its runtime. */
export interface LinkedParser {
  readonly file: string;
  readonly runtimeDirectory: string;
  readonly importStyle: ImportStyle;
  readonly uses: Iterable<string>;
}

/** Paths are absolute. */
export interface LinkRequest {
  readonly disk: Disk;
  readonly cwd: string;
  /** The parsers that this run generates, apart from standalone ones. */
  readonly parsers: readonly LinkedParser[];
  /** The files that this run generates or removes, so their text on disk no longer counts. */
  readonly replaced: ReadonlySet<string>;
  readonly runtimeDir: string | undefined;
  /** Absent if nothing is to be removed. */
  readonly scan: Scan | undefined;
  /** Formats a module that is in prettier's default style. */
  readonly format: (file: string, text: string) => Promise<string>;
}

export interface Linked {
  readonly files: Map<string, string>;
  readonly orphans: string[];
  readonly diagnostics: Diagnostic[];
}

/** The parsers from earlier runs, among these files, that will still use the folder after this run. */
function neighboursAmong(
  { disk, replaced }: LinkRequest,
  folder: RuntimeFolder,
  files: readonly string[],
): StoredParser[] {
  return [...new Set(files)]
    .flatMap((file) => (replaced.has(file) ? [] : (storedParserAt(disk, file) ?? [])))
    .filter(({ runtime }) => runtime.folder === folder.path);
}

function isCurrentFormat({ runtime }: StoredParser): boolean {
  return runtime.module === RUNTIME_MODULE;
}

/** A parser whose list of names is lost gets the whole runtime. */
function asLinked({ file, runtime, uses }: StoredParser): LinkedParser {
  return {
    file,
    runtimeDirectory: runtime.folder,
    importStyle: runtime.style,
    uses: uses ?? loadLibrary().names,
  };
}

function neighbourDiagnostics(cwd: string, folder: RuntimeFolder, parser: StoredParser): Diagnostic[] {
  const name = relativePath(cwd, parser.file);
  if (isCurrentFormat(parser) && parser.uses?.some((used) => !loadLibrary().names.has(used))) {
    const message = `${name} is from a later cli-gen, and this one would break it`;
    return [
      error("newer-parser", undefined, message, "update cli-gen, or run it on that parser's source too"),
    ];
  }
  if (isCurrentFormat(parser) || hasRuntimeFor(folder, parser)) return [];
  const message = `${name} is from an earlier cli-gen, and its runtime is missing`;
  return [warning("runtime-missing", undefined, message, "run cli-gen on its source")];
}

/** The text of this format's module, and of `core.ts` unless another format's must stay. */
function moduleTexts(
  folder: RuntimeFolder,
  parsers: readonly LinkedParser[],
  users: readonly string[],
  kept: RuntimeFolder["modules"],
): Map<string, string> {
  const style = parsers[0]!.importStyle;
  const specifier = (name: string): string => `"./${name}${style === "none" ? "" : style}"`;
  const uses = new Set(parsers.flatMap((parser) => [...parser.uses]));
  // All formats must throw and catch the one class that the user's code knows.
  const source = uses.has("UsageError") ? usageErrorModule(folder, kept) : undefined;
  const shared = source
    ? `import { UsageError } from ${specifier(source)};\n\nexport { UsageError };\n\n`
    : "";
  const code = linkedCode({
    uses,
    isExported: (name, isPublic) => isPublic || uses.has(name),
    provided: source ? ["UsageError"] : [],
  });
  const head = userLines(folder.path, users).map((line) => line + "\n");
  const texts = [[RUNTIME_MODULE, `${head.join("")}\n${shared}${code}`]];
  if (!kept.some(({ name }) => name === "core"))
    texts.push(["core", `export * from ${specifier(RUNTIME_MODULE)};\n`]);
  return new Map(
    texts.map(([name, text]) => [
      path.join(folder.path, name + runtimeEnding(style)),
      `// ${notice(RUNTIME_SOURCE)}\n${CODE_EXEMPTION}\n${text}`,
    ]),
  );
}

/** What the folder must hold for this run's parsers and these neighbours. */
async function linkFor(
  request: LinkRequest,
  folder: RuntimeFolder,
  neighbours: readonly StoredParser[],
): Promise<Linked> {
  const { disk, cwd } = request;
  const own = request.parsers.filter(({ runtimeDirectory }) => runtimeDirectory === folder.path);
  const parsers = [...own, ...neighbours.filter(isCurrentFormat).map(asLinked)];
  const others = neighbours.filter((parser) => !isCurrentFormat(parser));
  // Format 1 does not name its users, so outside a project nothing shows that it has none.
  const mayHaveUnseenUsers = folder.hasFormat1 && !projectAround(disk, cwd, folder.path);
  const kept = mayHaveUnseenUsers ? folder.modules : modulesImportedBy(folder, others);
  const users = [...parsers, ...others].map(({ file }) => file);
  const files = new Map<string, string>();
  for (const [file, text] of parsers.length > 0 ? moduleTexts(folder, parsers, users, kept) : [])
    files.set(file, await request.format(file, text));
  return {
    files,
    orphans: folder.modules.flatMap((module) =>
      kept.includes(module) || files.has(module.file) ? [] : module.file,
    ),
    diagnostics: neighbours.flatMap((parser) => neighbourDiagnostics(cwd, folder, parser)),
  };
}

/** Whether a parser that was not found could be broken: a module changes or goes, or a shared one is missing. */
function mayBreakUnseenParser(
  { runtimeDir }: LinkRequest,
  folder: RuntimeFolder,
  { files, orphans }: Linked,
): boolean {
  const withoutReturns = (text: string): string => text.replaceAll("\r", "");
  const current = folder.modules.find(({ name }) => name === RUNTIME_MODULE);
  if (orphans.length > 0 || folder.hasFormat1) return true;
  if (!current) return folder.path === runtimeDir;
  return withoutReturns(files.get(current.file) ?? "") !== withoutReturns(current.text);
}

/** Looks for neighbours nearby and in the folder's own list, and in the whole project only if that could matter. */
async function linkFolder(request: LinkRequest, folder: RuntimeFolder): Promise<Linked> {
  const { disk, cwd, scan } = request;
  const near = [path.dirname(folder.path), ...(scan?.directories ?? [])].flatMap((one) =>
    parserFilesIn(disk, one),
  );
  const known = [...near, ...folder.modules.flatMap(({ text }) => namedUsers(folder.path, text))];
  const linked = await linkFor(request, folder, neighboursAmong(request, folder, known));
  const project = mayBreakUnseenParser(request, folder, linked) && projectAround(disk, cwd, folder.path);
  if (!project) return linked;
  return linkFor(
    request,
    folder,
    neighboursAmong(request, folder, [...known, ...parserFilesBelow(disk, project)]),
  );
}

/** Adds the `.gitattributes` that folds the modules away in code review, unless the user has their own there. */
function addAttributes({ disk }: LinkRequest, folder: RuntimeFolder, { files, orphans }: Linked): void {
  const file = path.join(folder.path, ".gitattributes");
  const text = disk.readText(file);
  if (text !== undefined && sourceOf(text) !== RUNTIME_SOURCE) return;
  const kept = folder.modules.map((module) => module.file).filter((module) => !orphans.includes(module));
  const names = [...new Set([...files.keys(), ...kept])].map((module) => path.basename(module));
  const lines = [`# ${notice(RUNTIME_SOURCE)}`, ...names.map((name) => `/${name} linguist-generated`)];
  if (files.size > 0) files.set(file, lines.join("\n") + "\n");
  else if (text !== undefined && kept.length === 0) orphans.push(file);
}

/** The folders that this run's parsers use or used, and any that it finds beside the sources. */
function foldersConcerned({ disk, parsers, replaced, scan }: LinkRequest): Set<string> {
  const used = parsers.map(({ runtimeDirectory }) => runtimeDirectory);
  if (!scan) return new Set(used);
  const earlier = [...replaced]
    .filter(isParserName)
    .flatMap((file) => storedParserAt(disk, file)?.runtime.folder ?? []);
  const beside = [...scan.directories]
    .filter((directory) => disk.list(directory).includes(RUNTIME_FOLDER + "/"))
    .map((directory) => path.join(directory, RUNTIME_FOLDER))
    .filter((folder) => scan.covers(path.join(folder, "core.ts")));
  return new Set([...used, ...earlier, ...beside]);
}

export async function linkRuntimes(request: LinkRequest): Promise<Linked> {
  const all: Linked = { files: new Map(), orphans: [], diagnostics: [] };
  for (const directory of foldersConcerned(request)) {
    const folder = openFolder(request.disk, directory);
    const linked = await linkFolder(request, folder);
    addAttributes(request, folder, linked);
    for (const [file, text] of linked.files) all.files.set(file, text);
    if (request.scan) all.orphans.push(...linked.orphans);
    all.diagnostics.push(...linked.diagnostics);
  }
  return all;
}
