// One run that writes or checks.
import path from "node:path";
import { counted, printable } from "../../runtime/index.ts";
import { hasError } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { build, planSources } from "../pipeline.ts";
import type { Request } from "../pipeline.ts";
import { relativePath } from "../project/disk.ts";
import { readEntry, writeEntry } from "./cache/runs.ts";
import type { Run } from "./cache/runs.ts";
import { changesFor, noteChanges } from "./files/changes.ts";
import { observeGenerator } from "./installation.ts";
import { printError, diagnosticsText, openProgress, printOut } from "./report.ts";
import { snapshotOf } from "./cache/snapshot.ts";
import { applyChanges, sweepDrafts } from "./files/write.ts";

function fail(diagnostics: readonly Diagnostic[]): undefined {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  printError(
    diagnosticsText(diagnostics) +
      (errors.length > 1 ? `\n${errors.length} errors; nothing was written.\n` : ""),
  );
  return undefined;
}

async function compare(request: Request) {
  const progress = openProgress();
  try {
    const watched = { ...request, progress: progress.show };
    const planned = await planSources(watched);
    const built = await build(watched, planned, true);
    const { changes, faults } = changesFor(request.disk, request.cwd, built);
    const summary = `${counted(planned.jobs.length, "CLI")} up to date.\n`;
    return { files: built.files, changes, diagnostics: [...built.diagnostics, ...faults], summary };
  } finally {
    progress.clear();
  }
}

/** Returns what the cache needs to know of the run, or undefined if it failed. */
export async function writeFiles(request: Request): Promise<Run | undefined> {
  const { cwd, disk } = request;
  const memo = {
    get: (key: string) => readEntry(cwd, `format-${key}`)?.toString(),
    set: (key: string, text: string) => writeEntry(cwd, `format-${key}`, text),
  };
  const { files, changes, diagnostics, summary } = await compare({ ...request, memo });
  // Finding no CLI is an error too, but what the last one left behind is still removed.
  if (hasError(diagnostics) && (files.size > 0 || changes.length === 0)) return fail(diagnostics);
  sweepDrafts([...files.keys()].map((file) => path.dirname(file)));
  const { done, removedFolders, fault } = applyChanges(cwd, changes);
  for (const { file, after } of done)
    printOut(`${after === undefined ? "removed" : "wrote"} ${printable(relativePath(cwd, file))}\n`);
  noteChanges(disk.observed, done, removedFolders);
  if (fault || hasError(diagnostics)) return fail([...diagnostics, ...(fault ? [fault] : [])]);
  printError(diagnosticsText(diagnostics));
  if (changes.length === 0) printOut(summary);
  observeGenerator(disk);
  return {
    snapshot: snapshotOf(disk.observed),
    stdout: summary,
    stderr: diagnosticsText(diagnostics, false),
  };
}

/** Returns whether every file is up to date. Takes nothing from the cache. */
export async function checkFiles(request: Request): Promise<boolean> {
  const { changes, diagnostics, summary } = await compare(request);
  printError(diagnosticsText(diagnostics));
  if (changes.length > 0) {
    const { changesText } = await import("./files/diff.ts");
    printOut(
      `${changesText(request.cwd, changes)}${counted(changes.length, "file")} out of date. Run cli-gen without --check.\n`,
    );
  } else if (!hasError(diagnostics)) printOut(summary);
  return changes.length === 0 && !hasError(diagnostics);
}
