// How config files are found and layered: `extends`, `--no-config`, `@configMerge` and modules.
import fs from "node:fs";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { buildParsers } from "../support/parsers.js";
import { cli, createProject } from "../support/project.js";

const FIELDS = "a?: number; b?: number; c?: number; tags?: string[]";

const { parsers, project: built } = await buildParsers(
  {
    plain: cli(FIELDS, "@config .toolrc package.json#tool @configEnv TOOL_CONFIG @configFormats yaml toml"),
    merged: cli(
      `${FIELDS}; json?: boolean; yaml?: boolean`,
      "\n@config .toolrc $HOME/.toolrc ${XDG_CONFIG_HOME}/tool.json\n@configSearch\n@configMerge\n@atMostOne json yaml\n",
    ),
    searching: cli(FIELDS, "@config .toolrc @configSearch"),
    ownKey: cli(
      '/** @subcommand */ command: { kind: "make"; extends?: string } | { kind: "list" }',
      "@config",
    ),
    renamed: cli(FIELDS, "@config .toolrc @configFlag --settings"),
    wrapper: cli("/** @unknown */ rest: string[]", "@config"),
    modules: cli(
      `${FIELDS}; since?: Date; match?: RegExp; /** @secret */ token?: string`,
      "@config tool.config.js @completion",
    ),
    slashed: cli(FIELDS, "@config site.yaml#@acme/tool .toolsrc#acme/tool"),
  },
  { typeCheck: true, schema: true },
);

function parseIn(parser, files, line = "", { folder = "", env } = {}) {
  const project = createProject(files);
  const result = parser.tryParse(line, {
    cwd: project.at(folder),
    env: { HOME: project.at("home"), ...env },
    color: false,
  });
  return Object.assign(result, { project });
}

describe("extends", () => {
  test("reads paths and packages first, the later ones winning", () => {
    const { value, sources, text } = parseIn(
      parsers.plain,
      {
        "conf/own.yaml": "extends: [preset, ../base.toml]\nc: 3",
        "base.toml": 'extends = "package.json"\nb = 2\nc = 2\ntags = ["base"]',
        "package.json": { tool: { a: 2 } },
        "node_modules/preset/package.json": { exports: "./preset.json" },
        "node_modules/preset/preset.json": { a: 1, b: 1, c: 1, tags: ["preset"] },
      },
      "--config conf/own.yaml",
    );
    expect(value, text).toEqual({ a: 2, b: 2, c: 3, tags: ["base"] });
    expect([sources.a.name, sources.b.name, sources.c.name]).toEqual([
      "package.json",
      "base.toml",
      "conf/own.yaml",
    ]);
  });

  test("may reach one file twice", () => {
    const files = {
      ".toolrc": { extends: ["x", "y"] },
      x: { extends: "z" },
      y: { extends: "z" },
      z: { a: 1 },
    };
    expect(parseIn(parsers.plain, files).value).toEqual({ a: 1 });
  });

  const chain = (length) =>
    Object.fromEntries(
      Array.from({ length: length + 1 }, (_, at) => [
        at ? `f${at}` : ".toolrc",
        at < length ? { extends: `f${at + 1}` } : { a: 1 },
      ]),
    );

  test("may lead to 100 files", () => {
    expect(parseIn(parsers.plain, chain(100)).value).toEqual({ a: 1 });
  });

  test.each([
    [{ ".toolrc": { extends: "x" }, x: { extends: "./.toolrc" } }, /\.toolrc: it extends itself/],
    [
      { ".toolrc": { extends: "./gone.json" } },
      /\.toolrc: it extends '\.\/gone\.json', but there is no such/,
    ],
    [{ ".toolrc": { extends: [1] } }, /'extends' must be a path/],
    [{ ".toolrc": { extends: "x" }, x: "{\n,}" }, /config file x, line 2/],
    [{ ".toolrc": { extends: "x" }, x: { d: 1 } }, /unknown key 'd' in x/],
    [{ ".toolrc": { extends: "package.json" } }, /package\.json: it has no key 'tool'/],
    [chain(101), /limit of 100 files/],
  ])("reports mistake %#", (files, message) => {
    expect(parseIn(parsers.plain, files).errors).toMatchObject([
      { code: "config-error", message: expect.stringMatching(message) },
    ]);
  });

  test("is a field's key if any command has that field", () => {
    const files = { "a.json": { extends: "x" } };
    expect(parseIn(parsers.ownKey, files, "make --config a.json").value).toEqual({
      command: { kind: "make", extends: "x" },
    });
    expect(parseIn(parsers.ownKey, files, "list --config a.json").kind).toBe("ok");
  });

  test("is in the schema", () => {
    const accepts = (parser) =>
      new Ajv().compile(JSON.parse(parser.fileOf(".schema.json")))({ extends: ["x"] });
    expect([accepts(parsers.plain), accepts(parsers.ownKey)]).toEqual([true, false]);
  });
});

test("--no-config reads only the files that a flag names", () => {
  const files = { ".toolrc": { a: 1 }, "env.json": { b: 1 }, "flag.json": { c: 1 } };
  const env = { TOOL_CONFIG: "env.json" };
  expect(parseIn(parsers.plain, files, "--no-config").value).toEqual({});
  expect(parseIn(parsers.plain, files, "--no-config", { env }).value).toEqual({});
  expect(parseIn(parsers.plain, files, "--config flag.json --no-config", { env }).value).toEqual({ c: 1 });
  expect(parseIn(parsers.renamed, files, "--no-settings").value).toEqual({});
  expect(parsers.wrapper.outcomeOf("--no-config")).toEqual({ rest: ["--no-config"] });
});

