// Lets ts-morph and the compiler read through a `Disk`, so that the cache and --watch know what they read.
import path from "node:path";
import type { Disk } from "../../project/disk.ts";
import { errors, ts } from "../compiler.cts";
import type { FileSystemHost } from "../compiler.cts";
import { matchFiles } from "../internals.ts";
import { isLibraryPath, libraryText } from "./libraries.ts";

/** A path as the compiler spells it, with forward slashes on Windows too. */
export function withSlashes(file: string): string {
  return file.replaceAll("\\", "/");
}

function readOnly(): never {
  throw new Error("cli-gen gives ts-morph only synchronous, read-only access to files");
}

export function fileSystemOver(disk: Disk, directory: string, isBrowser: boolean): FileSystemHost {
  return {
    readFileSync(file) {
      const text = libraryText(file, isBrowser) ?? disk.readText(file);
      if (text === undefined) throw new errors.FileNotFoundError(file as never);
      return text;
    },
    fileExistsSync: (file) => isLibraryPath(file) || disk.kindOf(file) === "file",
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
      matchFiles(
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
