import fs from "node:fs";
import path from "node:path";
import { isObject, jsonOf, printable } from "../../../runtime/index.ts";
import { error } from "../../model/diagnostic.ts";
import { kebabCase } from "../../model/names.ts";
import { ENDINGS } from "../../model/output.ts";
import type { Request } from "../../pipeline.ts";
import { relativePath } from "../../project/disk.ts";
import { isInstalled } from "../../project/packages.ts";
import { CLI_TAG, scanPaths } from "../../project/scan.ts";
import type { Change } from "../files/changes.ts";
import { writeFiles } from "../generate.ts";
import { printError, diagnosticsText, printOut } from "../report.ts";
import { applyChanges } from "../files/write.ts";

function firstCli(name: string): string {
  return `/**
 * Greet someone.
 * @cli ${name}
 */
export interface Greeting {
  /** Who to greet. @positional @default world */
  name: string;
  /** How many times. @short t @integer @minimum 1 @default 1 */
  times: number;
}
`;
}

function firstMain(parser: string): string {
  return `import { run } from "${parser}";

void run(({ name, times }) => \`Hello, \${name}!\\n\`.repeat(times));
`;
}

function shellWord(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : JSON.stringify(word);
}

/** Keeps the file's indentation and line ends, and any script that is already there. */
function withPrebuild(text: string, manifest: Record<string, unknown>, command: string): string {
  const scripts = isObject(manifest["scripts"]) ? manifest["scripts"] : {};
  const earlier = typeof scripts["prebuild"] === "string" ? scripts["prebuild"] : "";
  if (earlier.includes("cli-gen")) return text;
  const updated = {
    ...manifest,
    scripts: { ...scripts, prebuild: earlier ? `${earlier} && ${command}` : command },
  };
  const json = JSON.stringify(updated, undefined, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2) + "\n";
  return text.includes("\r\n") ? json.replaceAll("\n", "\r\n") : json;
}

async function apply(cwd: string, changes: readonly Change[]): Promise<boolean> {
  const { done, failure: fault } = await applyChanges(
    cwd,
    changes.filter(({ before, after }) => before !== after),
  );
  for (const { file, before } of done)
    printOut(
      `${before === undefined ? "wrote" : "added a prebuild script to"} ${printable(relativePath(cwd, file))}\n`,
    );
  if (fault) printError(diagnosticsText([fault]));
  return !fault;
}

/** The parser's import of its runtime shows which ending this project's imports take. */
function specifierOf(folder: string, parser: string): string {
  const runtime = /^import \* as cli from ["'](.+)["']/m.exec(fs.readFileSync(parser, "utf8"))?.[1] ?? "";
  return relativePath(folder, parser)
    .replace(/\.m?ts$/, path.posix.extname(runtime))
    .replace(/^(?!\.\.\/)/, "./");
}

/** npm runs `prebuild` only before a `build`, and finds cli-gen there only if it is installed. */
function upkeepSteps({ disk, cwd }: Request, { scripts }: Record<string, unknown>, command: string): string {
  const hasBuild = isObject(scripts) && typeof scripts["build"] === "string";
  const install = isInstalled(disk, cwd, "cli-gen")
    ? ""
    : "For the prebuild script, install cli-gen with --save-dev.\n";
  return (
    install +
    (hasBuild
      ? "npm run build now generates the parser first.\n"
      : `There is no build script for prebuild to precede, so after each edit run: npx ${printable(command)}\n`)
  );
}

/** Adds the `prebuild` script and, unless there is a CLI already, a first one. */
export async function init(freshRequest: () => Request, args: readonly string[]): Promise<number> {
  const { cwd, disk, paths, out } = freshRequest();
  const manifestFile = path.join(cwd, "package.json");
  const text = disk.readText(manifestFile);
  const manifest = jsonOf(text);
  if (text === undefined || !isObject(manifest)) {
    const fault =
      text === undefined
        ? error("invalid-package-json", undefined, "there is no package.json here", "run npm init first")
        : error("invalid-package-json", undefined, "package.json is not valid JSON");
    printError(diagnosticsText([fault]));
    return 1;
  }
  const words = args.filter((word) => word !== "--init");
  const command = ["cli-gen", ...(words.includes(paths[0]!) ? [] : paths), ...words].map(shellWord).join(" ");
  const changes: Change[] = [
    { file: manifestFile, before: text, after: withPrebuild(text, manifest, command) },
  ];

  const folder = path.resolve(cwd, paths[0]!);
  const name =
    kebabCase(
      String(manifest["name"] ?? "")
        .split("/")
        .at(-1)!,
    ) || "app";
  const isFirst = !scanPaths(disk, cwd, paths).sources.some(
    (file) => /tsx?$/.test(file) && CLI_TAG.test(disk.readText(file) ?? ""),
  );
  let source = path.join(folder, "cli.ts");
  for (let count = 2; fs.existsSync(source); count++) source = path.join(folder, `cli-${count}.ts`);
  if (isFirst) changes.push({ file: source, before: undefined, after: firstCli(name) });
  if (!(await apply(cwd, changes)) || !(await writeFiles(freshRequest))) return 1;

  const parser = [".ts", ".mts"]
    .map((ending) => path.join(out ?? folder, name + ENDINGS.parser.replace(/\.ts$/, ending)))
    .find((file) => fs.existsSync(file));
  const steps = upkeepSteps(freshRequest(), manifest, command);
  if (!isFirst || !parser) {
    printOut(`\n${steps}`);
    return 0;
  }
  const main = path.join(folder, `main${path.extname(parser)}`);
  const code = firstMain(specifierOf(folder, parser));
  const run = `npx tsx ${shellWord(relativePath(cwd, main))} --help`;
  const isTaken = fs.existsSync(main);
  if (!isTaken && !(await apply(cwd, [{ file: main, before: undefined, after: code }]))) return 1;
  const adding = isTaken
    ? `Add this to ${printable(relativePath(cwd, main))}:\n\n${code.replace(/^(?=.)/gm, "  ")}\n`
    : "";
  printOut(`\n${steps}\n${adding}Run it with:\n\n  ${printable(run)}\n`);
  return 0;
}
