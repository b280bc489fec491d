// The disk as the compiler sees it, so that each of its reads is recorded too.
import path from "node:path";
import type { Disk } from "../../project/disk.ts";
import { errors, getLibFiles, ts } from "../compiler.cts";
import type { FileSystemHost } from "../compiler.cts";

export const LIB_FOLDER = "/cli-gen-lib";

/** Stands in for the DOM's and Node's declarations, which take longer to load than all the rest. */
const URL_LIB = `interface URL { href: string; readonly searchParams: object; toJSON(): string }
declare var URL: { prototype: URL; new (url: string | URL, base?: string | URL): URL };`;

const libraries = new Map(
  [...getLibFiles(), { fileName: "lib.url.d.ts", text: URL_LIB }].map(({ fileName, text }) => [
    `${LIB_FOLDER}/${fileName}`,
    text,
  ]),
);

/** The compiler's name for a path. */
export function withSlashes(file: string): string {
  return file.replaceAll("\\", "/");
}

function readOnly(): never {
  throw new Error("the reader only reads files, and one at a time");
}

export function fileSystemOver(disk: Disk, directory: string): FileSystemHost {
  return {
    readFileSync(file) {
      // Nothing reads a library's comments, and they are most of its text.
      const text = libraries.get(file)?.replace(/^\s*\/\*\*[^]*?\*\//gm, "") ?? disk.readText(file);
      if (text === undefined) throw new errors.FileNotFoundError(file as never);
      return text;
    },
    fileExistsSync: (file) => libraries.has(file) || disk.kindOf(file) === "file",
    directoryExistsSync: (folder) => disk.kindOf(folder) === "directory",
    readDirSync: (folder) =>
      [...disk.list(folder), ...disk.linkedFolders(folder)].map((name) => ({
        name: path.resolve(folder, name),
        isDirectory: name.endsWith("/"),
        isFile: !name.endsWith("/"),
        isSymlink: false,
      })),
    realpathSync: (file) => disk.realPath(file),
    getCurrentDirectory: () => withSlashes(directory),
    isCaseSensitive: () => ts.sys.useCaseSensitiveFileNames,
    readFile: readOnly,
    fileExists: readOnly,
    directoryExists: readOnly,
    glob: readOnly,
    globSync: readOnly,
    writeFile: readOnly,
    writeFileSync: readOnly,
    mkdir: readOnly,
    mkdirSync: readOnly,
    move: readOnly,
    moveSync: readOnly,
    copy: readOnly,
    copySync: readOnly,
    delete: readOnly,
    deleteSync: readOnly,
  };
}

/** The compiler's own walk over `include` and `exclude`, which it exports without declaring. */
type MatchFiles = (
  ...args: [
    root: string,
    extensions: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    caseSensitive: boolean,
    cwd: string,
    depth: number | undefined,
    entries: (folder: string) => { files: string[]; directories: string[] },
    realPath: (folder: string) => string,
  ]
) => string[];

export function configHostOver(disk: Disk): ts.ParseConfigHost {
  const { useCaseSensitiveFileNames } = ts.sys;
  const entries = (folder: string): { files: string[]; directories: string[] } => ({
    files: disk.list(folder).filter((name) => !name.endsWith("/")),
    directories: [...disk.list(folder), ...disk.linkedFolders(folder)]
      .filter((name) => name.endsWith("/"))
      .map((name) => name.slice(0, -1)),
  });
  return {
    useCaseSensitiveFileNames,
    readFile: (file) => disk.readText(file),
    fileExists: (file) => disk.kindOf(file) === "file",
    readDirectory: (root, extensions, excludes, includes, depth) =>
      (ts as unknown as { matchFiles: MatchFiles }).matchFiles(
        root,
        extensions,
        excludes,
        includes,
        useCaseSensitiveFileNames,
        root,
        depth,
        entries,
        (folder) => disk.realPath(folder),
      ),
  };
}
