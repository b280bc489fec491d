// Where config files are found, and how files and variables meet.
import { describe, expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli, createProject } from "../support/project.ts";

const SOURCES = {
  found: cli(
    "level?: number",
    "@config .toolrc#tool Toolfile#tool package.json#tools.one v#1.json ~/.tool.json $XDG_CONFIG_HOME/tool/config.json @configSearch @configEnv TOOL_CONFIG",
    "found",
  ),
  values: `export const keep = (text: string): { text: string } => ({ text });
    ${cli(
      `file?: string; url?: string; db?: { host?: string; port?: number }; names?: string[]; sizes?: number[];
      /** @parse keep */ version?: { text: string }; any?: unknown; limit?: number | null; notes?: (string | null)[]`,
      "@envPrefix APP @configFormats yaml toml @atMostOne file url",
      "values",
    )}`,
};
const { found, values } = (await buildParsers(SOURCES)).parsers;

describe("a config file", () => {
  async function find(files, line = "", env = {}) {
    const { at } = createProject({ "a/b/.keep": "", ...files });
    const paths = Object.entries({ HOME: "home", ...env }).map(([name, file]) => [name, at(file)]);
    return found.tryParse(line, { cwd: at("a/b"), env: Object.fromEntries(paths) });
  }
  const [right, wrong] = [{ level: 1 }, { level: 2 }];

  test.each([
    ["in the nearest folder", { "a/package.json": { tools: { one: right } }, ".toolrc": { tool: wrong } }],
    [
      "past files without the key",
      { "a/b/package.json": { tools: "x" }, "a/.toolrc": {}, Toolfile: { tool: right } },
    ],
    ["with # in its name", { "a/v#1.json": right }],
    [
      "beside another's repeated key",
      { "a/.toolrc": '{ "//": 1, "//": { "a": 1, "a": 2 }, "tool": { "level": 1 } }' },
    ],
    ["at home, after every parent", { "home/.tool.json": right, "home/.config/tool/config.json": wrong }],
    ["in ~/.config", { "home/.config/tool/config.json": right }],
    [
      "in XDG_CONFIG_HOME",
      { "x/tool/config.json": right, "home/.config/tool/config.json": wrong },
      "",
      { XDG_CONFIG_HOME: "x" },
    ],
    ["by its usual key when it is named", { "x/.toolrc": { tool: right } }, "--config ../../x/.toolrc"],
    [
      "by its usual key when a variable names it",
      { "x/.toolrc": { tool: right } },
      "",
      { TOOL_CONFIG: "x/.toolrc" },
    ],
    ["by the key that its name gives", { "a/b/x.json": { mine: right } }, "--config x.json#mine"],
    [
      "under the whole name first",
      { "a/b/x.json#k": right, "a/b/x.json": { k: wrong } },
      "--config x.json#k",
    ],
    ["at home when it is named", { "home/x.json": right }, "--config=~/x.json"],
  ])("is found %s", async (_, ...where) => {
    const result = await find(...where);
    expect(result.value, result.text).toEqual(right);
  });

  test.each([
    [{ "a/.toolrc": { tool: { levle: 1 } } }, "", "unknown key 'tool.levle' in ../.toolrc"],
    [{ "a/.toolrc": { tool: 1 } }, "", "'tool' must hold keys"],
    [{ "a/.toolrc": '{ "tool": {}, "tool": {} }' }, "", "the key 'tool' is given twice"],
    [{ "a/.toolrc": '{ "tool": { "level": 1, "level": 2 } }' }, "", "the key 'level' is given twice"],
    [{ "a/b/package.json": {} }, "--config package.json", "it has no key 'tools.one'"],
  ])("is refused in %j", async (files, line, message) => {
    expect((await find(files, line)).errors).toMatchObject([
      { code: "config-error", message: expect.stringContaining(message) },
    ]);
  });

  test.each([
    ["TOOL_CONFIG", "permission to read the variable TOOL_CONFIG is denied"],
    ["HOME", "~/.tool.json: finding it needs access to HOME"],
  ])("is not taken for absent if %s may not be read", async (name, message) => {
    const env = Object.defineProperty({}, name, { get: () => expect.unreachable() });
    expect(found.tryParse([], { cwd: createProject().directory, env }).text).toContain(message);
  });
});

