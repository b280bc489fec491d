import { error } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { CodeRef, Location } from "../model/model.ts";
import { relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import type { ReadComment, TagUse } from "./comments/doc.ts";
import { ts } from "./compiler.cts";
import { isLibrary } from "./program/program.ts";

const MOST_FLAGS = 10_000;

/** The state of reading one CLI. */
export interface Reader {
  readonly checker: ts.TypeChecker;
  readonly disk: Disk;
  readonly cwd: string;
  /** The same export, as this CLI's parser may import it. Undefined if its package keeps it to itself. */
  readonly importable: (ref: CodeRef, writtenIn: ts.SourceFile) => CodeRef | undefined;
  readonly diagnostics: Diagnostic[];
  skipUnsupported: boolean;
  /** The root says that every boolean may take the next word. */
  takesValue: boolean;
  /** What `@skipUnsupported` has left out. */
  readonly unsupported: string[];
  /** The types that enclose the one being read. */
  readonly enclosing: ts.Type[];
  /** The type nodes of the enclosing fields, innermost first. */
  readonly context: (ts.Node | undefined)[];
  /** The fields kept, and those visited, which includes the ones that were then left out. */
  kept: number;
  visited: number;
  /** A name did not resolve or a type may lack fields, which a fuller program may mend. */
  incomplete: boolean;
  /** The comments that have been parsed, by their place. */
  readonly comments: Map<string, ReadComment>;
  /** The declarations whose comments were read, and whose tags must be accounted for. */
  readonly documented: ts.Node[];
  /** Those of them that were left out, with all their tags. */
  readonly leftOut: Set<ts.Node>;
  /** The tags that reached a declaration from elsewhere. */
  readonly loans: { readonly tag: TagUse; readonly borrower: ts.Node | undefined }[];
  /** The positions of those that made an earlier reading invalid. */
  readonly refused: Set<string>;
  /** The `@secret` tags within each named type. */
  readonly secrets: Map<ts.Node, readonly TagUse[]>;
  /** The written types that have been searched for lost fields. */
  readonly searched: Set<ts.Node>;
  packageDefaults: "apply" | "show" | undefined;
}

export function createReader(checker: ts.TypeChecker, disk: Disk, cwd: string): Reader {
  return {
    checker,
    disk,
    cwd,
    importable: (ref) => ref,
    diagnostics: [],
    skipUnsupported: false,
    takesValue: false,
    unsupported: [],
    enclosing: [],
    context: [],
    kept: 0,
    visited: 0,
    incomplete: false,
    comments: new Map(),
    documented: [],
    leftOut: new Set(),
    loans: [],
    refused: new Set(),
    secrets: new Map(),
    searched: new Set(),
    packageDefaults: undefined,
  };
}

/** A type has no command-line form. The nearest field that the user can change reports it. */
export class Unsupported extends Error {
  /** The fields from that one down to the type. */
  readonly path: string[] = [];
  readonly hint: string | undefined;

  constructor(reason: string, hint?: string) {
    super(reason);
    this.hint = hint;
  }
}

/** A limit was passed, so reading this CLI stops. */
export class LimitExceeded extends Error {
  readonly diagnostic: Diagnostic;

  constructor(location: Location | undefined, message: string) {
    super(message);
    this.diagnostic = error(
      location,
      message,
      "leave part of it out with @ignore or Omit, or read that part as one value with @parse",
    );
  }
}

export function locationAt(cwd: string, file: ts.SourceFile, position: number): Location {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const start = position - character;
  const text = file.text.slice(start, Math.min(file.getLineEndOfPosition(position), start + 2000));
  return { file: relativePath(cwd, file.fileName), line: line + 1, column: character + 1, text };
}

export function locationOf({ cwd }: Reader, node: ts.Node): Location {
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  return locationAt(cwd, node.getSourceFile(), (name ?? node).getStart());
}

/** Whether a node is in a file that the user cannot edit. The project itself may lie within a `node_modules`. */
export function isForeign({ cwd }: Reader, node: ts.Node): boolean {
  const file = node.getSourceFile();
  return isLibrary(file) || /(^|\/)node_modules\//.test(relativePath(cwd, file.fileName));
}

export function report(
  reader: Reader,
  location: Location | undefined,
  message: string,
  hint?: string,
): undefined {
  reader.diagnostics.push(error(location, message, hint));
  return undefined;
}

export function countField(reader: Reader, location: Location | undefined): void {
  if (++reader.kept > MOST_FLAGS || ++reader.visited > MOST_FLAGS * 10) {
    throw new LimitExceeded(location, "this CLI has more than 10,000 flags");
  }
}

/** Returns a function that forgets all that is read from now on. */
export function checkpoint(reader: Reader): () => void {
  const { kept, diagnostics, unsupported, documented } = reader;
  const lengths = [diagnostics.length, unsupported.length, documented.length] as const;
  return () => {
    reader.kept = kept;
    [diagnostics.length, unsupported.length, documented.length] = lengths;
  };
}

/** The symbol that a name stands for, through any imports. */
export function symbolAt({ checker }: Reader, node: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The name in a reference to a type or to a value's type. */
export function referenceIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  return ts.isTypeQueryNode(node) ? node.exprName : undefined;
}

export function declarationsOf(reader: Reader, node: ts.Node): readonly ts.Declaration[] {
  const name = referenceIn(node);
  return (name && symbolAt(reader, name)?.declarations) ?? [];
}

/** The types that a class or an interface extends, as written. */
export function basesOf(node: ts.Node): readonly ts.ExpressionWithTypeArguments[] {
  const clauses = ts.isInterfaceDeclaration(node) || ts.isClassLike(node) ? node.heritageClauses : undefined;
  return clauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
}
