// Loads part or all of a project, and says whether that is enough to read a declaration.
import path from "node:path";
import { isJavaScript } from "../../model/output.ts";
import type { Disk } from "../../project/disk.ts";
import { isSourceName } from "../../project/scan.ts";
import { openSyntaxTrees } from "../../project/syntax-trees.ts";
import { ts } from "../compiler.cts";
import { isSelfContained } from "./dependencies.ts";
import { isInPackage, scanImports } from "./import-graph.ts";
import { createProgram } from "./program.ts";
import type { ProgramExtent, LoadedProgram } from "./program.ts";
import type { Resolver } from "./resolution.ts";
import { followsNode } from "./tsconfig.ts";
import type { Project } from "./tsconfig.ts";

export interface Load extends LoadedProgram {
  /** Whether the whole project is sure to read these declarations in the same way. */
  suffices(nodes: readonly ts.Node[]): boolean;
}

export interface LoadRequest {
  readonly disk: Disk;
  readonly project: Project;
  readonly resolver: Resolver;
  readonly sources: readonly string[];
  /** The scanned files with `declare module` or `declare global`. They apply to sources that no tsconfig includes. */
  readonly augmentations: readonly string[];
  /** The programs to try, in order. Tests pass `["whole"]`, to compare its result with a smaller program's. */
  readonly extents?: readonly ProgramExtent[] | undefined;
}

/**
 * Whether a file is a module although it has no import or export, as under `moduleDetection: force`. Such a
 * file is not loaded, because ts-morph would take it for a script and make its names global.
 */
function isEmptyModule({ disk, project, resolver }: LoadRequest, file: string): boolean {
  const { moduleDetection } = project.options;
  return (
    /(?<!\.d)\.[cm]?tsx?$/.test(file) &&
    !/\b(import|export|declare)\b|<reference/.test(disk.readText(file) ?? "") &&
    (moduleDetection === ts.ModuleDetectionKind.Force ||
      (followsNode(project) && resolver.formatOf(file) === ts.ModuleKind.ESNext))
  );
}

export interface Loads {
  /** What decides how any source is read, apart from the files that its program holds. It is JSON. */
  readonly settings: unknown;
  /** Loads the project to some extent, with the given files among the roots. */
  load(extent: ProgramExtent, files: readonly string[]): Load;
}

export function openLoads(request: LoadRequest): Loads {
  const { project, resolver, sources } = request;
  // A larger program takes the syntax trees of a smaller one.
  const disk = { reuseParsed: openSyntaxTrees().reuse, ...request.disk };
  const scan = (roots: readonly string[]) => scanImports(disk, project, resolver, roots);
  const included = scan([...project.fileNames]);
  const notIncluded = sources.filter((file) => !included.files.has(file));
  const extraRoots = notIncluded.length > 0 ? request.augmentations : [];
  const extra = scan([...notIncluded, ...extraRoots]);
  // `declare module "./index"` also extends an interface that index.ts re-exports from another file.
  const targets = [...included.augmented, ...extra.augmented];
  const augmented = scan(targets.filter((file) => !isInPackage(sources[0]!, file))).files;
  /** The text of every file that could extend such a module has been searched. That is not so for a package. */
  const isClosed = ({ fileName }: ts.SourceFile): boolean => {
    const file = path.resolve(fileName);
    const isScanned = included.files.has(file) || extra.files.has(file);
    return isScanned && isSourceName(file);
  };

  const rootsFor = (files: readonly string[]): string[] => {
    const isIncluded = files.some((file) => included.files.has(file));
    const others = [...project.fileNames].filter((file) =>
      isIncluded ? !isEmptyModule(request, file) : /\.d\.[cm]?ts$/.test(file),
    );
    return [...files, ...extraRoots, ...others];
  };

  const load: Loads["load"] = (extent, files) => {
    if (extent === "whole")
      return {
        ...createProgram({ disk, project, resolver, sources, roots: rootsFor(files), extent }),
        suffices: () => true,
      };
    const loaded = createProgram({ disk, project, resolver, sources, roots: files, extent });
    const { program } = loaded;
    // An augmentation may add to the exports of a module that names only pass through.
    const isAugmented = program.getSourceFiles().some((file) => augmented.has(path.resolve(file.fileName)));
    return {
      ...loaded,
      suffices: (nodes) => !isAugmented && isSelfContained(program.getTypeChecker(), nodes, isClosed),
    };
  };
  return { load, settings: [project.file, project.options, sources.some(isJavaScript), [...augmented]] };
}
