// Parses a file's text in the format that its ending names.
import type { ConfigFormat, Program } from "../../base/definition.ts";
import { FileError } from "../../base/files.ts";
import type { Input } from "../../base/state.ts";
import { parseJsonc } from "./jsonc.ts";

/** Characters that pasting leaves in a file. They are hard to see, and no parser names them. */
const HIDDEN_CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^\s*```/, "a Markdown fence"],
  [/[\u00a0\u2000-\u200d\u202f\u3000\ufeff]/, "an invisible character, such as a no-break space"],
  [/[\u2018\u2019\u201c\u201d]/, "curly quotes, where plain ones are needed"],
];

function formatNameOf(file: string): string {
  if (/\.ya?ml$/i.test(file)) return "YAML";
  return /\.toml$/i.test(file) ? "TOML" : "JSON";
}

export function parserFor(program: Program, name: string): ConfigFormat["parse"] {
  const json = { name: "JSON", parse: parseJsonc };
  const formats = [json, ...(program.formats ?? [])];
  const wanted = formatNameOf(name);
  const format = formats.find((one) => one.name === wanted);
  if (format) return format.parse;
  const known = formats.map((one) => one.name).join(" and ");
  throw new FileError(`this program reads ${known}, not ${wanted}`);
}

/** A file's data. A syntax error gets its likely cause added, if its line has one. */
export function parseFile(
  parse: ConfigFormat["parse"],
  name: string,
  text: string,
  own: readonly string[],
): Input {
  try {
    return {
      value: parse(text, false, own),
      form: "data",
      name,
      // @link Input.reparse
      reparse: () => parse(text, true, own),
    };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const line = error.line ? text.split("\n", error.line).pop()! : "";
    const cause = HIDDEN_CAUSES.find(([pattern]) => pattern.test(line))?.[1];
    if (cause) error.message += `; the line has ${cause}`;
    if (parse === parseJsonc && !/\.jsonc?$/i.test(name))
      error.message += "; JSON was expected in a file of this name";
    throw error;
  }
}
