import fs from "node:fs";
import { RUNTIME_SOURCE, notice } from "../model/output.ts";
import type { ImportStyle } from "../model/output.ts";

/** Where the build leaves the runtime, assembled and formatted in prettier's default style. */
const ASSEMBLED = new URL("../../cli-runtime/", import.meta.url);

const SIBLING_IMPORT = /(?<=from "\.\/)([\w-]+)\.js(?=")/g;

/** These runtime files and those that they import, by name without the ending. */
export function runtimeFiles(names: Iterable<string>, style: ImportStyle): Map<string, string> {
  const files = new Map<string, string>();
  const wanted = new Set(names);
  for (const name of wanted) {
    const text = fs
      .readFileSync(new URL(`${name}.ts.txt`, ASSEMBLED), "utf8")
      .replace(SIBLING_IMPORT, (_, sibling: string) => {
        wanted.add(sibling);
        return sibling + (style === "none" ? "" : style);
      });
    files.set(name, `// ${notice(RUNTIME_SOURCE)}\n${text}`);
  }
  return files;
}
