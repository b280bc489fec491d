// The reader: turns each `@cli` declaration in the sources into a model.
import { error, hasError, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { OutputForm } from "../model/output.ts";
import { isWithin, relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import type { Memo } from "../project/memo.ts";
import { DECLARATION_FILE } from "../project/scan.ts";
import { commentBefore } from "./comments/attach.ts";
import { unusedCliTags } from "./comments/unused.ts";
import { ts } from "./compiler.cts";
import { openForms } from "./program/import-style.ts";
import type { OutputSettings } from "./program/import-style.ts";
import type { LoadRequest } from "./program/loads.ts";
import { parseAlone } from "./program/program.ts";
import { openResolver } from "./program/resolution.ts";
import type { Resolver } from "./program/resolution.ts";
import { openProjects, referencedBy } from "./program/tsconfig.ts";
import type { Project } from "./program/tsconfig.ts";
import { locationAt } from "./reader.ts";
import { readWithSmallestProgram } from "./smallest-program.ts";
import type { OpenFile } from "./smallest-program.ts";
import { cliStatements, readStatement } from "./statement.ts";
import type { ReadResult } from "./statement.ts";

export interface ReadRequest extends OutputSettings, Pick<LoadRequest, "extents"> {
  readonly disk: Disk;
  readonly cwd: string;
  /** The files that may hold a `@cli`, declaration files included. */
  readonly sources: readonly string[];
  /** Files that add to other modules' types or to the globals, which no import leads to. */
  readonly augmentations: readonly string[];
  /** A tsconfig for all of them. */
  readonly project: string | undefined;
  readonly memo?: Memo | undefined;
}

/** One `@cli` declaration. */
export interface FoundCli {
  readonly reading: ReadResult;
  readonly form: OutputForm;
  /** With a memo, a text that differs for any other reading. */
  readonly id: string | undefined;
}

/** What was found in some of the sources. The diagnostics are those that belong to no one declaration. */
export interface Found {
  readonly declarations: readonly FoundCli[];
  readonly diagnostics: readonly Diagnostic[];
}

interface FileReading {
  /** One for each `@cli` statement, in order. */
  readonly readings: readonly ReadResult[];
  readonly diagnostics: readonly Diagnostic[];
  readonly incomplete: boolean;
}

function readFile({ context, program, file, statements }: OpenFile): FileReading {
  const { cwd } = context;
  // The compiler guesses at what broken syntax means, and so may make a wrong CLI of it or miss one.
  const mayHaveCli = statements.length > 0 || /^\s*\/?\*.*@cli/m.test(file.text);
  const [syntaxError] = mayHaveCli ? program.getSyntacticDiagnostics(file) : [];
  if (syntaxError) {
    const message = ts.flattenDiagnosticMessageText(syntaxError.messageText, " ");
    return {
      readings: [],
      incomplete: false,
      diagnostics: [error("syntax-error", locationAt(cwd, file, syntaxError.start), message)],
    };
  }
  const readings = statements.map((statement) => readStatement(context, statement));
  return {
    readings,
    diagnostics: unusedCliTags(cwd, file, statements),
    incomplete: readings.some(({ incomplete }) => incomplete),
  };
}

/** Reads the sources of one tsconfig. */
function* readProject(request: ReadRequest, project: Project, resolver: Resolver): Generator<Found> {
  const { disk, cwd, sources } = request;
  const files = readWithSmallestProgram({ ...request, project, resolver }, cwd, readFile);
  const formOf = openForms(disk, project, resolver, request);
  for (const name of sources) {
    const { value: file, id } = files.get(name) ?? {};
    if (!file) {
      const message = `the compiler cannot open ${relativePath(cwd, name)}`;
      const hint = "take any backslash out of its path";
      yield { declarations: [], diagnostics: [error("unreadable-file", undefined, message, hint)] };
      continue;
    }
    const declarations = file.readings.map((reading) => ({
      reading,
      id,
      form: formOf(name, reading.cli?.name),
    }));
    yield { declarations, diagnostics: file.diagnostics };
  }
}

/** Reports each `@cli` in a declaration file. */
function misplacedCliWarnings({ disk, cwd }: ReadRequest, name: string): Diagnostic[] {
  const script = parseAlone(name, disk.readText(name) ?? "");
  const file = script.compilerNode;
  return cliStatements(script).map((statement) =>
    warning(
      "misplaced-cli",
      {
        ...locationAt(cwd, file, file.text.indexOf("@cli", commentBefore(statement)!.pos)),
        file: relativePath(cwd, name),
      },
      "@cli has no effect in a declaration file",
      "declare the CLI in a .ts file, which may import this one's types",
    ),
  );
}

/** Reads every `@cli` declaration in the sources. It yields as it goes, so that one project at a time is in memory. */
export function* readSources(request: ReadRequest): Generator<Found> {
  const { disk, cwd } = request;
  const projects = openProjects(disk, cwd, request.project);

  for (const project of new Set(request.sources.map(projects.of))) {
    const { outDir, declarationDir } = project.options;
    const isOutput = (file: string): boolean =>
      !project.fileNames.has(file) &&
      [outDir, declarationDir].some(
        (folder) => folder && isWithin(folder, file) && !isWithin(folder, project.file!),
      );
    const own = request.sources.filter((file) => projects.of(file) === project && !isOutput(file));
    const sources = own.filter((file) => !DECLARATION_FILE.test(file));
    const others = own.filter((file) => !sources.includes(file));
    yield { declarations: [], diagnostics: others.flatMap((file) => misplacedCliWarnings(request, file)) };
    if (sources.length === 0) continue;
    yield { declarations: [], diagnostics: project.faults };
    if (hasError(project.faults)) continue;
    const augmentations = request.augmentations.filter((file) => projects.of(file) === project);
    const resolver = openResolver(disk, project, referencedBy(projects, project));
    yield* readProject({ ...request, sources, augmentations }, project, resolver);
  }
}
