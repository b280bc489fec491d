// Reads what a parser from an earlier run says of its runtime. This run's own parsers are never read back.
import path from "node:path";
import { isGenerated } from "../model/output.ts";
import type { ImportStyle } from "../model/output.ts";
import { usesListedIn } from "../model/runtime-files.ts";
import type { Disk } from "./disk.ts";

/** A relative import in a generated file. */
export interface StoredImport {
  /** The absolute folder of the imported module, and its name without an extension, such as `v3`. */
  readonly folder: string;
  readonly module: string;
  readonly style: ImportStyle;
}

export interface StoredParser {
  readonly file: string;
  /** The module that it imports as `cli`, whose name is the parser's format. */
  readonly runtime: StoredImport;
  /** All its relative imports. Parsers of format 1 import several of the runtime's modules. */
  readonly imports: readonly StoredImport[];
  /** The names that it lists in its last comment. Formats 1 and 2 have no such list. */
  readonly uses: readonly string[] | undefined;
}

/** Matches an import or a re-export, or the last line of one, in any of prettier's styles. */
const IMPORT = /^(?:import|export|\})( \* as cli\b)?.* from ["'](\.[^"']*?)(\.m?[jt]s)?["']/gm;

export function storedImports(file: string, text: string): (StoredImport & { isRuntime: boolean })[] {
  return [...text.matchAll(IMPORT)].map(([, asCli, specifier, ending = "none"]) => {
    const target = path.resolve(path.dirname(file), specifier!);
    const style = ending as ImportStyle;
    return { folder: path.dirname(target), module: path.basename(target), style, isRuntime: !!asCli };
  });
}

/** Undefined unless the file is a generated parser that imports a runtime, which a standalone one does not. */
export function storedParserAt(disk: Disk, file: string): StoredParser | undefined {
  const text = disk.readText(file) ?? "";
  const imports = isGenerated(text) ? storedImports(file, text) : [];
  const runtime = imports.find(({ isRuntime }) => isRuntime);
  return runtime && { file, runtime, imports, uses: usesListedIn(text) };
}
