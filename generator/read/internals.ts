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

/** The mapped type that a property belongs to, with its type arguments filled in. */
export function mappedTypeOf(property: ts.Symbol): ts.Type | undefined {
  return (property as { links?: { mappedType?: ts.Type } }).links?.mappedType;
}

/** The compiler's record of type arguments: one pair, a list of pairs, or two records to apply in turn. */
interface TypeMapper {
  readonly source?: ts.Type;
  readonly target?: ts.Type;
  readonly sources?: readonly ts.Type[];
  readonly targets?: readonly ts.Type[];
  readonly mapper1?: TypeMapper;
  readonly mapper2?: TypeMapper;
}

function applyMapper(mapper: TypeMapper | undefined, type: ts.Type): ts.Type {
  if (!mapper) return type;
  if (mapper.mapper1) return applyMapper(mapper.mapper2, applyMapper(mapper.mapper1, type));
  if (mapper.sources) return mapper.targets?.[mapper.sources.indexOf(type)] ?? type;
  return mapper.source === type ? mapper.target! : type;
}

/** What a type parameter stands for in this use of a generic mapped type. Any other type is returned as it is. */
export function typeArgumentIn(mapped: ts.Type, parameter: ts.Type): ts.Type {
  return applyMapper((mapped as { mapper?: TypeMapper }).mapper, parameter);
}

interface DocumentRegistry {
  createOrUpdateSourceFile(
    file: string,
    options: ts.CompilerOptions,
    snapshot: ts.IScriptSnapshot,
    kind: ts.ScriptKind | undefined,
  ): ts.SourceFile;
}

/**
 * The reader parses comments itself, so the compiler need parse only those that give types in JavaScript.
 * ts-morph has no option for that, but hands `target` on to the parser, which takes its options in that place.
 */
function withoutUnusedJsDoc(options: ts.CompilerOptions): ts.CompilerOptions {
  const target: ts.CreateSourceFileOptions = {
    languageVersion: options.target ?? ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  };
  return { ...options, target: target as unknown as ts.ScriptTarget };
}

/**
 * Has a project ask `reuse` before it parses a file, and parse `disguised(file, text)`, which has the text's length, in
 * place of the text. ts-morph has no option for sharing syntax trees between projects.
 */
export function parseThrough(
  morph: MorphProject,
  reuse: ReuseParsed | undefined,
  disguised: (file: string, text: string) => string = (_file, text) => text,
): void {
  const { _context } = morph as unknown as {
    _context: { compilerFactory: { documentRegistry: DocumentRegistry } };
  };
  const registry = _context.compilerFactory.documentRegistry;
  const parse = registry.createOrUpdateSourceFile.bind(registry);
  registry.createOrUpdateSourceFile = (file, options, snapshot, kind) => {
    const text = snapshot.getText(0, snapshot.getLength());
    const parseText = (): ts.SourceFile => {
      const disguise = ts.ScriptSnapshot.fromString(disguised(file, text));
      return Object.assign(parse(file, withoutUnusedJsDoc(options), disguise, kind), { text });
    };
    return reuse ? reuse(file, text, parseText) : parseText();
  };
}

/** Whether the parser found a syntax error. The declared way to ask needs a whole program. */
export function hasSyntaxErrors(file: ts.SourceFile): boolean {
  return (file as unknown as { parseDiagnostics: readonly unknown[] }).parseDiagnostics.length > 0;
}

type MatchFiles = (
  ...args: [
    root: string,
    extensions: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    caseSensitive: boolean,
    cwd: string,
    depth: number | undefined,
    entries: (folder: string) => { files: string[]; directories: string[] },
    realPath: (folder: string) => string,
  ]
) => string[];

/** Lists the files under a folder that match a tsconfig's `include` and `exclude`. */
export const matchFiles = (ts as unknown as { matchFiles: MatchFiles }).matchFiles;
