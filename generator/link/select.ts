// Chooses the declarations that some parsers reach, and joins them into one module.
import { loadLibrary } from "./library.ts";
import type { Piece } from "./library.ts";

/** What a parser takes from the runtime. */
export interface Needs {
  readonly uses: readonly string[];
  /** The keys of its object literals, among which are the optional members that it sets. */
  readonly sets: readonly string[];
}

/** Comments and strings come first, so that a user's words in them are passed over. */
const TOKEN =
  /\/\/.*|("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\\n]|\\.)*`)(:?)|(?<![\w$])(?<!\w\.)cli\s*\.(\w+)|(\w+):/g;

/** Read from its text, which is all there is of a neighbour, so that every run gives the same answer. */
export function needsOf(parser: string): Needs {
  const [uses, sets] = [new Set<string>(), new Set<string>()];
  for (const [, quoted, colon, used, key] of parser.matchAll(TOKEN)) {
    if (used) uses.add(used);
    else if (key ?? colon) sets.add(key ?? quoted!.slice(1, -1));
    // Help calls its styles from within templates.
    else if (quoted?.[0] === "`")
      for (const [, style] of quoted.matchAll(/\bcli\.(\w+)\(/g)) uses.add(style!);
  }
  return { uses: [...uses], sets: [...sets] };
}

/** The declarations in `provided` come from elsewhere. */
export function linkedCode(parsers: readonly Needs[], provided: readonly string[] = []): string {
  const library = loadLibrary();
  const isPublic = [...library.values()].filter((one) => one.isPublic).map(({ name }) => name);
  const exported = new Set([...isPublic, ...parsers.flatMap(({ uses }) => uses)]);
  const reached = new Set(exported);
  const set = new Set(parsers.flatMap(({ sets }) => sets));
  const mentioned = new Set(set);
  const kept = new Set<Piece>();
  const isNeeded = ({ member, guards = [] }: Piece): boolean =>
    (member === undefined || mentioned.has(member)) && guards.every((guard) => set.has(guard));
  // Each piece that is kept may make others needed, so this goes on until none is added.
  for (let size = -1; size < kept.size;) {
    size = kept.size;
    for (const name of reached) {
      const pieces = provided.includes(name) ? [] : (library.get(name)?.pieces ?? []);
      for (const piece of pieces.filter((one) => !kept.has(one) && isNeeded(one))) {
        kept.add(piece);
        for (const used of piece.uses) reached.add(used);
        for (const property of piece.mentions) mentioned.add(property);
        for (const property of piece.sets) set.add(property);
      }
    }
  }
  const texts = [...library.values()]
    .filter(({ pieces }) => kept.has(pieces[0]!))
    .map(({ name, pieces: [head, ...rest], exported: withExport }) => {
      const body = rest.filter((piece) => kept.has(piece)).map(({ text }) => text);
      return ((exported.has(name) ? withExport : head!.text) + body.join("")).replace(
        /^(.*interface .*\{)\n\}$/m,
        "$1}",
      );
    });
  return texts.join("\n\n") + "\n";
}
