// Reads, plans and checks the CLIs of one file, with the same stages as the command.
import path from "node:path";
import { withEnd } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Location } from "../../model/model.ts";
import { planSources } from "../../pipeline.ts";
import type { Request } from "../../pipeline.ts";
import type { PlacedJob } from "../../placement.ts";
import type { Disk } from "../../project/disk.ts";
import { CLI_TAG } from "../../project/scan.ts";

/** A diagnostic with a whole range, in which every `file` is an absolute path. */
export type FileDiagnostic = Diagnostic & Required<Location>;

export interface Analysis {
  /** The folder that the paths in the plans are relative to. */
  readonly cwd: string;
  readonly jobs: readonly PlacedJob[];
  readonly diagnostics: readonly FileDiagnostic[];
  /** The files whose declarations the CLIs are made of. Only in these does a tag mean anything. */
  readonly filesRead: ReadonlySet<string>;
  /** Every file that the compiler loaded. An edit to any other cannot change the result. */
  readonly dependencies: ReadonlySet<string>;
}

/** Where to show a diagnostic that has no place of its own: at the source's first `@cli`. */
function cliTagLocation(disk: Disk, source: string): Location {
  const text = disk.readText(source) ?? "";
  const offset = CLI_TAG.exec(text)?.index ?? 0;
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const before = lines.at(-1)!;
  return { file: source, line: lines.length, column: before.length + 1, text: `${before}@cli` };
}

export function placeDiagnostic(disk: Disk, cwd: string, source: string, found: Diagnostic): FileDiagnostic {
  const absolute = (location: Location): Required<Location> => ({
    ...withEnd(location),
    file: path.resolve(cwd, location.file),
  });
  return {
    ...found,
    ...absolute(found.file === undefined ? cliTagLocation(disk, source) : (found as Location)),
    related: found.related?.map(absolute),
  };
}

/** The request's paths are `source` and any files that add to its types. */
export async function analyze(request: Request, source: string): Promise<Analysis> {
  const { cwd, disk } = request;
  const dependencies = new Set([source]);
  const recording: Disk = {
    ...disk,
    reuseParsed(file, text, parse) {
      dependencies.add(path.resolve(file));
      return disk.reuseParsed ? disk.reuseParsed(file, text, parse) : parse();
    },
  };
  const planned = await planSources({ ...request, disk: recording });
  return {
    cwd,
    jobs: planned.jobs.filter(({ plan }) => path.resolve(cwd, plan.cli.declaration.module) === source),
    diagnostics: planned.diagnostics.map((found) => placeDiagnostic(disk, cwd, source, found)),
    filesRead: new Set([source, ...(planned.filesRead ?? [])]),
    dependencies,
  };
}
