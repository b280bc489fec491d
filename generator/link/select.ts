// Chooses the declarations that some parsers reach, and joins them into one module.
import { loadLibrary } from "./library.ts";
import type { Piece } from "./library.ts";

/** What a parser takes from the runtime. */
export interface Needs {
  readonly uses: readonly string[];
  readonly mentions: readonly string[];
}

/** Strings and comments come first, so that a user's words in them are passed over. A template's code is not. */
const TOKEN =
  /\/\/.*|"(?:[^"\\\n]|\\.)*"(?!:)|'(?:[^'\\\n]|\\.)*'(?!:)|`[^`\n]*\$\{.*`|(?<![\w$.])cli\s*\.(\w+)|(\w+)["']?:/g;

/** Read from its text, which is all there is of a neighbour, so that every run gives the same answer. */
export function needsOf(parser: string): Needs {
  const [uses, mentions] = [new Set<string>(), new Set<string>()];
  for (const [token, used, mentioned] of parser.matchAll(TOKEN)) {
    if (used) uses.add(used);
    else if (mentioned) mentions.add(mentioned);
    else if (token[0] === "`")
      for (const [, style] of token.matchAll(/(?<=[({])cli\.(\w+)/g)) uses.add(style!);
  }
  return { uses: [...uses], mentions: [...mentions] };
}

/** The declarations in `provided` come from elsewhere. */
export function linkedCode(parsers: readonly Needs[], provided: readonly string[] = []): string {
  const library = loadLibrary();
  const isPublic = [...library.values()].filter((one) => one.isPublic).map(({ name }) => name);
  const exported = new Set([...isPublic, ...parsers.flatMap(({ uses }) => uses)]);
  const reached = new Set(exported);
  const mentioned = new Set(parsers.flatMap(({ mentions }) => mentions));
  const kept = new Set<Piece>();
  const keep = (piece: Piece): void => {
    kept.add(piece);
    for (const name of piece.uses) reached.add(name);
    for (const name of piece.mentions) mentioned.add(name);
  };
  // A member that is kept may refer to more declarations, and those may mention more members.
  for (let size = -1; size < kept.size;) {
    size = kept.size;
    for (const name of reached) {
      const declaration = provided.includes(name) ? undefined : library.get(name);
      if (declaration) keep(declaration);
      for (const member of declaration?.members ?? [])
        if (!member.name || mentioned.has(member.name)) keep(member);
    }
  }
  const texts = [...library.values()]
    .filter((declaration) => kept.has(declaration))
    .map(({ name, text, exported: withExport, members }) => {
      const head = exported.has(name) ? withExport : text;
      const body = members
        ?.filter((member) => kept.has(member))
        .map((member) => `\n${member.text}`)
        .join("");
      return members ? `${head}${body && body + "\n"}}` : head;
    });
  return texts.join("\n\n") + "\n";
}
