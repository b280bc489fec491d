import path from "node:path";
import { error } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import type { ImportStyle } from "../model/output.ts";
import { isWithin } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { parseComment } from "./comments/parse.ts";
import { ts } from "./compiler.cts";
import { importStyleIn } from "./program/import-style.ts";
import { commentBefore } from "./comments/doc.ts";
import { createProgram } from "./program/program.ts";
import { LimitExceeded, createReader, locationAt } from "./reader.ts";
import { readCli } from "./commands/root.ts";
import { openProjects, referencedBy } from "./program/tsconfig.ts";
import type { Project } from "./program/tsconfig.ts";

export interface ReadRequest {
  readonly disk: Disk;
  readonly cwd: string;
  /** The files that may hold a `@cli`. */
  readonly sources: readonly string[];
  /** Files that add to other modules' types or to the globals, which no import leads to. */
  readonly augmentations: readonly string[];
  /** A tsconfig for all of them. */
  readonly project: string | undefined;
}

export interface Found {
  readonly cli: Cli;
  readonly importStyle: ImportStyle;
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

function readFile({ disk, cwd }: ReadRequest, program: ts.Program, file: ts.SourceFile): FileResult {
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
  for (const statement of statements) {
    const reader = createReader(program.getTypeChecker(), disk, cwd);
    try {
      const cli = readCli(reader, statement);
      if (cli) result.clis.push(cli);
      result.diagnostics.push(...reader.diagnostics);
    } catch (cause) {
      if (!(cause instanceof LimitExceeded)) throw cause;
      result.diagnostics.push(cause.diagnostic);
    }
    result.incomplete ||= reader.incomplete;
  }
  return result;
}

/** Reads every `@cli` declaration in the sources into a model. */
export function readSources(request: ReadRequest): { found: Found[]; diagnostics: Diagnostic[] } {
  const { disk, cwd, sources } = request;
  const projects = openProjects(disk, cwd);
  const projectOf = (file: string): Project =>
    request.project ? projects.at(request.project) : projects.of(file);
  const found: Found[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const project of new Set(sources.map(projectOf))) {
    diagnostics.push(...project.faults);
    const inProject = (file: string): boolean => projectOf(file) === project;
    const results = new Map<string, FileResult>();
    const { outDir } = project.options;
    const isOutput = (file: string): boolean =>
      !!outDir && isWithin(outDir, file) && !project.fileNames.has(file) && !isWithin(outDir, project.file!);
    let pending = sources.filter((file) => inProject(file) && !isOutput(file));
    for (const lean of [true, false]) {
      if (pending.length === 0) break;
      const roots = [...pending, ...request.augmentations.filter(inProject)];
      const program = createProgram({
        disk,
        project,
        referenced: referencedBy(projects, project),
        roots,
        lean,
      });
      for (const source of pending)
        results.set(source, readFile(request, program, program.getSourceFile(source)!));
      pending = pending.filter((source) => results.get(source)!.incomplete);
    }
    const styles = new Map<string, ImportStyle>();
    for (const [source, result] of results) {
      const directory = path.dirname(source);
      if (!styles.has(directory)) styles.set(directory, importStyleIn(disk, directory, project));
      found.push(...result.clis.map((cli) => ({ cli, importStyle: styles.get(directory)! })));
      diagnostics.push(...result.diagnostics);
    }
  }
  return { found, diagnostics };
}
