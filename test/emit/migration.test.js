// Each archive in formats/ is a `src` folder with two small CLIs, exactly as the release of that format wrote it with
// `cli-gen src --docs markdown --schema`. They are archives so that no formatter, linter or run of cli-gen changes them.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";
import { STRICT, succeeds } from "../support/project.ts";

const MAIN = `export { UsageError } from "./cli-runtime/core.js";
  export * as pack from "./pack.gen.js";
  export * as list from "./list.gen.js";`;

function projectOf(format) {
  const project = openProject({
    "tsconfig.json": { compilerOptions: { ...STRICT, lib: ["es2022", "dom"] }, include: ["src"] },
    "src/main.ts": MAIN,
    "stored/pack.json": { level: 2, remote: { host: "far", port: 22 } },
  });
  succeeds(project.spawn("tar", ["-xzf", path.join(import.meta.dirname, `formats/${format}.tar.gz`)]));
  return project;
}

const contents = (project) => project.list("src").map((file) => [file, project.read(`src/${file}`)]);

async function expectSameValues(project) {
  const { pack, list, UsageError } = await project.load("src/main.ts");
  const packed = (line, cwd, env = {}) => pack.tryParse(line, { cwd: project.at(cwd), env }).value;
  expect(packed("a b", ".")).toEqual({ files: ["a", "b"], level: 6 });
  expect(packed("--remote.host h", ".", { PACK_LEVEL: "9" })).toEqual({
    files: [],
    level: 9,
    remote: { host: "h" },
  });
  expect(packed("--remote.port 23", "stored")).toEqual({
    files: [],
    level: 2,
    remote: { host: "far", port: 23 },
  });
  expect(list.tryParse("-l").value).toEqual({ long: true });
  await expect(list.invoke(() => 0, { argv: "--nope" })).rejects.toBeInstanceOf(UsageError);
}

describe.each([1, 2, 3])("a folder of format %i", (format) => {
  test("regenerates to what a first run writes, and gives the same values", async () => {
    const project = projectOf(format);
    await expectSameValues(project);
    await project.generate();
    await expectSameValues(project);
    project.compile("--noEmit");

    const sources = ["tsconfig.json", "src/main.ts", "src/pack.ts", "src/list.ts"];
    const fresh = openProject(Object.fromEntries(sources.map((file) => [file, project.read(file)])));
    await fresh.generate("--docs", "markdown", "--schema");
    expect(contents(project)).toEqual(contents(fresh));
  });

  test("keeps the user's files and copies in the runtime folder", async () => {
    const project = projectOf(format);
    project.write("src/cli-runtime/core.backup.ts", project.read("src/cli-runtime/core.ts"));
    project.write("src/cli-runtime/v9.ts", "export const mine = 1;\n");
    await project.generate();
    expect(project.list("src/cli-runtime")).toEqual([".gitattributes", "core.backup.ts", "core.ts", "v9.ts"]);
  });

  test("is left whole by a run that leaves out one of its parsers", async () => {
    const project = projectOf(format);
    const before = contents(project);
    const { status, stderr } = await project.cliGen("src/list.ts");
    expect(status).toBe(1);
    expect(stderr).toMatch(/src\/pack\.gen\.ts is from an earlier cli-gen[^]*run cli-gen with src\/pack\.ts/);
    expect(contents(project)).toEqual(before);
  });

  test("keeps its runtime while the only parser that is regenerated moves to another", async () => {
    const project = projectOf(format);
    await project.generate("src/list.ts", "--runtime-dir", "src/new");
    const { pack } = await project.load("src/main.ts");
    expect(pack.tryParse("a", { env: {} }).value).toEqual({ files: ["a"], level: 6 });
  });
});
