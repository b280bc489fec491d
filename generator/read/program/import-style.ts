// Chooses the extension of generated files, and of the relative imports in them.
import path from "node:path";
import type { ImportStyle, JavaScriptEnding, Language, OutputForm } from "../../model/output.ts";
import { isGenerated, isJavaScript, runtimeEnding } from "../../model/output.ts";
import { ancestorsOf } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { manifestValue } from "../../project/packages.ts";
import { isSourceName } from "../../project/scan.ts";
import { Node, SyntaxKind, ts } from "../compiler.cts";
import { hasSpecifier } from "./imports.ts";
import { parseAlone } from "./program.ts";
import type { Resolver } from "./resolution.ts";
import { followsNode } from "./tsconfig.ts";
import type { Project } from "./tsconfig.ts";

/** What the user has said about the output. Paths are absolute. */
export interface OutputSettings {
  readonly out?: string | undefined;
  readonly runtimeDir?: string | undefined;
  readonly importStyle?: ImportStyle | undefined;
  readonly emit?: Language | undefined;
}

const TYPESCRIPT_SOURCE = /(?<!\.d)\.[cm]?tsx?$/;

/** The styles that compile, with the one to use when no file sets an example first. */
function allowedStyles(disk: Disk, directory: string, project: Project, isCommonJs: boolean): ImportStyle[] {
  const { file, options } = project;
  if (!file) return [".js", ".ts", "none"];
  const direct: ImportStyle[] =
    options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions ? [".ts"] : [];
  if (followsNode(project)) return isCommonJs ? [...direct, ".js", "none"] : [...direct, ".js"];
  // In an ES module, Node finds no file without its extension, whatever the compiler accepts.
  const isModule =
    manifestValue(disk, directory, "type") === "module" && options.module !== ts.ModuleKind.CommonJS;
  return isModule ? [...direct, ".js", "none"] : [...direct, "none", ".js"];
}

/** The specifiers of a file's static imports. `import()` is left out, as it needs an extension even in CommonJS. */
function staticImportsOf(file: string, text: string): string[] {
  const source = parseAlone(file, text);
  const declarations = [...source.getImportDeclarations(), ...source.getExportDeclarations()];
  const required = source
    .getChildrenOfKind(SyntaxKind.ImportEqualsDeclaration)
    .map((one) => one.getFirstChildByKind(SyntaxKind.ExternalModuleReference)?.getExpression());
  return [
    ...declarations.filter(hasSpecifier).map((one) => one.getModuleSpecifierValue()!),
    ...required.filter(Node.isStringLiteral).map((literal) => literal.getLiteralValue()),
  ];
}

/**
 * The style that one import shows. Only an import of TypeScript shows any: `"./legacy.js"` has that
 * extension in every style if legacy.js is real JavaScript, and so has `"./data.json"`.
 */
function styleOf(disk: Disk, importer: string, specifier: string): ImportStyle | undefined {
  const target = path.resolve(importer, "..", specifier);
  const exists = (stem: string, extensions: readonly string[]): boolean =>
    extensions.some((extension) => disk.kindOf(stem + extension) === "file");
  // A parser counts the same before and after a run that changes its language.
  const isHandwrittenJs = (stem: string): boolean =>
    !stem.endsWith(".gen") && exists(stem, [".js", ".jsx"]) && !exists(stem, [".ts", ".tsx"]);
  const extension = path.extname(target);
  if (/^\.[cm]?tsx?$/.test(extension)) return ".ts";
  if (/^\.jsx?$/.test(extension))
    return isHandwrittenJs(target.slice(0, -extension.length)) ? undefined : ".js";
  if (/^\.[cm]js$/.test(extension)) return exists(target.slice(0, -2), ["ts"]) ? ".js" : undefined;
  if (isHandwrittenJs(target) || isHandwrittenJs(path.join(target, "index"))) return undefined;
  // A parser may not have been generated yet.
  return extension === "" || extension === ".gen" || exists(target, [".ts", ".tsx"]) ? "none" : undefined;
}

