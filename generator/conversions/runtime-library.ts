// The runtime as the build leaves it: the text of each declaration, and what that text refers to.
import fs from "node:fs";

/**
 * A name that can be linked: a top-level declaration such as `toDate`, or a member that not
 * every program needs, such as `Field.env`.
 */
export type LinkName = string;

/** Holds if any of these names is linked. */
export type Condition = readonly LinkName[];

/** Some lines of one declaration, in prettier's default style. */
export interface Piece {
  readonly text: string;
  /** It is linked only if all of these hold: its `// @link` marks, or that the member it declares is used. */
  readonly onlyWith: readonly Condition[];
  /** The names that it refers to, which are linked with it. */
  readonly uses: readonly LinkName[];
}

export interface Declaration {
  readonly name: string;
  /** A user's code may import it from the runtime folder. */
  readonly isPublic: boolean;
  readonly pieces: readonly Piece[];
  /** The first piece's text with `export` before it, which may break its lines elsewhere. */
  readonly exported: string;
  /** For an interface, the link name of each member that can be left out, inherited ones included. */
  readonly members: Readonly<Record<string, LinkName>>;
}

/** The contents of dist/runtime.json. */
export interface StoredLibrary {
  /** In the order in which they are linked. */
  readonly declarations: readonly Declaration[];
  /** The language's own names that the runtime uses, such as `Map`. */
  readonly globals: readonly string[];
}

export interface Library {
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly names: ReadonlySet<LinkName>;
  readonly globals: readonly string[];
}

let library: Library | undefined;

export function loadLibrary(): Library {
  if (library) return library;
  const text = fs.readFileSync(new URL("../../dist/runtime.json", import.meta.url), "utf8");
  const { declarations, globals } = JSON.parse(text) as StoredLibrary;
  return (library = {
    declarations: new Map(declarations.map((declaration) => [declaration.name, declaration])),
    names: new Set(declarations.flatMap(({ name, members }) => [name, ...Object.values(members)])),
    globals,
  });
}
