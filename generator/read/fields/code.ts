import { warning } from "../../model/diagnostic.ts";
import type { CodeRef } from "../../model/model.ts";
import { relativePath } from "../../project/disk.ts";
import { complain, unquoted } from "../comments/doc.ts";
import type { TagUse } from "../comments/doc.ts";
import { ts } from "../compiler.cts";
import { isErrorType } from "../internals.ts";
import { isForeign } from "../reader.ts";
import type { Reader } from "../reader.ts";

/** A value that a tag names. */
export interface Code {
  readonly name: string;
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
  /** Undefined if it is not exported. */
  readonly ref: CodeRef | undefined;
}

function target({ checker }: Reader, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

/** How to import something from the file that declares it. */
export function exportOf(reader: Reader, symbol: ts.Symbol, file: ts.SourceFile): CodeRef | undefined {
  const { checker, cwd } = reader;
  const module = checker.getSymbolAtLocation(file);
  const exports = (module ? checker.getExportsOfModule(module) : []).filter(
    (one) => target(reader, one) === target(reader, symbol),
  );
  const chosen = exports.find(({ name }) => name === symbol.name) ?? exports[0];
  return chosen && reader.importable({ module: relativePath(cwd, file.fileName), name: chosen.name }, file);
}

function refFor(reader: Reader, local: ts.Symbol, members: string[]): CodeRef | undefined {
  const [declaration] = local.declarations ?? [];
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!declaration || !statement) {
    const ref = declaration && exportOf(reader, local, declaration.getSourceFile());
    return ref && { ...ref, members };
  }
  const specifier = (statement.moduleSpecifier as ts.StringLiteral).text;
  const file = reader.checker
    .getSymbolAtLocation(statement.moduleSpecifier)
    ?.declarations?.find(ts.isSourceFile);
  const own = file && !isForeign(reader, file) && (specifier.startsWith(".") || !isPackageName(specifier));
  const module = own
    ? { module: relativePath(reader.cwd, file.fileName) }
    : { module: specifier, package: true };
  const imported = ts.isImportSpecifier(declaration)
    ? (declaration.propertyName ?? declaration.name).text
    : "default";
  const [name, ...rest] = ts.isNamespaceImport(declaration) ? members : [imported, ...members];
  return name ? reader.importable({ ...module, name, members: rest }, statement.getSourceFile()) : undefined;
}

/** A path alias such as `@/a` or `~/a` may not mean the same from the output's folder, or at run time. */
function isPackageName(specifier: string): boolean {
  return /^(@[\w.-]+\/|node:)?\w/.test(specifier);
}

/** The name in `name` or `{@link name}`. */
export function nameIn(text: string): string {
  return unquoted(/^\{@link(?:code|plain)?\s+([^\s|}]+)[^}]*\}$/.exec(text)?.[1] ?? text).replace(
    /\(\)$/,
    "",
  );
}

