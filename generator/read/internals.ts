// The parts of the compiler that its type declarations leave out. A new version may change them without notice,
// so they are all here, and test/read/compiler-internals.test.js checks each.
import type { ReuseParsed } from "../project/disk.ts";
import { ts } from "./compiler.cts";
import type { MorphProject } from "./compiler.cts";

/** Whether the checker made this type of a name that it cannot resolve. It is `any`, but was not written so. */
export function isErrorType(type: ts.Type): boolean {
  return !!(type.flags & ts.TypeFlags.Any) && (type as { intrinsicName?: string }).intrinsicName !== "any";
}

/** The key that a mapped type made this property from. It differs from the property's name after an `as` clause. */
export function mappedKeyOf(property: ts.Symbol): ts.Type | undefined {
  return (property as { links?: { keyType?: ts.Type } }).links?.keyType;
}

interface DocumentRegistry {
  createOrUpdateSourceFile(
    file: string,
    options: ts.CompilerOptions,
    snapshot: ts.IScriptSnapshot,
    kind: ts.ScriptKind | undefined,
  ): ts.SourceFile;
}

/** Has a project ask `reuse` before it parses a file. ts-morph has no option for sharing syntax trees between projects. */
export function parseThrough(morph: MorphProject, reuse: ReuseParsed): void {
  const { _context } = morph as unknown as {
    _context: { compilerFactory: { documentRegistry: DocumentRegistry } };
  };
  const registry = _context.compilerFactory.documentRegistry;
  const parse = registry.createOrUpdateSourceFile.bind(registry);
  registry.createOrUpdateSourceFile = (file, options, snapshot, kind) =>
    reuse(file, snapshot.getText(0, snapshot.getLength()), () => parse(file, options, snapshot, kind));
}
