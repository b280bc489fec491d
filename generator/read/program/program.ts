import path from "node:path";
import type { Disk } from "../../project/disk.ts";
import { isInstalled } from "../../project/packages.ts";
import { MorphProject, ts } from "../compiler.cts";
import type { ResolutionHost, SourceFile } from "../compiler.cts";
import { LIB_FOLDER, fileSystemOver } from "./file-system.ts";
import { importsForTypes } from "./imports.ts";
import { lenient } from "./resolution.ts";
import type { Resolver } from "./resolution.ts";
import type { Project } from "./tsconfig.ts";

const PARTIAL_LIBS = ["es5", "es2015.collection", "es2015.iterable", "es2020.bigint"].map(
  (name) => `lib.${name}.d.ts`,
);

export function isLibrary(file: ts.SourceFile): boolean {
  return file.fileName.startsWith(LIB_FOLDER);
}

/**
 * A partial program has few libraries, and only the imports that declarations use. The second leaves
 * the DOM out unless the tsconfig names it, since it is half of all the text and a CLI runs without one.
 */
export const EXTENTS = ["partial", "without the DOM", "whole"] as const;
export type Extent = (typeof EXTENTS)[number];

export interface ProgramRequest {
  readonly disk: Disk;
  readonly project: Project;
  readonly resolver: Resolver;
  readonly roots: readonly string[];
  readonly extent: Extent;
}

function compilerOptions({ disk, project, roots, extent }: ProgramRequest): ts.CompilerOptions {
  const { options } = project;
  const partial = extent === "partial";
  const hasNode = !partial && isInstalled(disk, path.dirname(roots[0]!), "@types/node");
  const usual = ts.getDefaultLibFileName({ target: options.target ?? ts.ScriptTarget.ESNext });
  const language = usual.replace(".full.", ".").replace("es6", "es2015").replace("lib.d.ts", "lib.es5.d.ts");
  const lib = options.lib ?? [extent === "whole" ? usual : language];
  const hasUrl = hasNode || lib.some((name) => name === usual || /dom|webworker/.test(name));
  return {
    // Imports are resolved apart from these options, so the checker need not be strict about module formats.
    ...lenient(options),
    target: ts.ScriptTarget.ESNext,
    jsx: ts.JsxEmit.Preserve,
    allowJs: options.allowJs ?? options.checkJs ?? !project.file,
    strict: true,
    strictNullChecks: true,
    exactOptionalPropertyTypes: false,
    noEmit: true,
    noLib: false,
    libReplacement: false,
    lib: [...(partial ? [] : lib), ...PARTIAL_LIBS, ...(partial || !hasUrl ? ["lib.url.d.ts"] : [])],
    types: partial ? [] : [...(options.types ?? ["*"]), ...(hasNode ? ["node"] : [])],
  };
}

function resolutionHost({ resolver, extent }: ProgramRequest): ResolutionHost {
  return {
    resolveModuleNames(specifiers, from, _reused, _reference, _options, file) {
      const wanted = extent === "partial" ? importsForTypes(file!) : undefined;
      return specifiers.map((specifier, index) =>
        wanted && !wanted.has(specifier)
          ? undefined
          : resolver.resolve(specifier, from, resolver.modeAt(file!, index)),
      );
    },
  };
}

/** One program, seen through ts-morph and through the compiler. Both views share their nodes. */
export interface LoadedProgram {
  /** Only to be read: adding or editing a file would make ts-morph build the program again. */
  readonly morph: MorphProject;
  readonly program: ts.Program;
  /** A file of the program by its absolute path, be it a root, an import or a library. */
  sourceFile(fileName: string): SourceFile | undefined;
}

export function createProgram(request: ProgramRequest): LoadedProgram {
  const { disk, project, roots } = request;
  const morph = new MorphProject({
    fileSystem: fileSystemOver(disk, path.dirname(project.file ?? roots[0]!)),
    libFolderPath: LIB_FOLDER,
    compilerOptions: compilerOptions(request),
    resolutionHost: () => resolutionHost(request),
  });
  for (const root of roots) morph.addSourceFileAtPathIfExists(root);
  const program = morph.getProgram().compilerObject;
  return { morph, program, sourceFile: (fileName) => morph.getSourceFile(fileName) };
}
