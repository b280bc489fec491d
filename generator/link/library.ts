// The runtime as the build leaves it: each declaration's text, and what it refers to.
import fs from "node:fs";

/** Some lines of the runtime, in prettier's default style. */
export interface Piece {
  readonly text: string;
  /** The declarations that it refers to. */
  readonly uses: readonly string[];
  /** The properties that it reads or sets, and of those, the ones that it sets. */
  readonly mentions: readonly string[];
  readonly sets: readonly string[];
  /** It declares this optional member, and is needed only if that is mentioned. */
  readonly member?: string;
  /** It is a statement that can run only if something sets each of these optional members. */
  readonly guards?: readonly string[];
}

export interface Declaration {
  readonly name: string;
  /** It is part of the public interface, and so always exported. */
  readonly isPublic: boolean;
  readonly pieces: readonly Piece[];
  /** The first piece's text with `export` before it, which may break its lines elsewhere. */
  readonly exported: string;
}

let library: ReadonlyMap<string, Declaration> | undefined;

/** In the order in which they are linked. */
export function loadLibrary(): ReadonlyMap<string, Declaration> {
  const read = (): Declaration[] =>
    JSON.parse(fs.readFileSync(new URL("../../runtime.json", import.meta.url), "utf8")) as Declaration[];
  return (library ??= new Map(read().map((declaration) => [declaration.name, declaration])));
}
