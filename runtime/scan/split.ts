// Splits a command line as a POSIX shell does, with quotes, backslashes and comments but no expansion.

/** One part of a word: an escaped character, text in single quotes, or text in double quotes. */
const QUOTED = /\\([^]?)|'([^']*)'|"((?:[^"\\]|\\[^])*)"/g;

function unquoted(word: string): string {
  return word.replace(QUOTED, (part, ...[escaped, single, double]: string[]) => {
    if (escaped) return escaped === "\n" ? "" : escaped;
    return single ?? double?.replace(/\\(?:\n|([$`"\\]))/g, "$1") ?? part;
  });
}

/** Returns undefined if a quote is left open. */
export function splitWords(line: string): string[] | undefined {
  // A continued line, a comment, a word, or a quote that is never closed.
  const token = `\\\\\n|#[^\n]*|((?:[^ \t\n'"\\\\]+|${QUOTED.source})+|['"])`;
  const tokens = [...line.matchAll(new RegExp(token, "g"))];
  const words = tokens.flatMap(([, word]) => word ?? []);
  const isOpen = words.includes("'") || words.includes('"');
  return isOpen ? undefined : words.map(unquoted);
}
