/**
 * Splits a line as a POSIX shell does, with quotes, backslashes and comments but no expansion.
 * Returns undefined if a quote is left open.
 */
export function splitWords(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  let open = "";
  for (let i = 0; i < line.length; i++) {
    const char = line[i]!;
    const next = line[i + 1];
    if (char === "\\" && next && (!open || (open === '"' && '$`"\\\n'.includes(next)))) {
      i++;
      if (next !== "\n") word = (word ?? "") + next;
    } else if (open) {
      if (char === open) open = "";
      else word += char;
    } else if (char === '"' || char === "'") {
      open = char;
      word ??= "";
    } else if (" \t\n".includes(char)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (char === "#" && word === undefined) {
      while (i < line.length && line[i] !== "\n") i++;
    } else {
      word = (word ?? "") + char;
    }
  }
  if (word !== undefined) words.push(word);
  return open ? undefined : words;
}