test("@configMerge reads every default file, and the first wins", () => {
  const files = {
    "home/app/.toolrc": { a: 1, json: true },
    "home/.toolrc": { a: 2, b: 2, yaml: true },
    "home/.config/tool.json": { a: 3, b: 3, c: 3 },
  };
  expect(parseIn(parsers.merged, files, "", { folder: "home/app" }).value).toEqual({
    a: 1,
    b: 2,
    c: 3,
    json: true,
  });
  expect(parseIn(parsers.merged, files, "--config home/.toolrc").value).toEqual({ a: 2, b: 2, yaml: true });
  expect(parseIn(parsers.merged, { "home/.toolrc": { d: 1 } }, "", { folder: "home" }).errors).toHaveLength(
    1,
  );
});

test("a search passes over a folder of the file's name", () => {
  expect(
    parseIn(parsers.searching, { ".toolrc": { a: 1 }, "x/.toolrc/keep": "" }, "", { folder: "x" }).value,
  ).toEqual({ a: 1 });
});

test.skipIf(process.platform === "win32")(
  "a folder that may not be entered is passed over, and a file that may not be read is not",
  () => {
    const project = createProject({ "closed/.toolrc": { a: 1 }, "open/.toolrc": { a: 1 } });
    fs.chmodSync(project.at(".."), 0o755);
    fs.chmodSync(project.at("closed"), 0);
    fs.chmodSync(project.at("open/.toolrc"), 0);
    // Permissions do not hold for root, so the script gives that up once it has loaded the parser.
    const script = `const { parsers } = await import(${JSON.stringify(built.at("parsers.mjs"))});
    if (process.getuid() === 0) process.setuid(65534);
    for (const HOME of ["closed", "open"]) console.log(parsers.merged.tryParse([], { env: { HOME } }).errors?.[0].message ?? "ok");`;
    const { output } = project.node("--input-type=module", "-e", script);
    fs.chmodSync(project.at("closed"), 0o755);
    expect(output).toMatch(/^ok\n.*permission to read it is denied\n$/);
  },
);

test("a shared file's key may hold a slash", () => {
  expect(parseIn(parsers.slashed, { "site.yaml": "'@acme/tool': { a: 1 }" }).value).toEqual({ a: 1 });
  expect(parseIn(parsers.slashed, { ".toolsrc": { "acme/tool": { a: 2 } } }).value).toEqual({ a: 2 });
});

describe("a config module", () => {
  test.each([
    ["tool.config.js", "export default { a: 1, b: undefined };", { a: 1 }],
    ["x.mjs", 'export default () => ({ extends: "./base.json", a: 2 });', { a: 2, b: 5 }],
    [
      "x.cjs",
      'module.exports = { tags: new Set(["x"]), since: new Date(0), match: /a/i };',
      { tags: ["x"], since: new Date(0), match: /a/i },
    ],
    ["x.cjs", "exports.__esModule = true; exports.default = { a: 3 };", { a: 3 }],
    ["x.mjs#tool", "export default { plugins: [() => {}], tool: { a: 4 } };", { a: 4 }],
  ])("%s gives its default export: %s", (name, text, value) => {
    const result = parseIn(parsers.modules, { [name.split("#")[0]]: text, "base.json": { b: 5 } }, [
      "--config",
      name,
    ]);
    expect(result.value, result.text).toEqual(value);
  });

  test.each([
    ["export const a = 1;", /no default export/],
    ["export default async () => { throw new Error(); };", /promise/],
    ["await 1; export default {};", /top-level await/],
    ["export default { tags: [() => 1] };", /'tags\[0\]' is a function/],
    ["const a = {}; a.a = a; export default a;", /100 levels/],
    ['\nthrow new Error("no database");', /x\.mjs, line 2: no database/],
    ["export default {\ntoken: hunter2 };", /line 2: a name is not defined/],
    ["export default {\ntoken: 1 hunter2 };", /Unexpected identifier$/],
    [Buffer.from("\ufeffexport default {};", "utf16le"), /saved as UTF-8/],
    ["export default [];", /must hold keys/],
  ])("is refused: %s", (text, message) => {
    const result = parseIn(parsers.modules, { "x.mjs": text }, "--config x.mjs");
    expect(result.errors).toMatchObject([{ code: "config-error", message: expect.stringMatching(message) }]);
    expect(result.text).not.toContain("hunter2");
  });

  test.each([
    ["modules", "", true],
    ["modules", "--help", false],
    ["modules", "--completion-line fish 'tool --config tool.config.js --'", false],
    ["plain", "--config tool.config.js", false],
    ["plain", "--config extending.json", false],
  ])("of %s, with the line %j, is run: %s", (parser, line, isRun) => {
    const files = {
      "tool.config.js":
        'import fs from "node:fs"; fs.writeFileSync(new URL("ran", import.meta.url), ""); export default {};',
      "extending.json": { extends: "./tool.config.js" },
    };
    expect(parseIn(parsers[parser], files, line).project.exists("ran")).toBe(isRun);
  });
});

test.each(["esm", "cjs"])("an esbuild bundle in %s loads a module and a package where it runs", (format) => {
  built.write(
    "main.mjs",
    'import { parsers } from "./parsers.mjs"; console.log(JSON.stringify(parsers.modules.parse()));',
  );
  const bundle = built.bundle("main.mjs", { format, minify: true });
  const project = createProject({
    "tool.config.js": 'export default { extends: "preset", a: 1 };',
    "node_modules/preset/index.js": "module.exports = { b: 2 };",
  });
  expect(project.node(bundle).output).toBe('{"a":1,"b":2}\n');
});
