// The stages in order: scan, read, plan, check, emit, link. Nothing here writes a file.
import { checkPlan } from "./check/index.ts";
import { omissionNotes } from "./check/omissions.ts";
import type { Formatters } from "./emit/format.ts";
import type { Extras } from "./emit/index.ts";
import type { LinkedParser } from "./link/index.ts";
import { error, hasError, tidy } from "./model/diagnostic.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Cli } from "./model/model.ts";
import type { Omission } from "./model/omission.ts";
import { runtimeEnding } from "./model/output.ts";
import type { OutputForm } from "./model/output.ts";
import type { Plan } from "./model/plan.ts";
import { moduleFiles } from "./modules.ts";
import {
  checkModuleSystems,
  checkOutputNames,
  checkOwners,
  earlierPlacements,
  extrasOnDisk,
  parserPath,
  place,
  withSharedRuntimes,
} from "./placement.ts";
import type { PlacedJob } from "./placement.ts";
import { handwritten } from "./project/built.ts";
import type { Disk } from "./project/disk.ts";
import { memoized } from "./project/memo.ts";
import type { Memo } from "./project/memo.ts";
import { findOrphans } from "./project/orphans.ts";
import { outputsIn } from "./project/outputs.ts";
import { AUGMENTATION, CLI_TAG, scanPaths, sourcesWith } from "./project/scan.ts";
import type { Scan } from "./project/scan.ts";
import { reportUnreadable } from "./project/unreadable.ts";
import type { CompilerSetup } from "./read/program/setup.ts";
import type { Settings } from "./request.ts";
import { planWithOmissions } from "./skipped-clashes.ts";

export type { CompilerSetup };

/** Paths are absolute, apart from `paths`, which may be globs. */
export interface Request extends Settings {
  readonly disk: Disk;
  readonly cwd: string;
  /** A file that cannot be read is an error and not a warning, because the result must be complete, as for `--check`. */
  readonly strict?: boolean | undefined;
  /** Lets the run reuse what an earlier one read and emitted. */
  readonly memo?: Memo | undefined;
  readonly progress?: ((step: string) => void) | undefined;
}

export interface Planned {
  readonly jobs: readonly PlacedJob[];
  readonly diagnostics: readonly Diagnostic[];
  /** Absent for a model that was not read from files. */
  readonly scan?: Scan;
  /** The absolute paths of the files whose declarations the CLIs are made of. */
  readonly filesRead?: ReadonlySet<string>;
}

