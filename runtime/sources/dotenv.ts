// The syntax of `.env` files, as Node documents it. `util.parseEnv` is not used, because in Node 20 it
// silently loses the variable after a line of spaces or a line without `=`, and it names no mistakes.

/** One line of a `.env` file that starts with a name. */
export interface EnvEntry {
  readonly value: string;
  /** Where it starts in the text. */
  readonly offset: number;
  /** Why it has no value. It never quotes the line, which may hold a secret. */
  readonly mistake?: string;
  /** A `#` with no space before it has ended the value, where a shell would keep it. */
  readonly isCut?: boolean;
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** Reads the value that starts at `start`, and returns it with the end of its last line. */
function envValue(text: string, start: number): [Omit<EnvEntry, "offset">, number] {
  const end = endOfLine(text, start);
  const mark = text[start] ?? "";
  if (/[\u2018\u201c]/.test(mark))
    return [{ value: "", mistake: "has curly quotes, where plain ones are needed" }, end];
  if (!/["'`]/.test(mark)) {
    const [value = "", comment] = text.slice(start, end).split("#", 2);
    return [
      { value: value.trim(), isCut: comment !== undefined && /\S/.test(text[start + value.length - 1]!) },
      end,
    ];
  }
  const close = text.indexOf(mark, start + 1);
  if (close < 0) return [{ value: "", mistake: "has a quote that is never closed" }, end];
  const lastEnd = endOfLine(text, close);
  if (!/^\s*(#|$)/.test(text.slice(close + 1, lastEnd)))
    return [
      {
        value: "",
        mistake: "has text after its closing quote; put another kind of quote around the whole value",
      },
      end,
    ];
  const value = text.slice(start + 1, close);
  return [{ value: mark === '"' ? value.replace(/\\n/g, "\n") : value }, lastEnd];
}

/** The entries of these variables, of which the last wins. Other lines may be for other tools, and are not judged. */
export function parseDotenv(text: string, isWanted: (name: string) => boolean): Map<string, EnvEntry> {
  const entries = new Map<string, EnvEntry>();
  const head = /[^\S\n]*(?:(?:export|set)[^\S\n]+)?([\w.-]*)[^\S\n]*(=[^\S\n]*)?/y;
  for (let offset = 0; offset < text.length;) {
    head.lastIndex = offset;
    const [, name = "", equals] = head.exec(text)!;
    const [entry, end] = equals
      ? envValue(text, head.lastIndex)
      : [{ value: "", mistake: "needs = before its value" }, endOfLine(text, offset)];
    // A name alone gives no value. It tells Docker to pass the real variable on.
    if (isWanted(name) && (equals || head.lastIndex < end)) entries.set(name, { ...entry, offset });
    offset = end + 1;
  }
  return entries;
}
