// Many small CLIs read in one call and in memory, for tests that need no parser.
import path from "node:path";
import { generate } from "../../generator/index.ts";
import type { Diagnostic } from "../../generator/index.ts";
import type { Plan } from "../../generator/model/plan.ts";
import { planSources } from "../../generator/pipeline.ts";
import type { Planned, Request } from "../../generator/pipeline.ts";
import { openDisk } from "../../generator/project/disk.ts";

const FOLDER = path.resolve("/app");

/** A CLI named `tool` with these members, unless the text is a whole source already. */
export function sourceOf(members: string, tags = "", before = ""): string {
  if (members.includes("@cli")) return members;
  return `${before}\n/**\n * @cli tool\n * ${tags}\n */\nexport interface Tool {\n${members}\n}\n`;
}

/** Each source gets a folder, named by its index. */
function filesOf(texts: readonly string[]): [file: string, text: string][] {
  return texts.map((text, index) => [`${index}/tool.ts`, sourceOf(text)]);
}

interface ReadSource {
  diagnostics: Diagnostic[];
  jobs: Planned["jobs"];
  plan?: Plan;
}

/** For each source its diagnostics and, unless one is an error, its plan and the jobs that would emit its CLIs. */
export async function readAll(texts: readonly string[]): Promise<ReadSource[]> {
  const sources = filesOf(texts);
  const files = new Map(sources.map(([file, text]) => [path.join(FOLDER, file), Buffer.from(text)]));
  const { jobs, diagnostics } = await planSources({
    cwd: FOLDER,
    paths: ["."],
    disk: openDisk({ files }),
  } as Request);
  const results = new Map<string | undefined, ReadSource>(
    sources.map(([file]) => [file, { diagnostics: [], jobs: [] }]),
  );
  for (const diagnostic of diagnostics) results.get(diagnostic.file)!.diagnostics.push(diagnostic);
  for (const job of jobs) {
    const result = results.get(job.plan.cli.declaration.module)!;
    if (result.diagnostics.every(({ severity }) => severity !== "error"))
      Object.assign(result, { jobs: [...result.jobs, job], plan: job.plan });
  }
  return [...results.values()];
}

/** The plan of each source, or undefined for one with an error. */
export const planAll = async (texts: readonly string[]) => (await readAll(texts)).map(({ plan }) => plan);

/** For each source, the diagnostics that a user would see. */
export async function diagnosticsOf(texts: readonly string[]): Promise<Diagnostic[][]> {
  const sources = filesOf(texts);
  const { diagnostics } = await generate({ cwd: FOLDER, sources: Object.fromEntries(sources) });
  return sources.map(([source]) => diagnostics.filter(({ file }) => file === source));
}

/** The messages for files that are refused, each with its file and line. */
export async function refusalsOf(files: Readonly<Record<string, string>>): Promise<string[]> {
  const { diagnostics } = await generate({ sources: files });
  return diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`);
}
