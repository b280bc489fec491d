// Cuts the runtime into its declarations, and asks the compiler which of them refer to which.
import fs from "node:fs";
import path from "node:path";
import * as prettier from "prettier";
import ts from "typescript";
import type { Declaration } from "../link/library.ts";
import { lineStart, piecesOf } from "./runtime-pieces.ts";

/** These files are the public interface, and are linked whole. */
const PUBLIC_FILE = /\/(api|usage-error)\.ts$/;
/** Only generated code and the runtime make the objects that these files declare, so all that sets a member can be seen. */
const OWN_DATA_FILE = /\/(definition|state)\.ts$/;

function parseFile(name: string, text: string): ts.SourceFile {
  return ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
}

function nameOf(statement: ts.Statement): string {
  const named = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]!
    : (statement as ts.DeclarationStatement);
  return named.name!.getText();
}

/** From the start of its line, with its doc comment. */
function textOf(node: ts.Node, end: number = node.end): string {
  return node.getSourceFile().text.slice(lineStart(node), end);
}

function withExport(statement: ts.Statement, exported: boolean): string {
  const code = statement.getText().replace(/^export /, "");
  return (
    textOf(statement, statement.getStart()) +
    (exported && !code.startsWith("declare ") ? "export " : "") +
    code
  );
}

/** The runtime's statements, in the order in which its index lists their files. */
function statementsIn(folder: string): ts.Statement[] {
  const read = (file: string): ts.SourceFile =>
    parseFile(file, fs.readFileSync(path.join(folder, file), "utf8"));
  const files = read("index.ts")
    .statements.filter(ts.isExportDeclaration)
    .map((one) => (one.moduleSpecifier as ts.StringLiteral).text);
  return files.flatMap((file) =>
    read(file).statements.filter((statement) => !ts.isImportDeclaration(statement)),
  );
}

function checkerFor(file: ts.SourceFile): ts.TypeChecker {
  const real = ts.createCompilerHost({});
  const host: ts.CompilerHost = {
    ...real,
    getSourceFile: (name, ...rest) => (name === file.fileName ? file : real.getSourceFile(name, ...rest)),
  };
  return ts
    .createProgram([file.fileName], { lib: ["lib.es2020.d.ts"], strict: true, types: [] }, host)
    .getTypeChecker();
}

export async function runtimeGraph(folder: string): Promise<Declaration[]> {
  const statements = statementsIn(folder);
  const names = statements.map(nameOf);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice)
    throw new Error(
      `The runtime is linked into one module, so only one declaration may be named '${twice}'.`,
    );
  const joined = async (exported: boolean): Promise<ts.SourceFile> => {
    const text = statements.map((statement) => withExport(statement, exported)).join("\n\n");
    return parseFile("/runtime.ts", await prettier.format(`${text}\n\nexport {};`, { parser: "typescript" }));
  };
  const [local, exported] = [await joined(false), await joined(true)];
  const checker = checkerFor(local);
  const files = new Map(
    statements.map((statement) => [nameOf(statement), statement.getSourceFile().fileName]),
  );
  const isLinkedByMember = (declaration: ts.Node): boolean =>
    declaration.parent === local && OWN_DATA_FILE.test(files.get(nameOf(declaration as ts.Statement))!);
  return names.map((name, index): Declaration => {
    const [own, other] = [local.statements[index]!, exported.statements[index]!];
    const isPublic = PUBLIC_FILE.test(files.get(name)!);
    const pieces = piecesOf(own, checker, isLinkedByMember);
    const rest = pieces.slice(1).reduce((length, { text }) => length + text.length, 0);
    return { name, isPublic, pieces, exported: textOf(other, other.end - rest) };
  });
}
