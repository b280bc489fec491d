// What a runtime folder holds, whatever its parsers are and however they were generated.
import fs from "node:fs";
import path from "node:path";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { loadLibrary } from "../../generator/conversions/runtime-library.ts";
import { linkedCode } from "../../generator/link/select.ts";
import { fixturesWith, folder } from "../support/fixtures.ts";
import { openProject } from "../support/in-process.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";

const DATED = cli("on?: Date", "", "dated");
const LINKED = cli("/** @env LINK */ to?: URL", "", "linked");

/** Generates in this process and writes the result, which is all that a run does while nothing is to be removed. */
async function write(project, options) {
  const { files, diagnostics } = await generate({ cwd: project.directory, ...options });
  for (const [file, text] of files)
    project.write(
      path.relative(project.directory, path.resolve(options?.cwd ?? project.directory, file)),
      text,
    );
  return diagnostics;
}

test("a project gets the declarations that it reaches, with their comments, and no branch for a feature that it lacks", async () => {
  const runtimeFor = async (source) =>
    (await generate({ sources: { "a.ts": source } })).files.get("cli-runtime/core.ts");
  const [dated, linked] = [await runtimeFor(DATED), await runtimeFor(LINKED)];
  const parts = [
    "function toDate",
    "no day rolls over",
    "function toUrl",
    "scope.variables.push",
    "function readSection",
  ];
  expect(parts.filter((part) => dated.includes(part))).toEqual(["function toDate", "no day rolls over"]);
  expect(parts.filter((part) => linked.includes(part))).toEqual(["function toUrl", "scope.variables.push"]);
});

test("a user's words link nothing", async () => {
  const { files } = await generate({
    sources: { "a.ts": cli("/** See cli.toDate( and cli.yaml. @default cli.toml */ a: string") },
  });
  expect(files.get("cli-runtime/core.ts")).not.toMatch(/toDate|parseYaml|parseToml/);
});

test("each fixture compiles with a runtime of its own, which is as prettier would write it", async () => {
  const project = openProject({}, ["yaml", "smol-toml", "prettier", "@types/node"]);
  const names = fixturesWith("transcript.txt");
  for (const name of names)
    fs.cpSync(`${folder}/${name}`, project.at(`src/${name}`), {
      recursive: true,
      filter: (file) => !file.endsWith(".gen.ts"),
    });
  await write(project);
  project.compile("--noEmit", "--types", "node");
  for (const name of ["train", "server", "forge"]) {
    const text = project.read(`src/${name}/cli-runtime/core.ts`);
    expect(await prettier.format(text, { parser: "typescript" })).toBe(text);
  }
});

test("a CLI of plain options links nothing for nested values, config files or secrets", async () => {
  const source = cli("/** @positional */ file: string; /** @env SIZE */ size?: number; tags: string[]");
  const { files } = await generate({ sources: { "a.ts": source } });
  const code = files
    .get("cli-runtime/core.ts")
    .replace(/\/\*[^]*?\*\/|\/\/ (?!@link).*| takes no|is a secret,/g, "");
  expect(code).not.toMatch(
    /\b(route|place|form|secret|takes|splitText|keepsUndefined|matches|shapes|@link)\b/,
  );
});

test("the runtime compiles with each mark alone, with none and with all", () => {
  const { declarations, names } = loadLibrary();
  const marks = new Set(
    [...declarations.values()].flatMap(({ pieces }) => pieces.flatMap(({ onlyWith }) => onlyWith.flat())),
  );
  const selections = [
    ...[...marks].map((mark) => ["begin", "parseResult", "string", mark]),
    [...declarations.keys()],
    [...names],
  ];
  const modules = selections.map((uses) => linkedCode({ uses, isExported: (name) => uses.includes(name) }));
  openProject(
    Object.fromEntries([...new Set(modules)].map((code, index) => [`src/${index}.ts`, code])),
  ).compile("--noEmit");
});

