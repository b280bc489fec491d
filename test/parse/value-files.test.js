// Values from files other than config files: `@envFile`, `@fromFile` and `@path`.
import { parseEnv } from "node:util";
import { describe, expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli, createProject } from "../support/project.ts";

const { parsers, project: built } = await buildParsers(
  {
    dotenv: cli(
      `name?: string; port?: number; /** @secret */ pin?: number; json?: boolean; yaml?: boolean;
       labels?: Record<string, string>; db?: { host?: string; size?: number }`,
      "\n@envPrefix T\n@envFile .env.local .env\n@configEnv T_CONFIG\n@atMostOne json yaml\n",
    ),
    login: cli(
      `/**\n@secret\n@env TOKEN\n@minLength 4\n@fromFile\n*/ token?: string; /**\n@fromFile\n@default 1\n*/ pin: number;
       db?: { /** @fromFile */ password: string }; users?: { /** @fromFile */ key: string }[];
       /**\n@json\n@fromFile\n*/ account?: { id: number }`,
      "\n@config\n@completion\n@envFile\n",
    ),
    objects: cli(
      "db?: { host: string }; /** @json */ whole?: { a?: number; b?: number }",
      "@configFormats yaml toml js",
    ),
    jsonOnly: cli("db?: { host: string }"),
  },
  { typeCheck: true },
);

function parseIn(parser, files, line = "", env = {}) {
  return parser.tryParse(line, { cwd: createProject(files).directory, env, color: false });
}

const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "UTF-16": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
};

test.each(Object.keys(SAVED))("a .env file and a value's file read the same with %s", (how) => {
  expect(parseIn(parsers.dotenv, { ".env": SAVED[how]("T_NAME=Zoë\nT_PORT=1\n") }).value).toEqual({
    name: "Zoë",
    port: 1,
  });
  expect(parseIn(parsers.login, { t: SAVED[how]("Zoë \nb\n\n") }, "--token-file t").value.token).toBe(
    "Zoë \nb\n",
  );
});

test("a .env file and a value's file may have 16 MiB", () => {
  const large = "#".repeat(16 * 1024 * 1024 + 1);
  expect(parseIn(parsers.dotenv, { ".env": large }).text).toContain("limit of 16 MiB");
  expect(parseIn(parsers.login, { t: large }, "--token-file t").text).toContain("limit of 16 MiB");
});

describe("@envFile", () => {
  test("lies under the real environment and over config files", () => {
    const files = {
      ".env.local": "T_PORT=1\nT_LABELS=a=1\nT_YAML=1\nT_DB_SIZE=1",
      ".env": 'T_PORT=2\nT_LABELS=b=2\nT_NAME=file\nT_CONFIG=c.json\nT_DB={"host":"file","size":2}',
      "c.json": { name: "config", pin: 3 },
    };
    const { value, sources, text } = parseIn(parsers.dotenv, files, "", { T_JSON: "1", T_DB_HOST: "real" });
    expect(value, text).toEqual({
      name: "file",
      port: 1,
      pin: 3,
      json: true,
      labels: { a: "1" },
      db: { host: "real", size: 1 },
    });
    expect(sources.port).toEqual({ from: "env", name: "T_PORT" });
    expect(process.env.T_PORT).toBeUndefined();
  });

  test.each([
    "T_NAME=a b # comment",
    "export T_NAME = 'a # b'",
    'T_NAME="a\\nb"',
    "T_NAME='a\\nb'",
    'T_NAME="a\nOTHER=b"',
    "T_NAME=`a'\"`",
    "T_NAME=a\nT_NAME=b=c",
    'T_NAME={"a":"$B"}',
  ])("reads %j as Node does", (text) => {
    expect(parseIn(parsers.dotenv, { ".env": text + "\n" }).value).toEqual({
      name: parseEnv(text + "\n").T_NAME,
    });
  });

  test.each(["  ", "source other.env", 'OTHER="open', "T_NAME", "=1", "\t# T_PORT=2"])(
    "passes over the line %j",
    (line) => {
      expect(parseIn(parsers.dotenv, { ".env": `${line}\n\tT_PORT="1"\n` }).value).toEqual({ port: 1 });
    },
  );

  test.each([
    ['\nT_PIN="hunter2', /env file \.env, line 2: T_PIN has a quote that is never closed/],
    ['T_PIN="a\\"hunter2"', /text after its closing quote/],
    ["T_PIN: hunter2", /T_PIN needs =/],
    ["T_PIN=“hunter2”", /curly quotes/],
    ["T_PIN=hunter2", /for --pin \(from T_PIN in \.env\)/],
  ])("reports %j", (text, message) => {
    const result = parseIn(parsers.dotenv, { ".env": text });
    expect(result.text).toMatch(message);
    expect(result.text).not.toContain("hunter2");
  });

  test("passes over a folder, and is named in help", () => {
    expect(parseIn(parsers.dotenv, { ".env/bin/python": "" }).value).toEqual({});
    expect(parsers.dotenv.help()).toContain("read from .env.local or .env");
  });
});

