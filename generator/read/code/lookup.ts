// Finds the function or constant that a tag names. Every tag that names code goes through `codeIn`.
import { suggest } from "../../model/diagnostic.ts";
import type { Hint } from "../../model/diagnostic.ts";
import type { CodeRef } from "../../model/model.ts";
import { relativePath } from "../../project/disk.ts";
import type { TagUse } from "../comments/comment.ts";
import { linkTargets, unquoted } from "../comments/syntax/inline.ts";
import { reportTag } from "../comments/take.ts";
import { ts } from "../compiler.cts";
import { hasModifier } from "../declarations.ts";
import { isErrorType } from "../internals.ts";
import { warn } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { sourceTextOf } from "../values/names.ts";
import { exportsOf, fileNamedBy, importOf, targetOf, valueNamesIn } from "./modules.ts";
import { schemaOf } from "./schemas.ts";
import { isAsync } from "./signatures.ts";
import { codeWithin, functionTextOf } from "./source-text.ts";

/** A function or a constant in the user's code. */
export interface Code {
  /** As the tag names it. */
  readonly name: string;
  readonly symbol: ts.Symbol;
  readonly type: ts.Type;
  /** How the parser imports it. Undefined if it is not exported. */
  readonly ref: CodeRef | undefined;
}

export type ImportableCode = Code & { readonly ref: CodeRef };

/** The name in `name`, `name()` or `{@link name}`. */
export function nameIn(text: string): string {
  return unquoted(linkTargets(text)).replace(/\(\)$/, "");
}

/** Splits `./units.js#seconds` into a module and an export. Undefined for a name with no module. */
export function moduleExportIn(name: string): { specifier: string; exported: string } | undefined {
  const [specifier = "", exported] = name.split(/(?<=.)#/);
  const hasModule = exported !== undefined || specifier.startsWith(".") || specifier.includes("/");
  return hasModule ? { specifier, exported: exported ?? "default" } : undefined;
}

/** Follows `members` from a symbol, as for `units.time.seconds`. */
function codeAt(
  reader: Reader,
  name: string,
  start: ts.Symbol | undefined,
  members: readonly string[],
  refOf: (start: ts.Symbol) => CodeRef | undefined,
): Code | undefined {
  const { checker, findings } = reader;
  let symbol = start && targetOf(reader, start);
  if (symbol && !symbol.declarations) findings.incomplete = true;
  for (const member of members) symbol = symbol && checker.getTypeOfSymbol(symbol).getProperty(member);
  if (!start || !symbol?.declarations || !(symbol.flags & ts.SymbolFlags.Value)) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  if ([type, ...type.getCallSignatures().map((signature) => signature.getReturnType())].some(isErrorType))
    findings.incomplete = true;
  return { name, symbol, type, ref: refOf(start) };
}

const VALUE = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;

/** Looks a dotted name up among what the node's file declares or imports at its top level. */
export function findInScope(reader: Reader, name: string, node: ts.Node): Code | undefined {
  const [first = "", ...members] = name.split(".");
  const local = reader.checker.resolveName(first, node.getSourceFile(), VALUE, true);
  return codeAt(reader, name, local, members, (symbol) => importOf(reader, symbol, members));
}

/** Looks a dotted name up among a file's exports, which include its re-exports. */
function findExported(
  reader: Reader,
  name: string,
  dotted: string,
  fileName: string,
  tag: TagUse,
): Code | undefined {
  const [first = "", ...members] = dotted.split(".");
  const symbol = exportsOf(reader, fileName).find(({ name }) => name === first);
  const ref = { module: relativePath(reader.cwd, fileName), name: first, members };
  return codeAt(reader, name, symbol, members, () => reader.importable(ref, tag.node.getSourceFile()));
}

/** Only the language's and Node's own globals count, so that a mere typo does not load every library. */
export function findGlobal(reader: Reader, name: string): Code | undefined {
  const [first = "", ...members] = name.split(".");
  if (!(first in globalThis)) return undefined;
  const symbol = reader.checker.resolveName(first, undefined, ts.SymbolFlags.Value, false);
  // A global that is not found may be in a library that is not loaded yet.
  const code = codeAt(reader, name, symbol, members, () => ({
    module: "",
    global: true,
    name: first,
    members,
  }));
  if (!code) reader.findings.incomplete = true;
  return code;
}

/** What a tag's name stands for, in any of its forms. A package's tag can only name what is in its scope. */
export function findCode(reader: Reader, name: string, tag: TagUse): Code | undefined {
  if (tag.foreign) return findInScope(reader, name, tag.node);
  const { fileName } = tag.node.getSourceFile();
  const inModule = moduleExportIn(name);
  if (!inModule)
    return (
      findInScope(reader, name, tag.node) ??
      findExported(reader, name, name, fileName, tag) ??
      findGlobal(reader, name)
    );
  const file = fileNamedBy(reader, inModule.specifier, fileName);
  if (file) reader.requireFile(file);
  return file === undefined ? undefined : findExported(reader, name, inModule.exported, file, tag);
}

/** Why a name is not found, or the name that was probably meant. */
function hintForMissing(reader: Reader, name: string, tag: TagUse): Hint {
  const file = tag.node.getSourceFile();
  const inModule = moduleExportIn(name);
  if (inModule) {
    const { specifier, exported } = inModule;
    if (!specifier.startsWith(".")) return `import it from ${specifier} in this file, and name the import`;
    const target = fileNamedBy(reader, specifier, file.fileName);
    if (!target) return `there is no ${specifier}; the path is relative to this file`;
    const names = exportsOf(reader, target).map(({ name }) => name);
    return suggest(exported, names) ?? `${specifier} exports no function or constant '${exported}'`;
  }
  const [first = "", ...members] = name.split(".");
  const local = reader.checker.resolveName(first, file, VALUE | ts.SymbolFlags.Type, true);
  if (!local)
    return (
      suggest(first, valueNamesIn(reader, file)) ?? "declare and export it in this file, or import it here"
    );
  const target = targetOf(reader, local);
  if (!target.declarations) return `the import of '${first}' cannot be resolved; check its path and its name`;
  return target.flags & ts.SymbolFlags.Value
    ? `'${first}' has no member '${members.join(".")}'`
    : `'${first}' is a type, and the tag needs a function or a constant`;
}

/** The code that a tag names, or undefined after reporting why the parser cannot import it. */
export function codeIn(reader: Reader, tag: TagUse): ImportableCode | undefined {
  const name = nameIn(tag.text);
  const code = findCode(reader, name, tag);
  if (!code) {
    const message = `@${tag.name} names '${name}', which is not found`;
    return reportTag(reader, "reference-not-found", tag, message, hintForMissing(reader, name, tag));
  }
  if (code.ref) {
    const schema = schemaOf(reader, code.type) && true;
    // The schemas that a schema is made of are loaded already, for its type.
    const source = schema
      ? sourceTextOf(reader, code.symbol.declarations?.flatMap(codeWithin) ?? []) || undefined
      : functionTextOf(code.symbol);
    return { ...code, ref: { ...code.ref, async: isAsync(reader, code) || undefined, schema, source } };
  }
  const isExported = code.symbol.declarations?.some((one) => hasModifier(one, "Export"));
  const hint = `export it${isExported ? " from its package too" : ""}, so that the parser can import it`;
  const message = `@${tag.name} names '${name}', which is not exported`;
  // The tag names real code, so even in a package it was meant for cli-gen.
  if (tag.foreign) warn(reader, "reference-not-exported", tag.location, message, hint);
  return reportTag(reader, "reference-not-exported", tag, message, hint);
}
