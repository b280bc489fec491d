// Reads one `@cli` statement into a result.
import path from "node:path";
import { hasError } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Cli } from "../model/model.ts";
import type { Omission } from "../model/omission.ts";
import { readCli } from "./commands/root.ts";
import { commentBefore } from "./comments/attach.ts";
import { parseComment } from "./comments/parse.ts";
import { unusedTags } from "./comments/unused.ts";
import { Node } from "./compiler.cts";
import type { ModuleDeclaration, SourceFile, ts } from "./compiler.cts";
import { typedefsIn } from "./jsdoc.ts";
import { createReader } from "./reader.ts";
import type { ReadContext, Reader } from "./reader.ts";
import { allOmissions } from "./types/recursion.ts";
import { LimitExceeded } from "./unsupported.ts";

export interface ReadResult {
  /** Undefined if an error left no model to build. */
  readonly cli: Cli | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** What `@skipUnsupported` left out. */
  readonly omissions: readonly Omission[];
  /** The absolute paths of the files whose declarations were looked at for a doc comment. */
  readonly filesRead: readonly string[];
  /** A program with more files loaded may give another result. */
  readonly incomplete: boolean;
}

function hasCliTag(statement: ts.Node): boolean {
  const span = commentBefore(statement);
  const comment = span && statement.getSourceFile().text.slice(span.pos, span.end);
  return !!comment?.includes("@cli") && parseComment(comment).tags.some(({ name }) => name === "cli");
}

/** The statements and typedefs that have `@cli`. Those within a namespace are included, so that they can be reported. */
export function cliStatements(container: SourceFile | ModuleDeclaration): ts.Node[] {
  const typedefs = Node.isSourceFile(container) ? typedefsIn(container.compilerNode) : [];
  const statements = container.getStatements().flatMap((statement) => {
    if (hasCliTag(statement.compilerNode)) return statement.compilerNode;
    return Node.isModuleDeclaration(statement) && Node.isModuleBlock(statement.getBody())
      ? cliStatements(statement)
      : [];
  });
  return [...typedefs.filter(hasCliTag), ...statements];
}

function filesReadBy({ findings }: Reader): string[] {
  const files = new Set([...findings.documented].map((node) => node.getSourceFile()));
  return [...files].map(({ fileName }) => path.resolve(fileName));
}

function readModel(reader: Reader, statement: ts.Node): Pick<ReadResult, "cli" | "diagnostics"> {
  const { diagnostics } = reader.findings;
  try {
    const cli = readCli(reader, statement);
    // After an error, the tags around it were never read, so they cannot be called unused.
    const unused = cli && !hasError(diagnostics) ? unusedTags(reader, statement) : [];
    return { cli, diagnostics: [...diagnostics, ...unused] };
  } catch (cause) {
    if (!(cause instanceof LimitExceeded)) throw cause;
    return { cli: undefined, diagnostics: [cause.diagnostic] };
  }
}

export function readStatement(context: ReadContext, statement: ts.Node): ReadResult {
  const reader = createReader(context);
  const model = readModel(reader, statement);
  return {
    ...model,
    omissions: allOmissions(reader.findings),
    filesRead: filesReadBy(reader),
    incomplete: reader.findings.incomplete,
  };
}
