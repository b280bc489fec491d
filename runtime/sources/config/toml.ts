import { FileFault } from "../../base/files.ts";
import { messageOf } from "../../base/wording.ts";
import { MOST_DEPTH, TOO_DEEP } from "../../types/json.ts";
import type { ConfigFormat } from "./format.ts";
import { tomlPackage } from "./package.ts";

/** The part of the `smol-toml` package in use. */
interface Toml {
  parse(text: string, options: object): unknown;
}

/** Comments and strings, which are passed over, and then a date or a time, or a number. */
const TOML_TOKEN =
  /#.*|"""(?:[^"\\]|\\[^]|"(?!""))*(?:"{3,5})?|'''[^]*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|(?<![\w:+-])(\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.]+(?:Z|[+-]\d\d:\d\d)?)?|\d\d:\d\d[\d:.]*)(?![\w:-])|(?<![\w.+-])([+-]?(?:\d[\w.+-]*|inf|nan))(?=[ \t]*(?:[,\]}#\n]|$))/gi;

/**
 * The package would turn 30 February into March, so dates go to their fields as the text that they are.
 * `replace` would hold every token of a large file in memory at once.
 */
function withQuotes(text: string, verbatim: boolean): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const { 0: token, 1: date, 2: digits, index = 0 } of text.matchAll(TOML_TOKEN)) {
    if (!date && !(digits && verbatim)) continue;
    pieces.push(text.slice(copied, index), token);
    copied = index + token.length;
  }
  return [...pieces, text.slice(copied)].join('"');
}

function parseToml(text: string, verbatim = false): unknown {
  const { parse } = tomlPackage<Toml>();
  try {
    return parse(withQuotes(text, verbatim), { integersAsBigInt: "asNeeded", maxDepth: MOST_DEPTH });
  } catch (error) {
    // Later lines of the message quote the file.
    const reason = messageOf(error)
      .split("\n")[0]!
      .replace(/^Invalid TOML document: /, "");
    throw new FileFault(/nested/.test(reason) ? TOO_DEEP : reason, (error as { line?: number }).line);
  }
}

export const toml: ConfigFormat = { name: "TOML", parse: parseToml };
