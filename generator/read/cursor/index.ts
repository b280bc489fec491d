// Answers an editor's questions about the doc comment at its cursor, with the reader's own functions.
// It loads only the file and its imports, and asks nothing of the rest of the CLI, so it works on half-typed code.
import path from "node:path";
import type { Field } from "../../model/model.ts";
import { TAGS } from "../../model/tags/index.ts";
import type { TagName } from "../../model/tags/index.ts";
import type { Disk } from "../../project/disk.ts";
import { NO_DOC } from "../comments/comment.ts";
import { docOn } from "../comments/doc.ts";
import { ts } from "../compiler.cts";
import { readProperty } from "../fields/field.ts";
import { createProgram } from "../program/program.ts";
import { openResolver } from "../program/resolution.ts";
import { openProjects, referencedBy } from "../program/tsconfig.ts";
import { createReader } from "../reader.ts";
import type { ReadContext, Reader } from "../reader.ts";
import { LimitExceeded } from "../unsupported.ts";
import { annotationOf } from "../written/tree.ts";
import { codeThatFits, declarationOfCode } from "./code.ts";
import { attachmentOf } from "./comment.ts";
import type { CommentAtCursor } from "./comment.ts";
import { membersBelow, fieldsDeclaredBy, siblingsIn } from "./members.ts";
import { subjectOf } from "./subject.ts";
import type { Subject } from "./subject.ts";

export interface CursorRequest {
  readonly disk: Disk;
  readonly cwd: string;
  /** A tsconfig to use in place of the one that includes the file. */
  readonly project?: string | undefined;
}

/** Where a name is declared. `file` is an absolute path, and the others are offsets. */
export interface Definition {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

/** Something that a tag may name. */
export interface Candidate {
  readonly name: string;
  /** Its TypeScript type, as text. */
  readonly type: string;
  readonly isFunction: boolean;
}

/** What is known of the declaration that a comment is for. */
export interface DeclarationAtCursor {
  readonly kind: Subject["kind"];
  readonly name: string | undefined;
  readonly isTopLevel: boolean;
  /** The declaration read as a field. For a type, that is a field of this type. Undefined if it cannot be read. */
  field(): Field | undefined;
  /** The fields that a rule or a `@param` here may name, after the dotted names in `path`. */
  members(path: readonly string[]): Candidate[];
  /** The exported functions and constants that fit this tag here, after the dotted names in `path`. */
  code(tag: TagName, path: readonly string[]): Candidate[];
  /** Where a name in this tag's argument is declared. */
  definitionOf(tag: TagName, name: string): Definition | undefined;
  /** The parameter or property that a tag such as `@param file` describes. */
  member(name: string): DeclarationAtCursor | undefined;
}

function openReader(request: CursorRequest, file: string, text: string): [Reader, ts.SourceFile] | undefined {
  const { cwd } = request;
  const disk: Disk = {
    ...request.disk,
    readText: (name) => (path.resolve(name) === file ? text : request.disk.readText(name)),
  };
  const projects = openProjects(disk, cwd, request.project);
  const project = projects.of(file);
  const resolver = openResolver(disk, project, referencedBy(projects, project));
  const { program, sourceFile } = createProgram({
    disk,
    project,
    resolver,
    roots: [file],
    extent: "partial",
    followsAllRootImports: true,
  });
  const source = program.getSourceFile(file);
  const context: ReadContext = {
    checker: program.getTypeChecker(),
    sourceFile,
    disk,
    cwd,
    // No parser is generated from this reading, so it need not be complete or importable.
    requireFile: () => {},
    importable: (ref) => ref,
  };
  return source && [createReader(context), source];
}

function definitionAt(declaration: ts.Node | undefined): Definition | undefined {
  if (!declaration) return undefined;
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration) ?? declaration;
  return { file: path.resolve(name.getSourceFile().fileName), start: name.getStart(), end: name.end };
}

/** In JavaScript, a property may be declared by a line of JSDoc or by an assignment. */
function declaredType({ checker }: Reader, node: ts.Node): ts.Type {
  const assigned = ts.isBinaryExpression(node) && checker.getSymbolAtLocation(node.left);
  if (assigned) return checker.getTypeOfSymbol(assigned);
  const written = ts.isJSDocPropertyLikeTag(node) ? annotationOf(node) : undefined;
  return written ? checker.getTypeFromTypeNode(written) : checker.getTypeAtLocation(node);
}

function readAsField(reader: Reader, node: ts.Node, key: string): Field | undefined {
  const {
    type: written = annotationOf(node),
    questionToken,
    isBracketed,
  } = node as Partial<ts.PropertySignature> & { isBracketed?: boolean };
  const property = {
    key,
    type: declaredType(reader, node),
    node: written,
    declaration: node as ts.Declaration,
    doc: ts.isTypeNode(node) ? NO_DOC : docOn(reader, node),
    optional: !!(questionToken ?? isBracketed),
    initializer: undefined,
  };
  try {
    return readProperty(reader, property, { commands: [], keys: [] }, true);
  } catch (cause) {
    if (cause instanceof LimitExceeded) return undefined;
    throw cause;
  }
}

function describe(reader: Reader, { kind, node, container }: Subject): DeclarationAtCursor {
  const { checker } = reader;
  const file = container.getSourceFile();
  const name = node && ts.getNameOfDeclaration(node as ts.Declaration)?.getText();
  const ownMembers = (): ts.Symbol[] => (node ? fieldsDeclaredBy(checker, node) : []);
  const nameable = (): ts.Symbol[] =>
    kind === "field" ? siblingsIn(checker, container).filter((one) => one.name !== name) : ownMembers();
  const memberNamed = (dotted: string): ts.Symbol | undefined => {
    const keys = dotted.split(".");
    return membersBelow(checker, nameable(), keys.slice(0, -1)).find((one) => one.name === keys.at(-1));
  };
  const candidate = (symbol: string, type: ts.Type): Candidate => ({
    name: symbol,
    type: checker.typeToString(checker.getNonNullableType(type)),
    isFunction: type.getCallSignatures().length > 0,
  });

  return {
    kind,
    name,
    isTopLevel: ts.isSourceFile(container),
    field: () => (node && kind !== "function" ? readAsField(reader, node, name ?? "value") : undefined),
    members: (keys) =>
      membersBelow(checker, nameable(), keys).map((one) => candidate(one.name, checker.getTypeOfSymbol(one))),
    code(tag, keys) {
      const type = node && kind !== "function" ? declaredType(reader, node) : checker.getAnyType();
      return codeThatFits(reader, file, tag, type, keys).map((one) => candidate(one.name, one.type));
    },
    definitionOf(tag, written) {
      const argument = TAGS[tag].argument;
      if (argument?.kind === "fields" || argument?.kind === "member")
        return definitionAt(memberNamed(written)?.declarations?.[0]);
      const namesCode = argument?.namesCode || argument?.kind === "function";
      return namesCode ? definitionAt(declarationOfCode(reader, file, written)) : undefined;
    },
    member(key) {
      const declaration = memberNamed(key)?.declarations?.[0];
      return (
        declaration && describe(reader, { kind: "field", node: declaration, container: declaration.parent })
      );
    },
  };
}

/** Undefined if the comment stands where no tag has a meaning. */
export function declarationAtCursor(
  request: CursorRequest,
  file: string,
  comment: CommentAtCursor,
): DeclarationAtCursor | undefined {
  const [reader, source] = openReader(request, file, comment.fileText) ?? [];
  const subject = source && subjectOf(attachmentOf(source, comment));
  return reader && subject && describe(reader, subject);
}
