// Chooses the parts of the runtime that some parsers reach, and joins them into one text.
import { loadLibrary } from "../conversions/runtime-library.ts";
import type { LinkName, Piece } from "../conversions/runtime-library.ts";

export interface Selection {
  /** The names that the parsers use. */
  readonly uses: Iterable<LinkName>;
  /** Whether a linked declaration is written with `export`. */
  readonly isExported: (name: string, isPublic: boolean) => boolean;
}

/**
 * The pieces that these names reach. A member and the branches marked with it are linked together or
 * not at all, so a parser that sets a member cannot compile against a runtime that lacks its branches.
 */
function reachedPieces({ uses }: Selection): Set<Piece> {
  const { declarations } = loadLibrary();
  const linked = new Set(uses);
  const kept = new Set<Piece>();
  // A name that is linked late may switch on a branch of a declaration that was looked at already.
  for (let size = -1; size < kept.size;) {
    size = kept.size;
    for (const name of linked) {
      for (const piece of declarations.get(name)?.pieces ?? []) {
        if (kept.has(piece) || !piece.onlyWith.every((names) => names.some((other) => linked.has(other))))
          continue;
        kept.add(piece);
        for (const used of piece.uses) linked.add(used);
      }
    }
  }
  return kept;
}

/** The selected declarations, in prettier's default style. */
export function linkedCode(selection: Selection): string {
  const kept = reachedPieces(selection);
  const texts = [...loadLibrary().declarations.values()]
    .filter(({ pieces }) => kept.has(pieces[0]!))
    .map(({ name, isPublic, pieces: [first, ...rest], exported }) => {
      const head = selection.isExported(name, isPublic) ? exported : first!.text;
      const body = rest.filter((piece) => kept.has(piece)).map(({ text }) => text);
      // An interface may have lost all its members.
      return body.join("") === "\n}" && head.endsWith("{") ? head + "}" : head + body.join("");
    });
  return texts.join("\n\n") + "\n";
}

/** The runtime that a `@standalone` parser holds below its own code. */
export function embeddedRuntime(uses: readonly LinkName[], exported: readonly string[]): string {
  const code = linkedCode({ uses, isExported: (name) => exported.includes(name) });
  return `// The rest of this file is the part of cli-gen's runtime that this parser uses.\n\n${code}`;
}
