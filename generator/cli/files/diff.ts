// What --check prints about the files that are out of date.
import { createTwoFilesPatch } from "diff";
import { printable } from "../../../runtime/index.ts";
import { relativePath } from "../../project/disk.ts";
import { withPlainLineEnds } from "./changes.ts";
import type { Change } from "./changes.ts";

const MOST_DIFF_LINES = 80;

function diffOf(name: string, before: string, after: string): string[] {
  const patch = createTwoFilesPatch(
    name,
    name,
    withPlainLineEnds(before),
    withPlainLineEnds(after),
    "on disk",
    "generated",
    { context: 2, maxEditLength: 2000 },
  );
  const lines = patch?.slice(patch.indexOf("--- ")).trimEnd().split("\n") ?? ["(most of its lines differ)"];
  const shown = lines.slice(0, MOST_DIFF_LINES).map((line) => line.split("\t").map(printable).join("\t"));
  return lines.length > shown.length ? [...shown, `(${lines.length - shown.length} more lines)`] : shown;
}

/** Names each file that a run would change, with a diff for one that is stale. */
export function changesText(cwd: string, changes: readonly Change[]): string {
  const lines = changes.flatMap(({ file, before, after }) => {
    const name = printable(relativePath(cwd, file));
    if (before === undefined || after === undefined)
      return `${after === undefined ? "orphaned" : "missing"}: ${name}`;
    return [`stale: ${name}`, ...diffOf(name, before, after), ""];
  });
  return lines.map((line) => line + "\n").join("");
}
