// What a generated program does with its process: streams, exit codes and colour.
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { displayWidth } from "../../runtime/index.ts";
import { load, mainOf } from "../support/fixtures.ts";
import { openProject } from "../support/in-process.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";

async function programWithLongHelp(call) {
  const members = Array.from(
    { length: 300 },
    (_, index) => `/** ${"Words. ".repeat(60)}*/ option${index}?: string;`,
  );
  const project = openProject({
    "src/tool.ts": cli(members.join("\n")),
    "src/main.ts": `import * as tool from "./tool.gen.js"; tool.${call};`,
  });
  await project.generate();
  const shell = (line) =>
    project.spawn("bash", [
      "--norc",
      "-o",
      "pipefail",
      "-c",
      line,
      "bash",
      process.execPath,
      project.bundle("src/main.ts"),
    ]);
  return { project, shell };
}

test.each(["parse()", "run(() => 0)"])(
  "%s gets all its output through a slow pipe, and is quiet on a closed one",
  async (call) => {
    const { project, shell } = await programWithLongHelp(call);
    const slow = shell('"$1" "$2" --help | (sleep 0.5; cat)');
    expect(slow.stdout.length).toBeGreaterThan(2 ** 17);
    expect(project.read("src/tool.help.txt").endsWith(slow.stdout)).toBe(true);
    expect(shell('"$1" "$2" --help | true')).toMatchObject({ status: 0, stderr: "" });
  },
);

test("help goes to stdout, and errors to stderr with exit code 2", () => {
  const { node } = openProject();
  expect(node(mainOf("train"), "-h")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Usage:"),
    stderr: "",
  });
  expect(node(mainOf("train"))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("error:"),
  });
});

