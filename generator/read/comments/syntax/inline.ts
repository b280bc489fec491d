// The markup within a comment's text: code spans, quotes, links and escapes.

/** The end of a code span or a fence that opens at `start`, or just of its backticks if it never closes. */
export function endOfCode(text: string, start: number): number {
  const ticks = /`+/y;
  ticks.lastIndex = start;
  const opening = ticks.exec(text)![0];
  const closing = new RegExp(`(?<!\`)${opening}(?!\`)`, "g");
  closing.lastIndex = start + opening.length;
  const end = closing.exec(text)?.index;
  const crossesBlock = opening.length < 3 && /\n\s*(\n|@\w)/.test(text.slice(start, end));
  return (end === undefined || crossesBlock ? start : end) + opening.length;
}

/** Replaces `{@link X}` and `{@link X | text}` with their text, or with a Markdown link if X is a URL. */
export function withoutLinks(text: string): string {
  return text.replace(
    /(`+)[^]*?\1|\{@link(?:code|plain)?\s+([^\s|}]+)\s*\|?\s*([^}]*)\}/g,
    (match, ticks, target: string, label: string) => {
      if (ticks) return match;
      return /^https?:/.test(target) && label ? `[${label.trim()}](${target})` : label.trim() || target;
    },
  );
}

/** Replaces each link with what it points to: `{@link a} {@link b | the other}` gives `a b`. */
export function linkTargets(text: string): string {
  return text.replace(/\{@link(?:code|plain)?\s+([^\s|}]+)[^}]*\}/g, "$1");
}

/** Replaces TSDoc's `\@` with `@` in Markdown, except in code. */
export function withoutEscapes(markdown: string): string {
  return markdown.replace(/(`+)[^]*?\1|\\\\|\\(@)/g, (match, _ticks, at?: string) => at ?? match);
}

/** Text without the quotes or backticks around it. */
export function unquoted(text: string): string {
  return /^(["'`])(?:(?!\1).)*\1$/.test(text) ? text.slice(1, -1) : text;
}

/** Splits an argument at spaces and commas. A quoted word may hold both. */
export function wordsIn({ text }: { readonly text: string }): string[] {
  return (linkTargets(text).match(/"[^"]*"|'[^']*'|[^\s,]+/g) ?? []).map(unquoted);
}

/** The end of the brackets that open at `start`, or `start` if there are none. Quoted brackets do not count. */
export function endOfBrackets(text: string, start: number, [open, close]: "{}" | "[]"): number {
  if (text[start] !== open) return start;
  let depth = 0;
  for (const { 0: token, index } of text
    .slice(start)
    .matchAll(/"(?:[^"\\\n]|\\.)*"|(?<!\w)'[^'\n]*'|[{}[\]]/g)) {
    depth += token === open ? 1 : token === close ? -1 : 0;
    if (depth === 0) return start + index + 1;
  }
  return start;
}

function afterType(text: string): string {
  return text.startsWith("{@") ? text : text.slice(endOfBrackets(text, 0, "{}")).trimStart();
}

/** Splits the argument of `@param` or `@property`: `{number} [width=3] - In pixels.` gives `width`, `3` and `In pixels.`. */
export function memberIn(
  argument: string,
): { name: string; default?: string | undefined; text: string } | undefined {
  const rest = afterType(argument);
  const end = endOfBrackets(rest, 0, "[]");
  const written = end > 0 ? rest.slice(0, end) : /^\S*/.exec(rest)![0];
  const [, name, value] =
    /^([^\s=]+)\s*(?:=\s*([^]*))?/.exec(end > 0 ? written.slice(1, -1).trim() : written) ?? [];
  if (!name) return undefined;
  const text = rest.slice(written.length).trimStart();
  // JSDoc also allows the type after the name. `items[].id` is the property of an item.
  const description = (rest === argument && /^\{\S+\}(\s|$)/.test(text) ? afterType(text) : text).replace(
    /^-\s+/,
    "",
  );
  return { name: name.replaceAll("[]", ""), default: value, text: description };
}
