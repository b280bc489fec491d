// Reads what a parser from an earlier run says of its runtime. This run's own parsers are never read back.
import path from "node:path";
import { isJavaScript, runtimeEnding, sourceOfOwn } from "../model/output.ts";
import type { ImportStyle } from "../model/output.ts";
import { formatNamedIn, usesListedIn } from "../model/runtime-files.ts";
import type { Disk } from "./disk.ts";

/** Paths are absolute. */
export interface StoredParser {
  readonly file: string;
  readonly runtimeDirectory: string;
  /** The extension of the runtime module that it imports. */
  readonly runtimeEnding: string;
  /** Undefined for a format that did not name itself. */
  readonly format: number | undefined;
  /** The runtime's names that it lists in its last comment. */
  readonly uses: readonly string[];
}

/** Every format imports its runtime as `cli`. The quotes are the project's own. */
const RUNTIME_IMPORT =
  /^(?:import \* as cli from |const cli = require\(\s*)["'](\.[^"']*?)(\.[cm]?[jt]s)?["']/m;

/** Undefined unless the file is a generated parser that imports a runtime, which a standalone one does not. */
export function storedParserAt(disk: Disk, file: string): StoredParser | undefined {
  const text = disk.readText(file) ?? "";
  const [, specifier, ending = "none"] = (sourceOfOwn(file, text) && RUNTIME_IMPORT.exec(text)) || [];
  if (specifier === undefined) return undefined;
  return {
    file,
    runtimeDirectory: path.resolve(path.dirname(file), path.dirname(specifier)),
    runtimeEnding: isJavaScript(file) ? ending : runtimeEnding({ importStyle: ending as ImportStyle }),
    format: formatNamedIn(text),
    uses: usesListedIn(text),
  };
}
