// ts-morph builds the program. The reader then walks the compiler's own nodes, since a wrapper for
// each would cost time and add nothing to a read-only walk.
// This file is CommonJS because importing these large packages from an ES module has Node scan them first.
export { errors, getLibFiles } from "@ts-morph/common";
export { Project as MorphProject, ts } from "ts-morph";
export type { FileSystemHost, ResolutionHost } from "ts-morph";
