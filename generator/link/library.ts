// The runtime as the build leaves it: each declaration's text, and what it refers to.
import fs from "node:fs";

/** A piece of the runtime, formatted in prettier's default style. */
export interface Piece {
  readonly text: string;
  /** The declarations that it refers to. */
  readonly uses: readonly string[];
  /** The properties that it mentions. */
  readonly mentions: readonly string[];
}

export interface Declaration extends Piece {
  readonly name: string;
  /** Its text with `export` before it, which may break the lines elsewhere. */
  readonly exported: string;
  /** It is part of the public interface, and so always exported. */
  readonly isPublic: boolean;
  /** An interface's members, which follow its text. One with a name is optional, and needed only if it is mentioned. */
  readonly members?: readonly (Piece & { readonly name?: string })[];
}

let library: ReadonlyMap<string, Declaration> | undefined;

/** In the order in which they are linked. */
export function loadLibrary(): ReadonlyMap<string, Declaration> {
  const read = (): Declaration[] =>
    JSON.parse(fs.readFileSync(new URL("../../runtime.json", import.meta.url), "utf8")) as Declaration[];
  return (library ??= new Map(read().map((declaration) => [declaration.name, declaration])));
}
