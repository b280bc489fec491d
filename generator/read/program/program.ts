// Builds a ts-morph project, and with it the compiler's program.
import path from "node:path";
import { isJavaScript } from "../../model/output.ts";
import type { Disk } from "../../project/disk.ts";
import { isInstalled } from "../../project/packages.ts";
import { MorphProject, ts } from "../compiler.cts";
import type { ResolutionHost, SourceFile } from "../compiler.cts";
import { parseThrough } from "../internals.ts";
import { withOnlyTypeTags } from "../jsdoc.ts";
import { fileSystemOver } from "./file-system.ts";
import { isInPackage } from "./import-graph.ts";
import { importsForTypes } from "./imports.ts";
import { LIB_FOLDER, URL_LIB } from "./libraries.ts";
import { withBundlerResolution } from "./resolution.ts";
import type { Resolver } from "./resolution.ts";
import type { Project } from "./tsconfig.ts";

/** The least that declares the built-in types which a field may have. */
const PARTIAL_LIBS = ["es5", "es2015.collection", "es2015.iterable", "es2020.bigint"].map(
  (name) => `lib.${name}.d.ts`,
);

/** Whether a node is in one of the compiler's own files, such as lib.es5.d.ts. */
export function isLibrary(node: ts.Node): boolean {
  return node.getSourceFile().fileName.startsWith(LIB_FOLDER);
}

export function isFromLibrary({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some(isLibrary);
}

/**
 * How much of a project a program holds:
 * - `partial`: the CLI's file, the imports that its declarations use, and a few libraries.
 * - `whole`: what the project's `tsc` loads.
 */
export const EXTENTS = ["partial", "whole"] as const;
export type ProgramExtent = (typeof EXTENTS)[number];

export interface ProgramRequest {
  readonly disk: Disk;
  readonly project: Project;
  readonly resolver: Resolver;
  readonly roots: readonly string[];
  /** All the sources that the run reads, if the roots have only some of them. */
  readonly sources?: readonly string[];
  readonly extent: ProgramExtent;
  /** A partial program follows every import of its roots, since an editor offers names that no tag uses yet. */
  readonly followsAllRootImports?: boolean;
}

function namesDom(lib: readonly string[] = []): boolean {
  return lib.some((name) => /dom|webworker/.test(name));
}

function compilerOptions({
  disk,
  project,
  roots,
  sources = roots,
  extent,
}: ProgramRequest): ts.CompilerOptions {
  const { options } = project;
  const partial = extent === "partial";
  const hasNode = !partial && isInstalled(disk, path.dirname(roots[0]!), "@types/node");
  const defaultLib = ts.getDefaultLibFileName({ target: options.target ?? ts.ScriptTarget.ESNext });
  const lib = options.lib ?? [defaultLib];
  const hasUrl = hasNode || lib.includes(defaultLib) || namesDom(lib);
  return {
    // The resolver applies the project's own rules to imports. These options only keep the checker from refusing any.
    ...withBundlerResolution(options),
    target: ts.ScriptTarget.ESNext,
    jsx: ts.JsxEmit.Preserve,
    allowJs: sources.some(isJavaScript) || (options.allowJs ?? options.checkJs ?? !project.file),
    strict: true,
    strictNullChecks: true,
    exactOptionalPropertyTypes: false,
    noEmit: true,
    noLib: false,
    libReplacement: false,
    lib: [...(partial ? [] : lib), ...PARTIAL_LIBS, ...(partial || !hasUrl ? [URL_LIB] : [])],
    types: partial ? [] : [...(options.types ?? ["*"]), ...(hasNode ? ["node"] : [])],
  };
}

/** An import that a program followed, and the file that it led to. */
export interface Import {
  readonly specifier: string;
  readonly mode: ts.ResolutionMode;
  readonly target: string | undefined;
}

function resolutionHost(
  request: ProgramRequest,
  morph: () => MorphProject,
  imports: Map<string, Import[]>,
): ResolutionHost {
  const { resolver, extent, roots, followsAllRootImports } = request;
  return {
    resolveModuleNames(specifiers, from, _reused, _reference, _options, file) {
      const followsAll =
        extent !== "partial" || (followsAllRootImports && roots.includes(path.resolve(from)));
      const wanted = followsAll ? undefined : importsForTypes(morph().getSourceFileOrThrow(file!.fileName));
      const followed = imports.get(from) ?? [];
      imports.set(from, followed);
      return specifiers.map((specifier, index) => {
        if (wanted && !wanted.has(specifier)) return undefined;
        const mode = resolver.modeAt(file!, index);
        const resolved = resolver.resolve(specifier, from, mode);
        followed.push({ specifier, mode, target: resolved?.resolvedFileName });
        return resolved;
      });
    },
  };
}

/** One program, seen through ts-morph and through the compiler. Both views share their nodes. */
export interface LoadedProgram {
  readonly program: ts.Program;
  /** By the name that the compiler has for the importing file. */
  readonly imports: ReadonlyMap<string, readonly Import[]>;
  /** A file of the program by its absolute path, be it a root, an import or a library. */
  sourceFile(fileName: string): SourceFile | undefined;
}

export function createProgram(request: ProgramRequest): LoadedProgram {
  const { disk, project, roots } = request;
  const imports = new Map<string, Import[]>();
  const morph: MorphProject = new MorphProject({
    fileSystem: fileSystemOver(disk, path.dirname(project.file ?? roots[0]!), namesDom(project.options.lib)),
    libFolderPath: LIB_FOLDER,
    compilerOptions: compilerOptions(request),
    resolutionHost: () => resolutionHost(request, () => morph, imports),
  });
  parseThrough(morph, disk.reuseParsed, (file, text) =>
    isJavaScript(file) && !isInPackage(roots[0]!, file) ? withOnlyTypeTags(file, text) : text,
  );
  for (const root of roots) morph.addSourceFileAtPathIfExists(root);
  const program = morph.getProgram().compilerObject;
  return { program, imports, sourceFile: (fileName) => morph.getSourceFile(fileName) };
}

/** One file by itself, for questions about its syntax. */
export function parseAlone(file: string, text: string): SourceFile {
  const project = new MorphProject({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  return project.createSourceFile(path.basename(file), text);
}
