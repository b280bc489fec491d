// Tells the files that a build wrote from the sources. A build keeps comments, so its output has `@cli` too.
import path from "node:path";
import { isJavaScript, outputNamed, sourceOf, sourceOfOwn } from "../model/output.ts";
import type { Disk } from "./disk.ts";

/** Whether the compiler wrote this file beside its source, as it writes tool.js and tool.d.ts beside tool.ts. */
function isCompiledInPlace(disk: Disk, file: string): boolean {
  const [, stem, isDeclaration, format] = /^(.*?)(\.d)?\.([cm]?)[jt]sx?$/s.exec(file) ?? [];
  const sources = isDeclaration || isJavaScript(file) ? ["ts", "tsx"] : [];
  return sources.some((extension) => disk.kindOf(`${stem}.${format}${extension}`) === "file");
}

/** Whether its folder has a compiled TypeScript parser for a source of the same name. */
function isBesideCompiledParser(disk: Disk, file: string): boolean {
  const { dir, name } = path.parse(file);
  const parsers = disk.list(dir).filter((entry) => outputNamed(entry)?.kind === "parser");
  return parsers.some((parser) => {
    const text = disk.readText(path.join(dir, parser)) ?? "";
    return !sourceOfOwn(parser, text) && path.parse(sourceOf(text) ?? "").name === name;
  });
}

/** A file's first comment with `@cli`, without white space. A bare one says too little, so the file's name is added. */
function cliCommentOf(disk: Disk, file: string): string {
  const comments = disk.readText(file)?.match(/\/\*\*[^]*?\*\//g);
  const text = comments?.find((comment) => comment.includes("@cli"))?.replace(/[\s*/]/g, "") ?? file;
  return text === "@cli" ? path.parse(file).name : text;
}

/** The files, of those that have `@cli`, that no build wrote. */
export function handwritten(disk: Disk, files: readonly string[]): string[] {
  const typeScript = files.some(isJavaScript)
    ? files.filter((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file))
    : [];
  const comments = new Set(typeScript.map((file) => cliCommentOf(disk, file)));
  const isBuilt = (file: string): boolean =>
    /^\/\/# sourceMappingURL=/m.test(disk.readText(file) ?? "") ||
    comments.has(cliCommentOf(disk, file)) ||
    isBesideCompiledParser(disk, file);
  return files.filter((file) => !isCompiledInPlace(disk, file) && !(isJavaScript(file) && isBuilt(file)));
}
