import type { CodeRef } from "../model/model.ts";
import { relativePath } from "../project/disk.ts";
import { isErrorType } from "./ancestry.ts";
import { ts } from "./compiler.cts";
import { complain, unquoted } from "./notes.ts";
import type { TagUse } from "./notes.ts";
import { isForeign } from "./reading.ts";
import type { Reading } from "./reading.ts";

/** A value that a tag names. */
export interface Code {
  readonly name: string;
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
  /** Undefined if it is not exported. */
  readonly ref: CodeRef | undefined;
}

function target({ checker }: Reading, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

/** How to import something from the file that declares it. */
export function exportOf(reading: Reading, symbol: ts.Symbol, file: ts.SourceFile): CodeRef | undefined {
  const { checker, cwd } = reading;
  const module = checker.getSymbolAtLocation(file);
  const exports = (module ? checker.getExportsOfModule(module) : []).filter(
    (one) => target(reading, one) === target(reading, symbol),
  );
  const chosen = exports.find(({ name }) => name === symbol.name) ?? exports[0];
  return chosen && { module: relativePath(cwd, file.fileName), name: chosen.name };
}

function refFor(reading: Reading, local: ts.Symbol, members: string[]): CodeRef | undefined {
  const [declaration] = local.declarations ?? [];
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (!declaration || !statement) {
    const ref = declaration && exportOf(reading, local, declaration.getSourceFile());
    return ref && { ...ref, members };
  }
  const specifier = (statement.moduleSpecifier as ts.StringLiteral).text;
  const file = reading.checker
    .getSymbolAtLocation(statement.moduleSpecifier)
    ?.declarations?.find(ts.isSourceFile);
  const own = file && !isForeign(reading, file) && (specifier.startsWith(".") || !isPackageName(specifier));
  const module = own
    ? { module: relativePath(reading.cwd, file.fileName) }
    : { module: specifier, package: true };
  if (ts.isNamespaceImport(declaration))
    return members[0] ? { ...module, name: members[0], members: members.slice(1) } : undefined;
  return {
    ...module,
    name: ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name).text : "default",
    members,
  };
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
export function findCode(reading: Reading, name: string, node: ts.Node): Code | undefined {
  const { checker } = reading;
  const [first = "", ...members] = name.split(".");
  const local = checker.resolveName(
    first,
    node.getSourceFile(),
    ts.SymbolFlags.Value | ts.SymbolFlags.Alias,
    true,
  );
  let symbol = local && target(reading, local);
  if (symbol && !symbol.declarations) reading.incomplete = true;
  for (const member of members) symbol = symbol && checker.getTypeOfSymbol(symbol).getProperty(member);
  if (!local || !symbol?.declarations || !(symbol.flags & ts.SymbolFlags.Value)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  if ([type, ...type.getCallSignatures().map((signature) => signature.getReturnType())].some(isErrorType))
    reading.incomplete = true;
  return { name, symbol, type, ref: refFor(reading, local, members) };
}

/** The code that a tag names, or undefined after saying why it cannot be imported. */
export function codeIn(reading: Reading, tag: TagUse): (Code & { readonly ref: CodeRef }) | undefined {
  const name = nameIn(tag.text);
  const code = findCode(reading, name, tag.node);
  if (!code)
    return complain(
      reading,
      tag,
      `@${tag.name} names '${name}', which is not found`,
      "declare and export it in this file, or import it here",
    );
  const { ref } = code;
  return ref
    ? { ...code, ref }
    : complain(
        reading,
        tag,
        `@${tag.name} names '${name}', which is not exported`,
        "export it, so that the parser can import it",
      );
}

export interface Need {
  /** The one argument that it will be given, if any. */
  readonly takes?: ts.Type;
  readonly gives: (result: ts.Type) => boolean;
}

function isPromise(type: ts.Type): boolean {
  return type.isUnion() ? type.types.some(isPromise) : !!type.getProperty("then");
}

/** Whether the code is a function that can be called in this way, and does not need to be awaited. */
export function meets({ checker }: Reading, code: Code, { takes, gives }: Need): boolean {
  const concrete = (type: ts.Type): ts.Type =>
    type.isTypeParameter() ? (type.getConstraint() ?? checker.getAnyType()) : type;
  return code.type.getCallSignatures().some((signature) => {
    const isNeeded = ({ valueDeclaration: node }: ts.Symbol): boolean =>
      !!node && ts.isParameter(node) && !node.dotDotDotToken && !checker.isOptionalParameter(node);
    const accepts =
      !takes ||
      signature.parameters.length === 0 ||
      checker.isTypeAssignableTo(takes, concrete(signature.getTypeParameterAtPosition(0)));
    const result = concrete(signature.getReturnType());
    return (
      accepts &&
      !signature.parameters.slice(takes ? 1 : 0).some(isNeeded) &&
      !isPromise(result) &&
      gives(result)
    );
  });
}

export function wrongSignature(reading: Reading, tag: TagUse, code: Code, wanted: string): undefined {
  return complain(
    reading,
    tag,
    `@${tag.name} needs ${wanted}, but '${code.name}' is ${reading.checker.typeToString(code.type)}`,
  );
}

/** A validator returns nothing, a message or a boolean. */
export function validates(reading: Reading, code: Code, type: ts.Type): boolean {
  const verdict =
    ts.TypeFlags.VoidLike |
    ts.TypeFlags.Null |
    ts.TypeFlags.StringLike |
    ts.TypeFlags.BooleanLike |
    ts.TypeFlags.Any |
    ts.TypeFlags.Never;
  const gives = (result: ts.Type): boolean =>
    (result.isUnion() ? result.types : [result]).every((member) => member.flags & verdict);
  return meets(reading, code, { takes: type, gives });
}
