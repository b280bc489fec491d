// Config modules, `extends`, `.env` files and `@fromFile` under other runtimes.
import { expect, test } from "vitest";
import { createProject } from "../support/project.ts";
import { NODE_24, installed } from "./programs.js";

const project = createProject({
  "src/tool.ts": `/**
     * @cli tool
     * @envFile
     * @config tool.config.ts
     * @configSearch
     */
    export interface Tool { a?: number; b?: number; /** @env NAME */ name?: string; /** @fromFile */ token?: string }`,
  "src/main.ts": 'import { parse } from "./tool.gen.js"; console.log(JSON.stringify(parse()));',
  "tool.config.ts": 'const a: number = 1;\nexport default { extends: "preset", a };',
  "node_modules/preset/package.json": { name: "preset", version: "1.0.0", main: "index.cjs" },
  "node_modules/preset/index.cjs": "module.exports = () => ({ b: 2 });",
  ".env": "\ufeffNAME='a b'\r\n",
  "waits.mjs": "await new Promise((resolve) => setTimeout(resolve, 1));\nexport default {};",
  "broken.mjs": "export default {\n  token: 1 hunter2,\n};",
  "unquoted.mjs": "export default {\n  token: hunter2,\n};",
  "empty/keep": "",
});
project.spawnGenerate();
const main = project.bundle("src/main.ts");
const env = { ...project.env, HOME: project.directory, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

test.each([
  ["Node 24", NODE_24, []],
  ["Bun", installed(".bin/bun"), ["--no-install"]],
  ["Deno", installed(".bin/deno"), ["run", "--allow-read", "--allow-env=NAME"]],
])("%s reads every kind of file", (_, program, flags) => {
  const start = (...args) => project.spawn(program, [...flags, main, ...args], { env, input: "secret\n" });
  expect(start("--token-file", "-").output).toBe('{"a":1,"b":2,"name":"a b","token":"secret"}\n');
  expect(start("--config", "waits.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("top-level await"),
  });
  for (const file of ["broken.mjs", "unquoted.mjs"]) {
    const { status, output } = start("--config", file);
    expect([status, output]).toEqual([2, expect.stringContaining(`config file ${file}`)]);
    expect(output).not.toContain("hunter2");
  }
});

test("under Deno, a search passes over the parent folders that it may not read", () => {
  const start = (...flags) =>
    project.spawn(installed(".bin/deno"), ["run", "--allow-env=NAME", ...flags, main], {
      env,
      cwd: project.at("empty"),
    });
  expect(start("--allow-read=.").output).toBe("{}\n");
  expect(start()).toMatchObject({ status: 2, stderr: expect.stringContaining("env file .env: permission") });
});