test("a plain parser is two modules, needs no process, and leaves the streams alone", async () => {
  const project = openProject({ "src/tool.ts": cli("a?: string") });
  await project.generate();
  project.compile();
  expect(project.list("dist")).toEqual(["cli-runtime/core.js", "tool.gen.js", "tool.js"]);
  expect(project.read("dist/cli-runtime/core.js")).not.toMatch(/^import |\beval\(|new Function/m);
  const script = `
    const log = process.getBuiltinModule("fs").writeSync;
    for (const name of ["stdout", "stderr", "stdin"]) Object.defineProperty(process, name, { get() { throw new Error(name); } });
    const { parse, tryParse } = await import("./dist/tool.gen.js");
    const { a } = parse(["--a", "x"]);
    delete globalThis.process;
    log(1, a + tryParse("-h").kind + tryParse("-x").kind);`;
  expect(project.node("--input-type=module", "-e", script).output).toBe("xhelperror");
});

test("a bundle holds only the types that its parser uses", async () => {
  const project = openProject({
    "src/tool.ts": cli("at?: Date"),
    "src/main.ts": 'import { parse } from "./tool.gen.js"; parse();',
  });
  await project.generate();
  const text = project.spawn("cat", [project.bundle("src/main.ts")]).stdout;
  expect(text).toContain("function toDate");
  for (const unused of [
    "function object",
    "function commandWord",
    "function toArgv",
    "function runProgram",
    "function bigint",
    "function tuple",
  ])
    expect(text).not.toContain(unused);
});

test("sources say where each value came from", async () => {
  const result = (await load("nested")).tryParse("job --db.port 1 --pets.name a");
  expect(result.sources).toMatchObject({
    "job.name": { from: "argv" },
    "db.port": { from: "argv", name: "--db.port" },
    "db.host": { from: "default" },
    "pets.0.name": { from: "argv", name: "--pets.name" },
  });
  expect(Object.keys(result.sources)).not.toContain("auth");
  expect(JSON.parse(JSON.stringify(result)).sources).toEqual(result.sources);
});

test("each parse gets its own copy of a default", async () => {
  const [{ parse }, trip] = [await load("collections"), await load("user-code")];
  parse([]).ports.push(2);
  trip.parse("--city a --to 1").stops.push("x");
  expect([parse([]).ports, trip.parse("--city a --to 1").stops]).toEqual([[1], ["depot"]]);
});

test.each([
  ["scalars", { level: 7 }, /--level/],
  ["scalars", { value: "1" }, /'value'/],
  ["scalars", { ratio: NaN }, /--ratio/],
  ["scalars", { at: new Date(NaN) }, /./],
  ["collections", { only: new Set(["a,b"]) }, /'only'/],
  ["syntax", { stranger: 1 }, /'stranger'/],
])("toArgv refuses a value of %s that it cannot write: %o", async (fixture, change, message) => {
  const { parse, toArgv } = await load(fixture);
  expect(() => toArgv({ ...parse([]), ...change })).toThrow(message);
});

test("without @serialize, toArgv can leave out a default, and otherwise says what it lacks", async () => {
  const source = `export const minutes = (text: string): number => parseInt(text) * 60;\n${cli("/** @parse minutes @default 1m */ wait: number")}`;
  const [{ toArgv }] = (await buildParsers([source], { typeCheck: true })).parsers;
  expect(toArgv({ wait: 60 })).toEqual([]);
  expect(() => toArgv({ wait: 120 })).toThrow("--wait has @parse but no @serialize");
});

test("toArgv writes only what differs from the defaults", async () => {
  const { parse, toArgv } = await load("forge");
  expect(toArgv(parse("commit a -m -1 -vv"))).toEqual(["--verbose=2", "commit", "a", "--message=-1"]);
  expect(toArgv(parse("commit -m x -- -a"))).toEqual(["commit", "--message=x", "--paths=-a"]);
});

test.each([
  [{}, undefined, false],
  [{ FORCE_COLOR: "1" }, undefined, true],
  [{ FORCE_COLOR: "" }, undefined, true],
  [{ FORCE_COLOR: "3", NODE_DISABLE_COLORS: "1" }, undefined, true],
  [{ FORCE_COLOR: "0" }, undefined, false],
  [{ FORCE_COLOR: "no" }, undefined, false],
  [{ FORCE_COLOR: "1" }, false, false],
  [{ NO_COLOR: "1" }, true, true],
])("with %o and color %s, help on a pipe is coloured: %s", async (env, color, coloured) => {
  expect((await load("manual")).help([], { env, color }).includes("\x1b[")).toBe(coloured);
});

test.each([
  [{}, true],
  [{ NO_COLOR: "1" }, false],
  [{ NODE_DISABLE_COLORS: "1" }, false],
  [{ TERM: "dumb" }, false],
])("with %o, help on a terminal is coloured: %s", async (env, coloured) => {
  const stdout = { isTTY: true };
  expect((await load("manual")).help([], { env, stdout }).includes("\x1b[")).toBe(coloured);
});

test("colour changes nothing but the escapes, and a theme restyles each part", async () => {
  const { help, tryParse } = await load("manual");
  const options = { columns: 70, env: {} };
  const coloured = help("order", { ...options, color: true });
  expect(stripVTControlCharacters(coloured)).toBe(help("order", { ...options, color: false }));
  expect(coloured).toContain("\x1b[2m[default: 200]");
  expect(help([], { color: true })).toContain("\x1b[1mcar\x1b[22m");
  const theme = Object.fromEntries(
    ["heading", "flag", "placeholder", "default"].map((part) => [part, (text) => `${part}(${text})`]),
  );
  const themed = { columns: 200, color: true, theme: { ...theme, error: "35" } };
  expect(help("order", themed)).toMatch(
    /heading\(Engine:\)\n +flag\(--power\) placeholder\(<number>\) .*default\(\[default: 200\]\)/,
  );
  expect(tryParse("nope", themed).text).toContain("\x1b[35merror:");
});

test.each([40, 59, 60, 80])("help fits %i columns", async (columns) => {
  for (const [fixture, path] of [["manual", "order"], ["nested"], ["server"], ["syntax"], ["user-code"]]) {
    const lines = (await load(fixture)).help(path, { columns, color: false }).split("\n");
    expect(lines.filter((line) => displayWidth(line) > columns)).toEqual([]);
  }
});

test("wide characters count as two columns", async () => {
  expect(["車体", "e\u0301", "👩‍👩‍👧", "🇯🇵", "❤️", "ü"].map(displayWidth)).toEqual([4, 1, 2, 2, 2, 1]);
  const text = (await load("manual")).help("order", { columns: 100, color: false });
  const column = (before) => displayWidth(before.exec(text)[0]);
  expect(column(/^.*(?=車体)/m)).toBe(column(/^.*(?=Level)/m));
});

test("errors can be reworded, or followed by the help", async () => {
  const { tryParse } = await load("train");
  expect(tryParse("", { formatError: (errors) => errors.map(({ field }) => field).join() }).text).toBe(
    "input,epochs",
  );
  expect(tryParse("", { helpOnError: true, color: false }).text).toMatch(/^error: [^]*How many rounds/);
  expect(tryParse(["a", "-e", "\x1b[2J\u202e"], { color: false }).errors[0].message).toContain(
    "'\\u001b[2J\\u202e'",
  );
});
