// What every function that reads a declaration is given.
import { error, warning } from "../model/diagnostic.ts";
import type { MakeDiagnostic } from "../model/diagnostic.ts";
import type { ExportName } from "../model/exports.ts";
import type { CodeRef, Location, ValueType } from "../model/model.ts";
import { relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import type { ReadComment } from "./comments/comment.ts";
import { ts } from "./compiler.cts";
import type { SourceFile } from "./compiler.cts";
import { noFindings } from "./findings.ts";
import type { Findings } from "./findings.ts";
import { isLibrary } from "./program/program.ts";
import type { Definitions, Detail, RecursiveTypes } from "./types/recursion.ts";
import { remembered } from "./written/remembered.ts";

/** The tags beside `@cli` that change how the types below it are read. */
export interface RootSettings {
  readonly skipUnsupported: boolean;
  /** Every boolean flag may take the next word as its value. */
  readonly takesValue: boolean;
  readonly appliesPackageDefaults: boolean;
  /** The functions that `@exports` names. Undefined for all of them. */
  readonly exports?: readonly ExportName[] | undefined;
}

/** The loaded program in which a CLI is declared. */
export interface ReadContext {
  readonly checker: ts.TypeChecker;
  /** A file of the program, as ts-morph sees it. */
  readonly sourceFile: (fileName: string) => SourceFile | undefined;
  /** Asks for a file that no import leads to. If the program lacks it, the CLI is read again with one that has it. */
  readonly requireFile: (fileName: string) => void;
  readonly disk: Disk;
  readonly cwd: string;
  /** How this CLI's parser can import an export. Undefined if the export's package does not expose it. */
  readonly importable: (ref: CodeRef, writtenIn: ts.SourceFile) => CodeRef | undefined;
}

/** Answers that are worked out once for a CLI. They stay true when an attempt is dropped. */
interface Cache {
  /** The parsed comments, by file and offset. */
  readonly comments: (file: ts.SourceFile) => Map<number, ReadComment>;
  /** The written types in which every name is known to resolve. */
  readonly resolved: Set<ts.Node>;
  /** What each type such as `string[]` was read as, by its text. */
  readonly plainTypes: Map<string, ValueType>;
  readonly recursiveTypes: RecursiveTypes;
}

/**
 * One position in the reading of a CLI. A function never changes the reader that it is given: to read a
 * nested type it makes another, as `enterType` does. It adds what it finds to `findings`.
 */
export interface Reader extends ReadContext {
  readonly settings: RootSettings;
  readonly detail: Detail;
  /** The types around the one being read, outermost first. */
  readonly enclosingTypes: readonly ts.Type[];
  /** The written types of the fields around the one being read, innermost first. */
  readonly enclosingFields: readonly (ts.Node | undefined)[];
  /** Set while reading the part of a recursive type that only JSON can give. */
  readonly definitions: Definitions | undefined;
  /** A field around this one has a default that code computes, which gives each of its parts a value. */
  readonly underComputedDefault?: boolean;
  /** How many fields had been kept when the current attempt began. */
  readonly earlierFields: number;
  /** How many fields have been visited, in dropped attempts too. This bounds the time that reading takes. */
  readonly work: { visitedFields: number };
  readonly cache: Cache;
  readonly findings: Findings;
}

export function createReader(context: ReadContext): Reader {
  return {
    ...context,
    settings: { skipUnsupported: false, takesValue: false, appliesPackageDefaults: false },
    detail: "full",
    enclosingTypes: [],
    enclosingFields: [],
    definitions: undefined,
    earlierFields: 0,
    work: { visitedFields: 0 },
    cache: {
      comments: remembered(() => new Map()),
      resolved: new Set(),
      plainTypes: new Map(),
      recursiveTypes: { ids: new Map(), names: new Map(), cyclic: new Set() },
    },
    findings: noFindings(),
  };
}

/** The reader for the inside of a field. `node` is the field's written type, or else its declaration. */
export function enterField(reader: Reader, node: ts.Node | undefined): Reader {
  return { ...reader, enclosingFields: [node, ...reader.enclosingFields] };
}

interface FilePlace {
  readonly cwd: string;
  readonly path: string;
  readonly isForeign: boolean;
}

const filePlaces = new WeakMap<ts.SourceFile, FilePlace>();

/** A file's path from `cwd`, and whether the user cannot edit it. The project itself may lie within a `node_modules`. */
function placeOf(cwd: string, file: ts.SourceFile): FilePlace {
  const known = filePlaces.get(file);
  if (known?.cwd === cwd) return known;
  const path = relativePath(cwd, file.fileName);
  const place = { cwd, path, isForeign: isLibrary(file) || /(^|\/)node_modules\//.test(path) };
  filePlaces.set(file, place);
  return place;
}

export function locationAt(cwd: string, file: ts.SourceFile, position: number): Location {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const start = position - character;
  const text = file.text.slice(start, Math.min(file.getLineEndOfPosition(position), start + 2000));
  return { file: placeOf(cwd, file).path, line: line + 1, column: character + 1, text };
}

export function locationOf({ cwd }: Reader, node: ts.Node): Location {
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  return locationAt(cwd, node.getSourceFile(), (name ?? node).getStart());
}

/** Whether a node is in a file that the user cannot edit. */
export function isForeign({ cwd }: Reader, node: ts.Node): boolean {
  return placeOf(cwd, node.getSourceFile()).isForeign;
}

/** Records a diagnostic. It returns undefined, so that a caller with nothing to give can `return report(…)`. */
function recording(make: MakeDiagnostic): (reader: Reader, ...args: Parameters<MakeDiagnostic>) => undefined {
  return (reader, ...args) => void reader.findings.diagnostics.push(make(...args));
}

export const report = recording(error);
export const warn = recording(warning);