export interface Built {
  /** By absolute path. Empty if there is an error. */
  readonly files: ReadonlyMap<string, string>;
  readonly orphans: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A model to generate files for. */
export interface Model {
  readonly cli: Cli;
  readonly form: OutputForm;
  /** What the reader left out of it under `@skipUnsupported`. */
  readonly omissions?: readonly Omission[];
  /** With a memo, a text that differs for any other model. */
  readonly id?: string | undefined;
}

/** Under --watch, a CLI that is not read again keeps its model, and so its plan. */
const checkedPlans = new WeakMap<Cli, { plan: Plan; diagnostics: readonly Diagnostic[] }>();

function checkedPlan({ cli, omissions = [], id }: Model) {
  const known = checkedPlans.get(cli);
  if (known) return known;
  const plan = planWithOmissions(cli, omissions);
  const checked = { plan, diagnostics: checkPlan(plan) };
  // A model that was built by hand may be changed between calls.
  if (id) checkedPlans.set(cli, checked);
  return checked;
}

/** Plans and checks models that have been read, or built by hand. */
export function planModels(request: Request, models: readonly Model[]): Planned {
  const checked = models.map(checkedPlan);
  const jobs = withSharedRuntimes(
    checked.map(({ plan }, index) => ({
      ...place(request, plan, models[index]!.form),
      id: models[index]!.id,
    })),
  );
  const notes = jobs.flatMap(({ plan }) => omissionNotes(plan.cli));
  return {
    jobs,
    diagnostics: [...checked.flatMap(({ diagnostics }) => diagnostics), ...checkOutputNames(jobs), ...notes],
  };
}

/** Reports the files and folders that could not be read. Like the compiler, it ignores a folder that only a tsconfig includes. */
function unreadableDiagnostics({ disk, cwd, strict }: Request, { sources, directories }: Scan): Diagnostic[] {
  return reportUnreadable(disk, cwd, (file, kind) => {
    if (kind === "directory" && !directories.has(file)) return undefined;
    return strict || sources.includes(file) ? "error" : "warning";
  });
}

/** How the project compiles a source file, for `--init`. */
export async function readCompilerSetup(request: Request, source: string): Promise<CompilerSetup> {
  return (await import("./read/program/setup.ts")).compilerSetupOf(request, source);
}

/** Scans, reads, plans and checks. */
export async function planSources(request: Request): Promise<Planned> {
  const { disk, cwd, paths, project } = request;
  const scan = scanPaths(disk, cwd, paths);
  const sources = handwritten(disk, sourcesWith(disk, scan.sources, CLI_TAG));
  const scanDiagnostics = (): Diagnostic[] => [
    ...scan.missing.map((given) =>
      error("path-not-found", undefined, `there is no file or folder '${given}'`),
    ),
    ...unreadableDiagnostics(request, scan),
  ];
  if (sources.length === 0) return { jobs: [], diagnostics: scanDiagnostics(), scan };
  request.progress?.("reading types");
  const { readSources } = await import("./read/index.ts");
  const augmentations = sourcesWith(disk, scan.sources, AUGMENTATION);
  const models: Model[] = [];
  const diagnostics: (readonly Diagnostic[])[] = [];
  const filesRead = new Set<string>();
  for (const found of readSources({ ...request, sources, augmentations, project })) {
    diagnostics.push(found.diagnostics);
    for (const { reading, form, id } of found.declarations) {
      const { cli, omissions, diagnostics: own } = reading;
      if (cli) models.push({ cli, omissions, id, form });
      diagnostics.push(own);
      for (const file of reading.filesRead) filesRead.add(file);
    }
  }
  const planned = planModels(request, models);
  return {
    ...planned,
    diagnostics: [...scanDiagnostics(), ...diagnostics.flat(), ...planned.diagnostics],
    scan,
    filesRead,
  };
}

/** One CLI's files, and what its parser takes from the runtime and from the user. */
async function filesFor(request: Request, job: PlacedJob, extras: Extras, formatters: Formatters) {
  const { emitCli } = await import("./emit/index.ts");
  const { embeddedRuntime } = await import("./link/index.ts");
  const file = parserPath(job);
  const inputs = [job.id, job.placement, extras.docs, extras.schema];
  return memoized(request, ["emit", file], inputs, async (disk) => {
    const { parser, files, uses, exported, loaded } = await emitCli(job, extras, formatters.over(disk));
    const runtime = job.plan.cli.standalone ? embeddedRuntime(uses, exported) : undefined;
    const modules = await moduleFiles({ ...request, disk }, formatters, file, { parser, runtime });
    return { files: new Map([...modules, ...files]), uses, loaded };
  });
}

/**
 * Emits and links the planned CLIs. With `updatesProject`, the files that earlier runs wrote count too: their manuals
 * are kept up to date, their runtime is kept, and those whose source is gone are returned as orphans.
 */
export async function build(request: Request, planned: Planned, updatesProject: boolean): Promise<Built> {
  const { disk, cwd, out, runtimeDir } = request;
  const { jobs } = planned;
  const files = new Map<string, string>();
  if (hasError(planned.diagnostics)) return { files, orphans: [], diagnostics: tidy(planned.diagnostics) };
  const earlier = updatesProject ? planned.scan : undefined;
  const outputs = earlier ? outputsIn(disk, [...earlier.directories, ...(out ? [out] : [])]) : [];
  const diagnostics = [...planned.diagnostics, ...(earlier ? checkOwners(request, earlier, jobs) : [])];
  if (hasError(diagnostics)) return { files, orphans: [], diagnostics: tidy(diagnostics) };
  const { openFormatters } = await import("./emit/format.ts");
  const { linkRuntimes } = await import("./link/index.ts");
  const formatters = openFormatters(cwd, request.memo);

  const names = new Map<string, string[]>();
  const parsers: LinkedParser[] = [];
  const all = [...jobs, ...earlierPlacements(disk, jobs, outputs)];
  for (const [index, job] of all.entries()) {
    const { plan, placement, source } = job;
    request.progress?.(`generating ${plan.cli.name} (${index + 1} of ${all.length})`);
    const asked = index < jobs.length ? request : {};
    const extras = updatesProject ? extrasOnDisk(disk, job, asked) : asked;
    const { files: own, uses, loaded } = await filesFor(request, job, extras, formatters);
    for (const [file, text] of own) files.set(file, text);
    if (!plan.cli.standalone)
      parsers.push({ ...placement, file: parserPath(job), uses, runtimeEnding: runtimeEnding(placement) });
    diagnostics.push(...checkModuleSystems(request, job, loaded));
    names.set(source, [...(names.get(source) ?? []), plan.cli.name]);
  }
  const found = earlier && findOrphans(disk, cwd, earlier, outputs, { names, files });
  const staleFiles = found?.orphans ?? [];
  diagnostics.push(...(found?.diagnostics ?? []));
  const replaced = new Set([...files.keys(), ...staleFiles]);
  const linked = await linkRuntimes({
    disk,
    cwd,
    parsers,
    replaced,
    runtimeDir,
    scan: earlier,
    filesOf: (file, runtime) => moduleFiles(request, formatters, file, { runtime }),
  });
  diagnostics.push(...linked.diagnostics);
  if (hasError(diagnostics)) return { files: new Map(), orphans: [], diagnostics: tidy(diagnostics) };
  for (const [file, text] of linked.files) files.set(file, text);
  const none =
    jobs.length === 0
      ? [
          error(
            "no-cli-found",
            undefined,
            `no @cli found in ${request.paths.join(", ")}`,
            "put /** @cli */ above an exported interface, or run cli-gen --init",
          ),
        ]
      : [];
  const orphans = [...staleFiles, ...linked.orphans].filter((file) => !files.has(file));
  return {
    files,
    orphans,
    diagnostics: tidy([...diagnostics, ...formatters.diagnostics, ...none]),
  };
}
