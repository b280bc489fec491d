// Turns a generated ES module into CommonJS.
import { CODE_EXEMPTION } from "../model/output.ts";
import { ts } from "../read/compiler.cts";
import { edited, modifiersOf, parseModule, replacing } from "./edits.ts";
import type { Edit } from "./edits.ts";

/**
 * The user's module is required where it is used. It may require the parser first and set `module.exports` last,
 * so it has no exports yet when the parser loads.
 */
function required(specifier: ts.Node, name: string): string {
  const module = `require(${specifier.getText()})`;
  if (name === "default") return `(${module}.default ?? ${module})`;
  return /^["']/.test(name) ? `(${module}[${name}])` : `(${module}.${name})`;
}

/** The code for each name that the file imports. */
function importedNames(file: ts.SourceFile): Map<string, string> {
  const names = new Map<string, string>();
  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause!.namedBindings!;
    for (const { name, propertyName = name } of ts.isNamedImports(bindings) ? bindings.elements : [])
      names.set(name.text, required(moduleSpecifier, propertyName.getText()));
  }
  return names;
}

/** Whether an identifier means what the module's top level has under that name. */
function isTopLevelName(node: ts.Identifier): boolean {
  const hides = (scope: ts.Node): boolean =>
    ts.isFunctionLike(scope) && scope.parameters.some(({ name }) => name.getText() === node.text);
  return (node.parent as ts.NamedDeclaration).name !== node && !ts.findAncestor(node, hides);
}

/** The specifier in `(await import("./list.js")).list`, unless it names an ES module. */
function handlerModuleIn({ expression }: ts.PropertyAccessExpression): ts.Node | undefined {
  const awaited = ts.isParenthesizedExpression(expression) && expression.expression;
  const call = awaited && ts.isAwaitExpression(awaited) && awaited.expression;
  const [specifier] =
    call && ts.isCallExpression(call) && call.expression.getText() === "import" ? call.arguments : [];
  return specifier && /^".*\.c?js"$/.test(specifier.getText()) ? specifier : undefined;
}

function* moduleSyntaxIn(node: ts.Node, imported: ReadonlyMap<string, string>): Generator<Edit> {
  if (ts.isIdentifier(node) && imported.has(node.text) && isTopLevelName(node))
    yield replacing(node, imported.get(node.text));
  if (ts.isShorthandPropertyAssignment(node) && imported.has(node.name.text))
    yield replacing(node, `${node.name.text}: ${imported.get(node.name.text)}`);
  if (ts.isPropertyAccessExpression(node)) {
    // `import()` finds only those exports of a CommonJS module that Node can see without running it.
    const specifier = handlerModuleIn(node);
    if (specifier) yield replacing(node, required(specifier, node.name.text));
  }
  if (ts.isImportDeclaration(node)) {
    const bindings = node.importClause!.namedBindings!;
    const from = node.moduleSpecifier.getText();
    yield replacing(
      node,
      ts.isNamespaceImport(bindings) ? `const ${bindings.name.text} = require(${from});` : "",
    );
  }
  if (ts.isExportDeclaration(node)) {
    const names = (node.exportClause as ts.NamedExports).elements.map(({ name }) => name.text);
    yield replacing(node, names.map((name) => `exports.${name} = cli.${name};`).join("\n"));
  }
  const keyword = modifiersOf(node).find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  if (keyword) {
    const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0]! : node;
    const name = (declaration as ts.NamedDeclaration).name!.getText();
    yield replacing(keyword);
    yield { start: node.end, end: node.end, text: `\nexports.${name} = ${name};` };
  }
}

/** `code` is JavaScript. The result is not formatted. */
export function asCommonJs(code: string): string {
  const file = parseModule(
    code.replace(CODE_EXEMPTION, CODE_EXEMPTION.replace(/^export.*/m, '"use strict";')),
  );
  const imported = importedNames(file);
  return edited(file, (node) => moduleSyntaxIn(node, imported));
}
