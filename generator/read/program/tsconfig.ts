// Reads tsconfig files, and finds the one that includes a source.
import path from "node:path";
import { error, warning } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { isJavaScript } from "../../model/output.ts";
import { ancestorsOf, relativePath } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { ts } from "../compiler.cts";
import { locationAt } from "../reader.ts";
import { configHostOver, withSlashes } from "./file-system.ts";

/** What one tsconfig says. */
export interface Project {
  /** Undefined for sources that have no tsconfig. */
  readonly file: string | undefined;
  readonly options: ts.CompilerOptions;
  readonly fileNames: ReadonlySet<string>;
  readonly references: readonly string[];
  readonly faults: readonly Diagnostic[];
}

export interface Projects {
  /** The project that includes a source, or else the nearest one. */
  of(source: string): Project;
  at(file: string): Project;
}

const NO_PROJECT: Project = {
  file: undefined,
  options: {},
  fileNames: new Set(),
  references: [],
  faults: [],
};

/** The compiler's codes for an `extends` that cannot be read or found. */
const MISSING_BASE = [5083, 6053];
const NOT_AN_OBJECT = 5092;
const CIRCULAR_EXTENDS = 18000;
const UNKNOWN_VALUE = 6046;

/** Codes below 2000 are syntax errors. An unknown option is not reported, since it may be a newer compiler's. */
function isReported({ code }: ts.Diagnostic): boolean {
  return code < 2000 || [...MISSING_BASE, NOT_AN_OBJECT, CIRCULAR_EXTENDS].includes(code);
}

/** The compiler drops a `lib` that it does not know, such as a later year's. The latest that it has stands in. */
function withNewerLib({ options, errors }: ts.ParsedCommandLine): ts.CompilerOptions {
  const hasUnknownLib = errors.some(
    ({ code, messageText }) =>
      code === UNKNOWN_VALUE && ts.flattenDiagnosticMessageText(messageText, " ").includes("'--lib'"),
  );
  return hasUnknownLib && options.lib ? { ...options, lib: [...options.lib, "lib.esnext.d.ts"] } : options;
}

function loadProject(disk: Disk, cwd: string, file: string): Project {
  const text = disk.readText(file);
  if (text === undefined)
    return {
      ...NO_PROJECT,
      faults: [error("unreadable-file", undefined, `cannot read ${relativePath(cwd, file)}`)],
    };
  const source = ts.readJsonConfigFile(withSlashes(file), () => text);
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    source,
    configHostOver(disk),
    path.dirname(source.fileName),
    undefined,
    source.fileName,
  );
  const faults = ts
    .getConfigFileParsingDiagnostics(parsed)
    .filter(isReported)
    .slice(0, 1)
    .map((fault) => {
      const where = fault.file ?? source;
      // The compiler's name for the file has a slash in place of any backslash.
      const name = relativePath(cwd, where === source ? file : where.fileName);
      const location = { ...locationAt(cwd, where, fault.start ?? 0), file: name };
      // A missing base rarely matters, and an import that fails for lack of it gets an error of its own.
      const make = MISSING_BASE.includes(fault.code) ? warning : error;
      return make("invalid-tsconfig", location, ts.flattenDiagnosticMessageText(fault.messageText, " "));
    });
  return {
    file,
    options: withNewerLib(parsed),
    fileNames: new Set(parsed.fileNames.map((name) => path.normalize(name))),
    references: (parsed.projectReferences ?? []).map((reference) =>
      path.normalize(ts.resolveProjectReferencePath(reference)),
    ),
    faults,
  };
}

/** Whether imports are resolved as Node resolves them, and a file's format follows from its package. */
export function followsNode({ options }: Project): boolean {
  const { module = ts.ModuleKind.None, moduleResolution } = options;
  return moduleResolution === undefined
    ? module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext
    : moduleResolution === ts.ModuleResolutionKind.Node16 ||
        moduleResolution === ts.ModuleResolutionKind.NodeNext;
}

/** `chosen` is a tsconfig for all sources. */
export function openProjects(disk: Disk, cwd: string, chosen?: string): Projects {
  const loaded = new Map<string, Project>();
  const at = (file: string): Project => {
    if (!loaded.has(file)) loaded.set(file, loadProject(disk, cwd, file));
    return loaded.get(file)!;
  };
  const including = (file: string, source: string, seen: Set<string>): Project | undefined => {
    if (seen.has(file)) return undefined;
    seen.add(file);
    const project = at(file);
    if (project.fileNames.has(source)) return project;
    for (const reference of project.references) {
      const found = including(reference, source, seen);
      if (found) return found;
    }
    return undefined;
  };
  return {
    at,
    of(source) {
      if (chosen) return at(chosen);
      const names = isJavaScript(source) ? ["jsconfig.json", "tsconfig.json"] : ["tsconfig.json"];
      const candidates = ancestorsOf(path.dirname(source))
        .flatMap((directory) => names.map((name) => path.join(directory, name)))
        .filter((file) => disk.kindOf(file) === "file");
      const seen = new Set<string>();
      for (const file of candidates) {
        const found = including(file, source, seen);
        if (found) return found;
      }
      return candidates[0] ? at(candidates[0]) : NO_PROJECT;
    },
  };
}

/** The projects in `references`, and those that they refer to in turn. */
export function referencedBy(projects: Projects, project: Project, found = new Set<Project>()): Set<Project> {
  for (const reference of project.references.map(projects.at)) {
    if (!found.has(reference)) referencedBy(projects, reference, found.add(reference));
  }
  return found;
}
