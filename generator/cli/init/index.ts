// --init: makes each build generate first, and adds a first CLI if the package has none.
import fs from "node:fs";
import path from "node:path";
import { isObject, jsonOf, printable } from "../../../runtime/index.ts";
import { error, hasError } from "../../model/diagnostic.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { kebabCase } from "../../model/names.ts";
import { planSources } from "../../pipeline.ts";
import type { Request } from "../../pipeline.ts";
import { relativePath } from "../../project/disk.ts";
import { attempt } from "../../project/entries.ts";
import type { Change } from "../files/changes.ts";
import { applyChanges } from "../files/write.ts";
import { writeFiles } from "../generate.ts";
import { diagnosticsText, printError, printOut } from "../report.ts";
import { planFirstCli } from "./first-cli.ts";
import { nextSteps, shellWord, tscCommand } from "./next-steps.ts";
import { packageManagerOf } from "./package-manager.ts";
import { scriptsToSet, withScript } from "./scripts.ts";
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
  const text = attempt(() => fs.readFileSync(file, "utf8"));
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

function withScripts({ text }: PackageJson, scripts: Scripts): string {
  const mark = BYTE_ORDER_MARK.exec(text)![0];
  let edited = text.slice(mark.length);
  for (const [name, script] of Object.entries(scripts)) edited = withScript(edited, name, script);
  return mark + edited;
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
  const { cwd, disk, paths } = request;
  const manifest = readPackageJson(cwd);
  if ("severity" in manifest) return fail([manifest]);

  const folder = path.resolve(cwd, paths[0]!);
  const present = disk.kindOf(folder) === "missing" ? undefined : await planSources(request);
  // A CLI with a mistake in it is no reason to add another.
  if (present && hasError(present.diagnostics)) return fail(present.diagnostics);
  const name = kebabCase(manifest.name.split("/").at(-1)!) || "app";
  const first = present?.jobs.length ? undefined : await planFirstCli(request, folder, name);

  const manager = packageManagerOf(disk, cwd);
  const command = commandFor(request, args);
  const build = first && !manifest.scripts["build"] && tscCommand({ cwd, manager }, first);
  const added: Scripts = build ? { build } : {};
  const hook = scriptsToSet({ ...manifest.scripts, ...added }, command, manager.runsPreScripts);
  // `hook` comes first for the order of the keys, and last for their values.
  const changed = { ...hook, ...added, ...hook };

  const changes: Change[] = [...(first?.files ?? [])].map(([file, after]) => ({
    file,
    before: undefined,
    after,
  }));
  const after = withScripts(manifest, changed);
  if (after !== manifest.text) changes.push({ file: manifest.file, before: manifest.text, after });
  const { failure } = await applyChanges(cwd, changes);
  if (failure) return fail([failure]);
  for (const [key, script] of Object.entries(changed))
    printOut(`set ${printable(`"${key}": ${JSON.stringify(script)}`)} in package.json\n`);
  for (const file of first?.files.keys() ?? []) printOut(`wrote ${printable(relativePath(cwd, file))}\n`);
  if (!(await writeFiles(freshRequest))) return 1;

  const steps = nextSteps(
    { disk, cwd, manager, scripts: { ...manifest.scripts, ...changed } },
    command,
    first,
  );
  printOut(steps.map((step) => `\n${step.split("\n").map(printable).join("\n")}\n`).join(""));
  return 0;
}
