// Paths: `~/`, and those that a config file gives from its own folder.
import fs from "node:fs";
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli, createProject } from "../support/project.ts";

const PATH = "/** @format path */";
const HOME = { env: { HOME: "/home/ada" } };

const { parsers, project: built } = await buildParsers(
  {
    places: cli(
      `${PATH} out?: string; name?: string; /** @format file */ files?: string[]; ${PATH} cache?: string | false;
       db?: { /** @format directory */ home: string }; jobs?: { ${PATH} log: string }[]; ${PATH} dirs?: Record<string, string>;
       store?: { kind: "disk"; ${PATH} at: string } | { kind: "memory" }; /** @json */ whole?: { ${PATH} at: string }`,
      "\n@config .toolrc package.json#tool\n@configSearch\n@configFormats yaml js\n@envPrefix T\n@envFile\n",
    ),
    tagged: `export const SEEN = ["~/seen"]; export const find = (): string => "~/found";
      export const JOBS = [{ log: "~/log" }];
      ${cli(`/** @format path @default ~/a */ a: string; /** @format path @default ["~/b"] */ b: string[];
        /** @format path @default {@link SEEN} */ c: string[]; /** @format path @default {@link find} */ d: string;
        /** @default {@link JOBS} */ e: { ${PATH} log: string }[]; /** @default ~/f */ f: string;
        /** @format path @default ~/g */ g?: string | false; /** @default { "at": "~/h" } */ h: { ${PATH} at: string }`)}`,
    initialized: `export class Db { ${PATH} at = "~/db"; }
      export class Log { constructor(${PATH} public at: string) {} }
      /** @cli tool */ export class Tool { ${PATH} a = "~/a"; ${PATH} b = ["~/b"]; ${PATH} c = "~/" + String(1); db = new Db(); log = new Log("~/log"); }`,
    parameters: `const DIR = "~/c";
      /** @cli tool */
      export function tool(${PATH} a = "~/a", ${PATH} b = ["~/b"], ${PATH} c = DIR) { return [a, b, c].join(); }`,
    objects: cli("db?: { host: string }"),
  },
  { typeCheck: true },
);

const everywhere = (path) => ({
  out: path,
  cache: path,
  jobs: [{ log: path }],
  dirs: { a: path },
  store: { kind: "disk", at: path },
  whole: { at: path },
});

test.each([
  ["site/.toolrc", JSON.stringify, ""],
  ["site/package.json", (tool) => JSON.stringify({ tool }), ""],
  ["site/a.yaml", JSON.stringify, "--config ../a.yaml"],
  ["site/a.cjs", (data) => `module.exports = ${JSON.stringify(data)};`, "--config ../a.cjs"],
])("a path in %s is resolved from its folder, unless that is the working directory", (file, write, line) => {
  const project = createProject({
    [file]: write({ ...everywhere("out/"), name: "out" }),
    "site/pages/a": "",
  });
  const valueIn = (folder, words) =>
    parsers.places.tryParse(words, { cwd: project.at(folder), env: {} }).value;
  expect(valueIn("site/pages", line)).toEqual({ ...everywhere(project.at("site/out") + "/"), name: "out" });
  expect(valueIn("site", line.replace("../", ""))).toEqual({ ...everywhere("out/"), name: "out" });
});

test("each path belongs to the file that gives it, and is checked and printed as resolved", () => {
  const project = createProject({
    ".toolrc": { extends: "shared/base.json", out: "-", db: { home: "shared" } },
    "shared/base.json": { files: ["base.json", "../.toolrc"] },
    "deep/.env": "T_DIRS=a=env",
  });
  const parse = (line) => parsers.places.tryParse(line, { cwd: project.at("deep"), env: {} });
  const expected = {
    out: "-",
    cache: "flag",
    dirs: { a: "env" },
    db: { home: project.at("shared") },
    files: [project.at("shared/base.json"), project.at(".toolrc")],
  };
  expect(parse("--cache flag").value).toEqual(expected);
  const printed = parse("--cache flag --print-config").text;
  expect(printed).toContain("only if this is saved in the working directory");
  expect(parse("--dirs a=/x --print-config").text).not.toContain("working directory");
  project.write("deep/printed.json", printed);
  expect(parse("--config printed.json").value).toEqual(expected);
});

test.skipIf(process.platform === "win32")("a linked folder is the real one, and a pipe has none", () => {
  const project = createProject({ "shared/team/a.json": { out: "../x" } });
  fs.symlinkSync("shared/team", project.at("conf"));
  const { value } = parsers.places.tryParse("--config conf/a.json", { cwd: project.directory, env: {} });
  expect(value).toEqual({ out: project.at("shared/x") });
  built.write("base.json", '{ "name": "base" }');
  built.write(
    "main.mjs",
    'import { parsers } from "./parsers.mjs"; console.log(JSON.stringify(parsers.places.parse()));',
  );
  const script = `echo '{ "out": "x", "extends": "./base.json" }' | "$0" main.mjs --config /dev/stdin`;
  expect(JSON.parse(built.spawn("sh", ["-c", script, process.execPath]).output)).toEqual({
    out: "x",
    name: "base",
  });
});

test("~/ is the home folder from every source, and only in a path", () => {
  const project = createProject({
    ".toolrc": { ...everywhere("~/x"), name: "~/x" },
    ".env": "T_DIRS=b=~/file",
    "db.json": { host: "h" },
  });
  const env = { ...HOME.env, T_CACHE: "~" };
  expect(
    parsers.places.tryParse("--out=~ada/x --store.at=~/flag", { cwd: project.directory, env }).value,
  ).toEqual({
    ...everywhere("/home/ada/x"),
    name: "~/x",
    out: "~ada/x",
    cache: "/home/ada",
    dirs: { a: "/home/ada/x", b: "/home/ada/file" },
    store: { kind: "disk", at: "/home/ada/flag" },
  });
  const inProject = { env: { HOME: project.directory } };
  expect(parsers.objects.tryParse("--db @~/db.json", inProject).value).toEqual({ db: { host: "h" } });
  expect(parsers.places.tryParse("--files ~/db.json", inProject).value.files).toEqual([
    project.at("db.json"),
  ]);
});

test("~/ in a default is the home folder of whoever runs the program", async () => {
  const at = (name) => `/home/ada/${name}`;
  expect(parsers.tagged.tryParse([], HOME).value).toEqual({
    a: at("a"),
    b: [at("b")],
    c: [at("seen")],
    d: at("found"),
    e: [{ log: at("log") }],
    f: "~/f",
    g: at("g"),
    h: { at: at("h") },
  });
  expect([parsers.tagged.SEEN, parsers.tagged.JOBS]).toEqual([["~/seen"], [{ log: "~/log" }]]);
  expect(parsers.tagged.help()).toContain("[default: ~/a]");
  expect(parsers.initialized.tryParse([], HOME).value).toEqual({
    a: at("a"),
    b: [at("b")],
    c: at(1),
    db: { at: at("db") },
    log: { at: at("log") },
  });
  expect(parsers.parameters.tryParse([], HOME).value).toEqual({ a: at("a"), b: [at("b")], c: at("c") });
});

test.each([
  [["--out=~/x"], /HOME is not set/],
  [["--out", "a\nb"], /a path with no line break/],
  [["--jobs", '[{"log":"C:\\rates"}]'], /a path with no line break/],
])("%j is refused", (words, message) => {
  expect(parsers.places.tryParse(words, { env: {} }).errors).toMatchObject([
    { code: "invalid-value", message: expect.stringMatching(message) },
  ]);
});
