// One run that writes or checks.
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { counted, printable } from "../../runtime/index.ts";
import { hasError } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { build, planSources } from "../pipeline.ts";
import type { Request } from "../pipeline.ts";
import { relativePath } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { attempt } from "../project/entries.ts";
import { readEntry, writeEntry } from "./cache.ts";
import type { Run } from "./cache.ts";
import { changesFor, noteChanges } from "./changes.ts";
import { complain, diagnosticsText, openProgress, say } from "./report.ts";
import { snapshotOf } from "./snapshot.ts";
import { applyChanges, sweepDrafts } from "./write.ts";

/** The generator is an input too: its own files, by the digest that the build left, and its libraries' versions. */
function observeGenerator(disk: Disk): void {
  const require = createRequire(import.meta.url);
  disk.readText(fileURLToPath(new URL("../../build-id", import.meta.url)));
  for (const name of ["prettier", "ts-morph", "marked"])
    attempt(() => disk.readText(require.resolve(`${name}/package.json`)));
}

function fail(diagnostics: readonly Diagnostic[]): undefined {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  complain(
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
    say(`${after === undefined ? "removed" : "wrote"} ${printable(relativePath(cwd, file))}\n`);
  noteChanges(disk.observed, done, removedFolders);
  if (fault || hasError(diagnostics)) return fail([...diagnostics, ...(fault ? [fault] : [])]);
  complain(diagnosticsText(diagnostics));
  if (changes.length === 0) say(summary);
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
  complain(diagnosticsText(diagnostics));
  if (changes.length > 0) {
    const { changesText } = await import("./check.ts");
    say(
      `${changesText(request.cwd, changes)}${counted(changes.length, "file")} out of date. Run cli-gen without --check.\n`,
    );
  } else if (!hasError(diagnostics)) say(summary);
  return changes.length === 0 && !hasError(diagnostics);
}
