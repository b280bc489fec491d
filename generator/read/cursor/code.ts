// The functions and constants in a file's scope that a tag such as `@parse` may name.
import { TAGS } from "../../model/tags/index.ts";
import type { TagName } from "../../model/tags/index.ts";
import { findInScope, moduleExportIn } from "../code/lookup.ts";
import { fileNamedBy } from "../code/modules.ts";
import { fitsSignature } from "../code/signatures.ts";
import { ts } from "../compiler.cts";
import { hasModifier, topLevelDeclarations } from "../declarations.ts";
import { isLibrary } from "../program/program.ts";
import type { Reader } from "../reader.ts";
import { isCallable, membersOf } from "../types/questions.ts";

/** A type, and the types of its items: `@parse` on a `Map<string, URL[]>` may read one `URL`. */
function valueTypes(checker: ts.TypeChecker, type: ts.Type, depth = 3): ts.Type[] {
  const present = checker.getNonNullableType(type);
  const items = membersOf(present).flatMap((member) => {
    if (!(member.flags & ts.TypeFlags.Object)) return [];
    const isBuiltIn = member.getSymbol()?.declarations?.some(isLibrary);
    const item = member.getNumberIndexType() ?? member.getStringIndexType();
    return item ?? ((isBuiltIn && (member as ts.TypeReference).typeArguments?.at(-1)) || []);
  });
  return [present, ...(depth > 0 ? items.flatMap((item) => valueTypes(checker, item, depth - 1)) : [])];
}

/** `type` is that of the declaration which has the tag. `qualifier` holds the names before the last dot, as in `units.`. */
export function codeThatFits(
  reader: Reader,
  file: ts.SourceFile,
  tag: TagName,
  type: ts.Type,
  qualifier: readonly string[],
): { name: string; type: ts.Type }[] {
  const { checker } = reader;
  const { kind, signature } = TAGS[tag].argument!;
  const { Value, Alias } = ts.SymbolFlags;
  const symbols =
    qualifier.length > 0
      ? (findInScope(reader, qualifier.join("."), file)?.type.getProperties() ?? [])
      : checker.getSymbolsInScope(file, Value | Alias);
  // A default is for the whole field, where a function may be for each of its items.
  const types = kind === "default" ? [type] : valueTypes(checker, type);
  return symbols.flatMap(({ name, declarations }) => {
    if (declarations?.some(isLibrary)) return [];
    const code = findInScope(reader, [...qualifier, name].join("."), file);
    if (!code?.ref) return [];
    const fits =
      (kind === "default" && checker.isTypeAssignableTo(code.type, type)) ||
      (signature ? types.some((one) => fitsSignature(reader, code, tag, one)) : isCallable(code.type));
    return fits ? { name, type: code.type } : [];
  });
}

/** The declaration of `name` or `./file.js#name`. If that file only re-exports it, this is the file's first token. */
export function declarationOfCode(reader: Reader, from: ts.SourceFile, name: string): ts.Node | undefined {
  const inModule = moduleExportIn(name);
  if (!inModule) return findInScope(reader, name, from)?.symbol.declarations?.[0];
  const { specifier, exported } = inModule;
  const fileName = specifier.startsWith(".") && fileNamedBy(reader, specifier, from.fileName);
  if (!fileName) return undefined;
  const file = ts.createSourceFile(
    fileName,
    reader.disk.readText(fileName) ?? "",
    ts.ScriptTarget.Latest,
    true,
  );
  const isNamed = (one: ts.Declaration): boolean =>
    ts.isExportAssignment(one) || hasModifier(one, "Default")
      ? exported === "default"
      : ts.getNameOfDeclaration(one)?.getText() === exported;
  return topLevelDeclarations(file).find(isNamed) ?? file.getFirstToken();
}
