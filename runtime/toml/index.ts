import { ConfigFault, loadPackage } from "../config/index.ts";
import type { ConfigFormat } from "../config/index.ts";
import { messageOf } from "../core/index.ts";
import { MOST_DEPTH, TOO_DEEP } from "../extended/index.ts";

declare const require: (name: string) => unknown;

/** The part of the `smol-toml` package in use. */
interface Toml {
  parse(text: string, options: object): unknown;
}

/** Comments and strings, which are passed over, and then a date or a time. */
const TOML_TOKEN =
  /#.*|"""(?:[^"\\]|\\[^]|"(?!""))*(?:"{3,5})?|'''[^]*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|(?<![\w:+-])(\d{4}-\d\d-\d\d(?:[T ]\d\d:[\d:.]+(?:Z|[+-]\d\d:\d\d)?)?|\d\d:\d\d[\d:.]*)(?![\w:-])/gi;

function parseToml(text: string): unknown {
  const { parse } = loadPackage<Toml>("smol-toml", () => require("smol-toml"));
  // The package would turn 30 February into March, so dates go to their fields as the text that they are.
  const quoted = text.replace(TOML_TOKEN, (token, date?: string) => (date ? `"${date}"` : token));
  try {
    return parse(quoted, { integersAsBigInt: "asNeeded", maxDepth: MOST_DEPTH });
  } catch (error) {
    // Later lines of the message quote the file.
    const reason = messageOf(error)
      .split("\n")[0]!
      .replace(/^Invalid TOML document: /, "");
    throw new ConfigFault(/nested/.test(reason) ? TOO_DEEP : reason, (error as { line?: number }).line);
  }
}

export const toml: ConfigFormat = { name: "TOML", parse: parseToml };