async function read(name, content, line = "", env = {}) {
  return values.tryParse(`--config ${name} ${line}`, {
    cwd: createProject({ [name]: content }).directory,
    env,
  });
}

test.each([
  [{ file: "f" }, "--url u", {}, { url: "u" }],
  [{ file: "f" }, "", { APP_URL: "u" }, { url: "u" }],
  [{}, "--file f", { APP_URL: "u" }, { file: "f" }],
  [{ file: "f", url: "x" }, "--url u", {}, { url: "u" }],
  [{ db: { host: "h" } }, "", { APP_DB: '{"port":1}' }, { db: { host: "h", port: 1 } }],
  [{}, "", { APP_DB: '{"host":"h","port":1}', APP_DB_PORT: "2" }, { db: { host: "h", port: 2 } }],
  [{}, "", { APP_NAMES: "[::1]:80,[a-z]*.js" }, { names: ["[::1]:80", "[a-z]*.js"] }],
])("%j under %j and %j", async (file, line, env, value) => {
  expect((await read("a.json", file, line, env)).value).toEqual(value);
});

test("rivals from one source conflict", async () => {
  expect((await read("a.json", { file: "f", url: "u" })).errors).toMatchObject([{ code: "conflict" }]);
});

test.each([
  ...['["a","b"', "['a']", "[a,b]", `'["a","b"]'`, '[\\"a\\"]', "[“a”]", '{"a":1,"b":2'].map((text) => [
    "APP_NAMES",
    text,
  ]),
  ["APP_SIZES", "[1,2,]"],
])("%s=%s is broken JSON", async (name, text) => {
  expect((await read("a.json", {}, "", { [name]: text })).errors).toMatchObject([
    { message: expect.stringContaining(`(from ${name}): expected a JSON array`) },
  ]);
});

test.each([
  ["a.json", '{ "version": 1.10 }', "1.10"],
  ["a.yaml", "any: &v 1.10\nversion: *v", "1.10"],
  ["a.toml", "version = 1.10 # new", "1.10"],
  ["a.json", '{ "version": 1e3 }', undefined],
  ["a.yaml", "version: 0x10", undefined],
  ["a.toml", "version = inf", undefined],
])("@parse gets the number in %s, %j, as it is written or not at all", async (name, content, text) => {
  expect(await read(name, content)).toMatchObject(
    text
      ? { value: { version: { text } } }
      : { errors: [{ message: expect.stringContaining("quote the value") }] },
  );
});

test.each([
  ["any:\n  a:\n  b: [{ c: }]", { any: { a: null, b: [{ c: null }] } }],
  [
    "db: &none\nfile: *none\nlimit: *none\nnotes: [*none]\nany: { a: *none }",
    { limit: null, notes: [null], any: { a: null } },
  ],
  ["notes:\n- &none\nfile: *none", { notes: [null] }],
  ["file: &none\ndb: { <<: *none, port: 1 }", { db: { port: 1 } }],
  ["file: &none\nany: &one { port: 1 }\ndb: { <<: [*none, *one] }", { any: { port: 1 }, db: { port: 1 } }],
])("empty YAML values in %j", async (content, value) => {
  const result = await read("a.yaml", content);
  expect(result.value, result.text).toEqual(value);
});

test("empty values in JSON are each the caller's own", async () => {
  const { any } = (await read("a.json", { any: [{}, {}, [], []] })).value;
  expect(new Set(any).size).toBe(4);
});

test("a file that its package cannot read says why: too little memory, or a package too old", async () => {
  const files = {
    "src/values.ts": SOURCES.values,
    "src/main.ts": 'import { parse } from "./values.gen.js"; parse();',
    "a.yaml": `sizes: [${"1,".repeat(500_000)}]`,
    "a.toml": `any = [${"{a=1},".repeat(1_000_000)}]`,
    "old-yaml.cjs": "exports.parse = exports.parseDocument = () => ({});",
  };
  const project = openProject(files, ["yaml", "smol-toml"]);
  await project.generate();
  const start = (file, alias) =>
    project.node("--max-old-space-size=64", project.bundle("src/main.ts", { alias }), "--config", file);
  for (const file of ["a.yaml", "a.toml"])
    expect(start(file)).toMatchObject({ status: 2, stderr: expect.stringContaining("write it as JSON") });
  expect(start("a.yaml", { yaml: project.at("old-yaml.cjs") }).stderr).toContain(
    "needs version 2 of the package 'yaml'",
  );
});
