// `@standalone` and `@exports` change what is written, and nothing of what it does.
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { loadLibrary } from "../../generator/conversions/runtime-library.ts";
import { EXPORT_NAMES } from "../../generator/model/exports.ts";
import { fixturesWith, folder, programName, transpile } from "../support/fixtures.ts";
import { openProject } from "../support/in-process.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";
import { transcriptFile, transcriptOf } from "../support/transcripts.ts";

describe("each fixture as a standalone parser", async () => {
  const fixtures = fixturesWith("transcript.txt");
  const project = openProject({}, ["yaml", "smol-toml", "prettier", "@types/node"]);
  project.write("package.json", fs.readFileSync(`${folder}/../package.json`, "utf8"));
  for (const name of fixtures)
    fs.cpSync(`${folder}/${name}`, project.at(`src/${name}`), {
      recursive: true,
      filter: (file) => !file.endsWith(".gen.ts"),
    });
  for (const file of project.list("src").filter((name) => name.endsWith(".ts")))
    project.write(`src/${file}`, project.read(`src/${file}`).replace(/@cli\b/, "@standalone @cli"));
  await project.generate();
  transpile(project.at("src"), project.at("dist"));

  test("compiles, with no runtime folder", () => {
    expect(project.list("src").filter((file) => file.includes("cli-runtime"))).toEqual([]);
    project.compile("--noEmit", "--types", "node", "--declaration");
  });

  test.each(fixtures)("%s gives the same transcript", async (fixture) => {
    const expected = fs.readFileSync(transcriptFile(fixture), "utf8");
    expect(await transcriptOf(fixture, project.at("dist"))).toBe(expected);
  });

  test.each(["train", "server"])(
    "%s is as prettier would write it, with its own code first",
    async (fixture) => {
      const text = project.read(`src/${fixture}/${programName(fixture)}.gen.ts`);
      expect(await prettier.format(text, { parser: "typescript" })).toBe(text);
      expect(text).toMatch(/export function help\([^]*The rest of this file[^]*function scan\(/);
    },
  );
});

test("a standalone parser compiles and runs whatever the user's code is called", async () => {
  const { declarations, globals } = loadLibrary();
  const keywords = ["undefined", "globalThis", "require"];
  const names = [...declarations.keys(), ...globals, ...EXPORT_NAMES, "given", "option", "owner"].filter(
    (name) => !keywords.includes(name),
  );
  const functions = names.map(
    (name, index) => `const f${index} = (text: string) => text + "!"; export { f${index} as ${name} };`,
  );
  const fields = names.map((name, index) => `/** @parse ./code.js#${name} */ f${index}?: string;`);
  const { parsers } = await buildParsers(
    {
      functions: cli(fields.join("\n"), "@standalone @config @completion").replaceAll("./code", "../code"),
      type: "/** @cli value @standalone */ export interface Options { map?: Map<string, number>; error: { size?: number } }",
      class: "/** @cli parse @standalone */ export class Error { name = 'a'; }",
    },
    { typeCheck: true, files: { "src/code.ts": functions.join("\n") } },
  );
  const line = names.flatMap((_, index) => [`--f${index}`, "a"]);
  expect(Object.values(parsers.functions.outcomeOf(line))).toEqual(names.map(() => "a!"));
  expect(parsers.type.outcomeOf("--map a=1")).toEqual({ map: new Map([["a", 1]]), error: {} });
  expect(parsers.class.outcomeOf("--name b")).toBeInstanceOf(parsers.class.Error);
  expect(() => parsers.class.help("nothing")).toThrow(RangeError);
});

test("a standalone parser bundles as small as one with a runtime folder", async () => {
  const members = "/** @positional */ file: string; /** @env SIZE */ size?: number; tags: string[]";
  const project = openProject({
    "src/a/tool.ts": cli(members),
    "src/b/tool.ts": cli(members, "@standalone"),
    ...Object.fromEntries(
      ["a", "b"].map((name) => [`${name}.ts`, `import { parse } from "./src/${name}/tool.gen.ts"; parse();`]),
    ),
  });
  await project.generate();
  const [shared, standalone] = ["a.ts", "b.ts"].map(
    (entry) => gzipSync(fs.readFileSync(project.bundle(entry, { minify: true }))).length,
  );
  expect(standalone / shared).toBeLessThan(1.02);
});

const KINDS = {
  interface: (tags) =>
    `export const later = async (text: string) => text;
    ${cli('/** @prompt @parse later */ name?: string; at?: Date; /** @subcommand */ command: { kind: "go" | "run" } | { kind: "stop" }', tags)}`,
  function: (tags) => `/** @cli tool ${tags} */ export function tool() {}`,
  functions: (tags) =>
    `/** @cli tool ${tags} */ export const tool = { go(size: number) { return String(size); } };`,
  class: (tags) =>
    `/** @cli tool ${tags} */ export class Tool { size = 1; /** @command */ go(by: number) { return String(by); } }`,
};

test("each function can be exported alone, from each kind of declaration", async () => {
  const cases = Object.values(KINDS).flatMap((source, index) =>
    EXPORT_NAMES.map((name) => [name, source(`@exports ${name} ${index % 2 ? "" : "@standalone"}`)]),
  );
  const { parsers } = await buildParsers(
    cases.map(([, source]) => source),
    { typeCheck: true },
  );
  for (const [index, [name]] of cases.entries()) {
    const exported = [...EXPORT_NAMES, "UsageError"].filter((one) => one in parsers[index]);
    expect(exported).toEqual(/run|invoke/.test(name) ? [name, "UsageError"] : [name]);
  }
});

test("@exports links nothing for the functions that it leaves out, and says how to get them", async () => {
  const { parsers } = await buildParsers([KINDS.interface("@standalone @exports parse")]);
  const text = parsers[0].fileOf(".gen.ts");
  expect(text).not.toMatch(/Writer|readline|printResult|sourcesOf|interface Handlers/);
  expect(text).toContain("Left out by @exports: tryParse, run, invoke, toArgv and help.");
});

test("a parser with no run still stops compiling when its function gains a parameter", async () => {
  const project = openProject({ "src/tool.ts": KINDS.functions("@exports parse") });
  await project.generate();
  expect(project.typeErrors()).toBe("");
  project.write(
    "src/tool.ts",
    KINDS.functions("@exports parse").replace("size: number", "size: number, _by = 1"),
  );
  expect(project.typeErrors()).toContain("tool.gen.ts");
});

test("a runtime folder goes when its last parser becomes standalone, and comes back as it was", async () => {
  const project = openProject({ "src/tool.ts": cli("a?: string") });
  await project.generate();
  const before = project.list("src").map((file) => project.read(`src/${file}`));
  project.write("src/tool.ts", cli("a?: string", "@standalone"));
  await project.generate();
  expect(project.list("src")).toEqual(["tool.gen.ts", "tool.help.txt", "tool.ts"]);
  project.write("src/tool.ts", cli("a?: string"));
  await project.generate();
  expect(project.list("src").map((file) => project.read(`src/${file}`))).toEqual(before);
});
