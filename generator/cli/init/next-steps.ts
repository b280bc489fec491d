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
function tscCommand({ cwd, manager }: Package, { setup, runsWithoutBuild }: FirstCli): string | undefined {
  const { tsconfig, compiled, neededTarget, neededRootDir } = setup;
  if (!tsconfig || !compiled || runsWithoutBuild || manager.name === "bun") return undefined;
  const words = ["tsc"];
  if (tsconfig !== path.join(cwd, "tsconfig.json")) words.push("--project", relativePath(cwd, tsconfig));
  if (neededTarget) words.push("--target", neededTarget);
  if (neededRootDir) words.push("--rootDir", relativePath(cwd, neededRootDir) || ".");
  return words.map(shellWord).join(" ");
}

/** The command that runs the first CLI from its source. */
function sourceCommand({ cwd, manager }: Package, first: FirstCli): string {
  const program = manager.name === "bun" ? "bun" : first.runsWithoutBuild ? "node" : "tsx";
  return `${program} ${shellWord(relativePath(cwd, first.main))}`;
}

/** The script that builds or else starts the first CLI, if the package has no such script. */
export function firstScripts(project: Package, first: FirstCli): Scripts {
  if (project.scripts["build"]) return {};
  const build = tscCommand(project, first);
  if (build) return { build };
  return project.scripts["start"] ? {} : { start: sourceCommand(project, first) };
}

function commandsToRun(project: Package, first: FirstCli): string[] {
  const { disk, cwd, manager, scripts } = project;
  const install = (name: string, words = name): string[] =>
    isInstalled(disk, cwd, name) ? [] : [`${manager.add} ${words}`];
  const tsc = tscCommand(project, first);
  const build = scripts["build"] ?? "";
  // Where another tool builds, its output is not known, and tsc's would only litter the project.
  if (!tsc || !/\btsc\b(?!.*--noEmit)/.test(build)) {
    const start = `${sourceCommand(project, first)} --help`;
    return start.startsWith("tsx") ? [...install("tsx", manager.tsx), `${manager.exec} ${start}`] : [start];
  }
  const canBuild = isInstalled(disk, cwd, "cli-gen") && !tsconfigAdvice(project, first);
  return [
    ...install("typescript"),
    canBuild ? `${manager.name} run build` : `${manager.exec} ${tsc}`,
    `node ${shellWord(relativePath(cwd, first.setup.compiled!))} --help`,
  ];
}

/** What the tsconfig lacks for the first CLI, unless the build script makes up for it. */
function tsconfigAdvice(project: Package, first: FirstCli): string | undefined {
  const { tsconfig, isIncluded, neededTarget, neededRootDir } = first.setup;
  if (!tsconfig) return undefined;
  const name = relativePath(project.cwd, tsconfig);
  if (!isIncluded)
    return `${name} does not include ${relativePath(project.cwd, first.main)}, so tsc does not compile it.`;
  const tsc = tscCommand(project, first);
  if (tsc && project.scripts["build"]?.includes(tsc)) return undefined;
  const settings = [
    neededTarget && `"target": "${neededTarget}"`,
    neededRootDir && `"rootDir": ${JSON.stringify(relativePath(path.dirname(tsconfig), neededRootDir))}`,
  ].filter(Boolean);
  return settings.length > 0 ? `For tsc to compile it, set ${settings.join(" and ")} in ${name}.` : undefined;
}

function paragraph(sentence: string, ...commands: string[]): string {
  return [sentence, ...(commands.length > 0 ? ["", ...commands.map((one) => `  ${one}`)] : [])].join("\n");
}

/** `command` is the one that generates, such as `cli-gen src`. */
export function nextSteps(project: Package, command: string, first: FirstCli | undefined): string[] {
  const { disk, cwd, manager, scripts } = project;
  const script = scripts["build"] ? "build" : "start";
  const steps = [
    script === "start" && scripts[script] === command
      ? `${manager.name} run start only generates the parser. Add the command that runs your program to that script.`
      : `${manager.name} run ${script} generates the parser first.`,
  ];
  if (!isInstalled(disk, cwd, "cli-gen")) {
    const checkout = ownCheckout();
    const sentence = "That needs cli-gen among the development dependencies";
    steps.push(
      checkout
        ? paragraph(`${sentence}:`, `${manager.add} ${shellWord(checkout)}`)
        : `${sentence}: give ${manager.add} the tarball that npm pack makes of it.`,
    );
  }
  if (isInstalled(disk, cwd, "knip"))
    steps.push(`To keep knip from reporting generated code, add to its configuration: ${KNIP_IGNORE}`);
  if (!first) return steps;
  if (first.main.endsWith(".mts"))
    steps.push(
      "The files end in .mts because this package is CommonJS. For import and export in .ts files too, run: npm pkg set type=module",
    );
  const advice = tsconfigAdvice(project, first);
  if (advice) steps.push(advice);
  return [...steps, paragraph("Run it with:", ...commandsToRun(project, first))];
}
