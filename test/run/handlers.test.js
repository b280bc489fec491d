import { afterEach, expect, test } from "vitest";
import { load } from "../support/fixtures.ts";
import { openProject } from "../support/in-process.ts";
import { buildParsers } from "../support/parsers.ts";
import { capture } from "../support/project.ts";

afterEach(() => void (process.exitCode = undefined));

async function runTrain(main, options) {
  const [stdout, stderr] = [capture(), capture()];
  const code = await (await load("train")).run(main, { argv: "a -e 1", env: {}, stdout, stderr, ...options });
  expect(process.exitCode).toBe(code);
  return { code, stdout: stdout.text, stderr: stderr.text };
}

const throwing = (error) => () => Promise.reject(error);

test.each([
  [undefined, 0, ""],
  [3, 3, ""],
  [256, 1, ""],
  [false, 1, ""],
  [1.5, 0, "1.5\n"],
  ["text", 0, "text\n"],
  [{ big: 1n, set: new Set() }, 0, '{\n  "big": "1",\n  "set": []\n}\n'],
])("the result %o gives exit code %i", async (result, code, stdout) => {
  expect(await runTrain(async () => result)).toEqual({ code, stdout, stderr: "" });
});

test("an exit code that the handler set stands, and one from an earlier run does not", async () => {
  expect((await runTrain(() => void (process.exitCode = 4))).code).toBe(4);
  expect((await runTrain(() => undefined)).code).toBe(0);
});

test("a thrown error prints its message, and its stack with DEBUG=1", async () => {
  expect(await runTrain(throwing(new Error("no \x1b[2J luck")))).toEqual({
    code: 1,
    stdout: "",
    stderr: "error: no \\u001b[2J luck\n",
  });
  expect(await runTrain(throwing("plain"))).toMatchObject({ code: 1, stderr: "error: plain\n" });
  expect((await runTrain(throwing(new Error("x")), { env: { DEBUG: "1" } })).stderr).toContain(
    "handlers.test.js",
  );
});

test("hooks run around the handler, and not for help or bad input", async () => {
  const events = [];
  const hooks = {
    before: async ({ epochs }) => events.push(`before ${epochs}`),
    after: (code, seconds) => events.push(`after ${code} ${seconds >= 0}`),
  };
  await runTrain(() => void events.push("main"), hooks);
  expect(await runTrain(throwing(new Error("x")), { ...hooks, onError: () => 9 })).toEqual({
    code: 9,
    stdout: "",
    stderr: "",
  });
  expect(await runTrain(() => 5, { ...hooks, argv: "-h" })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Usage"),
  });
  expect(await runTrain(() => 5, { ...hooks, argv: "" })).toMatchObject({ code: 2, stdout: "" });
  expect(events).toEqual(["before 1", "main", "after 0 true", "before 1", "after 9 true"]);
});

test("invoke gives the handler's own result or error, and sets no exit code", async () => {
  const { invoke, UsageError } = await load("train");
  const error = new Error("mine");
  expect(await invoke(({ epochs }) => epochs * 2, { argv: "a -e 4" })).toBe(8);
  await expect(invoke(throwing(error), { argv: "a -e 1" })).rejects.toBe(error);
  const refusal = await invoke(() => 0, { argv: "a" }).catch((cause) => cause);
  expect(refusal).toBeInstanceOf(UsageError);
  expect(refusal.errors).toMatchObject([{ code: "missing-required", field: "epochs" }]);
  expect(process.exitCode).toBeUndefined();
});

test("an optional command's parent may have a handler, and a handler may stand in for @handler", async () => {
  const { invoke } = await load("forge");
  expect(await invoke({ stash: (stash, root) => [stash, root.verbose] }, { argv: "stash -v" })).toEqual([
    { kind: "stash" },
    1,
  ]);
  expect(await invoke({ "remote list": () => "mine" }, { argv: "remote" })).toBe("mine");
});

test("only the chosen commands are built", async () => {
  const project = openProject({
    "src/tool.ts": `/** @cli tool */ export type Tool = { kind: "a"; n?: number } | { kind: "b"; at?: Date };`,
    "src/main.ts": 'import { parse } from "./tool.gen.js"; parse();',
  });
  await project.generate();
  project.write(
    "src/tool.gen.ts",
    project.read("src/tool.gen.ts").replace("read: readB,", "read: process.exit(9),"),
  );
  const main = project.bundle("src/main.ts");
  expect(["a", "--help", "b"].map((word) => project.node(main, word).status)).toEqual([0, 0, 9]);
});

test("a class parses to an instance, and its parser may be imported before it", async () => {
  const source = `
    import { parse } from "./tool.gen.js";
    class Base { /** Inherited. */ size = 2; }
    /** @cli tool */
    export default class Tool extends Base { list = ["a"]; static count = 0; private own = 1; get twice() { return this.size * 2 * this.own; } }
    export const early = parse([]).twice;`;
  const [{ parse, toArgv }] = (await buildParsers([source], { typeCheck: true })).parsers;
  expect(parse("--size 4").twice).toBe(8);
  expect(toArgv(parse("--list b"))).toEqual(["--list=b"]);
});
