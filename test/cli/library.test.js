import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { emit, generate } from "../../generator/index.ts";
import { openProject } from "../support/in-process.ts";
import { cli } from "../support/project.ts";

test("generate gives the same files from paths and from strings, and writes none", async () => {
  const sources = {
    "src/tool.ts": `import type { Mode } from "./mode.js";\n${cli("mode: Mode")}`,
    "src/mode.ts": 'export type Mode = "a";',
  };
  const [onDisk, empty] = [openProject(sources), openProject()];
  const fromPaths = await generate({ cwd: onDisk.directory });
  expect([...fromPaths.files.keys()]).toEqual([
    "src/tool.gen.ts",
    "src/tool.help.txt",
    "src/cli-runtime/core.ts",
    "src/cli-runtime/.gitattributes",
  ]);
  expect(await generate({ cwd: empty.directory, sources })).toEqual(fromPaths);
  expect([onDisk.list("src"), empty.exists("src")]).toEqual([["mode.ts", "tool.ts"], false]);
});

test("a mistake is a diagnostic, not an exception", async () => {
  expect(await generate({ sources: { "a.ts": cli("a: symbol") } })).toMatchObject({
    files: new Map(),
    diagnostics: [{ severity: "error", file: "a.ts", line: 2, column: 25 }],
  });
});

test("emit checks and generates a model that is built by hand", async () => {
  const project = openProject({ "src/tool.ts": "export interface Tool { size: number }" });
  const size = { key: "size", type: { kind: "integer", minimum: 1 }, shorts: ["s"] };
  const model = (...fields) => ({
    name: "tool",
    declaration: { kind: "type", module: "src/tool.ts", name: "Tool" },
    shape: { fields },
  });
  const { files } = await emit(model(size), { cwd: project.directory });
  for (const [file, text] of files) project.write(file, text);
  project.compile("--noEmit");
  expect((await project.load()).parse("-s 2")).toEqual({ size: 2 });
  expect((await emit(model(size, { ...size, key: "other" }))).diagnostics).toMatchObject([
    { message: expect.stringContaining("-s is the flag of both") },
  ]);
});

test("the library can be required too", async () => {
  const options = { sources: { "a.ts": cli("") } };
  expect(await createRequire(import.meta.url)("cli-gen").generate(options)).toEqual(await generate(options));
});
