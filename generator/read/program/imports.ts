import { ts } from "../compiler.cts";

function boundNames({ importClause }: ts.ImportDeclaration): string[] {
  const bindings = importClause?.namedBindings;
  const named = !bindings ? [] : ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements;
  return [importClause?.name, ...named.map((binding) => binding.name)].flatMap((name) => name?.text ?? []);
}

/** The modules that a file's declarations and comments use, as opposed to its function bodies and statements. */
export function importsForTypes(file: ts.SourceFile): Set<string> {
  const modules = new Set<string>();
  const comments = file.isDeclarationFile
    ? []
    : (file.text.match(/@(?:parse|serialize|validate|complete|default\w*|inherit[Dd]oc)\s.*/g) ?? []);
  const names = new Set(comments.flatMap((line) => line.match(/[\p{ID_Continue}$]+/gu) ?? []));
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (ts.isStringLiteral(node)) modules.add(node.text);
    else if (!ts.isImportDeclaration(node) && !ts.isBlock(node) && !ts.isExpressionStatement(node))
      ts.forEachChild(node, visit);
  };
  visit(file);
  for (const statement of file.statements) {
    if (!ts.isImportDeclaration(statement) || !ts.isStringLiteral(statement.moduleSpecifier)) continue;
    if (boundNames(statement).some((name) => names.has(name))) modules.add(statement.moduleSpecifier.text);
  }
  return modules;
}
