// Reads `@handler`, which names the function that runs a command.
import path from "node:path";
import { suggest } from "../../model/diagnostic.ts";
import type { Hint } from "../../model/diagnostic.ts";
import type { CodeRef } from "../../model/model.ts";
import { relativePath } from "../../project/disk.ts";
import type { TagUse } from "../comments/comment.ts";
import { reportTag } from "../comments/take.ts";
import { Node, ts } from "../compiler.cts";
import type { SourceFile } from "../compiler.cts";
import { hasSpecifier } from "../program/imports.ts";
import { parseAlone } from "../program/program.ts";
import type { Reader } from "../reader.ts";
import { isCallable } from "../types/questions.ts";
import { codeIn, moduleExportIn, nameIn } from "./lookup.ts";
import { fileNamedBy } from "./modules.ts";

/**
 * The names of a file's exports that may be functions. Undefined if it may have others, as with `export *`.
 * `getExportSymbols` would start a type checker for each handler's file, which takes about four times as long.
 */
function exportNamesIn(file: SourceFile): string[] | undefined {
  const clauses = file.getExportDeclarations();
  const variables = file
    .getVariableStatements()
    .filter((statement) => statement.hasExportKeyword())
    .flatMap((statement) => statement.getDeclarations());
  const hasOthers =
    clauses.some((clause) => clause.isNamespaceExport() && !clause.getNamespaceExport()) ||
    variables.some((variable) => !Node.isIdentifier(variable.getNameNode()));
  if (hasOthers) return undefined;
  const functions = file.getFunctions().filter((one) => one.hasExportKeyword());
  const listed = clauses.flatMap((clause) => clause.getNamedExports());
  return [
    ...functions.map((one) => (one.hasDefaultKeyword() ? "default" : (one.getName() ?? ""))),
    ...variables.map((variable) => variable.getName()),
    ...listed.map(({ compilerNode }) => compilerNode.name.text),
    ...file.getExportAssignments().map(() => "default"),
  ];
}

/** The name of `run` or `invoke` in this file, if the file awaits that parser function at its top level. */
function awaitedRunnerIn(file: SourceFile): string | undefined {
  const runners = file
    .getImportDeclarations()
    .filter(
      (declaration) =>
        hasSpecifier(declaration) && /\.gen(\.[cm]?[jt]s)?$/.test(declaration.getModuleSpecifierValue()),
    )
    .flatMap((declaration) =>
      ["run", "invoke"].flatMap((name) => {
        const namespace = declaration.getNamespaceImport();
        const named = declaration.getNamedImports().find((one) => one.getName() === name);
        return namespace
          ? `${namespace.getText()}.${name}`
          : named
            ? (named.getAliasNode()?.getText() ?? name)
            : [];
      }),
    );
  const search = (node: ts.Node, awaited: boolean): string | undefined => {
    if (ts.isFunctionLike(node)) return undefined;
    if (awaited && ts.isCallExpression(node) && runners.includes(node.expression.getText()))
      return node.expression.getText();
    return ts.forEachChild(node, (child) => search(child, awaited || ts.isAwaitExpression(node)));
  };
  return runners.length > 0 ? search(file.compilerNode, false) : undefined;
}

/** The files that this one imports a function or a variable from, if they import a parser. */
function parserUsersImportedBy(reader: Reader, file: SourceFile, fileName: string): SourceFile[] {
  return file.getImportDeclarations().flatMap((declaration) => {
    const isValue = hasSpecifier(declaration) && !declaration.isTypeOnly();
    const imported = isValue && fileNamedBy(reader, declaration.getModuleSpecifierValue(), fileName);
    const text = (imported && !/\.gen\.\w+$/.test(imported) && reader.disk.readText(imported)) || "";
    if (!imported || !text.includes(".gen")) return [];
    const parsed = parseAlone(imported, text);
    const values = exportNamesIn(parsed) ?? [];
    const isUsed = declaration
      .getNamedImports()
      .some((one) => !one.isTypeOnly() && values.includes(one.getName()));
    return isUsed ? [parsed] : [];
  });
}

/** `run` imports the handler's file and waits for it to load. If that file waits for `run`, neither ever ends. */
function reportDeadlock(reader: Reader, tag: TagUse, file: SourceFile, fileName: string): void {
  for (const waiting of [file, ...parserUsersImportedBy(reader, file, fileName)]) {
    const runner = awaitedRunnerIn(waiting);
    if (!runner) continue;
    const [subject, moved] =
      waiting === file ? ["its file", "the handler"] : ["a file that it imports", "what the handler imports"];
    return reportTag(
      reader,
      "handler-awaits-run",
      tag,
      `this handler can never be loaded, since ${subject} is still waiting at 'await ${runner}()'`,
      `move ${moved} to a file of its own, or call ${runner}() without await`,
    );
  }
}

function handlerInFile(reader: Reader, tag: TagUse, specifier: string, name: string): CodeRef | undefined {
  const writtenIn = tag.node.getSourceFile();
  const fileName = fileNamedBy(reader, specifier, writtenIn.fileName);
  const fail = (message: string, hint: Hint): undefined =>
    reportTag(reader, "handler-not-found", tag, message, hint);
  if (!fileName)
    return fail(`@handler names ${specifier}, which is not found`, "the path is relative to this file");
  // In the program, the file would bring all that the command imports with it.
  const file = reader.sourceFile(fileName) ?? parseAlone(fileName, reader.disk.readText(fileName) ?? "");
  const names = /\.[cm]?tsx?$/.test(fileName) ? exportNamesIn(file) : undefined;
  if (names && !names.includes(name))
    return fail(
      `${specifier} has no export '${name}'`,
      tag.text.includes("#")
        ? (suggest(name, names) ?? `export a function '${name}' from that file`)
        : `name the export, as in ${specifier}#${names[0] ?? "main"}`,
    );
  reportDeadlock(reader, tag, file, fileName);
  return (
    reader.importable({ module: relativePath(reader.cwd, fileName), name }, writtenIn) ??
    fail(`@handler names ${specifier}, which its package does not export`, "add it to that package's exports")
  );
}

export function handlerIn(reader: Reader, tag: TagUse): CodeRef | undefined {
  const inModule = moduleExportIn(nameIn(tag.text));
  if (inModule) {
    const { specifier, exported } = inModule;
    return specifier.startsWith(".")
      ? handlerInFile(reader, tag, specifier, exported)
      : { module: specifier, package: true, name: exported };
  }
  const code = codeIn(reader, tag);
  if (!code) return undefined;
  if (code.ref.global || code.ref.members?.length || !isCallable(code.type))
    return reportTag(
      reader,
      "wrong-signature",
      tag,
      `@handler needs a function that a module exports, and '${code.name}' is not one`,
    );
  const { module, package: inPackage, name } = code.ref;
  const file = inPackage ? undefined : reader.sourceFile(path.resolve(reader.cwd, module));
  if (file) reportDeadlock(reader, tag, file, file.getFilePath());
  return { module, package: inPackage, name };
}
