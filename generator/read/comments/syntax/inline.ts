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

/** Splits the argument of `@param` or `@property`: `{number} [width=3] - In pixels.` gives `width` and `In pixels.`. */
export function memberIn(argument: string): { name: string; text: string } | undefined {
  const match = /^(?:\{.*?\}+\s+)?\[?([^\s\]=]+)(?:[^\s\]]*\])?\s*(?:-\s+)?([^]*)$/.exec(argument);
  return match ? { name: match[1]!, text: match[2]! } : undefined;
}