test("the runtime has no text that V8 is slow to load: nothing beyond ASCII, and no Unicode property in a literal", () => {
  const code = linkedCode({ uses: [...loadLibrary().names], isExported: () => true });
  expect(code.match(/.*[^\n -~].*/g)).toBeNull();
  // In a string, the backslash is doubled.
  expect(code.match(/.*(?<!\\)\\p\{.*/gi)).toBeNull();
});

test("code in bold help text is linked, whatever quotes stand around it", async () => {
  const { parsers } = await buildParsers(["/** **Don't pass `x` if it's late.** */ a?: string"], {
    typeCheck: true,
  });
  expect(parsers[0].help([], { color: false })).toContain("Don't pass x if it's late.");
});

test("a parser does not compile beside a runtime that lacks one of its branches", async () => {
  const project = openProject({ "src/tool.ts": cli("/** @positional @env FILE */ file?: string") });
  await project.generate();
  const parser = project.read("src/tool.gen.ts");
  project.write("src/tool.ts", cli("/** @env FILE */ file?: string"));
  await project.generate();
  project.write("src/tool.gen.ts", parser);
  expect(project.typeErrors()).toMatch(/'positional' does not exist in type 'Field'/);
});

test("a run on one folder keeps what a neighbour that was moved needs", async () => {
  const project = openProject({ "src/a/dated.ts": DATED, "src/b/linked.ts": LINKED });
  await project.generate("--runtime-dir", "src/runtime");
  fs.renameSync(project.at("src/a"), project.at("src/moved"));
  await project.generate("src/b", "--runtime-dir", "src/runtime");
  project.compile("--noEmit");
  expect((await project.load("src/moved/dated.gen.ts")).parse("--on 2024-01-02")).toEqual({
    on: new Date("2024-01-02"),
  });
});

test("a field's value does not depend on the order of the lines that read it", async () => {
  const project = openProject({ "src/tool.ts": cli("from: string; to: string") });
  await project.generate();
  const text = project.read("src/tool.gen.ts");
  const swapped = text.replace(/^(.*given\.from.*\n)(.*given\.to.*\n)/m, "$2$1");
  expect(swapped).not.toBe(text);
  project.write("src/tool.gen.ts", swapped);
  expect((await project.load()).parse("--from a --to b")).toEqual({ from: "a", to: "b" });
});

test("the runtime does not depend on the order or the history of runs", async () => {
  const runtimeAfter = async (...steps) => {
    const project = openProject();
    for (const [file, source] of steps) {
      project.write(file, source);
      await write(project, { paths: [file] });
    }
    return project.read("src/cli-runtime/core.ts");
  };
  const [dated, linked] = [
    ["src/dated.ts", DATED],
    ["src/linked.ts", LINKED],
  ];
  const once = await runtimeAfter(dated, linked);
  expect(await runtimeAfter(linked, dated)).toBe(once);
  expect(
    await runtimeAfter(["src/dated.ts", cli("db?: { size: bigint }", "@config", "dated")], linked, dated),
  ).toBe(once);
});

test("a shared runtime serves parsers in ignored folders and in other packages, until they are gone", async () => {
  const project = openProject({
    ".gitignore": "made/\n",
    "tools/dated.ts": DATED,
    "other/linked.ts": LINKED,
    "src/tool.ts": cli("a?: string"),
  });
  const runtime = () => project.read("made/runtime/core.ts");
  await write(project, { paths: ["tools"], out: "made/tools", runtimeDir: "made/runtime" });
  await write(project, { cwd: project.at("other"), paths: ["."], runtimeDir: "../made/runtime" });
  await project.generate("src", "--runtime-dir", "made/runtime");
  const whole = runtime();
  expect(whole).toMatch(/function date\b[^]*function url\b/);
  project.remove("made/runtime");
  await project.generate("src", "--runtime-dir", "made/runtime");
  expect(runtime()).toBe(whole);
  project.remove("made/tools");
  await project.generate("src", "--runtime-dir", "made/runtime");
  expect(runtime()).not.toContain("toDate");
});

test("a neighbour that needs more than this version has stops the run", async () => {
  const project = openProject({ "src/dated.ts": DATED, "src/linked.ts": LINKED });
  await write(project);
  project.write("src/dated.gen.ts", project.read("src/dated.gen.ts") + "// uses: laterDate\n");
  const before = project.read("src/cli-runtime/core.ts");
  expect(await project.cliGen("src/linked.ts")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("src/dated.gen.ts is from a later cli-gen"),
  });
  expect(project.read("src/cli-runtime/core.ts")).toBe(before);
});

test("a parser exports the public types", async () => {
  const project = openProject({
    "src/tool.ts": cli("a?: string"),
    "src/main.ts": `import { tryParse } from "./tool.gen.js";
      import type { Options, ParseError, Result, RunOptions } from "./tool.gen.js";
      const options: Options & RunOptions = { columns: 80 };
      const result: Result<{ a?: string }> = tryParse([], options);
      export const errors: readonly ParseError[] = result.kind === "error" ? result.errors : [];`,
  });
  await write(project);
  project.compile("--noEmit");
});

test("git takes the runtime for generated, unless the folder has attributes of the user's own", async () => {
  const project = openProject({ "src/tool.ts": cli("a?: string"), "own/.gitattributes": "* text\n" });
  await project.generate();
  project.spawn("git", ["init", "-q"]);
  const { stdout } = project.spawn("git", [
    "check-attr",
    "linguist-generated",
    "src/cli-runtime/core.ts",
    "src/tool.gen.ts",
  ]);
  expect(stdout.match(/\w+$/gm)).toEqual(["set", "unspecified"]);
  await project.generate("--runtime-dir", "own");
  expect([project.read("own/.gitattributes"), project.exists("src/cli-runtime")]).toEqual([
    "* text\n",
    false,
  ]);
});
