// Where the words start on each host, and what needs no permission.
import { pathToFileURL } from "node:url";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { compiled, load } from "../support/fixtures.ts";
import { createProject } from "../support/project.ts";

const { tryParse } = await load("wrapper");

test.each(["-e", "-p", "--eval"])("node %s keeps the first word", (flag) => {
  const module = JSON.stringify(pathToFileURL(path.join(compiled, "wrapper/wrap.gen.js")));
  const code = `import(${module}).then(({ parse }) => console.log(parse().command.program.join()))`;
  expect(createProject().node(flag, code, "first", "second").stdout).toMatch(/^first,second$/m);
});

/** Calls the parser on a host whose `process` differs in these properties. */
function onHost(properties, ...args) {
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal("process", { ...process, execArgv: [], env: {}, ...properties });
  return tryParse(...args);
}

test.each([
  ["a packaged Electron app", { argv: ["app", "first"] }],
  ["Electron with a script", { argv: ["electron", ".", "first"], defaultApp: true }],
  ["Electron as Node", { argv: ["app", "cli.js", "first"], env: { ELECTRON_RUN_AS_NODE: "1" } }],
])("%s gives just the user's words", (_, properties) => {
  const { value } = onHost({ versions: { electron: "30.0.0" }, ...properties });
  expect(value.command.program).toEqual(["first"]);
});

test.each([
  ["--help", "help"],
  ["--bogus", "error"],
])("%s needs no access to variables", (line, kind) => {
  const env = new Proxy({}, { get: () => expect.unreachable() });
  expect(onHost({ env }, line).kind).toBe(kind);
});

test("a config file that may not be looked at is an error", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const module = JSON.stringify(pathToFileURL(path.join(compiled, "wrapper/wrap.gen.js")));
  const project = createProject();
  const code = `import(${module}).then(({ parse }) => parse("report"))`;
  expect(project.node(flag, `--allow-fs-read=${compiled}/*`, "-e", code)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("config file package.json: permission to read it is denied"),
  });
});
