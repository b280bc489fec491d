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

function parseToml(text: string, verbatim = false): unknown {
  const { parse } = tomlPackage<Toml>();
  // The package would turn 30 February into March, so dates go to their fields as the text that they are.
  const quoted = text.replace(TOML_TOKEN, (token, date?: string, digits?: string) =>
    date || (digits && verbatim) ? `"${token}"` : token,
  );
  try {
    return parse(quoted, { integersAsBigInt: "asNeeded", maxDepth: MOST_DEPTH });
  } catch (error) {
    // Later lines of the message quote the file.
    const reason = messageOf(error)
      .split("\n")[0]!
      .replace(/^Invalid TOML document: /, "");
    throw new FileFault(/nested/.test(reason) ? TOO_DEEP : reason, (error as { line?: number }).line);
  }
}

export const toml: ConfigFormat = { name: "TOML", parse: parseToml };
