// Cuts the runtime into its declarations, and asks the compiler which of them refer to which.
import fs from "node:fs";
import path from "node:path";
import * as prettier from "prettier";
import ts from "typescript";
import type { Declaration, Piece } from "../link/library.ts";

/** These files are the public interface, and are linked whole. */
const PUBLIC_FILE = /\/(api|usage-error)\.ts$/;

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
  const { text } = node.getSourceFile();
  return text.slice(text.lastIndexOf("\n", node.getStart(undefined, true)) + 1, end);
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
  const host = {
    ...ts.createCompilerHost({}),
    getSourceFile: (name: string) => (name === file.fileName ? file : undefined),
  };
  return ts.createProgram([file.fileName], { noLib: true, types: [] }, host).getTypeChecker();
}

function pieceOf(checker: ts.TypeChecker, nodes: readonly ts.Node[], text: string): Piece {
  const [uses, mentions] = [new Set<string>(), new Set<string>()];
  const visit = (node: ts.Node): void => {
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    const { parent } = node;
    const isShorthand = ts.isShorthandPropertyAssignment(parent);
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(node);
    const declaration = symbol?.declarations?.[0];
    const statement =
      declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    if (statement && ts.isSourceFile(statement.parent)) uses.add(node.text);
    const isProperty =
      (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
    if (
      isShorthand ||
      isProperty ||
      (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node)
    )
      mentions.add(node.text);
  };
  const visitKeys = (node: ts.Node): void => {
    if (ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal)) mentions.add(node.literal.text);
    ts.forEachChild(node, visitKeys);
  };
  nodes.forEach((node) => [visit(node), visitKeys(node)]);
  return { text, uses: [...uses], mentions: [...mentions] };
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
  return names.map((name, index): Declaration => {
    const [own, other] = [local.statements[index]!, exported.statements[index]!];
    const isPublic = PUBLIC_FILE.test(statements[index]!.getSourceFile().fileName);
    if (!ts.isInterfaceDeclaration(own) || isPublic)
      return { name, isPublic, exported: textOf(other), ...pieceOf(checker, [own], textOf(own)) };
    const head = pieceOf(
      checker,
      [...(own.typeParameters ?? []), ...(own.heritageClauses ?? [])],
      textOf(own, own.members.pos),
    );
    const members = own.members.map((member) => ({
      ...(member.questionToken && { name: member.name!.getText() }),
      ...pieceOf(checker, [member], textOf(member)),
    }));
    return {
      name,
      isPublic,
      exported: textOf(other, (other as ts.InterfaceDeclaration).members.pos),
      ...head,
      members,
    };
  });
}
