import { error, hasError, warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import type { OutputForm } from "../model/output.ts";
import { isWithin, relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { commentBefore } from "./comments/doc.ts";
import { parseComment } from "./comments/parse.ts";
import { unusedCliTags } from "./comments/unused.ts";
import { ts } from "./compiler.cts";
import { openForms } from "./program/import-style.ts";
import { openLoads } from "./program/loads.ts";
import { importable } from "./program/package-imports.ts";
import type { Importer } from "./program/package-imports.ts";
import { EXTENTS } from "./program/program.ts";
import { openResolver } from "./program/resolution.ts";
import type { Resolver } from "./program/resolution.ts";
import { openProjects, referencedBy } from "./program/tsconfig.ts";
import type { Project } from "./program/tsconfig.ts";
import { createReader, locationAt } from "./reader.ts";
import type { Reader } from "./reader.ts";
import { readStatement } from "./statement.ts";

export interface ReadRequest {
  readonly disk: Disk;
  readonly cwd: string;
  /** The files that may hold a `@cli`, JavaScript ones included. */
  readonly sources: readonly string[];
  /** Files that add to other modules' types or to the globals, which no import leads to. */
  readonly augmentations: readonly string[];
  /** A tsconfig for all of them. */
  readonly project: string | undefined;
  /** The mistakes that only later stages can see. */
  readonly check: (cli: Cli) => readonly Diagnostic[];
}

export interface Found extends OutputForm {
  readonly cli: Cli;
}

interface FileResult {
  readonly clis: Cli[];
  readonly diagnostics: Diagnostic[];
  incomplete: boolean;
}

function taggedStatements(statements: readonly ts.Statement[]): ts.Statement[] {
  return statements.flatMap((statement) => {
    const range = commentBefore(statement);
    const comment = range && statement.getSourceFile().text.slice(range.pos, range.end);
    if (comment?.includes("@cli") && parseComment(comment).tags.some((tag) => tag.name === "cli"))
      return statement;
    return ts.isModuleDeclaration(statement) && statement.body && ts.isModuleBlock(statement.body)
      ? taggedStatements(statement.body.statements)
      : [];
  });
}

function readFile({ check }: ReadRequest, importer: Importer): FileResult {
  const { disk, cwd, program, source: file } = importer;
  const result: FileResult = { clis: [], diagnostics: [], incomplete: false };
  const statements = taggedStatements(file.statements);
  // The parser guesses at what broken syntax means, and may make a wrong CLI of it or miss one.
  const [fault] =
    /^\s*\/?\*.*@cli/m.test(file.text) || statements.length > 0 ? program.getSyntacticDiagnostics(file) : [];
  if (fault) {
    result.diagnostics.push(
      error(locationAt(cwd, file, fault.start), ts.flattenDiagnosticMessageText(fault.messageText, " ")),
    );
    return result;
  }
  result.diagnostics.push(...unusedCliTags(cwd, file, statements));
  const open = (): Reader => ({
    ...createReader(program.getTypeChecker(), disk, cwd),
    importable: (ref, writtenIn) => importable(importer, ref, writtenIn),
  });
  for (const statement of statements) {
    const { cli, diagnostics, incomplete } = readStatement(open, statement, check);
    if (cli) result.clis.push(cli);
    result.diagnostics.push(...diagnostics);
    result.incomplete ||= incomplete;
  }
  return result;
}

/** Reads each source with the smallest program that gives the answer of the whole project. */
function readProject(request: ReadRequest, project: Project, resolver: Resolver): Map<string, FileResult> {
  const { disk, cwd, sources, augmentations } = request;
  const load = openLoads({ disk, project, resolver, sources, augmentations });
  const results = new Map<string, FileResult>();
  const entries = new Set<string>();
  for (const extent of EXTENTS) {
    const pending = sources.filter((file) => !results.has(file));
    if (pending.length === 0) break;
    const { program, suffices } = load(extent, [...pending, ...entries]);
    for (const file of pending) {
      const source = program.getSourceFile(file);
      if (!source || !suffices(taggedStatements(source.statements))) continue;
      const lacking = new Set<string>();
      const result = readFile(request, { disk, cwd, program, resolver, source, lacking });
      for (const entry of lacking) entries.add(entry);
      const isInDoubt = lacking.size > 0 || (result.incomplete && extent === "partial");
      if (!isInDoubt || extent === "whole") results.set(file, result);
    }
  }
  return results;
}

function javaScriptWarnings({ disk, cwd }: ReadRequest, name: string): Diagnostic[] {
  const file = ts.createSourceFile(name, disk.readText(name) ?? "", ts.ScriptTarget.Latest, true);
  return taggedStatements(file.statements).map((statement) =>
    warning(
      locationAt(cwd, file, file.text.indexOf("@cli", commentBefore(statement)!.pos)),
      "@cli has no effect in a JavaScript file",
      "declare the CLI in a TypeScript file, which may import this one's types under allowJs",
    ),
  );
}

/** Reads every `@cli` declaration in the sources into a model. */
export function readSources(request: ReadRequest): { found: Found[]; diagnostics: Diagnostic[] } {
  const { disk, cwd } = request;
  const projects = openProjects(disk, cwd);
  const projectOf = (file: string): Project =>
    request.project ? projects.at(request.project) : projects.of(file);
  const found: Found[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const project of new Set(request.sources.map(projectOf))) {
    const { outDir } = project.options;
    const isOutput = (file: string): boolean =>
      !!outDir && isWithin(outDir, file) && !project.fileNames.has(file) && !isWithin(outDir, project.file!);
    const own = request.sources.filter((file) => projectOf(file) === project && !isOutput(file));
    const sources = own.filter((file) => /tsx?$/.test(file));
    diagnostics.push(
      ...own.filter((file) => !sources.includes(file)).flatMap((file) => javaScriptWarnings(request, file)),
    );
    if (sources.length === 0) continue;
    diagnostics.push(...project.faults);
    if (hasError(project.faults)) continue;
    const augmentations = request.augmentations.filter((file) => projectOf(file) === project);
    const resolver = openResolver(disk, project, referencedBy(projects, project));
    const results = readProject({ ...request, sources, augmentations }, project, resolver);
    const formOf = openForms(disk, project, resolver);
    for (const source of sources) {
      const result = results.get(source);
      found.push(...(result?.clis ?? []).map((cli) => ({ cli, ...formOf(source) })));
      const unopened = error(
        undefined,
        `the compiler cannot open ${relativePath(cwd, source)}`,
        "take any backslash out of its path",
      );
      diagnostics.push(...(result?.diagnostics ?? [unopened]));
    }
  }
  return { found, diagnostics };
}