/** Looks a dotted name up where the tag stands. */
export function findCode(reader: Reader, name: string, node: ts.Node): Code | undefined {
  const { checker } = reader;
  const [first = "", ...members] = name.split(".");
  const local = checker.resolveName(
    first,
    node.getSourceFile(),
    ts.SymbolFlags.Value | ts.SymbolFlags.Alias,
    true,
  );
  let symbol = local && target(reader, local);
  if (symbol && !symbol.declarations) reader.findings.incomplete = true;
  for (const member of members) symbol = symbol && checker.getTypeOfSymbol(symbol).getProperty(member);
  if (!local || !symbol?.declarations || !(symbol.flags & ts.SymbolFlags.Value)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  if ([type, ...type.getCallSignatures().map((signature) => signature.getReturnType())].some(isErrorType))
    reader.findings.incomplete = true;
  return { name, symbol, type, ref: refFor(reader, local, members) };
}

function needsMoreThan({ checker }: Reader, signature: ts.Signature, count: number): boolean {
  const isNeeded = ({ valueDeclaration: node }: ts.Symbol): boolean =>
    !!node && ts.isParameter(node) && !node.dotDotDotToken && !checker.isOptionalParameter(node);
  return signature.parameters.slice(count).some(isNeeded);
}

/** Whether it may return a promise, when it is called as a parser calls it. */
function isAsync(reader: Reader, { type }: Code): boolean {
  const result = type
    .getCallSignatures()
    .find((signature) => !needsMoreThan(reader, signature, 1))
    ?.getReturnType();
  const members = result?.isUnion() ? result.types : result ? [result] : [];
  return members.some(
    (member) => !!member.getProperty("then") && reader.checker.getAwaitedType(member) !== member,
  );
}

function tokensIn(node: ts.Node): string[] {
  if (ts.isJSDoc(node)) return [];
  return ts.isToken(node) ? [node.getText()] : node.getChildren().flatMap(tokensIn);
}

/** What it does, in a form that its name, comments and spacing leave alone. */
function sourceOf({ symbol }: Code): string | undefined {
  const bodies = (symbol.declarations ?? []).flatMap((declaration) => {
    const { body, initializer } = declaration as { body?: ts.Node; initializer?: ts.Node };
    return declaration.getSourceFile().isDeclarationFile ? [] : (body ?? initializer ?? []);
  });
  return bodies.flatMap(tokensIn).join(" ") || undefined;
}

/** The code that a tag names, or undefined after saying why it cannot be imported. */
export function codeIn(reader: Reader, tag: TagUse): (Code & { readonly ref: CodeRef }) | undefined {
  const name = nameIn(tag.text);
  const code = findCode(reader, name, tag.node);
  if (!code)
    return complain(
      reader,
      tag,
      `@${tag.name} names '${name}', which is not found`,
      "declare and export it in this file, or import it here",
    );
  const { ref } = code;
  if (ref)
    return { ...code, ref: { ...ref, async: isAsync(reader, code) || undefined, source: sourceOf(code) } };
  const message = `@${tag.name} names '${name}', which is not exported`;
  const hint = "export it, from its package too if it is in another, so that the parser can import it";
  // The tag names real code, so even in a package it is meant for us.
  if (tag.foreign) reader.findings.diagnostics.push(warning(tag.location, message, hint));
  return complain(reader, tag, message, hint);
}

export interface Need {
  /** The one argument that it will be given, if any. */
  readonly takes?: ts.Type;
  readonly gives: (result: ts.Type) => boolean;
}

/** Whether the code is a function that can be called in this way. Its result is judged once awaited. */
export function meets(reader: Reader, code: Code, { takes, gives }: Need): boolean {
  const { checker } = reader;
  const concrete = (type: ts.Type): ts.Type =>
    type.isTypeParameter() ? (type.getConstraint() ?? checker.getAnyType()) : type;
  return code.type.getCallSignatures().some((signature) => {
    const accepts =
      !takes ||
      signature.parameters.length === 0 ||
      checker.isTypeAssignableTo(takes, concrete(signature.getTypeParameterAtPosition(0)));
    const result = concrete(signature.getReturnType());
    return (
      accepts &&
      !needsMoreThan(reader, signature, takes ? 1 : 0) &&
      gives(concrete(checker.getAwaitedType(result) ?? result))
    );
  });
}

export function wrongSignature(reader: Reader, tag: TagUse, code: Code, wanted: string): undefined {
  return complain(
    reader,
    tag,
    `@${tag.name} needs ${wanted}, but '${code.name}' is ${reader.checker.typeToString(code.type)}`,
  );
}

export function wrongValidator(reader: Reader, tag: TagUse, code: Code, type: ts.Type): undefined {
  return wrongSignature(
    reader,
    tag,
    code,
    `a function (value: ${reader.checker.typeToString(type)}) => string | void`,
  );
}

/** A validator returns nothing, a message or a boolean. */
export function validates(reader: Reader, code: Code, type: ts.Type): boolean {
  const verdict =
    ts.TypeFlags.VoidLike |
    ts.TypeFlags.Null |
    ts.TypeFlags.StringLike |
    ts.TypeFlags.BooleanLike |
    ts.TypeFlags.Any |
    ts.TypeFlags.Never;
  const gives = (result: ts.Type): boolean =>
    (result.isUnion() ? result.types : [result]).every((member) => member.flags & verdict);
  return meets(reader, code, { takes: type, gives });
}
