// The one file that imports ts-morph. Its API finds files, declarations, imports and exports. Types are read
// with the compiler's own checker (`ts`), and `compilerNode` leads from a ts-morph node to the compiler's.
// This file is CommonJS because importing these large packages from an ES module has Node scan them first.
export { errors, getLibFiles } from "@ts-morph/common";
export { Node, Project as MorphProject, SyntaxKind, ts } from "ts-morph";
export type {
  ClassDeclaration,
  ClassExpression,
  ConstructorDeclaration,
  FileSystemHost,
  ImportDeclaration,
  ModuleDeclaration,
  ParameterDeclaration,
  PropertyDeclaration,
  ResolutionHost,
  SourceFile,
} from "ts-morph";
