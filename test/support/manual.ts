// Follows a page of the manual as its reader would, in a project of its own.
//
// - A code block is written to a file if the sentence before it ends in the file's name: "Put this in `src/a.ts`:".
// - After "Change `name` in `src/a.ts` to this:", the block replaces that declaration.
// - Each `$` line of a `console` block is run, and followed by what it printed.
// - An `sh` block is run, and must succeed.
import fs from "node:fs";
import path from "node:path";
import { assert, expect } from "vitest";
import { bin, root, tool } from "./paths.ts";
import { STRICT, createProject, succeeds } from "./project.ts";
import type { Files } from "./project.ts";

type ReadersProject = ReturnType<typeof readersProject>;

const BLOCK = /^((?:.+\n)*)\n```(\w+)\n([^]*?)^```$/gm;
const PACKAGES = ["@types/node", "commander", "smol-toml", "vitest", "yaml", "yargs", "zod"];

export const readPage = (name: string): string => fs.readFileSync(path.join(root, name), "utf8");

export const pagesIn = (folder: string): string[] =>
  fs
    .readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `${folder}/${file}`);

/** A project with the tools that the manual has its reader install, linked from this checkout. */
export function readersProject(files?: Files) {
  const tsconfig = { compilerOptions: { ...STRICT, types: ["node"] }, include: ["src"] };
  const project = createProject({ "tsconfig.json": tsconfig, ...files }, PACKAGES);
  fs.symlinkSync(root, project.at("node_modules/cli-gen"));
  fs.mkdirSync(project.at("node_modules/.bin"));
  fs.symlinkSync(bin, project.at("node_modules/.bin/cli-gen"));
  for (const name of ["esbuild", "tsc", "tsx", "vitest"])
    fs.symlinkSync(tool(name), project.at(`node_modules/.bin/${name}`));

  const home = path.dirname(project.directory);
  const env = {
    ...project.env,
    PATH: `${home}/bin:${project.env.PATH}`,
    HOME: home,
    npm_config_prefix: home,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
  project.write(
    "../.gitconfig",
    "[user]\nname = Ada\nemail = ada@example.com\n[init]\ndefaultBranch = main\n",
  );
  return {
    ...project,
    home,
    shell: (script: string) => project.spawn("sh", ["-ec", `exec 2>&1\n${script}`], { env }),
  };
}

/** Generates and compiles, and makes each `src/name.ts` a command called `name`. */
export function buildPrograms(project: ReadersProject): void {
  expect(project.spawnGenerate("src")).not.toContain(" - warning: ");
  project.compile();
  for (const file of project.list("src").filter((name) => /^[\w-]+\.ts$/.test(name))) {
    const name = path.basename(file, ".ts");
    project.write(`../bin/${name}`, `#!/bin/sh\nexec node "${project.at(`dist/${name}.js`)}" "$@"\n`);
    fs.chmodSync(project.at(`../bin/${name}`), 0o755);
  }
}

/** Replaces the lines from the one that starts as `code` does to the next that is its last line. */
function replaceDeclaration(source: string, code: string): string {
  const lines = code.trimEnd().split("\n");
  const start = source.indexOf(`\n${lines[0]!.split("(")[0]}`) + 1;
  expect(start, code).toBeGreaterThan(0);
  const last = `\n${lines.at(-1)}\n`;
  return source.slice(0, start) + code + source.slice(source.indexOf(last, start) + last.length);
}

function transcript(project: ReadersProject, code: string): string {
  const run = (line: string) =>
    project
      .shell(line)
      .stdout.replaceAll(project.directory, "/home/ada/project")
      .replaceAll(project.home, "/home/ada");
  return [...code.matchAll(/^\$ (.*)\n/gm)].map(([shown, line]) => shown + run(line!)).join("");
}

/** The file that a block belongs to, and whether the block only changes it. */
function destinationAfter(paragraph: string) {
  const [, file, isChange] = /`([^`\s]+)`(\sto\sthis)?:\n$/.exec(paragraph) ?? [];
  return { file, isChange };
}

/** The files in `src/` that a page has its reader write. */
export function sourcesIn(page: string): Record<string, string> {
  const files = [...page.matchAll(BLOCK)]
    .filter(([, , language]) => language === "ts")
    .map(([, paragraph, , code]) => [destinationAfter(paragraph!).file, code]);
  return Object.fromEntries(files.filter(([file]) => file?.startsWith("src/")));
}

/** Returns the page with the real output in its `console` blocks. `adapt` may change a script before it runs. */
export function followPage(page: string, project: ReadersProject, adapt: (script: string) => string): string {
  return page.replace(BLOCK, (whole, paragraph: string, language: string, code: string) => {
    if (language === "console") return `${paragraph}\n\`\`\`console\n${transcript(project, code)}\`\`\``;
    if (language === "sh") {
      succeeds(project.shell(adapt(code)));
      return whole;
    }
    const { file, isChange } = destinationAfter(paragraph);
    assert(file, `No test runs this block, since no file is named before it:\n${code}`);
    project.write(file, isChange ? replaceDeclaration(project.read(file), code) : code);
    return whole;
  });
}
