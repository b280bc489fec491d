// The programs to try for a project's sources, from the quickest to the fullest.
import path from "node:path";
import type { Disk } from "../../project/disk.ts";
import { ts } from "../compiler.cts";
import { dependenciesOf } from "./dependencies.ts";
import type { Dependency } from "./dependencies.ts";
import { createProgram } from "./program.ts";
import type { Extent, LoadedProgram } from "./program.ts";
import type { Resolver } from "./resolution.ts";
import { survey } from "./survey.ts";
import { followsNode } from "./tsconfig.ts";
import type { Project } from "./tsconfig.ts";

export interface Load extends LoadedProgram {
  /** Whether a fuller program would read these declarations no differently. */
  suffices(nodes: readonly ts.Node[]): boolean;
}

export interface LoadRequest {
  readonly disk: Disk;
  readonly project: Project;
  readonly resolver: Resolver;
  readonly sources: readonly string[];
  /** The scanned files that add to other modules' types or to the globals. They count for sources that no tsconfig includes. */
  readonly augmentations: readonly string[];
}

/** The compiler takes some files with no import or export for modules, where ts-morph would make their names global. */
function isEmptyModule({ disk, project, resolver }: LoadRequest, file: string): boolean {
  const { moduleDetection } = project.options;
  return (
    /(?<!\.d)\.[cm]?tsx?$/.test(file) &&
    !/\b(import|export|declare)\b|<reference/.test(disk.readText(file) ?? "") &&
    (moduleDetection === ts.ModuleDetectionKind.Force ||
      (followsNode(project) && resolver.formatOf(file) === ts.ModuleKind.ESNext))
  );
}

/** Returns a function that loads so much of the project, with these files among its roots. */
export function openLoads(request: LoadRequest): (extent: Extent, files: readonly string[]) => Load {
  const { disk, project, resolver, sources } = request;
  const included = survey(disk, project, resolver, [...project.fileNames]);
  const strays = sources.filter((file) => !included.files.has(file));
  const loose = strays.length > 0 ? request.augmentations : [];
  const augmented = new Set([
    ...included.augmented,
    ...survey(disk, project, resolver, [...strays, ...loose]).augmented,
  ]);

  const rootsFor = (files: readonly string[]): string[] => {
    const isIncluded = files.some((file) => included.files.has(file));
    const others = [...project.fileNames].filter((file) =>
      isIncluded ? !isEmptyModule(request, file) : /\.d\.[cm]?ts$/.test(file),
    );
    return [...files, ...loose, ...others];
  };

  return (extent, files) => {
    const roots = extent === "partial" ? files : rootsFor(files);
    const loaded = createProgram({ disk, project, resolver, roots, extent });
    const { program } = loaded;
    // A package may be added to by any other that the project imports.
    const isClosed = (file: ts.SourceFile): boolean =>
      !program.isSourceFileFromExternalLibrary(file) && /\.[cm]?tsx?$/.test(file.fileName);
    const isAugmented = program.getSourceFiles().some((file) => augmented.has(path.resolve(file.fileName)));
    const doubts: readonly Dependency[] = extent === "partial" ? ["open", "unknown"] : ["unknown"];
    return {
      ...loaded,
      suffices(nodes) {
        if (extent === "whole" || (extent === "without the DOM" && project.options.lib)) return true;
        if (extent === "partial" && isAugmented) return false;
        for (const one of dependenciesOf(program.getTypeChecker(), nodes, isClosed))
          if (doubts.includes(one)) return false;
        return true;
      },
    };
  };
}
