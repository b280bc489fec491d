import path from "node:path";
import type { ImportStyle } from "../../model/output.ts";
import { isGenerated } from "../../model/output.ts";
import { ancestorsOf } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { ts } from "../compiler.cts";
import type { Project } from "./tsconfig.ts";

function allowedStyles({ file, options }: Project): ImportStyle[] {
  if (!file) return [".js", ".ts", "none"];
  const { module = ts.ModuleKind.None, moduleResolution } = options;
  const likeNode =
    moduleResolution === undefined
      ? module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext
      : moduleResolution === ts.ModuleResolutionKind.Node16 ||
        moduleResolution === ts.ModuleResolutionKind.NodeNext;
  const direct = options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
  return [...(direct ? [".ts" as const] : []), ...(likeNode ? [] : ["none" as const]), ".js"];
}

function* stylesUsedIn(disk: Disk, directory: string): Generator<ImportStyle> {
  for (const name of disk.list(directory).filter((entry) => /(?<!\.d)\.[cm]?tsx?$/.test(entry))) {
    const text = disk.readText(path.join(directory, name)) ?? "";
    if (isGenerated(text)) continue;
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      const extension = path.extname(fileName);
      if (!fileName.startsWith(".")) continue;
      if (/^\.[cm]?jsx?$/.test(extension)) yield ".js";
      else if (/^\.[cm]?tsx?$/.test(extension)) yield ".ts";
      else if (extension === "" || extension === ".gen") yield "none";
    }
  }
}

/** What the tsconfig demands or, where it leaves a choice, what the folder's own files do. */
export function importStyleIn(disk: Disk, directory: string, project: Project): ImportStyle {
  const allowed = allowedStyles(project);
  if (allowed.length === 1) return allowed[0]!;
  for (const style of stylesUsedIn(disk, directory)) if (allowed.includes(style)) return style;
  const isDeno = (above: string): boolean =>
    ["deno.json", "deno.jsonc"].some((name) => disk.kindOf(path.join(above, name)) === "file");
  return !project.file && ancestorsOf(directory).some(isDeno) ? ".ts" : allowed[0]!;
}
