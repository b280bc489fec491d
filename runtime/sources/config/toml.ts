import { FileError } from "../../base/files.ts";
import { messageOf } from "../../base/wording.ts";
import { MAX_DEPTH, TOO_DEEP } from "../../types/json.ts";
import type { ConfigFormat } from "./format.ts";
import { checkMemory, tomlPackage } from "./package.ts";

/** The part of the `smol-toml` package in use. */
interface Toml {
  parse(text: string, options: object): unknown;
}

/** Comments and strings, which are skipped, and then a date or a time, a number, or a key's `=`. */
const TOML_TOKEN =
  /#.*|"""(?:[^"\\]|\\[^]|"(?!""))*(?:"{3,5})?|'''[^]*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|(?<![\w:+-])(\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.]+(?:Z|[+-]\d\d:\d\d)?)?|\d\d:\d\d[\d:.]*)(?![\w:-])|(?<![\w.+-])([+-]?(?:\d[\w.+-]*|inf|nan))(?=[ \t]*(?:[,\]}#\n]|$))|=/gi;

/** The package keeps a record of each key beside its value. */
const BYTES_PER_KEY = 400;

/**
 * The package would turn 30 February into March, so dates go to their fields as the text that they are.
 * `replace` would hold every token of a large file in memory at once.
 */
function withQuotes(text: string, verbatim: boolean): string {
  const pieces: string[] = [];
  let copied = 0;
  let keys = 0;
  for (const { 0: token, 1: date, 2: digits, index = 0 } of text.matchAll(TOML_TOKEN)) {
    if (token === "=" && ++keys % 50_000 === 0) checkMemory(keys * BYTES_PER_KEY, "TOML");
    if (!date && !(digits && verbatim)) continue;
    pieces.push(text.slice(copied, index), token);
    copied = index + token.length;
  }
  return [...pieces, text.slice(copied)].join('"');
}

function parseToml(text: string, verbatim = false): unknown {
  const { parse } = tomlPackage<Toml>();
  const quoted = withQuotes(text, verbatim);
  try {
    return parse(quoted, { integersAsBigInt: "asNeeded", maxDepth: MAX_DEPTH });
  } catch (error) {
    // Later lines of the message quote the file.
    const reason = messageOf(error)
      .split("\n")[0]!
      .replace(/^Invalid TOML document: /, "");
    throw new FileError(/nested/.test(reason) ? TOO_DEEP : reason, (error as { line?: number }).line);
  }
}

export const toml: ConfigFormat = { name: "TOML", parse: parseToml };
