// What --init needs to know about how a project compiles, before it writes any file.
import path from "node:path";
import type { OutputForm } from "../../model/output.ts";
import { ancestorsOf, isWithin } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { manifestValue, readManifest } from "../../project/packages.ts";
import { DECLARATION_FILE } from "../../project/scan.ts";
import { ts } from "../compiler.cts";
import { openForms } from "./import-style.ts";
import type { OutputSettings } from "./import-style.ts";
import { openResolver } from "./resolution.ts";
import { followsNode, openProjects } from "./tsconfig.ts";
import type { Project } from "./tsconfig.ts";

export interface CompilerSetup {
  /** The tsconfig that includes the file, or else the nearest. Undefined if there is none. */
  readonly tsconfig: string | undefined;
  readonly isIncluded: boolean;
  /** The form of a parser that is generated from the file. */
  readonly form: OutputForm;
  /** The compiler takes a `.ts` file here for CommonJS, and refuses `import` and `export` in it. */
  readonly refusesModuleSyntax: boolean;
  /** The tsconfig's `lib` or `target` lacks ES2020, which generated code uses. */
  readonly lacksEs2020: boolean;
  /** The `target` to set, where the one in effect is too old to compile generated code. */
  readonly neededTarget: string | undefined;
  /** The `rootDir` to set, where the compiler refuses to infer it. */
  readonly neededRootDir: string | undefined;
  /** The file that `tsc` compiles the file to. Undefined if it writes none, or one that Node cannot run. */
  readonly compiled: string | undefined;
}

export interface SetupRequest extends OutputSettings {
  readonly disk: Disk;
  readonly cwd: string;
  readonly project?: string | undefined;
}

/** Whether the project has TypeScript 5 or earlier. With none installed, it will get the latest. */
function hasOldCompiler(disk: Disk, source: string): boolean {
  const manifests = ancestorsOf(path.dirname(source)).map((folder) =>
    readManifest(disk, path.join(folder, "node_modules", "typescript")),
  );
  return parseInt(String(manifests.find(Boolean)?.version)) < 6;
}

/** The default is ES5 before TypeScript 6, unless `module` is one of Node's. */
function scriptTargetOf({ options: { target, module } }: Project, isOldCompiler: boolean): ts.ScriptTarget {
  const isNodeModule =
    module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return target ?? (isOldCompiler && !isNodeModule ? ts.ScriptTarget.ES5 : ts.ScriptTarget.ESNext);
}

function lacksEs2020({ options: { lib } }: Project, target: ts.ScriptTarget): boolean {
  if (lib) return !lib.some((name) => /^lib\.es(next|20[2-9]\d)(\.full)?\.d\.ts$/.test(name));
  return target < ts.ScriptTarget.ES2020;
}

/** Without `rootDir`, the output mirrors the deepest folder that holds every source. */
function rootDirOf({ file, options, fileNames }: Project, source: string): string {
  if (options.rootDir ?? options.composite) return options.rootDir ?? path.dirname(file!);
  const sources = [...fileNames].filter((name) => !DECLARATION_FILE.test(name));
  const holdsAll = (folder: string): boolean => sources.every((name) => isWithin(folder, name));
  return ancestorsOf(path.dirname(source)).find(holdsAll) ?? path.dirname(file!);
}

function compiledPath(project: Project, source: string): string | undefined {
  const { noEmit, emitDeclarationOnly, outDir } = project.options;
  if (!project.fileNames.has(source) || noEmit || emitDeclarationOnly) return undefined;
  const file = outDir ? path.join(outDir, path.relative(rootDirOf(project, source), source)) : source;
  return file.replace(/ts$/, "js");
}

/** `source` must be on the request's disk, where it may exist only in memory. */
export function compilerSetupOf(request: SetupRequest, source: string): CompilerSetup {
  const { disk, cwd } = request;
  const project = openProjects(disk, cwd, request.project).of(source);
  const { module, verbatimModuleSyntax } = project.options;
  const form = openForms(disk, project, openResolver(disk, project, new Set()), request)(source);
  const isModulePackage = manifestValue(disk, path.dirname(source), "type") === "module";
  const emitsCommonJs = followsNode(project) ? !isModulePackage : module === ts.ModuleKind.CommonJS;
  // Node needs the format that the package declares, and an extension on each import of an ES module.
  const runsOnNode =
    source.endsWith(".mts") ||
    followsNode(project) ||
    (emitsCommonJs ? !isModulePackage : isModulePackage && form.importStyle !== "none");
  const isOldCompiler = !!project.file && hasOldCompiler(disk, source);
  const target = scriptTargetOf(project, isOldCompiler);
  const isTargetTooOld = target < ts.ScriptTarget.ES2015;
  const inferredRoot = project.options.outDir && !project.options.rootDir && rootDirOf(project, source);
  const needsRoot = inferredRoot && !isOldCompiler && inferredRoot !== path.dirname(project.file!);
  return {
    tsconfig: project.file,
    isIncluded: project.fileNames.has(source),
    form,
    refusesModuleSyntax: emitsCommonJs && !!verbatimModuleSyntax,
    lacksEs2020: lacksEs2020(project, isTargetTooOld ? ts.ScriptTarget.ES2020 : target),
    neededTarget: isTargetTooOld ? "es2020" : undefined,
    neededRootDir: needsRoot ? inferredRoot : undefined,
    compiled: runsOnNode ? compiledPath(project, source) : undefined,
  };
}
