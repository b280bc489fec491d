// The stages in order: scan, read, plan, check, emit, link. Nothing here writes a file.
import path from "node:path";
import { checkPlan } from "./check/index.ts";
import type { Extras, FormatMemo, Job } from "./emit/index.ts";
import { error, hasError, position, tidy } from "./model/diagnostic.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Cli } from "./model/model.ts";
import { ENDINGS, RUNTIME_FOLDER, isGenerated } from "./model/output.ts";
import type { ImportStyle } from "./model/output.ts";
import { planCli } from "./plan/index.ts";
import type { Disk } from "./project/disk.ts";
import { findLeftovers } from "./project/leftovers.ts";
import { CLI_TAG, scanPaths } from "./project/scan.ts";
import type { Scan } from "./project/scan.ts";

/** Paths are absolute, apart from `paths`, which may be globs. */
export interface Request extends Extras {
  readonly disk: Disk;
  readonly cwd: string;
  readonly paths: readonly string[];
  readonly out?: string | undefined;
  readonly runtimeDir?: string | undefined;
  readonly project?: string | undefined;
  readonly memo?: FormatMemo | undefined;
  readonly progress?: ((step: string) => void) | undefined;
}

export interface Planned {
  readonly jobs: readonly Job[];
  readonly diagnostics: readonly Diagnostic[];
  /** Absent for a model that was not read from files. */
  readonly scan?: Scan;
}

export interface Built {
  /** By absolute path. Empty if there is an error. */
  readonly files: ReadonlyMap<string, string>;
  readonly orphans: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

function* checkOutputNames(jobs: readonly Job[]): Generator<Diagnostic> {
  const owners = new Map<string, Cli>();
  for (const {
    plan: { cli },
    placement,
  } of jobs) {
    // Some file systems ignore case.
    const file = path.join(placement.directory, cli.name).toLowerCase();
    const first = owners.get(file);
    if (!first) owners.set(file, cli);
    else
      yield error(
        cli.location,
        `this CLI and '${first.name}'${position(first.location)} would both be written to ${cli.name}${ENDINGS.parser}`,
        "give one another name after @cli",
      );
  }
}

export function planModels(
  request: Request,
  found: readonly { cli: Cli; importStyle: ImportStyle }[],
): Planned {
  const { cwd, out, runtimeDir } = request;
  const jobs = found.map(({ cli, importStyle }): Job => {
    const directory = out ?? path.dirname(path.resolve(cwd, cli.declaration.module));
    return {
      plan: planCli(cli),
      placement: {
        cwd,
        directory,
        runtimeDirectory: runtimeDir ?? path.join(directory, RUNTIME_FOLDER),
        importStyle,
      },
    };
  });
  const notes = found.flatMap(({ cli: { unsupported = [], name } }): Diagnostic[] =>
    unsupported.length > 0
      ? [
          {
            severity: "note",
            message: `@skipUnsupported left these out of '${name}':${unsupported.map((line) => `\n  ${line}`).join("")}`,
          },
        ]
      : [],
  );
  return {
    jobs,
    diagnostics: [...jobs.flatMap(({ plan }) => checkPlan(plan)), ...checkOutputNames(jobs), ...notes],
  };
}

export async function planSources(request: Request): Promise<Planned> {
  const { disk, cwd, paths, project } = request;
  const scan = scanPaths(disk, cwd, paths);
  const holding = (pattern: RegExp): string[] =>
    scan.sources.filter((file) => {
      const text = disk.readText(file) ?? "";
      return pattern.test(text) && !isGenerated(text);
    });
  const sources = holding(CLI_TAG).filter((file) => !/\.d\.[cm]?ts$/.test(file));
  const faults = [
    ...scan.missing.map((given) => error(undefined, `there is no file or folder '${given}'`)),
    ...scan.sources
      .filter((file) => disk.readText(file) === undefined)
      .map((file) => error(undefined, `cannot read ${path.relative(cwd, file)}`)),
  ];
  if (sources.length === 0) return { jobs: [], diagnostics: faults, scan };
  request.progress?.("reading types");
  const { readSources } = await import("./read/index.ts");
  const read = readSources({
    disk,
    cwd,
    sources,
    augmentations: holding(/^\s*declare (global|module ["'])/m),
    project,
  });
  const { jobs, diagnostics } = planModels(request, read.found);
  return { jobs, diagnostics: [...faults, ...read.diagnostics, ...diagnostics], scan };
}

/** Manuals and schemas from an earlier run are kept up to date, whether or not this one asks for them. */
function withEarlierExtras({ disk, docs = [], schema }: Request, { plan, placement }: Job): Extras {
  const exists = (kind: keyof typeof ENDINGS): boolean =>
    isGenerated(disk.readText(path.join(placement.directory, plan.cli.name + ENDINGS[kind])) ?? "");
  return {
    docs: (["markdown", "man"] as const).filter((format) => docs.includes(format) || exists(format)),
    schema: schema || exists("schema"),
  };
}

/** With `upkeep`, the result also takes account of what earlier runs wrote. */
export async function build(
  request: Request,
  { jobs, diagnostics, scan }: Planned,
  upkeep: boolean,
): Promise<Built> {
  const { disk, cwd, out, runtimeDir } = request;
  const files = new Map<string, string>();
  if (hasError(diagnostics)) return { files, orphans: [], diagnostics: tidy(diagnostics) };
  const { emitCli, openFormatter } = await import("./emit/index.ts");
  const formatter = await openFormatter(disk, cwd, request.memo ?? new Map());

  const names = new Map<string, string[]>();
  const folders = new Map<string, ImportStyle>();
  for (const [index, job] of jobs.entries()) {
    const {
      plan: { cli },
      placement,
    } = job;
    request.progress?.(`generating ${cli.name} (${index + 1} of ${jobs.length})`);
    const emitted = await emitCli(job, upkeep ? withEarlierExtras(request, job) : request, formatter);
    for (const [file, text] of emitted) files.set(file, text);
    const source = path.resolve(cwd, cli.declaration.module);
    const folder = placement.runtimeDirectory;
    names.set(source, [...(names.get(source) ?? []), cli.name]);
    if (!folders.has(folder)) folders.set(folder, placement.importStyle);
  }
  const earlier = upkeep ? scan : undefined;
  const leftovers = earlier ? findLeftovers(disk, earlier, { names, files, out }) : [];
  const { linkRuntimes } = await import("./link/index.ts");
  const linked = linkRuntimes({ disk, cwd, files, orphans: leftovers, folders, runtimeDir, scan: earlier });
  for (const [file, text] of linked.files)
    files.set(file, await formatter.format(file, text, { tidy: true }));
  const none =
    jobs.length === 0
      ? [
          error(
            undefined,
            `no @cli found in ${request.paths.join(", ")}`,
            "put /** @cli */ above an exported interface, or run cli-gen --init",
          ),
        ]
      : [];
  const orphans = [...leftovers, ...linked.orphans].filter((file) => !files.has(file));
  return {
    files,
    orphans,
    diagnostics: tidy([...diagnostics, ...linked.diagnostics, ...formatter.diagnostics, ...none]),
  };
}
