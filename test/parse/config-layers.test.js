// How config files are found and layered: `extends`, `--no-config`, `@configMerge` and modules.
import fs from "node:fs";
import Ajv from "ajv";
import { describe, expect, test, vi } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli, createProject } from "../support/project.ts";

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
      `${FIELDS}; since?: Date; match?: RegExp; /** @secret */ token?: string;
       site?: URL; include?: (string | RegExp)[]; db?: { host?: string }; labels?: Record<string, string>; any?: unknown`,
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

  const preset = (exports) => ({
    "node_modules/p/package.json": { exports },
    "node_modules/p/a.toml": "a = 1",
  });

  test.each([
    ["p", { types: "./a.d.ts", import: "./a.toml" }],
    ["p", { ".": { node: { import: "./a.toml" } } }],
    ["p/sets/a", { "./*": null, "./sets/*": { import: "./*.toml" } }],
  ])("finds %s in a package that exports %j", (name, exports) => {
    expect(parseIn(parsers.plain, { ".toolrc": { extends: name }, ...preset(exports) }).value).toEqual({
      a: 1,
    });
  });

  test.skipIf(process.platform === "win32")("starts from a linked file's real folder", () => {
    const project = createProject({
      "shared/rc": { extends: "./base" },
      "shared/base": { a: 1 },
      base: { a: 2 },
    });
    fs.symlinkSync("shared/rc", project.at(".toolrc"));
    expect(parsers.plain.tryParse([], { cwd: project.directory, env: {} }).value).toEqual({ a: 1 });
  });

  test("shares the limit of 16 MiB with all other files", () => {
    const large = "{}".padEnd(6 * 2 ** 20);
    const files = { x: large, y: large, z: { extends: ["x", "y"] } };
    expect(parseIn(parsers.plain, files, "--config z").kind).toBe("ok");
    expect(parseIn(parsers.plain, files, "--config z --config x --config y").errors).toMatchObject([
      { code: "config-error", message: expect.stringMatching(/file x: .*16 MiB/) },
    ]);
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
    [{ ".toolrc": { extends: "./x" }, "x/.toolrc": "" }, /'\.\/x', which is a folder/],
    [{ ".toolrc": { extends: "./x.json" }, "x.yaml": "" }, /the file there is named 'x\.yaml'/],
    [{ ".toolrc": { extends: "fs" } }, /no such file or package/],
    [{ ".toolrc": { extends: "p/a" }, ...preset(undefined) }, /the file there is named 'a\.toml'/],
    [{ ".toolrc": { extends: "p/a.toml" }, ...preset("./b.json") }, /the package 'p' does not export/],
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

test("with the env option, only that says where the home folder is", () => {
  const project = createProject({ "home/.toolrc": { a: 1 }, "xdg/tool.json": { b: 1 }, "app/keep": "" });
  vi.stubEnv("HOME", project.at("home"));
  vi.stubEnv("XDG_CONFIG_HOME", project.at("xdg"));
  const valueWith = (env) => parsers.merged.tryParse([], { cwd: project.at("app"), env }).value;
  const values = [undefined, {}, { USERPROFILE: project.at("home") }].map(valueWith);
  vi.unstubAllEnvs();
  expect(values).toEqual([{ a: 1, b: 1 }, {}, { a: 1 }]);
});

// Only root can give a file away.
test.skipIf(process.getuid?.() !== 0)("a search reads a parent's file only if a trusted user owns it", () => {
  const project = createProject({ ".toolrc": { a: 1 }, "x/keep": "", "y/z/keep": "", other: { a: 2 } });
  const outcomeIn = (folder, line = "") => {
    const { value, errors } = parsers.searching.tryParse(line, { cwd: project.at(folder), env: {} });
    return value?.a ?? errors[0].message;
  };
  fs.chownSync(project.at(".toolrc"), 65534, 65534);
  expect(outcomeIn("x")).toMatch(/config file \.\.\/\.toolrc: it belongs to another user/);
  expect([outcomeIn(""), outcomeIn("x", "--config ../.toolrc")]).toEqual([1, 1]);
  fs.chownSync(project.at("x"), 65534, 65534);
  expect(outcomeIn("x")).toBe(1);
  fs.symlinkSync("../other", project.at("y/.toolrc"));
  expect(outcomeIn("y/z")).toBe(2);
  fs.lchownSync(project.at("y/.toolrc"), 65534, 65534);
  expect(outcomeIn("y/z")).toMatch(/another user/);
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
    [
      "x.mjs",
      'export default { site: new URL("https://a.test"), any: [/a/] };',
      { site: new URL("https://a.test"), any: [/a/] },
    ],
    ["x.mjs", "export default new (class { b = 2; get a() { return 1; } method() {} })();", { a: 1, b: 2 }],
    [
      "x.mjs",
      'export default { labels: new Map([[1, "a"]]), db: Object.create({ host: "h" }) };',
      { labels: { 1: "a" }, db: { host: "h" } },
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
    ['export default { token: "hunter2".trimm() };', /line 1: a value is not a function$/],
    ['export default { token: BigInt("hunter2") };', /line 1: it fails with SyntaxError$/],
    ['export default JSON.parse("hunter2");', /Unexpected token$/],
    ['throw new TypeError("STAGE is not defined, so ask");', /STAGE is not defined, so ask/],
    ["export default { since: new Date(NaN) };", /'since' is an invalid date/],
    ["export default { any: new Error() };", /'any' is an instance of Error/],
    ['export default { labels: new Map([[/a/, "b"]]) };', /an object as a key/],
    ["export default [];", /must hold keys/],
  ])("is refused: %s", (text, message) => {
    const result = parseIn(parsers.modules, { "x.mjs": text }, "--config x.mjs");
    expect(result.errors).toMatchObject([{ code: "config-error", message: expect.stringMatching(message) }]);
    expect(result.text).not.toContain("hunter2");
  });

  test.each([
    "token: /a/",
    "tags: [new Date(0)]",
    "db: /a/",
    "labels: new Date(0)",
    "since: /a/",
    "include: [/a/]",
  ])("has a value of the wrong type in { %s }", (member) => {
    const result = parseIn(parsers.modules, { "x.mjs": `export default { ${member} };` }, "--config x.mjs");
    expect(result.errors).toMatchObject([{ code: "invalid-value" }]);
  });

  test("may give `unknown` a value that --print-config says it cannot write", () => {
    const files = { "x.mjs": "export default { any: [/a/], match: /b/ };" };
    const { text } = parseIn(parsers.modules, files, "--config x.mjs --print-config");
    expect(text).toContain('// "any": not JSON, from x.mjs');
    expect(text).toContain('"match": "/b/"');
  });

  test("in CommonJS is run again for each parse", () => {
    const project = createProject({});
    for (const a of [1, 2]) {
      project.write("x.cjs", `module.exports = { a: ${a} };`);
      expect(parsers.modules.tryParse("--config x.cjs", { cwd: project.directory }).value).toEqual({ a });
    }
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

describe("--print-config where a key has two meanings", async () => {
  const withMake = (own, below) =>
    cli(`${own}; /** @subcommand */ command: { kind: "make"; ${below} }`, "@config @standalone");
  const { parsers, project } = await buildParsers({
    apart: withMake("jobs?: number", "out?: string"),
    twice: withMake("/** @name all-jobs */ jobs?: number", "jobs?: number"),
    named: withMake("make?: string", "out?: string"),
  });

  test.each([
    ["apart", "--jobs 1 make --out a"],
    ["twice", "--all-jobs 1 make"],
    ["named", "--make all make --out a"],
  ])("%s: %s reads back", (name, line) => {
    const parser = parsers[name];
    project.write("printed.json", parser.tryParse(`${line} --print-config`, { env: {} }).text);
    expect(parser.outcomeOf(["--config", project.at("printed.json"), "make"])).toEqual(
      parser.outcomeOf(line),
    );
  });

  test("a value that no key can give alone is refused", () => {
    expect(parsers.twice.outcomeOf("--all-jobs 1 make --jobs 2 --print-config")).toBe("config-error");
  });

  test("a program with no such key links none of the checks", () => {
    expect(parsers.apart.fileOf(".gen.ts")).not.toContain("the options cannot be printed");
  });
});