describe("@fromFile", () => {
  const files = {
    t: "hunter2\n",
    n: "7\n",
    short: "h2x\n",
    json: '{ "id": 1 }\n',
    "c.json": { token: "from-config" },
  };

  test.each([
    ["--token-file t --pin-file=n", {}, { token: "hunter2", pin: 7 }],
    ["--config c.json", { TOKEN_FILE: "t" }, { token: "hunter2" }],
    ["--token flag", { TOKEN_FILE: "gone" }, { token: "flag" }],
    ["--token-file gone --token-file t", { TOKEN: "variable" }, { token: "hunter2" }],
    [
      "--db.password-file t --users[0].key-file n",
      {},
      { db: { password: "hunter2" }, users: [{ key: "7" }] },
    ],
    ["--account-file json", {}, { account: { id: 1 } }],
  ])("reads %s with %j", (line, env, value) => {
    const result = parseIn(parsers.login, files, line, env);
    expect(result.value, result.text).toEqual({ pin: 1, ...value });
  });

  test.each([
    ["--token hunter2 --token-file t", {}, "conflict", /--token and --token-file cannot/],
    ["", { TOKEN: "hunter2", TOKEN_FILE: "t" }, "conflict", /TOKEN and TOKEN_FILE cannot/],
    ["", { TOKEN_FILE: "gone" }, "invalid-value", /TOKEN_FILE names the file 'gone': there is no such file/],
    ["--token-file short", {}, "invalid-value", /for --token \(from the file 'short'\): expected at least 4/],
    ["--token-file", {}, "missing-value", /--token-file needs a value/],
  ])("refuses %s with %j", (line, env, code, message) => {
    const result = parseIn(parsers.login, files, line, env);
    expect(result.errors).toMatchObject([{ code, message: expect.stringMatching(message) }]);
    expect(result.text).not.toMatch(/hunter2|h2x/);
  });

  test("works with .env files, sources, --print-config, toArgv, help and completion", () => {
    const { value, sources } = parseIn(parsers.login, { ...files, ".env": "TOKEN_FILE=t" }, "--pin-file n");
    expect(sources).toEqual({
      token: { from: "env", name: "TOKEN_FILE" },
      pin: { from: "argv", name: "--pin-file" },
    });
    expect(parsers.login.toArgv(value, { secrets: true })).toEqual(["--token=hunter2", "--pin=7"]);
    const printed = parseIn(parsers.login, files, "--token-file t --print-config").text;
    expect(printed).toContain("secret, from --token-file");
    expect(printed).not.toContain("hunter2");
    expect(parsers.login.help()).toMatch(/--token-file <path>[^]*\[env: TOKEN_FILE\]/);
    const complete = (line) => parsers.login.tryParse(["--completion-line", "fish", line]).text;
    expect(complete("tool --token-")).toContain("--token-file");
    expect(complete("tool --token-file ")).toBe("files\n");
  });

  test.each([
    ["hunter2\r\n\r\n \n", "hunter2"],
    [" hunter2 \n", " hunter2 "],
    ["hunter\n2\n\n", "hunter\n2\n"],
  ])("reads %j as %j, with no warning", (t, token) => {
    expect(parseIn(parsers.login, { t }, "--token-file t")).toMatchObject({ value: { token }, warnings: [] });
  });

  test("reads standard input for one field", () => {
    built.write(
      "login.mjs",
      'import { parsers } from "./parsers.mjs"; process.stdin; console.log(parsers.login.parse().token);',
    );
    const run = (...args) =>
      built.spawn(process.execPath, ["login.mjs", ...args], { input: "hunter2\r\n" }).output;
    expect(run("--token-file", "-")).toBe("hunter2\n");
    expect(run("--token-file", "-", "--pin-file", "-")).toContain(
      "standard input, which already gives 'token'",
    );
  });
});

describe("@path", () => {
  test.each([
    ["a.yaml", "host: h"],
    ["a.toml", 'host = "h"'],
    ["a.json", '// Ours.\n{ "host": "h", }'],
  ])("reads %s", (name, text) => {
    expect(parseIn(parsers.objects, { [name]: text }, `--db @${name}`).value).toEqual({ db: { host: "h" } });
  });

  test("replaces an earlier word of a @json field", () => {
    expect(parseIn(parsers.objects, { "a.yaml": "b: 2" }, `--whole '{"a":1}' --whole @a.yaml`).value).toEqual(
      { whole: { b: 2 } },
    );
  });

  test.each([
    ["jsonOnly", "a.json", '{\n"host": h }', /line 2: expected a value/],
    ["jsonOnly", "a.json", "\n", /it is empty/],
    ["jsonOnly", "a.yaml", "host: h", /reads JSON, not YAML/],
    ["objects", "a.cjs", 'module.exports = { host: "h" };', /line 1: expected a value/],
  ])("%s refuses %s with %j", (parser, name, text, message) => {
    expect(parseIn(parsers[parser], { [name]: text }, `--db @${name}`).errors).toMatchObject([
      { code: "invalid-value", message: expect.stringMatching(message) },
    ]);
  });
});
