// Cuts the runtime into its declarations, and asks the compiler which of them refer to which.
import fs from "node:fs";
import path from "node:path";
import * as prettier from "prettier";
import ts from "typescript";
import type { Declaration, LinkName, StoredLibrary } from "../conversions/runtime-library.ts";
import { MARK, checkMarks, checkReachable, marksIn } from "./runtime-marks.ts";
import { declarationsOf, nameNodesIn, lineStart, piecesOf } from "./runtime-pieces.ts";

/** A user's code may import what these files declare. */
const PUBLIC_FILE = /\/(api|usage-error)\.ts$/;
/** Only generated code and the runtime make objects of these files' types, so every use of a member is known. */
const INTERNAL_TYPES_FILE = /^base\/(definition|state|problems|writer)\.ts$/;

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

/** The members that can be left out: the optional ones, and those that a mark names. */
function droppableMembers(
  types: readonly ts.InterfaceDeclaration[],
  marked: readonly string[],
): Map<ts.Node, LinkName> {
  const entries = types.flatMap(({ name, members, typeParameters = [] }) =>
    members.flatMap((member) => {
      const linkName = `${name.text}.${member.name!.getText()}`;
      // Without this member, its interface would have an unused type parameter.
      const isGeneric = nameNodesIn(member).some(({ text }) =>
        typeParameters.some((one) => one.name.text === text),
      );
      return !isGeneric && (member.questionToken || marked.includes(linkName))
        ? [[member, linkName] as const]
        : [];
    }),
  );
  return new Map(entries);
}

/** The names that the runtime takes from the language, such as `Map` and `Promise`. */
function globalsIn(file: ts.SourceFile, checker: ts.TypeChecker): string[] {
  const isGlobal = (node: ts.Identifier | ts.StringLiteral): boolean =>
    declarationsOf(node, checker).some((declaration) => {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      return ts.isSourceFile(statement.parent) && statement.parent !== file;
    });
  return [
    ...new Set(["globalThis", ...nameNodesIn(file).flatMap((node) => (isGlobal(node) ? node.text : []))]),
  ].sort();
}

export async function runtimeGraph(folder: string): Promise<StoredLibrary> {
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
  const fileOf = (index: number): string =>
    path.posix.normalize(statements[index]?.getSourceFile().fileName ?? "");
  const internalTypes = local.statements
    .filter((_, index) => INTERNAL_TYPES_FILE.test(fileOf(index)))
    .filter(ts.isInterfaceDeclaration);
  const members = droppableMembers(internalTypes, marksIn(local.text).flat());
  checkMarks(local, new Set([...names, ...members.values()]));

  const declarations = names.map((name, index): Declaration => {
    const [own, other] = [local.statements[index]!, exported.statements[index]!];
    const pieces = piecesOf(own, { checker, members });
    const rest = pieces.slice(1).reduce((length, { text }) => length + text.length, 0);
    const withExportText = textOf(other).replace(MARK, "");
    const properties = ts.isInterfaceDeclaration(own) ? checker.getTypeAtLocation(own).getProperties() : [];
    return {
      name,
      isPublic: PUBLIC_FILE.test(fileOf(index)),
      pieces,
      exported: withExportText.slice(0, withExportText.length - rest),
      members: Object.fromEntries(
        properties.flatMap(({ name: key, declarations: [declaration] = [] }) =>
          declaration && members.has(declaration) ? [[key, members.get(declaration)!]] : [],
        ),
      ),
    };
  });
  const definitions = declarations.filter((_, index) => fileOf(index) === "base/definition.ts");
  checkReachable(declarations, new Set(definitions.flatMap((one) => Object.values(one.members))));
  return { declarations, globals: globalsIn(local, checker) };
}
