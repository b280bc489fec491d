/** The words in a name: `maxHTTPRetries` has three, and `userIDs` two. */
export function wordsOfName(name: string): string[] {
  // Most names are plain camel case, and Unicode's classes are slow.
  if (/^[a-zA-Z][a-z\d]+(?:[A-Z][a-z\d]+)*$/.test(name)) return name.split(/(?=[A-Z])/);
  return name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, "$1 $2")
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .filter(Boolean);
}

export function capitalized(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

export function kebabCase(name: string): string {
  return wordsOfName(name).join("-").toLowerCase();
}

export function pascalCase(name: string): string {
  return wordsOfName(name).map(capitalized).join("");
}

export function upperSnakeCase(name: string): string {
  return wordsOfName(name).join("_").toUpperCase();
}

export function isOneLetter(name: string): boolean {
  return [...name].length === 1;
}

/** A name as a flag: one letter takes one dash. Dashes already there are kept. */
export function dashed(name: string): string {
  return name.startsWith("-") ? name : (isOneLetter(name) ? "-" : "--") + name;
}

/** As prose lists them: "a, b or c". */
export function inWords(items: readonly string[], conjunction: string): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`
    : items.join("");
}

/** Joins words into lines of at most `width` characters. A longer word gets a line of its own. */
export function wrapWords(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const fits = lines.length > 0 && lines.at(-1)!.length + word.length < width;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}
