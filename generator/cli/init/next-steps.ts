// What --init tells the user to do next. Each command is on an indented line, ready to be pasted.
import path from "node:path";
import { relativePath } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { isInstalled } from "../../project/packages.ts";
import { ownCheckout } from "../installation.ts";
import type { FirstCli } from "./first-cli.ts";
import type { PackageManager } from "./package-manager.ts";
import type { Scripts } from "./scripts.ts";

export interface Package {
  readonly disk: Disk;
  readonly cwd: string;
  readonly manager: PackageManager;
  readonly scripts: Scripts;
}

/** knip has no comment that exempts a whole file. It still follows the imports of a file that it ignores. */
const KNIP_IGNORE = '"ignore": ["**/{*.gen.*,cli-runtime/*}"]';

/** Quotes a word for a script or a prompt. Double quotes work in cmd.exe too. */
export function shellWord(word: string): string {
  if (/^[\w./=,@-]+$/.test(word)) return word;
  return `"${process.platform === "win32" ? word : word.replace(/["$`\\]/g, "\\$&")}"`;
}

/** The `tsc` command that builds the first CLI. Undefined if the project has a better way to run it. */
export function tscCommand(
  { cwd, manager }: Pick<Package, "cwd" | "manager">,
  { setup: { tsconfig, compiled }, runsWithoutBuild }: FirstCli,
): string | undefined {
  if (!tsconfig || !compiled || runsWithoutBuild || manager.name === "bun") return undefined;
  return tsconfig === path.join(cwd, "tsconfig.json")
    ? "tsc"
    : `tsc --project ${shellWord(relativePath(cwd, tsconfig))}`;
}

function commandsToRun(project: Package, first: FirstCli): string[] {
  const { disk, cwd, manager, scripts } = project;
  const start = (program: string, file: string): string =>
    `${program} ${shellWord(relativePath(cwd, file))} --help`;
  const install = (name: string): string[] =>
    isInstalled(disk, cwd, name) ? [] : [`${manager.add} ${name}`];
  if (manager.name === "bun") return [start("bun", first.main)];
  if (first.runsWithoutBuild) return [start("node", first.main)];
  const tsc = tscCommand(project, first);
  const build = scripts["build"] ?? "";
  // Where another tool builds, its output is not known, and tsc's would only litter the project.
  if (!tsc || !/\btsc\b(?!.*--noEmit)/.test(build))
    return [...install("tsx"), start(`${manager.exec} tsx`, first.main)];
  const compile = isInstalled(disk, cwd, "cli-gen") ? `${manager.run} build` : `${manager.exec} ${tsc}`;
  return [...install("typescript"), compile, start("node", first.setup.compiled!)];
}

function paragraph(sentence: string, ...commands: string[]): string {
  return [sentence, ...(commands.length > 0 ? ["", ...commands.map((one) => `  ${one}`)] : [])].join("\n");
}

/** `command` is the one that generates, such as `cli-gen src`. */
export function nextSteps(project: Package, command: string, first: FirstCli | undefined): string[] {
  const { disk, cwd, manager, scripts } = project;
  const steps = [
    scripts["build"]
      ? `${manager.run} build now generates the parser first.`
      : `There is no build script, so after each edit run: ${manager.exec} ${command}`,
  ];
  if (!isInstalled(disk, cwd, "cli-gen")) {
    const checkout = ownCheckout();
    const sentence = "That needs cli-gen among the development dependencies";
    steps.push(
      checkout
        ? paragraph(`${sentence}:`, `${manager.add} ${shellWord(checkout)}`)
        : `${sentence}: give ${manager.add} its tarball or its git URL.`,
    );
  }
  if (isInstalled(disk, cwd, "knip"))
    steps.push(`To keep knip from reporting generated code, add to its configuration: ${KNIP_IGNORE}`);
  if (!first) return steps;
  const { tsconfig, isIncluded } = first.setup;
  if (first.main.endsWith(".mts"))
    steps.push(
      "The files end in .mts because this package is CommonJS. For import and export in .ts files too, run: npm pkg set type=module",
    );
  if (tsconfig && !isIncluded)
    steps.push(
      `${relativePath(cwd, tsconfig)} does not include ${relativePath(cwd, first.main)}, so tsc does not compile it.`,
    );
  return [...steps, paragraph("Run it with:", ...commandsToRun(project, first))];
}
