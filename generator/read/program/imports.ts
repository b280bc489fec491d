// Chooses the imports that a partial program follows.
import { SPELLINGS, TAGS } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import type { ImportDeclaration, SourceFile } from "../compiler.cts";

/** The names that an import binds in its file: `a` and `c` in `import a, { b as c } from "x"`. */
function boundNames(declaration: ImportDeclaration): string[] {
  const named = declaration.getNamedImports().map((one) => one.getAliasNode() ?? one.getNameNode());
  return [declaration.getDefaultImport(), declaration.getNamespaceImport(), ...named].flatMap(
    (name) => name?.getText() ?? [],
  );
}

const CODE_TAGS = [...SPELLINGS]
  .filter(([, name]) => TAGS[name].argument?.namesCode)
  .map(([spelling]) => spelling);

/** A tag that may name code, and the rest of its line. */
const CODE_TAG_LINE = new RegExp(`@(?:${CODE_TAGS.join("|")}|inherit[Dd]oc)[\\s:=].*`, "g");

/** The words after each tag that may name code, such as `size` in `@parse size`. */
function namesInTags(text: string): string[] {
  const lines = text.match(CODE_TAG_LINE) ?? [];
  return lines.flatMap((line) => line.match(/[\p{ID_Continue}$]+/gu) ?? []);
}

/**
 * The module specifiers that a file's declarations and tags use. An import that only a function's body or
 * a statement uses is left out, so a CLI's heavy dependencies are not loaded.
 */
export function importsForTypes(file: SourceFile): Set<string> {
  const specifiers = new Set<string>();
  const names = new Set(file.isDeclarationFile() ? [] : namesInTags(file.getFullText()));
  // This walk visits most nodes, and takes seven times as long with a ts-morph wrapper for each.
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    // Any string may be a specifier, as in `export * from "x"` and `import("x").Type`.
    else if (ts.isStringLiteral(node)) specifiers.add(node.text);
    else if (!ts.isImportDeclaration(node) && !ts.isBlock(node) && !ts.isExpressionStatement(node))
      ts.forEachChild(node, visit);
  };
  visit(file.compilerNode);
  for (const declaration of file.getImportDeclarations()) {
    const isUsed = boundNames(declaration).some((name) => names.has(name));
    if (isUsed && hasSpecifier(declaration)) specifiers.add(declaration.getModuleSpecifierValue());
  }
  return specifiers;
}

/** False for `import a from b`, a syntax error on which ts-morph would throw. */
export function hasSpecifier({ compilerNode }: { compilerNode: { moduleSpecifier?: ts.Node } }): boolean {
  return !!compilerNode.moduleSpecifier && ts.isStringLiteral(compilerNode.moduleSpecifier);
}
