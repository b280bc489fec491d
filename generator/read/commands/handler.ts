import path from "node:path";
import type { CodeRef } from "../../model/model.ts";
import { relativePath } from "../../project/disk.ts";
import { ts } from "../compiler.cts";
import { complain, unquoted } from "../comments/doc.ts";
import type { TagUse } from "../comments/doc.ts";
import type { Reader } from "../reader.ts";

function exportsName(file: ts.SourceFile, name: string): boolean {
  return file.statements.some((statement) => {
    if (ts.isExportAssignment(statement)) return name === "default";
    if (ts.isExportDeclaration(statement)) {
      const clause = statement.exportClause;
      return (
        !clause ||
        (ts.isNamedExports(clause) && clause.elements.some((element) => element.name.text === name))
      );
    }
    const declarations = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : ts.isFunctionDeclaration(statement)
        ? [statement]
        : [];
    return declarations.some((declaration) => {
      const flags = ts.getCombinedModifierFlags(declaration);
      const own = declaration.name && (!ts.isIdentifier(declaration.name) || declaration.name.text === name);
      return (
        !!(flags & ts.ModifierFlags.Export) && (flags & ts.ModifierFlags.Default ? name === "default" : own)
      );
    });
  });
}

/** Reads `./file.js#name`. The file is only parsed, so that its imports stay out of the program. */
export function handlerIn(reader: Reader, tag: TagUse): CodeRef | undefined {
  const [specifier = "", name = "default"] = unquoted(tag.text).split(/(?<=.)#/);
  if (!specifier.startsWith(".")) {
    const usable = specifier !== unquoted(tag.text) || specifier.includes("/");
    return usable
      ? { module: specifier, package: true, name }
      : complain(reader, tag, "@handler needs a module and an export", "write it as ./file.js#name");
  }
  const base = path.resolve(path.dirname(tag.node.getSourceFile().fileName), specifier);
  const candidates = [
    base.replace(/\.([cm]?)js$/, ".$1ts"),
    base.replace(/\.jsx?$/, ".tsx"),
    base,
    `${base}.ts`,
    `${base}.tsx`,
    `${base}/index.ts`,
  ];
  const file = candidates.find((candidate) => reader.disk.kindOf(candidate) === "file");
  if (!file)
    return complain(
      reader,
      tag,
      `@handler names ${specifier}, which is not found`,
      "the path is relative to this file",
    );
  const source = ts.createSourceFile(file, reader.disk.readText(file) ?? "", ts.ScriptTarget.Latest, true);
  if (/\.[cm]?tsx?$/.test(file) && !exportsName(source, name))
    return complain(reader, tag, `${specifier} has no export '${name}'`, "write it as ./file.js#name");
  return (
    reader.importable({ module: relativePath(reader.cwd, file), name }, tag.node.getSourceFile()) ??
    complain(
      reader,
      tag,
      `@handler names ${specifier}, which its package does not export`,
      "add it to that package's exports",
    )
  );
}
