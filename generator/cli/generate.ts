// One run that writes the generated files, or checks them.
import { counted, printable } from "../../runtime/index.ts";
import { hasError } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { build, planSources } from "../pipeline.ts";
import type { Request } from "../pipeline.ts";
import { isWithin, openDisk, relativePath } from "../project/disk.ts";
import { openMemo } from "../project/memo.ts";
import type { Memo } from "../project/memo.ts";
import { digest, recheck, snapshotOf } from "../project/snapshot.ts";
import type { Run } from "./cache/runs.ts";
import { readEntry, writeEntry } from "./cache/store.ts";
import { changesFor, recordChanges, unreadableOutputs } from "./files/changes.ts";
import type { Change } from "./files/changes.ts";
import { whileLocked } from "./files/lock.ts";
import { applyChanges } from "./files/write.ts";
import type { Outcome } from "./files/write.ts";
import { OWN_FOLDER, observeGenerator } from "./installation.ts";
import { diagnosticsText, openProgress, printError, printOut } from "./report.ts";

/** A run that succeeded. */
export interface WriteResult {
  /** Undefined if the result must not be cached, because it depends on something that cannot be checked again. */
  readonly run: Run | undefined;
}

function fail(diagnostics: readonly Diagnostic[]): undefined {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  printError(
    diagnosticsText(diagnostics) +
      (errors.length > 1 ? `\n${errors.length} errors; nothing was written.\n` : ""),
  );
  return undefined;
}

/** The files that a request generates, and how the disk differs. */
interface Comparison {
  readonly request: Request;
  readonly files: ReadonlyMap<string, string>;
  readonly changes: readonly Change[];
  readonly diagnostics: readonly Diagnostic[];
  readonly summary: string;
}

async function compare(request: Request): Promise<Comparison> {
  const { disk, cwd } = request;
  const progress = openProgress();
  try {
    const withProgress = { ...request, progress: progress.show };
    const planned = await planSources(withProgress);
    const reported = new Set(disk.observed.unreadable.keys());
    const built = await build(withProgress, planned, true);
    const compared = changesFor(disk, cwd, built);
    const unreadable = unreadableOutputs(request, built, reported);
    return {
      request,
      files: built.files,
      changes: compared.changes,
      diagnostics: [...built.diagnostics, ...compared.diagnostics, ...unreadable],
      summary: `${counted(planned.jobs.length, "CLI")} up to date.\n`,
    };
  } finally {
    progress.clear();
  }
}

function printOutcome(cwd: string, { done, backup }: Outcome): void {
  for (const { file, after } of done)
    printOut(`${after === undefined ? "removed" : "wrote"} ${printable(relativePath(cwd, file))}\n`);
  if (backup)
    printOut(
      `A copy of what was removed is in ${printable(isWithin(cwd, backup) ? relativePath(cwd, backup) : backup)}\n`,
    );
}

/** The memo in the cache folder, for this version of cli-gen. */
export function cachedMemo(cwd: string): Memo {
  const store = {
    get: (name: string) => readEntry(cwd, `step-${name}`),
    set: (name: string, bytes: Buffer) => writeEntry(cwd, `step-${name}`, bytes),
  };
  return openMemo(store, digest(JSON.stringify([OWN_FOLDER, process.version, observeGenerator(openDisk())])));
}

/** Returns undefined if the run failed. Each request has a new view of the disk. */
export async function writeFiles(freshRequest: () => Request, kept?: Memo): Promise<WriteResult | undefined> {
  const request = freshRequest();
  const memo = kept ?? cachedMemo(request.cwd);
  const first = await compare({ ...request, memo });
  if (first.changes.length === 0) return write(first);
  return whileLocked([...first.files.keys(), ...first.changes.map(({ file }) => file)], async () => {
    // Another run may have written a parser meanwhile, whose needs a shared runtime must meet too.
    const isCurrent = recheck(snapshotOf(first.request.disk.observed));
    return write(isCurrent ? first : await compare({ ...freshRequest(), memo }));
  });
}

function write({
  request: { cwd, disk },
  files,
  changes,
  diagnostics,
  summary,
}: Comparison): WriteResult | undefined {
  // Finding no CLI is an error too, but the files of the last one are still removed.
  if (hasError(diagnostics) && (files.size > 0 || changes.length === 0)) return fail(diagnostics);
  const outcome = applyChanges(cwd, changes);
  printOutcome(cwd, outcome);
  recordChanges(disk.observed, outcome.done, outcome.removedFolders);
  if (outcome.failure) return fail([...diagnostics, outcome.failure]);
  if (hasError(diagnostics)) return fail(diagnostics);
  printError(diagnosticsText(diagnostics));
  if (changes.length === 0) printOut(summary);

  observeGenerator(disk);
  if (disk.observed.hasUntrackedInput || disk.observed.unreadable.size > 0) return { run: undefined };
  const snapshot = snapshotOf(disk.observed);
  return { run: { snapshot, stdout: summary, stderr: diagnosticsText(diagnostics, false) } };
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
