import fs from "node:fs";
import path from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { folder, load } from "../support/fixtures.ts";
import { openProject } from "../support/in-process.ts";
import { buildParsers } from "../support/parsers.ts";
import { cli, createProject } from "../support/project.ts";

const server = await load("server");
const sample = (file) => fs.readFileSync(path.join(folder, file), "utf8");

function read(name, content, argv = []) {
  const project = createProject({ [name]: content });
  return server.tryParse(["--config", name, ...argv], { cwd: project.directory, env: {}, color: false });
}

const SAMPLES = ["server/good/full.json", "server/good/full.yaml", "server/server.toml"];
const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "keys in upper case": (text) => text.replace(/max.?records|user|port|kind/gi, (key) => key.toUpperCase()),
};

test.each(SAMPLES.flatMap((file) => Object.keys(SAVED).map((how) => [file, how])))(
  "%s reads the same with %s",
  (file, how) => {
    const clean = read("a.json", sample(SAMPLES[0]));
    expect(read(path.basename(file), SAVED[how](sample(file))).value).toEqual({
      ...clean.value,
      user: "Zoë",
    });
  },
);

test.each([
  ["a.json", "", {}],
  ["a.json", '/* a */ { "$schema": "x", "tags": ["//", ], // b\n }', { tags: ["//"] }],
  ["a.json", '{ "maxRecords": "8080", "debug": "yes" }', { maxRecords: 8080, debug: true }],
  ["a.json", '{ "labels": { "__proto__": "x" } }', { labels: JSON.parse('{ "__proto__": "x" }') }],
  ["a.json", '{ "tags": ["\ufffd"] }', { tags: ["\ufffd"] }],
  ["a.yaml", "# nothing\n---\n", {}],
  ["a.yaml", "db:\n  # port: 1\ntags: no", { db: { port: 3000 }, tags: ["no"] }],
  [
    "a.yaml",
    "%YAML 1.1\n---\ntags: [no, 2024-02-29, 0755]\ndebug: off",
    { tags: ["no", "2024-02-29", "0755"], debug: false },
  ],
  [
    "a.yaml",
    "serial: 9007199254740993\nlabels: { 1.10: a }",
    { serial: 9007199254740993n, labels: { "1.10": "a" } },
  ],
  ["a.yaml", "labels: &all { host: h }\ndb: { <<: *all, port: 0x10 }", { db: { host: "h", port: 16 } }],
  [
    "a.toml",
    "serial = 9007199254740993\nsince = 2024-02-29 10:00:00+02:00",
    { serial: 9007199254740993n, since: new Date("2024-02-29T08:00Z") },
  ],
  [
    "a.toml",
    "since = 2024-02-29T10:00:00\ntags = [07:30:00, '2024-02-30'] # 2024-02-30",
    { since: new Date(2024, 1, 29, 10), tags: ["07:30:00", "2024-02-30"] },
  ],
])("%s reads %j", (name, content, value) => {
  const result = read(name, content, ["--user", "u"]);
  expect(result.value, result.text).toMatchObject(value);
});

test.each([
  ["a.json", '{\n"user": "u"\n"debug": true }', /a\.json, line 3: expected ','/],
  ["a.json", '{\n"user": "u",\n', /line 2: .*the file ends/],
  ["a.json", "{ “user”: 1 }", /line 1: .*curly quotes/],
  ["a.toml", '\nuser =\u00a0"u"', /line 2: .*no-break space/],
  ["a.yaml", "```yaml\nuser: u\n```", /line 1: .*Markdown fence/],
  ["a.json", '{\n"user": "C:\\dir" }', /line 2: .*backslash/],
  ["a.json", '{ "user": "a",\n"user": "b" }', /line 2: the key 'user' is given twice/],
  [
    "a.json",
    '{ "user": "u", "maxRecords": 1, "max_records": 2 }',
    /'maxRecords' and 'max_records' in a\.json are the same key/,
  ],
  ["a.json", '{ "user": "u", "__proto__": {} }', /unknown key '__proto__'/],
  ["a.json", "[]", /must hold keys/],
  ["a.json", Buffer.from('{\n"user": "Zoë" }', "latin1"), /line 2: it is not UTF-8/],
  ["a.json", Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /save it as UTF-8/],
  ["a.json", Buffer.from("{}", "utf16le"), /save it as UTF-8/],
  [".serverrc", "user: u", /line 1: .*JSON was expected/],
  ["a.json", '{ "token": hunter2 }', /line 1: expected a value/],
  ["a.yaml", "user: a\nuser: b", /line 2: the key 'user' is given twice/],
  ["a.yaml", "user: a\n---\nuser: b", /line 2: it holds more than one document/],
  ["a.yaml", "db:\n\thost: a", /line 2: .*[Tt]ab/],
  ["a.yaml", "user: u\ntoken: !hunter2 x", /line 2: Unresolved tag/],
  ["a.yaml", "user: u\ntoken: *hunter2", /line 2: an alias has no anchor/],
  ["a.yaml", "labels: &a { b: *a }", /100 levels/],
  ["a.toml", 'user = "a"\nuser = "b"', /a\.toml, line 2: /],
  ["a.toml", "token = hunter2", /line 1: /],
])("%s is one config-error for %j", (name, content, message) => {
  const result = read(name, content);
  expect(result.errors).toMatchObject([{ code: "config-error", message: expect.stringMatching(message) }]);
  expect(result.text).not.toContain("hunter2");
});