/** The relative imports in a folder's TypeScript files, other than generated ones. Each file is parsed only once it is reached. */
function* handwrittenImportsIn(
  disk: Disk,
  directory: string,
): Generator<{ file: string; specifier: string }> {
  for (const name of disk.list(directory).filter((one) => TYPESCRIPT_SOURCE.test(one))) {
    const file = path.join(directory, name);
    const text = disk.readText(file) ?? "";
    if (isGenerated(text) || !/["']\.\.?\//.test(text)) continue;
    for (const specifier of staticImportsOf(file, text))
      if (/^\.\.?\//.test(specifier)) yield { file, specifier };
  }
}

function* stylesUsedIn(disk: Disk, directory: string): Generator<ImportStyle> {
  // Imports of .mts and .cts files need an extension in every style, so they count only if there are no others.
  const weak: ImportStyle[] = [];
  for (const { file, specifier } of handwrittenImportsIn(disk, directory)) {
    const style = styleOf(disk, file, specifier);
    if (style && /\.[cm]js$/.test(specifier)) weak.push(style);
    else if (style) yield style;
  }
  yield* weak;
}

/**
 * Where to look for an example: the folder itself, the project's folders above it, and then its other folders.
 * The tsconfig's own folder is skipped, since it mostly holds tools' settings such as vite.config.ts.
 */
function foldersByDistance(directory: string, { file, fileNames }: Project): Set<string> {
  const included = new Set([...fileNames].map((name) => path.dirname(name)));
  if (file) included.delete(path.dirname(file));
  return new Set([directory, ...ancestorsOf(directory).filter((one) => included.has(one)), ...included]);
}

/** What the tsconfig demands or, where it leaves a choice, what the nearest files do. */
function guessStyle(disk: Disk, directory: string, project: Project, isCommonJs: boolean): ImportStyle {
  const allowed = allowedStyles(disk, directory, project, isCommonJs);
  if (allowed.length === 1) return allowed[0]!;
  for (const folder of foldersByDistance(directory, project))
    for (const style of stylesUsedIn(disk, folder)) if (allowed.includes(style)) return style;
  const isDeno = (above: string): boolean =>
    ["deno.json", "deno.jsonc"].some((name) => disk.kindOf(path.join(above, name)) === "file");
  return !project.file && ancestorsOf(directory).some(isDeno) ? ".ts" : allowed[0]!;
}

/** Whether a file in the folder imports a parser as an `.mts` file, which must then keep that name. */
function importsMtsParser(disk: Disk, directory: string): boolean {
  return [...handwrittenImportsIn(disk, directory)].some(({ specifier }) => /\.gen\.m[jt]s$/.test(specifier));
}

/** A JavaScript parser ends in `.js`, unless a file in its source's folder imports it as `.mjs` or `.cjs`. */
function javaScriptEnding(disk: Disk, directory: string, name: string): JavaScriptEnding {
  const texts = disk
    .list(directory)
    .filter(isSourceName)
    .map((file) => disk.readText(path.join(directory, file)) ?? "")
    .filter((text) => !isGenerated(text));
  const isImported = (ending: string): boolean =>
    texts.some((text) => text.includes(`/${name}.gen${ending}`));
  return ([".mjs", ".cjs"] as const).find(isImported) ?? ".js";
}

/**
 * Returns a function that gives the form of the output for a source and a CLI's name. In TypeScript that is a `.ts`
 * file, except where the compiler would take such a file for CommonJS and refuse it.
 */
export function openForms(
  disk: Disk,
  project: Project,
  resolver: Resolver,
  { out, runtimeDir, importStyle: chosen, emit }: OutputSettings = {},
): (source: string, name?: string) => OutputForm {
  const { module, verbatimModuleSyntax } = project.options;
  const isCommonJsFolder = (directory: string): boolean =>
    followsNode(project) && resolver.formatOf(path.join(directory, "any.ts")) === ts.ModuleKind.CommonJS;
  const guesses = new Map<string, ImportStyle>();
  return (source, name = "") => {
    const directory = path.dirname(source);
    // JavaScript runs where it is written, so it imports each file by its own name.
    if (emit === "js" || isJavaScript(source))
      return { importStyle: chosen ?? ".ts", javaScript: javaScriptEnding(disk, directory, name) };
    const isCommonJs = isCommonJsFolder(directory);
    const cannotRequire = module === ts.ModuleKind.Node16 || module === ts.ModuleKind.Node18;
    const isMts = isCommonJs && cannotRequire && source.endsWith(".mts");
    if (!chosen && !guesses.has(directory)) {
      const outputIsCommonJs = [out ?? directory, runtimeDir ?? directory].every(isCommonJsFolder);
      guesses.set(directory, guessStyle(disk, directory, project, outputIsCommonJs));
    }
    const style = chosen ?? guesses.get(directory)!;
    // The parsers of a folder share a runtime, so one .mts or .cts file there decides for all of them.
    const needsMts =
      isCommonJs &&
      verbatimModuleSyntax &&
      disk.list(directory).some((name) => /(?<!\.d|\.gen)\.[cm]ts$/.test(name));
    if (
      needsMts ||
      runtimeEnding({ importStyle: style }) === ".mts" ||
      (source.endsWith(".mts") && !isMts && importsMtsParser(disk, directory))
    )
      return { importStyle: style.endsWith("ts") ? ".mts" : ".mjs", isMts: true };
    if (style !== "none" || !followsNode(project)) return { importStyle: style, isMts };
    // Node's rules want an extension in an ES module, and in `import()` even from CommonJS.
    return isMts ? { importStyle: ".js", isMts } : { importStyle: style, dynamicImportStyle: ".js", isMts };
  };
}
