// Finds a module's exports and imports with ts-morph, and works out how the parser imports a symbol.
import path from "node:path";
import type { CodeRef } from "../../model/model.ts";
import { relativePath } from "../../project/disk.ts";
import { ts } from "../compiler.cts";
import type { ImportDeclaration } from "../compiler.cts";
import { isInJavaScript } from "../jsdoc.ts";
import { hasSpecifier } from "../program/imports.ts";
import { isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { commonJsNameOf } from "./commonjs.ts";

/** The declared symbol behind an import, an export or a local name. */
export function targetOf({ checker }: Reader, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

export function exportsOf(reader: Reader, fileName: string): ts.Symbol[] {
  return (reader.sourceFile(fileName)?.getExportSymbols() ?? []).map((symbol) => symbol.compilerSymbol);
}

/** The functions and constants that a file declares or imports at its top level. */
export function valueNamesIn(reader: Reader, { fileName }: ts.SourceFile): string[] {
  const locals = reader.sourceFile(fileName)?.getLocals() ?? [];
  const { Value, ExportValue, Alias } = ts.SymbolFlags;
  return locals
    .filter((symbol) => symbol.getFlags() & (Value | ExportValue | Alias))
    .map((symbol) => symbol.getName());
}

/** How to import a symbol from the file that declares it. Undefined if that file does not export it. */
export function exportOf(reader: Reader, symbol: ts.Symbol, file: ts.SourceFile): CodeRef | undefined {
  const target = targetOf(reader, symbol);
  const exports = exportsOf(reader, file.fileName).filter((one) => targetOf(reader, one) === target);
  const chosen = exports.find(({ name }) => name === symbol.name) ?? exports[0];
  const isTarget = (value: ts.Node): boolean => {
    const named = ts.isShorthandPropertyAssignment(value)
      ? reader.checker.getShorthandAssignmentValueSymbol(value)
      : reader.checker.getSymbolAtLocation(value);
    const declarations = [value, value.parent, named && targetOf(reader, named).valueDeclaration];
    return declarations.includes(target.valueDeclaration);
  };
  const name = (target.valueDeclaration && commonJsNameOf(file, isTarget)) ?? chosen?.name;
  return name === undefined
    ? name
    : reader.importable({ module: relativePath(reader.cwd, file.fileName), name }, file);
}

/** A path alias such as `@/a` or `~/a` is not one. It may mean another file from the output's folder, or at run time. */
export function isPackageName(specifier: string): boolean {
  return /^(@[\w.-]+\/|node:)?\w/.test(specifier);
}

/** The export that an import binds to a local name. It is `*` for a namespace import. */
function exportBoundTo(declaration: ImportDeclaration, local: string): string | undefined {
  if (declaration.getNamespaceImport()?.getText() === local) return "*";
  if (declaration.getDefaultImport()?.getText() === local) return "default";
  const named = declaration
    .getNamedImports()
    .find((one) => (one.getAliasNode() ?? one.getNameNode()).getText() === local);
  return named?.getNameNode().compilerNode.text;
}

/** How the parser imports a name that a file declares or imports, and then reaches `members` within it. */
export function importOf(reader: Reader, local: ts.Symbol, members: readonly string[]): CodeRef | undefined {
  const file = local.declarations?.[0]?.getSourceFile();
  if (!file) return undefined;
  const imports =
    local.flags & ts.SymbolFlags.Alias ? reader.sourceFile(file.fileName)?.getImportDeclarations() : [];
  for (const declaration of imports ?? []) {
    const exported = exportBoundTo(declaration, local.name);
    if (exported === undefined || !hasSpecifier(declaration)) continue;
    const specifier = declaration.getModuleSpecifierValue();
    const source = declaration.getModuleSpecifierSourceFile()?.compilerNode;
    const isOwn = source && !isForeign(reader, source) && !isPackageName(specifier);
    const module = isOwn
      ? { module: relativePath(reader.cwd, source.fileName) }
      : { module: specifier, package: true };
    const [name, ...rest] = exported === "*" ? members : [exported, ...members];
    return name ? reader.importable({ ...module, name, members: rest }, file) : undefined;
  }
  // What `require` gives is imported from the file that declares it.
  const origin = targetOf(reader, local).valueDeclaration?.getSourceFile();
  const isRequired = origin && isInJavaScript(file) && !isForeign(reader, origin);
  const ref = exportOf(reader, local, isRequired ? origin : file);
  return ref && { ...ref, members };
}

/** The file that a relative specifier in a tag names. As in an import, `./a.js` and `./a` may mean a.ts. */
export function fileNamedBy({ disk }: Reader, specifier: string, from: string): string | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const base = path.resolve(path.dirname(from), specifier);
  const candidates = [
    base.replace(/\.([cm]?)js$/, ".$1ts"),
    base.replace(/\.jsx?$/, ".tsx"),
    base,
    `${base}.ts`,
    `${base}.tsx`,
    `${base}/index.ts`,
  ];
  return candidates.find((candidate) => disk.kindOf(candidate) === "file");
}