test.each([
  ["a.yaml", "user: 1.10", /quote the value/],
  ["a.toml", 'user = "u"\nsince = 2023-02-30', /'2023-02-30' for --since/],
  ["a.yaml", "user: u\nmaxRecords: .inf", /expected an integer/],
  ["a.yaml", "user: u\nmaxRecords: 1,000", /'1,000'/],
  ["a.json", '{ "user": "u", "serial": 1e30 }', /'1e30'.*expected an integer/],
  ["a.json", '{ "user": null }', /null for --user/],
])("%s does not misread %j", (name, content, message) => {
  expect(read(name, content).errors).toMatchObject([
    { code: "invalid-value", message: expect.stringMatching(message) },
  ]);
});

test("a YAML key with no value is null where it may be, and must still be known", async () => {
  const source = cli(
    '/** @default 5 */ limit: number | null; /** @default 1 */ size: number; /** @subcommand */ command: { kind: "go" }',
    "@configFormats yaml",
  );
  const [{ tryParse }] = (await buildParsers([source], { typeCheck: true })).parsers;
  const { directory: cwd } = createProject({ "a.yaml": "limit:\nsize:\ngo:\n", "b.yaml": "szie:\n" });
  expect(tryParse("go --config a.yaml", { cwd }).value).toEqual({
    limit: null,
    size: 1,
    command: { kind: "go" },
  });
  expect(tryParse("go --config b.yaml", { cwd }).text).toContain("unknown key 'szie'");
});

test("each value comes from the strongest source that has it", () => {
  const { sources } = server.tryParse("--db.port 3000", {
    cwd: path.join(folder, "server"),
    env: { APP_DB_PORT: "1", APP_DEBUG: "no" },
  });
  expect(sources).toMatchObject({
    "db.port": { from: "argv" },
    debug: { from: "env", name: "APP_DEBUG" },
    "db.host": { from: "config", name: "server.toml" },
  });
});

test("what --print-config prints reads back as the same value", async () => {
  const source = `
    export const minutes = (text: string): number => parseInt(text) * 60;
    ${cli(
      `/** @default 1 */ a: number; b?: number; /** @parse minutes */ wait: number; /** @parse minutes */ waits: number[]; level: Level; note: string | null;
       /** @flatten */ log: { quiet: boolean }; seen: Map<string, Set<Date>>; pair: [URL, RegExp]`,
      "@config @atMostOne a b",
    )}
    export enum Level { Low, VeryHigh }`;
  const [{ tryParse }] = (await buildParsers([source], { typeCheck: true })).parsers;
  const argv = [
    "--b",
    "2",
    "--wait",
    "2m",
    "--waits",
    "1m",
    "--level",
    "1",
    "--note",
    "\n// \u2028",
    "--quiet",
    "--seen",
    "a=2024-01-01",
    "--pair",
    "x://y",
    "/a/i",
  ];
  const project = createProject({ "printed.json": tryParse([...argv, "--print-config"]).text });
  expect(tryParse("--config printed.json", { cwd: project.directory })).toMatchObject({
    kind: "ok",
    value: tryParse(argv).value,
  });
});

test.each([
  ...[
    "good/full.json",
    "good/local.json",
    "good/empty.json",
    "server.toml",
    "bad/typos.json",
    "bad/values.json",
    "bad/secrets.json",
  ].map((file) => ["server", file, "--user=u"]),
  ["deploy", "deploy.yaml", "serve"],
  ["deploy", "typos.yaml", "serve"],
])("the schema of %s agrees with its parser on %s", async (fixture, file, word) => {
  const validate = addFormats(new Ajv({ strict: true })).compile(
    JSON.parse(sample(`${fixture}/${fixture}.schema.json`)),
  );
  const parse = file.endsWith(".toml") ? parseToml : parseYaml;
  const data = JSON.parse(JSON.stringify(parse(sample(`${fixture}/${file}`))));
  const { kind } = (await load(fixture)).tryParse([word, fixture === "server" ? "--config" : "-s", file], {
    cwd: path.join(folder, fixture),
    env: {},
  });
  expect([validate(data), kind]).toEqual(/bad|typos/.test(file) ? [false, "error"] : [true, "ok"]);
});

async function projectWithFormats(type) {
  const project = openProject(
    {
      "package.json": { name: "app", type },
      "src/tool.ts": cli("name?: string", "@configFormats yaml toml"),
      "src/main.ts": `import { parse } from "./tool.gen.js"; console.log(parse().name);`,
      "a.yaml": "name: from-yaml",
      "a.toml": 'name = "from-toml"',
      "a.json": '{ "name": "from-json" }',
    },
    ["yaml", "smol-toml"],
  );
  await project.generate();
  const outputs = (main) =>
    ["json", "yaml", "toml"].map((format) => project.node(main, "--config", `a.${format}`).output.trim());
  return { project, outputs };
}

test.each(["module", "commonjs"])(
  "as %s, a format's package is loaded only for a file in that format",
  async (type) => {
    const { project, outputs } = await projectWithFormats(type);
    project.compile();
    expect(outputs("dist/main.js")).toEqual(["from-json", "from-yaml", "from-toml"]);
    project.remove("node_modules/yaml");
    expect(outputs("dist/main.js")).toEqual([
      "from-json",
      expect.stringContaining("needs the package 'yaml'"),
      "from-toml",
    ]);
  },
);

test.each(["esm", "cjs"])("YAML and TOML work from an esbuild bundle in %s", async (format) => {
  const { project, outputs } = await projectWithFormats("module");
  const bundle = project.bundle("src/main.ts", { format, minify: true });
  project.remove("node_modules");
  expect(outputs(bundle)).toEqual(["from-json", "from-yaml", "from-toml"]);
});
