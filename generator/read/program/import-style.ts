import path from "node:path";
import type { ImportStyle, OutputForm } from "../../model/output.ts";
import { isGenerated } from "../../model/output.ts";
import { ancestorsOf } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { manifestValue } from "../../project/packages.ts";
import { ts } from "../compiler.cts";
import type { Resolver } from "./resolution.ts";
import { followsNode } from "./tsconfig.ts";
import type { Project } from "./tsconfig.ts";

/** The endings that compile, the likeliest to run first. */
function allowedStyles(disk: Disk, directory: string, project: Project): ImportStyle[] {
  const { file, options } = project;
  if (!file) return [".js", ".ts", "none"];
  const direct = options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
  // Node finds no file without its ending in an ES module, whatever the compiler accepts.
  const isModule =
    manifestValue(disk, directory, "type") === "module" && options.module !== ts.ModuleKind.CommonJS;
  const compiled: ImportStyle[] = followsNode(project)
    ? [".js"]
    : isModule
      ? [".js", "none"]
      : ["none", ".js"];
  return direct ? [".ts", ...compiled] : compiled;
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

/** The folder and those above it that hold the project's sources. The files beside a tsconfig are mostly tools' settings. */
function foldersAround(directory: string, { file, fileNames }: Project): Set<string> {
  const included = new Set([...fileNames].map((name) => path.dirname(name)));
  const above = ancestorsOf(directory).filter((one) => included.has(one) && one !== path.dirname(file!));
  return new Set([directory, ...above]);
}

/** What the tsconfig demands or, where it leaves a choice, what the nearest files do. */
function importStyleIn(disk: Disk, directory: string, project: Project): ImportStyle {
  const allowed = allowedStyles(disk, directory, project);
  if (allowed.length === 1) return allowed[0]!;
  for (const folder of foldersAround(directory, project))
    for (const style of stylesUsedIn(disk, folder)) if (allowed.includes(style)) return style;
  const isDeno = (above: string): boolean =>
    ["deno.json", "deno.jsonc"].some((name) => disk.kindOf(path.join(above, name)) === "file");
  return !project.file && ancestorsOf(directory).some(isDeno) ? ".ts" : allowed[0]!;
}

/** The form of a source's output. `.ts` files serve, except where the compiler would take them for CommonJS and refuse them. */
export function openForms(disk: Disk, project: Project, resolver: Resolver): (source: string) => OutputForm {
  const { module, verbatimModuleSyntax } = project.options;
  const styles = new Map<string, ImportStyle>();
  return (source) => {
    const directory = path.dirname(source);
    if (!styles.has(directory)) styles.set(directory, importStyleIn(disk, directory, project));
    const importStyle = styles.get(directory)!;
    const isCommonJs =
      followsNode(project) && resolver.formatOf(path.join(directory, "any.ts")) === ts.ModuleKind.CommonJS;
    // A folder's parsers share a runtime, so they all take the same form.
    if (
      isCommonJs &&
      verbatimModuleSyntax &&
      disk.list(directory).some((name) => /(?<!\.d|\.gen)\.[cm]ts$/.test(name))
    )
      return { importStyle: importStyle === ".ts" ? ".mts" : ".mjs", isMts: true };
    const cannotRequire = module === ts.ModuleKind.Node16 || module === ts.ModuleKind.Node18;
    return { importStyle, isMts: isCommonJs && cannotRequire && source.endsWith(".mts") };
  };
}
