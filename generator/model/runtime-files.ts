// What a generated parser and its runtime folder agree on.
import type { ExportName } from "./exports.ts";

/**
 * The module in a runtime folder that parsers import. Its name is the format's version: a format that
 * calls the runtime in another way gets another name, and so cannot break the parsers of this one.
 */
export const RUNTIME_MODULE = "v3";

const PARSING = ["Argv", "ErrorCode", "Options", "ParseError", "Theme"] as const;
const RUNNING = [...PARSING, "Handler", "RunOptions", "Stream"] as const;

export type PublicType = (typeof RUNNING)[number] | "Result" | "Source";

/** The runtime's types that a parser exports along with each of its functions. */
export const PUBLIC_TYPES: Readonly<Record<ExportName, readonly PublicType[]>> = {
  parse: PARSING,
  tryParse: [...PARSING, "Result", "Source"],
  run: RUNNING,
  invoke: RUNNING,
  toArgv: [],
  help: PARSING,
};

const USES_PREFIX = "// uses:";

/** The comment that ends a parser. A run on another source reads it, to keep what this parser needs. */
export function usesComment(uses: readonly string[]): string {
  const lines = ["// cli-gen keeps these parts in the runtime for this parser."];
  for (const name of uses) {
    if (lines.length === 1 || lines.at(-1)!.length + name.length >= 80) lines.push(USES_PREFIX);
    lines[lines.length - 1] += " " + name;
  }
  return lines.join("\n");
}

/** The names in a parser's `usesComment`, or undefined if it has none. */
export function usesListedIn(parser: string): string[] | undefined {
  const lines = parser.split(/\r?\n/).filter((line) => line.startsWith(USES_PREFIX));
  return lines[0] ? lines.flatMap((line) => line.slice(USES_PREFIX.length).trim().split(" ")) : undefined;
}
