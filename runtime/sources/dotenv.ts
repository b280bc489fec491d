// The syntax of `.env` files, as Node documents it. `util.parseEnv` is not used, because in Node 20 it
// silently loses the variable after a line of spaces or a line without `=`, and it names no mistakes.

interface EnvValue {
  readonly value: string;
  /** It is in single quotes, where `${NAME}` is only text. */
  readonly isLiteral?: boolean;
  /** Why it has no value. It never quotes the line, which may hold a secret. */
  readonly mistake?: string;
  /** Where its last line ends. */
  readonly end: number;
}

/** One line of a `.env` file that starts with a name. */
export interface EnvEntry extends EnvValue {
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** What a line has before its value, and the name and the `=` within that. */
function headAt(text: string, offset: number): RegExpExecArray {
  const head = /(?:[^\S\n]|[\u200b\ufffd])*(?:(?:export|set)[^\S\n]+)?([\w.-]*)[^\S\n]*(=[^\S\n]*)?/y;
  head.lastIndex = offset;
  return head.exec(text)!;
}

function unquotedValue(text: string, start: number): EnvValue {
  const end = endOfLine(text, start);
  const [value = "", comment] = text.slice(start, end).split("#", 2);
  if (/^[\u2018\u201c]/.test(value))
    return { value, end, mistake: "has curly quotes, where plain ones are needed" };
  // Node would end the value there, and a shell would not.
  if (comment !== undefined && /\S/.test(text[start + value.length - 1]!))
    return { value, end, mistake: "has a # in it; quote the value, or put a space before a comment" };
  return { value: value.trim(), end };
}

/** Whether the quote at `close` ends the value. The one in a later line's `COLOR="#fff"` does not. */
function endsValue(text: string, start: number, close: number): boolean {
  const rest = text.slice(close + 1, endOfLine(text, close));
  const isFirstLine = close < endOfLine(text, start);
  return close > 0 && (isFirstLine ? /^\s*(#|$)/ : /^(\s+#|\s*$)/).test(rest);
}

/** Where a shell would close the double quote at `start`, or -1. */
function unescapedQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at < text.length ? at : -1;
}

const NEVER_CLOSED = "has a quote that is never closed";
const QUOTE_WITHIN = "has text after its closing quote; put another kind of quote around the whole value";

function quotedValue(text: string, start: number): EnvValue {
  const mark = text[start]!;
  const close = text.indexOf(mark, start + 1);
  // Node knows no `\"`. Another tool's value may have one, and its lines must not be read as variables.
  const shellClose = mark === '"' ? unescapedQuote(text, start) : close;
  if (shellClose !== close && endsValue(text, start, shellClose))
    return { value: "", end: endOfLine(text, shellClose), mistake: QUOTE_WITHIN };
  if (!endsValue(text, start, close)) {
    const end = endOfLine(text, start);
    return { value: "", end, mistake: close > 0 && close < end ? QUOTE_WITHIN : NEVER_CLOSED };
  }
  const written = text.slice(start + 1, close);
  const value = mark === '"' ? written.replace(/\\n/g, "\n") : written;
  return { value, end: endOfLine(text, close), isLiteral: mark === "'" };
}

/** UTF-16 with no byte-order mark, as `>>` appends it in PowerShell, gets readable names and one zero byte a line. */
function withoutZeroBytes(line: string): string {
  return line.includes("\0") ? line.replace(/\0/g, "") + "\0" : line;
}

/** Why a value cannot be trusted. Two missing quotes make one value of the lines between them. */
function mistakeIn(entry: EnvValue, lines: string, ownNames: ReadonlySet<string>): string | undefined {
  const isBadText = lines.includes("\0") || (entry.mistake ? lines : entry.value).includes("\ufffd");
  if (isBadText) return "is not UTF-8 text; save the file as UTF-8";
  const setsOwnVariable = (line: string): boolean => {
    const [, name = "", equals] = headAt(line, 0);
    return !!equals && ownNames.has(name);
  };
  return entry.mistake ?? (lines.split("\n").slice(1).some(setsOwnVariable) ? NEVER_CLOSED : undefined);
}

/** Every line that sets a variable. A mistake is only recorded, since the line may be for another tool. */
export function parseDotenv(file: string, decoded: string, ownNames: ReadonlySet<string>): EnvEntry[] {
  const text = decoded.split("\n").map(withoutZeroBytes).join("\n");
  const entries: EnvEntry[] = [];
  for (let offset = 0, line = 1; offset < text.length;) {
    const [head = "", name = "", equals] = headAt(text, offset);
    const start = offset + head.length;
    const readValue = /["'`]/.test(text[start] ?? "") ? quotedValue : unquotedValue;
    const entry = equals
      ? readValue(text, start)
      : { value: "", end: endOfLine(text, start), mistake: "needs = before its value" };
    const rest = text.slice(start, entry.end);
    const mistake = mistakeIn(entry, rest, ownNames);
    // A name alone gives no value. It tells Docker to pass the real variable on.
    if (name && (equals || /^[^#]/.test(rest)))
      entries.push({ ...entry, ...(mistake && { mistake }), name, file, line });
    line += rest.split("\n").length;
    offset = entry.end + 1;
  }
  return entries;
}
