// Writes each runtime folder with what its parsers need, whether this run generated them or an earlier one.
import path from "node:path";
import { loadLibrary } from "../conversions/runtime-library.ts";
import { error } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { CODE_EXEMPTION, RUNTIME_FOLDER, RUNTIME_SOURCE, notice, sourceOfOwn } from "../model/output.ts";
import { FORMAT, RUNTIME_MODULE } from "../model/runtime-files.ts";
import { relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { outputAt } from "../project/outputs.ts";
import type { Scan } from "../project/scan.ts";
import { storedParserAt } from "../project/stored-parser.ts";
import type { StoredParser } from "../project/stored-parser.ts";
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

/** A parser that imports its runtime. */
export interface LinkedParser {
  readonly file: string;
  readonly runtimeDirectory: string;
  /** The extension of the runtime module that it imports. */
  readonly runtimeEnding: string;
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
  /** The files for a module, whose code is TypeScript in prettier's default style. */
  readonly filesOf: (file: string, code: string) => Promise<Map<string, string>>;
}

export interface Linked {
  readonly files: Map<string, string>;
  readonly orphans: string[];
  readonly diagnostics: Diagnostic[];
}

/** A runtime folder as it is on disk. */
interface RuntimeFolder {
  readonly path: string;
  /** The text of each file that cli-gen wrote there, by its path. */
  readonly files: ReadonlyMap<string, string>;
}

/** The names that any release has given to a runtime's files. A copy under another name is the user's. */
const RUNTIME_FILE =
  /^(\.gitattributes|core\.(d\.[cm]?ts|[cm]?js)|(v\d+|core|extended|env|config|prompt|completion|yaml|toml)\.[cm]?ts)$/;

function openFolder(disk: Disk, folder: string): RuntimeFolder {
  const files = new Map<string, string>();
  for (const name of disk.list(folder).filter((entry) => RUNTIME_FILE.test(entry))) {
    const file = path.join(folder, name);
    const text = disk.readText(file) ?? "";
    if (sourceOfOwn(file, text) === RUNTIME_SOURCE) files.set(file, text);
  }
  return { path: folder, files };
}

/** Why this version's runtime would break a parser that the run does not regenerate. */
function refusalFor({ disk, cwd }: LinkRequest, { file, format = 0, uses }: StoredParser): Diagnostic[] {
  const name = relativePath(cwd, file);
  const source = relativePath(cwd, outputAt(disk, file)!.source);
  if (format < FORMAT) {
    const message = `${name} is from an earlier cli-gen, and would break with the runtime that it shares`;
    const hint = `run cli-gen with ${source} among its paths, or delete that parser and generate it again`;
    return [error("older-parser", undefined, message, hint)];
  }
  if (format > FORMAT || uses.some((used) => !loadLibrary().names.has(used))) {
    const message = `${name} is from a later cli-gen, and this one would break it`;
    return [error("newer-parser", undefined, message, `update cli-gen, or run it on ${source} too`)];
  }
  return [];
}

/**
 * The runtime for these parsers, and the `.gitattributes` that folds it away in code review. Each language that they
 * are in gets the whole of it, since tools differ in whether `core.js` means core.ts or core.js.
 */
async function filesFor(
  { disk, filesOf }: LinkRequest,
  folder: RuntimeFolder,
  parsers: readonly LinkedParser[],
): Promise<Map<string, string>> {
  const uses = new Set(parsers.flatMap((parser) => [...parser.uses]));
  const code = linkedCode({ uses, isExported: (declared, isPublic) => isPublic || uses.has(declared) });
  const users = parsers.map(({ file }) => file);
  const head = [`// ${notice(RUNTIME_SOURCE)}`, CODE_EXEMPTION, ...userLines(folder.path, users)];
  const files = new Map<string, string>();
  for (const ending of new Set(parsers.map(({ runtimeEnding }) => runtimeEnding).sort())) {
    const module = path.join(folder.path, RUNTIME_MODULE + ending);
    for (const [file, text] of await filesOf(module, `${head.join("\n")}\n\n${code}`)) files.set(file, text);
  }

  const attributes = path.join(folder.path, ".gitattributes");
  const isUsersOwn = !folder.files.has(attributes) && disk.readText(attributes) !== undefined;
  const folded = [...files.keys()].map((file) => `/${path.basename(file)} linguist-generated\n`);
  if (!isUsersOwn) files.set(attributes, `# ${notice(RUNTIME_SOURCE)}\n${folded.join("")}`);
  return files;
}

/** What the folder must hold for this run's parsers, and for those among `candidates` that use it too. */
async function linkFor(
  request: LinkRequest,
  folder: RuntimeFolder,
  candidates: readonly string[],
): Promise<Linked> {
  const usesFolder = ({ runtimeDirectory }: LinkedParser): boolean => runtimeDirectory === folder.path;
  const own = request.parsers.filter(usesFolder);
  const neighbours = [...new Set(candidates)]
    .filter((file) => isParserName(file) && !request.replaced.has(file))
    .flatMap((file) => storedParserAt(request.disk, file) ?? [])
    .filter(usesFolder);
  const refusals = neighbours.flatMap((parser) => refusalFor(request, parser));
  // A folder that only parsers of another format use is left to them.
  if (refusals.length > 0) return { files: new Map(), orphans: [], diagnostics: own[0] ? refusals : [] };

  const parsers = [...own, ...neighbours];
  const files = parsers.length > 0 ? await filesFor(request, folder, parsers) : new Map<string, string>();
  return { files, orphans: [...folder.files.keys()].filter((file) => !files.has(file)), diagnostics: [] };
}

/** Whether a parser that was not found could be broken: a file changes or goes, or a shared folder is missing. */
function mayBreakUnseenParser({ runtimeDir }: LinkRequest, folder: RuntimeFolder, linked: Linked): boolean {
  const withoutReturns = (text = ""): string => text.replaceAll("\r", "");
  if (folder.files.size === 0) return folder.path === runtimeDir;
  return [...folder.files].some(
    ([file, text]) => withoutReturns(text) !== withoutReturns(linked.files.get(file)),
  );
}

/** Looks for neighbours nearby and in the folder's own list, and in the whole project only if that could matter. */
async function linkFolder(request: LinkRequest, folder: RuntimeFolder): Promise<Linked> {
  const { disk, cwd, scan } = request;
  const nearby = [path.dirname(folder.path), ...(scan?.directories ?? [])];
  const known = [
    ...nearby.flatMap((directory) => parserFilesIn(disk, directory)),
    ...[...folder.files.values()].flatMap((text) => namedUsers(folder.path, text)),
  ];
  const linked = await linkFor(request, folder, known);
  const project = mayBreakUnseenParser(request, folder, linked) && projectAround(disk, cwd, folder.path);
  return project ? linkFor(request, folder, [...known, ...parserFilesBelow(disk, project)]) : linked;
}

/** The folders that this run's parsers use or used, and any that it finds beside the sources. */
function foldersConcerned({ disk, parsers, replaced, scan }: LinkRequest): Set<string> {
  const used = parsers.map(({ runtimeDirectory }) => runtimeDirectory);
  if (!scan) return new Set(used);
  const earlier = [...replaced]
    .filter(isParserName)
    .flatMap((file) => storedParserAt(disk, file)?.runtimeDirectory ?? []);
  const beside = [...scan.directories]
    .filter((directory) => disk.list(directory).includes(RUNTIME_FOLDER + "/"))
    .map((directory) => path.join(directory, RUNTIME_FOLDER))
    .filter((folder) => scan.covers(path.join(folder, "core.ts")));
  return new Set([...used, ...earlier, ...beside]);
}

export async function linkRuntimes(request: LinkRequest): Promise<Linked> {
  const all: Linked = { files: new Map(), orphans: [], diagnostics: [] };
  for (const directory of foldersConcerned(request)) {
    const linked = await linkFolder(request, openFolder(request.disk, directory));
    for (const [file, text] of linked.files) all.files.set(file, text);
    if (request.scan) all.orphans.push(...linked.orphans);
    all.diagnostics.push(...linked.diagnostics);
  }
  return all;
}
