// --init: makes each build generate first, and adds a first CLI if the package has none.
import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { isObject, jsonOf, printable } from "../../../runtime/index.ts";
import { error, hasError } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { kebabCase } from "../../model/names.ts";
import { planSources } from "../../pipeline.ts";
import type { Request } from "../../pipeline.ts";
import { relativePath } from "../../project/disk.ts";
import { unlessThrown } from "../../project/entries.ts";
import { isSourceName } from "../../project/scan.ts";
import type { Change } from "../files/changes.ts";
import { applyChanges } from "../files/write.ts";
import { writeFiles } from "../generate.ts";
import { diagnosticsText, printError, printOut } from "../report.ts";
import { planFirstCli } from "./first-cli.ts";
import type { FirstCli } from "./first-cli.ts";
import { firstScripts, nextSteps, shellWord } from "./next-steps.ts";
import { packageManagerOf } from "./package-manager.ts";
import { scriptsToSet, withScripts } from "./scripts.ts";
import type { Scripts } from "./scripts.ts";

interface PackageJson {
  readonly file: string;
  /** As it is on disk, with any byte-order mark. */
  readonly text: string;
  readonly name: string;
  readonly scripts: Scripts;
}

const BYTE_ORDER_MARK = /^\ufeff?/;

function readPackageJson(cwd: string): PackageJson | Diagnostic {
  const file = path.join(cwd, "package.json");
  const invalid = (message: string, hint?: string): Diagnostic =>
    error("invalid-package-json", undefined, message, hint);
  if (!fs.existsSync(file)) return invalid("there is no package.json here", "run npm init first");
  const text = unlessThrown(() => fs.readFileSync(file, "utf8"));
  if (text === undefined) return invalid("cannot read package.json");
  const manifest = jsonOf(text.replace(BYTE_ORDER_MARK, ""));
  if (!isObject(manifest)) return invalid("package.json is not valid JSON");
  const { name, scripts = {} } = manifest;
  if (!isObject(scripts)) return invalid('"scripts" in package.json is not an object');
  const commands = Object.entries(scripts).filter(([, script]) => typeof script === "string");
  return {
    file,
    text,
    name: typeof name === "string" ? name : "",
    scripts: Object.fromEntries(commands) as Scripts,
  };
}

/** The first CLI to add, undefined if the package has one, or else why neither is so. */
async function firstCliFor(
  request: Request,
  packageName: string,
): Promise<FirstCli | Diagnostic[] | undefined> {
  const given = request.paths[0]!;
  const folder = path.resolve(request.cwd, given);
  const kind = request.disk.kindOf(folder);
  const { jobs, diagnostics } = await planSources(request);
  // A CLI with a mistake in it is no reason to add another.
  const mistakes = diagnostics.filter(({ code }) => code !== "path-not-found");
  if (hasError(mistakes)) return mistakes;
  if (jobs.length > 0) return undefined;
  const { isGlob, negated } = picomatch.scan(given);
  if (kind === "file" || (kind === "missing" && (isGlob || negated || isSourceName(given)))) {
    const hint = "to add a first CLI, give --init a folder, such as src";
    return [error("no-cli-found", undefined, `there is no @cli declaration in '${given}'`, hint)];
  }
  return planFirstCli(request, folder, kebabCase(packageName.split("/").at(-1)!) || "app");
}

/** The command line of this run without `--init`, so that the script repeats its paths and flags. */
function commandFor({ paths }: Request, args: readonly string[]): string {
  const words = args.filter((word) => word !== "--init");
  return ["cli-gen", ...(words.includes(paths[0]!) ? [] : paths), ...words].map(shellWord).join(" ");
}

function fail(diagnostics: readonly Diagnostic[]): number {
  printError(diagnosticsText(diagnostics));
  return 1;
}

export async function init(freshRequest: () => Request, args: readonly string[]): Promise<number> {
  const request = freshRequest();
  const { cwd, disk } = request;
  const manifest = readPackageJson(cwd);
  if ("severity" in manifest) return fail([manifest]);

  const first = await firstCliFor(request, manifest.name);
  if (Array.isArray(first)) return fail(first);

  const manager = await packageManagerOf(cwd);
  const project = { disk, cwd, manager, scripts: manifest.scripts };
  const emit = request.emit ?? first?.emit;
  const command = commandFor(request, emit === request.emit ? args : [...args, "--emit", "js"]);
  const added = first ? firstScripts(project, first) : {};
  const hook = scriptsToSet({ ...manifest.scripts, ...added }, command, manager.runsPreScripts);
  // `hook` comes first for the order of the keys, and last for their values.
  const changed = { ...hook, ...added, ...hook };

  const changes: Change[] = [...(first?.files ?? [])].map(([file, after]) => ({
    file,
    before: undefined,
    after,
  }));
  const [mark] = BYTE_ORDER_MARK.exec(manifest.text)!;
  const after = mark + withScripts(manifest.text.slice(mark.length), changed);
  if (after !== manifest.text) changes.push({ file: manifest.file, before: manifest.text, after });
  const { failure } = applyChanges(cwd, changes);
  if (failure) return fail([failure]);
  for (const [key, script] of Object.entries(changed))
    printOut(`set ${printable(`"${key}": ${JSON.stringify(script)}`)} in package.json\n`);
  for (const file of first?.files.keys() ?? []) printOut(`wrote ${printable(relativePath(cwd, file))}\n`);
  if (!(await writeFiles(() => ({ ...freshRequest(), emit })))) return 1;

  const steps = nextSteps({ ...project, scripts: { ...manifest.scripts, ...changed } }, command, first);
  printOut(steps.map((step) => `\n${step.split("\n").map(printable).join("\n")}\n`).join(""));
  return 0;
}
