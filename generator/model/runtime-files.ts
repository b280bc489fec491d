// What a generated parser and its runtime folder agree on.
import type { ExportName } from "./exports.ts";
import { wrapWords } from "./names.ts";

/** The module in a runtime folder, which parsers and the user's code import. */
export const RUNTIME_MODULE = "core";

/** Rises when a parser of the last release would not work with this runtime. */
export const FORMAT = 4;

const PARSING = ["Argv", "ErrorCode", "Options", "ParseError", "Theme"] as const;
const RUNNING = [...PARSING, "Handler", "Invocation", "RunOptions", "Stream"] as const;

export type PublicType = (typeof RUNNING)[number] | "ArgvOptions" | "Result" | "Source";

/** The runtime's types that a parser exports along with each of its functions. */
export const PUBLIC_TYPES: Readonly<Record<ExportName, readonly PublicType[]>> = {
  parse: PARSING,
  tryParse: [...PARSING, "Result", "Source"],
  run: RUNNING,
  invoke: RUNNING,
  toArgv: ["ArgvOptions"],
  help: PARSING,
};

const FORMAT_LINE = /^\/\/ format: (\d+)/m;
const USES_PREFIX = "// uses:";

/** The comment that ends a parser. A run on another source reads it, to keep what this parser needs. */
export function usesComment(uses: readonly string[]): string {
  const lines = wrapWords(uses, 71).map((line) => `${USES_PREFIX} ${line}`);
  const head = ["// cli-gen keeps these parts in the runtime for this parser.", `// format: ${FORMAT}`];
  return [...head, ...lines].join("\n");
}

/** The format in a parser's `usesComment`. Formats 1 to 3 name none. */
export function formatNamedIn(parser: string): number | undefined {
  const [, digits] = FORMAT_LINE.exec(parser) ?? [];
  return digits === undefined ? undefined : Number(digits);
}

/** The names in a parser's `usesComment`. */
export function usesListedIn(parser: string): string[] {
  const lines = parser.split(/\r?\n/).filter((line) => line.startsWith(USES_PREFIX));
  return lines.flatMap((line) => line.slice(USES_PREFIX.length).trim().split(" "));
}
