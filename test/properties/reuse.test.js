// A run reuses what earlier runs read and emitted. After any edits, it must give what `--check` does, which reuses nothing.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { build, planSources } from "../../generator/pipeline.ts";
import { openDisk } from "../../generator/project/disk.ts";
import { openMemo } from "../../generator/project/memo.ts";
import { openSyntaxTrees } from "../../generator/project/syntax-trees.ts";
import { createRequest } from "../../generator/request.ts";
import { openProject } from "../support/in-process.ts";
import { cli } from "../support/project.ts";
import { runs, seed } from "../support/properties.ts";

const tsconfig = (options) => ({
  compilerOptions: { module: "nodenext", lib: ["es2020"], types: [], strict: true, ...options },
  include: ["src"],
});
const aliased = (folder) => ({ paths: { shared: [`./${folder}/level.ts`] } });
const manifest = (members) => ({ name: "app", type: "module", version: "1.0.0", ...members });
const importing = (name, from, source) => `import type { ${name} } from "${from}";\n${source}`;
const script = (type) => `/** @cli script */\nexport function main(/** @type {${type}} */ size) {}\n`;

/** The texts that each file may have. It starts with the first, and undefined stands for no file. */
const VERSIONS = {
  "src/plain.ts": [
    cli("/** @reviewer Ada */ size?: number", "@version", "plain"),
    cli("size: string", "@standalone", "plain"),
    cli("size?: number", "", "renamed"),
    cli("/** @parse ./units.js#size */ size?: number", "", "plain"),
  ],
  "src/units.ts": [
    "export const size = (text: string): number => Number(text);",
    "export const size = async (text: string): Promise<number> => Number(text);",
  ],
  "src/local.ts": [importing("Base", "./types/index.js", cli("base: Base", "", "local"))],
  "src/types/index.ts": ['export * from "./base.js";', "export interface Base { own: boolean }"],
  "src/types/base.ts": [
    "export interface Base { port: number }",
    "export interface Base { /** Where. */ host: string }",
  ],
  "src/aliased.ts": [importing("Level", "shared", cli("level: Level", "", "aliased"))],
  "one/level.ts": ['export type Level = "low";', 'export type Level = "high" | "low";'],
  "two/level.ts": ['export type Level = "two";'],
  "src/packaged.ts": [importing("Mode", "modes", cli("mode: Mode; site: Site", "", "packaged"))],
  "node_modules/modes/index.d.ts": ['export type Mode = "a";', 'export type Mode = "b" | "a";'],
  "node_modules/modes/index.ts": [undefined, 'export type Mode = "nearer";'],
  "src/globals.d.ts": ["interface Site { url: string }", "interface Site { id: number }"],
  "src/extra.ts": [
    "export {};",
    'export {}; declare module "./types/base.js" { interface Base { added?: number } }',
    'import type { Level } from "shared"; declare global { interface Site { level?: Level } }',
    'import "../hidden.js";',
    undefined,
  ],
  "hidden.ts": ["export {}; declare global { interface Site { hidden?: string } }"],
  "src/js/script.js": [undefined, script("number"), script("string")],
  "tsconfig.json": [
    tsconfig(aliased("one")),
    tsconfig(aliased("two")),
    tsconfig({ ...aliased("one"), allowImportingTsExtensions: true }),
  ],
  "package.json": [
    manifest(),
    manifest({ version: "2.0.0" }),
    manifest({ type: "commonjs" }),
    manifest({ prettier: { semi: false } }),
  ],
  "tsdoc.json": [undefined, { tagDefinitions: [{ tagName: "@reviewer", syntaxKind: "block" }] }],
  ".prettierrc": [undefined, { singleQuote: true }, { printWidth: 50 }],
  ".editorconfig": [undefined, "[*]\nindent_style = tab"],
  "src/plain.help.txt": [undefined],
};
const SETTINGS = [{}, {}, {}, { docs: ["json"] }, { emit: "js" }];

const firstVersions = () =>
  Object.fromEntries(Object.entries(VERSIONS).map(([file, [text]]) => [file, text]));

/** Generates as --watch does, with one memo and one set of syntax trees for all its runs. */
function watcherOf({ directory }) {
  const memo = openMemo(new Map(), "");
  const { reuse } = openSyntaxTrees();
  return async (settings) => {
    const disk = { ...openDisk(), reuseParsed: reuse };
    const request = { ...createRequest(disk, directory, { paths: ["src"], ...settings }), memo };
    return (await build(request, await planSources(request), true)).files;
  };
}

test("after random edits, a run equals one that reuses nothing", { timeout: 1_200_000 }, async () => {
  const project = openProject(firstVersions());
  await project.generate();
  const watched = watcherOf(project);
  // Each version of each file comes once in a round, in a random order.
  const edits = Object.entries(VERSIONS).flatMap(([file, texts]) => texts.map((text) => [file, text]));
  const round = fc.tuple(
    fc.shuffledSubarray(edits, { minLength: edits.length }),
    fc.constantFrom(...SETTINGS),
  );
  for (const [order, settings] of fc.sample(round, { seed, numRuns: runs(1) })) {
    const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
    for (const [file, text] of order) {
      if (text !== undefined) project.write(file, text);
      else if (project.exists(file)) project.remove(file);
      const reused = await project.cliGen(...flags);
      const fresh = await project.cliGen("--check", ...flags);
      const edit = `${file}: ${JSON.stringify(text)}`;
      expect([fresh.status, fresh.stderr], `${edit}\n${fresh.stdout}`).toEqual([0, reused.stderr]);
      const files = await watched(settings);
      expect(files.size).toBeGreaterThan(8);
      for (const [output, text] of files) expect(text, edit).toBe(fs.readFileSync(output, "utf8"));
    }
  }
});

test.each([
  ["src/plain.ts", cli("/** Other. @reviewer Ada */ size?: number", "@version", "plain"), 2],
  ["src/types/base.ts", "export interface Base { /** Other. */ port: number }", 2],
  ["node_modules/modes/index.d.ts", 'export type Mode = "other";', 2],
  ["src/unrelated.ts", "export const unrelated = 1;", 0],
])("an edit to %s has only the CLI that uses it read and emitted", async (file, text, steps) => {
  const project = openProject(firstVersions());
  await project.generate();
  project.write(file, text);
  const spy = vi.spyOn(fs, "writeFileSync");
  await project.generate();
  const kept = spy.mock.calls.filter(([written]) => /[/\\]step-/.test(written));
  spy.mockRestore();
  expect(kept).toHaveLength(steps);
});
