// Where each CLI's files go, beside the other CLIs' and those that earlier runs wrote.
import path from "node:path";
import type { Extras, Job } from "./emit/index.ts";
import { error, position } from "./model/diagnostic.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Cli } from "./model/model.ts";
import { DOCS_FORMATS, ENDINGS, RUNTIME_FOLDER, runtimeEnding } from "./model/output.ts";
import type { OutputForm, OutputKind } from "./model/output.ts";
import type { Plan } from "./model/plan.ts";
import type { Request } from "./pipeline.ts";
import { relativePath } from "./project/disk.ts";
import type { Disk } from "./project/disk.ts";
import { isStillDeclared, outputAt } from "./project/outputs.ts";
import type { Output } from "./project/outputs.ts";
import { isCommonJs } from "./project/packages.ts";
import type { Scan } from "./project/scan.ts";
import { storedParserAt } from "./project/stored-parser.ts";

export interface PlacedJob extends Job {
  /** Absolute. */
  readonly source: string;
  readonly isMts: boolean;
  /** Identifies what was read, if the run has a memo. */
  readonly id?: string | undefined;
}

export function place({ cwd, out, runtimeDir }: Request, plan: Plan, form: OutputForm): PlacedJob {
  const { isMts = false, ...styles } = form;
  const source = path.resolve(cwd, plan.cli.declaration.module);
  const directory = out ?? path.dirname(source);
  const runtimeDirectory = runtimeDir ?? path.join(directory, RUNTIME_FOLDER);
  return { plan, source, isMts, placement: { cwd, directory, runtimeDirectory, ...styles } };
}

/** A runtime that one parser needs in `.mts` files is imported so by all that share it. */
export function withSharedRuntimes(jobs: readonly PlacedJob[]): PlacedJob[] {
  const leaders = jobs
    .map(({ placement }) => placement)
    .filter((placement) => runtimeEnding(placement) === ".mts");
  return jobs.map((job) => {
    const leader = leaders.find(
      ({ runtimeDirectory }) => runtimeDirectory === job.placement.runtimeDirectory,
    );
    return leader && !job.placement.javaScript
      ? { ...job, isMts: true, placement: { ...job.placement, importStyle: leader.importStyle } }
      : job;
  });
}

function pathOf({ plan, placement }: Job, kind: OutputKind): string {
  return path.join(placement.directory, plan.cli.name + ENDINGS[kind]);
}

export function parserPath(job: PlacedJob): string {
  return pathOf(job, "parser").replace(/\.ts$/, job.placement.javaScript ?? (job.isMts ? ".mts" : ".ts"));
}

export function* checkOutputNames(jobs: readonly PlacedJob[]): Generator<Diagnostic> {
  const owners = new Map<string, Cli>();
  for (const job of jobs) {
    const { cli } = job.plan;
    // Some file systems ignore case.
    const file = pathOf(job, "parser").toLowerCase();
    const first = owners.get(file);
    if (!first) owners.set(file, cli);
    else
      yield error(
        "duplicate-output",
        cli.location,
        `this CLI and '${first.name}'${position(first.location)} would both be written to ${path.basename(parserPath(job))}`,
        "give one another name after @cli",
        [first.location],
      );
  }
}

/** Refuses to write over the parser of another source that still declares it. */
export function checkOwners({ disk, cwd }: Request, scan: Scan, jobs: readonly PlacedJob[]): Diagnostic[] {
  return jobs.flatMap((job) => {
    // A parser in the other language has another file, but the same help.
    const present = outputAt(disk, parserPath(job)) ?? outputAt(disk, pathOf(job, "help"));
    if (!present || disk.realPath(present.source) === disk.realPath(job.source)) return [];
    const isDeclared = scan.sources.includes(present.source)
      ? jobs.some(({ source, plan }) => source === present.source && plan.cli.name === present.name)
      : isStillDeclared(disk, present);
    if (!isDeclared) return [];
    return error(
      "duplicate-output",
      job.plan.cli.location,
      `this CLI would overwrite ${relativePath(cwd, present.file)}, which is generated from ${relativePath(cwd, present.source)}`,
      "give one another name after @cli or another folder with --out, or delete that file",
    );
  });
}

/**
 * Refuses a JavaScript parser that its source imports, and that imports the source in turn from the other module
 * system. Node cannot load such a circle. `loaded` has the user's files that the parser imports.
 */
export function checkModuleSystems(
  { disk }: Request,
  job: PlacedJob,
  loaded: ReadonlySet<string>,
): Diagnostic[] {
  const { source, placement, plan } = job;
  const file = parserPath(job);
  const text = disk.readText(source) ?? "";
  if (!placement.javaScript || !loaded.has(source) || !text.includes(path.basename(file))) return [];
  const isSourceCommonJs = source.endsWith(".cts") || !/^\s*(import|export)\s/m.test(text);
  if (isSourceCommonJs === isCommonJs(disk, file)) return [];
  const systems = ["an ES module", "CommonJS"];
  const [own, other] = isSourceCommonJs ? systems.reverse() : systems;
  const message = `this file is ${own} and ${path.basename(file)} is ${other}, so they cannot import each other`;
  const hint = `import the parser as ${plan.cli.name}.gen.${isSourceCommonJs ? "c" : "m"}js, and run cli-gen again`;
  return [error("mixed-module-systems", plan.cli.location, message, hint)];
}

/** These CLIs again, wherever an earlier run put their parsers and this one would not. Left alone, those would go stale. */
export function earlierPlacements(
  disk: Disk,
  jobs: readonly PlacedJob[],
  outputs: readonly Output[],
): PlacedJob[] {
  return outputs.flatMap(({ file, kind, name, source }) => {
    const job = kind === "parser" && jobs.find((one) => one.source === source && one.plan.cli.name === name);
    const directory = path.dirname(file);
    if (!job || disk.realPath(directory) === disk.realPath(job.placement.directory)) return [];
    const runtimeDirectory =
      storedParserAt(disk, file)?.runtimeDirectory ?? path.join(directory, RUNTIME_FOLDER);
    return { ...job, placement: { ...job.placement, directory, runtimeDirectory } };
  });
}

/** Manuals and schemas from an earlier run are kept up to date, whether or not this one asks for them. */
export function extrasOnDisk(disk: Disk, job: Job, { docs = [], schema }: Extras): Extras {
  const exists = (kind: OutputKind): boolean => !!outputAt(disk, pathOf(job, kind));
  return {
    docs: DOCS_FORMATS.filter((format) => docs.includes(format) || exists(format)),
    schema: schema || exists("schema"),
  };
}
