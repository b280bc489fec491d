import type { ConfigFormat } from "../../base/definition.ts";
import { FileError } from "../../base/files.ts";
import { messageOf } from "../../base/wording.ts";
import { MAX_DEPTH, TOO_DEEP, tooDeep } from "../../types/json.ts";
import { checkMemory, tomlPackage } from "./package.ts";

/** The part of the `smol-toml` package in use. */
interface Toml {
  parse(text: string, options: object): unknown;
}

/** A comment, the start of a string, a date or a time, a number, or a mark that makes a key or a table. */
const TOML_TOKEN =
  /#.*|("""|'''|["'])|(?<![\w:+-])(\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.]+(?:Z|[+-]\d\d:\d\d)?)?|\d\d:\d\d[\d:.]*)(?![\w:-])|(?<![\w.+-])([+-]?(?:\d[\w.+-]*|inf|nan))(?=[ \t]*(?:[,\]}#\n]|$))|([={.]|(?<=^|\n)[ \t]*\[)/gi;

/** The package keeps a record of each key beside its value, and each part of a table's name may make a table. */
const BYTES_PER_MARK: Record<string, number> = { "=": 400, "{": 400, ".": 600, "[": 600 };

/** Where a string ends. A regular expression would run out of stack on a long one. */
function endOfTomlString(text: string, start: number, quotes: string): number {
  let at = start;
  while (at < text.length && !text.startsWith(quotes, at) && (quotes[1] || text[at] !== "\n"))
    at += text[at] === "\\" && quotes[0] === '"' ? 2 : 1;
  // The text of a multi-line string may end in one or two quotes of its own.
  for (let extra = 0; quotes[1] && extra < 2 && text[at + 3] === quotes[0]; extra++) at++;
  return at + quotes.length;
}

/**
 * The package would turn 30 February into March, so dates go to their fields as the text that they are.
 * `replace` would hold every token of a large file in memory at once.
 */
function withQuotes(text: string, verbatim: boolean): string {
  const pieces: string[] = [];
  const tokens = new RegExp(TOML_TOKEN);
  let copied = 0;
  let bytes = 0;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, 1: quotes, 2: date, 3: digits, 4: mark, index } = match;
    if (quotes) tokens.lastIndex = endOfTomlString(text, tokens.lastIndex, quotes);
    if (mark) bytes += BYTES_PER_MARK[mark.trim()]!;
    if (!date && !(digits && verbatim)) continue;
    pieces.push(text.slice(copied, index), token);
    copied = index + token.length;
  }
  // A small file always fits, and is spared the time to load `node:v8`.
  if (bytes >= 20_000_000) checkMemory(bytes, "TOML");
  return [...pieces, text.slice(copied)].join('"');
}

function parseToml(text: string, verbatim = false): unknown {
  const { parse } = tomlPackage<Toml>();
  const quoted = withQuotes(text, verbatim);
  try {
    const data = parse(quoted, { integersAsBigInt: "asNeeded", maxDepth: MAX_DEPTH });
    // The package's limit does not count dotted keys.
    if (tooDeep(data)) throw new FileError(TOO_DEEP);
    return data;
  } catch (error) {
    // Later lines of the message quote the file.
    const reason = messageOf(error)
      .split("\n")[0]!
      .replace(/^Invalid TOML document: /, "");
    throw new FileError(/nested/.test(reason) ? TOO_DEEP : reason, (error as { line?: number }).line);
  }
}

export const toml: ConfigFormat = { name: "TOML", parse: parseToml };
