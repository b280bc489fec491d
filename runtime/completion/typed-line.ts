// Splits a line that is still being typed, in a POSIX shell's quoting.
import { splitWords } from "../scan/split.ts";

export interface Typed {
  readonly before: readonly string[];
  readonly word: string;
  /** The quote that is still open, if any. */
  readonly quote: string;
  /** The word names the file of a redirection. */
  readonly redirected: boolean;
}

/** Stands for what only the shell can expand, such as `$HOME` or `$(git rev-parse HEAD)`. */
export const UNEXPANDED = "\x01";

/** Makes each expansion a part of one word, and each redirection's operator the word `\0`. */
function withoutShellSyntax(typed: string): string {
  const group = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
  const expansion = `\\$${group}|\`[^\`]*\`|\\$\\{[^}]*\\}|\\$\\w+`;
  const quoted = String.raw`\\.|'[^']*'?|"(?:\\.|${expansion}|[^"\\])*"?`;
  const redirection = String.raw`(?:(?<!\S)\d+|&)?(?:>[>|&]?|<[<>&]*)`;
  const inQuotes = new RegExp(`(\\\\.)|${expansion}`, "gs");
  const syntax = new RegExp(`${quoted}|(${expansion}|[<>]?${group})|(${redirection})`, "gs");
  return typed.replace(syntax, (text, expanded, operator) => {
    if (text[0] === '"') return text.replace(inQuotes, (_, escape) => escape ?? UNEXPANDED);
    return expanded ? UNEXPANDED : operator ? " \0 " : text;
  });
}

export function splitTyped(typed: string): Typed {
  const line = withoutShellSyntax(typed);
  // The dot keeps an empty last word, and is what a final backslash escapes.
  const quote = ["", '"', "'"].find((closing) => splitWords(`${line}.${closing}`)) ?? "";
  const all = splitWords(`${line}.${quote}`) ?? [];
  const word = (all.pop() ?? "").slice(0, -1);
  const words = all.filter((one, index) => one !== "\0" && all[index - 1] !== "\0");
  // Variables may be set before the program's name.
  const before = words.slice(words.findIndex((one) => !/^\w+=/.test(one)) + 1);
  return { before, word, quote, redirected: all[all.length - 1] === "\0" };
}
