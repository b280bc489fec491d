// A marked value appears in no text that a parser or the generator produces, wherever the tag stands.
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { seed, settings } from "../support/properties.ts";
import { sourceOf } from "../support/sources.ts";

const USUAL = "Zq7Jx9Kv3Wq";
const TAGS = "@envPrefix T @config @configFormats yaml toml @completion";
const CODE = `
  export function fromJson(text: string): string { return JSON.parse(text); }
  export async function fromJsonLater(text: string): Promise<string> { return JSON.parse(text); }
  export function tell(value: unknown): string { return "refused " + JSON.stringify(value).toUpperCase(); }
  export function audit(value: { audit?: boolean }): string { return value.audit ? tell(value) : ""; }
  /** @secret */ export type Token = string;`;
const OTHERS = "/** @short p */ port?: number; name?: string; audit?: boolean;";
const tool = (members, before = "", tags = "") =>
  sourceOf(`${members}\n${OTHERS}`, `${TAGS} @validate audit ${tags}`, CODE + "\n" + before);

const same = (secret) => secret;
const inner = (secret) => ({ key: secret });
const KEY = { flag: "--token.key", data: inner };

/** Each has a field `token`. `data` is its value around a secret, and `flag` takes the secret itself. */
const PLACES = {
  field: { source: tool("/** @secret @short t */ token: string;") },
  "field with a default": { source: tool(`/** @secret @default ${USUAL} */ token: string;`) },
  "limited field": { source: tool("/** @secret @pattern ^a$ @minLength 99 */ token?: string;") },
  "field by its name": { source: tool(`/** @default ${USUAL} @validate tell */ token: string;`) },
  number: { source: tool("/** @secret */ token?: number;") },
  choice: { source: tool('/** @secret */ token?: "a" | "b";') },
  URL: { source: tool("/** @secret @validate tell */ token?: URL;") },
  pattern: { source: tool("/** @secret @validate tell */ token?: RegExp;") },
  file: { source: tool("/** @secret @format file */ token?: string;") },
  parsed: { source: tool("/** @secret @parse fromJson */ token?: string;") },
  "parsed later": { source: tool("/** @secret @parse fromJsonLater */ token?: string;") },
  validated: { source: tool("/** @secret @validate tell */ token?: string;") },
  positional: { source: tool("/** @secret @positional */ token: string;") },
  "second positional": { source: tool("/** @positional */ id: number;\n/** @positional */ token: Token;") },
  "beside a positional": { source: tool("/** @positional */ id: number;\ntoken?: Token;") },
  item: { source: tool("/** @uniqueItems */ token: Token[];"), data: (secret) => [secret, secret] },
  tuple: { source: tool("token?: [Token, number];"), data: (secret) => [secret, 1] },
  union: { source: tool("/** @secret */ token?: number | boolean | Date[];") },
  "union's member": { source: tool("token?: number | Token;") },
  record: { source: tool("/** @secret */ token: Record<string, number>;"), ...KEY },
  "record's item": { source: tool("token: Map<string, Token>;"), ...KEY },
  "record's key": { source: tool("token: Record<Token, number>;"), data: (secret) => ({ [secret]: "x" }) },
  object: { source: tool(`/** @secret @default {"key":"${USUAL}"} */ token: { key: string };`), ...KEY },
  "object's field": { source: tool(`/** @default {"key":"${USUAL}"} */ token: { key: Token };`), ...KEY },
  "field of a variant that is given as JSON": {
    source: tool(
      `/** @json @default {"kind":"b","key":"${USUAL}"} */ token: { kind: "a" } | { kind: "b"; key: Token };`,
    ),
    data: (secret) => ({ kind: "b", key: secret }),
  },
  interface: { source: tool("token?: Login;", "/** @secret */ interface Login { key: number }"), ...KEY },
  class: {
    source: tool(
      "token: Login;",
      `export class Login { key: Token = "${USUAL}".trim(); other: Token = "${USUAL}" }`,
    ),
    ...KEY,
  },
  JSON: { source: tool("/** @json */ token?: { key: Token; size?: number };"), data: inner },
  "list of objects": {
    source: tool("/** @uniqueItems */ token: { key: Token }[];"),
    flag: KEY.flag,
    data: (secret) => [inner(secret), inner(secret)],
  },
  variant: {
    source: tool(
      'token?: { kind: "none" } | Keyed;',
      '/** @secret */ interface Keyed { kind: "keyed"; key: number }',
    ),
    flag: KEY.flag,
    data: (key) => ({ kind: "keyed", key }),
  },
  alternative: { source: tool("token?: { key: Token } | { file: string };"), ...KEY },
  "recursive type": {
    source: tool(
      "open?: Tree;\n/** @secret */ token?: Tree;",
      "interface Tree { key?: number; next?: Tree }",
    ),
    data: (secret) => ({ next: inner(secret) }),
  },
  command: {
    source: tool(
      '/** @subcommand */ command: Go | { kind: "stop" };',
      '/** @secret */ interface Go { kind: "go"; token?: number }',
    ),
    command: ["go"],
  },
  program: { source: tool("token?: number;", "", "@secret") },
  "class's field by its name": {
    source: tool("token: Login;", `export class Login { apiKey = "${USUAL}" }`),
    flag: "--token.api-key",
    data: (apiKey) => ({ apiKey }),
  },
  parameter: {
    source: `/** @cli tool ${TAGS} */\nexport function tool(token = "${USUAL}", port = 1) {}`,
  },
};

/** The ways in which a secret goes right or wrong on the command line. */
function linesWith(secret, flag, json) {
  const misspelt = flag.replace("token", "tokn");
  return [
    [flag, secret],
    [flag, secret, "--audit", "1"],
    [flag, secret, "--audit"],
    [flag, secret, secret],
    [flag, "first", secret],
    [flag, `-${secret}`],
    [flag, `--${secret}`],
    [`${flag}=`, secret],
    [`${flag}:${secret}`],
    [`${flag} ${secret}`],
    [flag + secret],
    [`${flag.slice(2)}=${secret}`],
    [`--no-${flag.slice(2)}=${secret}`],
    [misspelt, secret],
    [misspelt, `--${secret}`],
    [misspelt, `-p${secret}`],
    [`${misspelt}=${secret}`],
    ["--unheard-of", secret],
    ["--name", `${misspelt}=${secret}`],
    ["--token", json],
    ["--token", json, "--audit"],
    ["--token", json.slice(0, -1)],
    ["--token", `[${json}]`],
    ["--token", `{"a":${json}}`],
  ];
}

/** Config files that hold the secret, each with a slip of syntax. */
function slipsWith(secret) {
  const yaml = [
    "!",
    "!a!",
    "*",
    "&a &",
    "|",
    ">",
    "@",
    "%",
    "`",
    '"',
    '"\\',
    '"\\x',
    "[",
    "{",
    "a: ",
    "'a' ",
    "- ",
  ];
  return [
    ...[secret, `'${secret}'`, `"${secret}`, `"\\x${secret}"`, `"a" ${secret}`].flatMap((text) => [
      ["a.json", `{ "token": ${text} }`],
      ["a.toml", `token = ${text}`],
    ]),
    ...yaml.map((start) => ["a.yaml", `token: ${start}${secret}`]),
    ...[":", " ", "="].flatMap((gap) => [
      ["a.yaml", `{ token${gap}${secret} }`],
      ["a.yaml", `port: 1\ntoken${gap}${secret}`],
    ]),
  ];
}

const secrets = fc
  .tuple(
    fc.stringMatching(/^([QZXJ][2-9]){5,8}$/),
    fc.constantFrom("", "", "'", '"', "\\", "\n", "é", "==", ",", ";", "("),
  )
  .map(([text, odd]) => text.slice(0, 6) + odd + text.slice(6));

function expectHidden(text, secret, what) {
  const pieces = [...secret.matchAll(/(?=(\w{4}))/g)];
  if (pieces.some(([, piece]) => text.toLowerCase().includes(piece.toLowerCase())))
    expect.soft(text.split("\n\n")[0], JSON.stringify(what)).toBe("without the secret");
}

const sources = Object.fromEntries(Object.entries(PLACES).map(([name, { source }]) => [name, source]));
const { parsers, project } = await buildParsers(sources, {
  docs: ["markdown", "man", "json"],
  schema: true,
  target: "es2020",
});
const cwd = project.directory;

test.each(Object.keys(PLACES))("no message shows a secret: %s", async (name) => {
  const { flag = "--token", data = same, command = [] } = PLACES[name];
  const { tryParse, toArgv } = parsers[name];
  const property = fc.asyncProperty(secrets, async (secret) => {
    const json = typeof data(secret) === "string" ? secret : JSON.stringify(data(secret));
    const check = async (words, env = {}, what = words) => {
      for (const line of [
        [...command, ...words],
        [...words, ...command],
        [...command, ...words, "--print-config"],
      ]) {
        const { text = "", errors = [], warnings = [] } = await tryParse(line, { env, cwd });
        const said = [text, ...warnings, ...errors.map(({ message }) => message)].join("\n");
        for (const hidden of [secret, USUAL]) expectHidden(said, hidden, what);
      }
    };
    for (const words of linesWith(secret, flag, json)) await check(words);
    if (/^(field|positional|second positional)$/.test(name)) await check([secret]);
    if (/^(second )?positional$/.test(name))
      for (const words of [["1", "x", secret], [secret, "1"], [`--${secret}`], [`-p${secret}`]])
        await check(words);
    await check(["--audit"], { T_TOKEN: json, T_GO_TOKEN: json });
    const whole = ["a.json", JSON.stringify({ token: data(secret) })];
    for (const [file, text] of [whole, ...(/^(field|object)$/.test(name) ? slipsWith(secret) : [])]) {
      project.write(file, text);
      await check(["--config", file], {}, [file, text]);
    }
    const value = command[0] ? { command: { kind: "go", token: secret } } : { token: data(secret) };
    const refusal = await Promise.resolve({ ...value, audit: true })
      .then((one) => toArgv(one, { secrets: true }))
      .catch((error) => error);
    expect(refusal).toBeInstanceOf(RangeError);
    expectHidden(refusal.message, secret, "toArgv");
  });
  await fc.assert(property, { ...settings(1), seed: seed + Object.keys(PLACES).indexOf(name) });
});

test.each(Object.keys(PLACES))(
  "no help, manual, schema or completion shows a secret default: %s",
  async (name) => {
    const { tryParse } = parsers[name];
    const documents = parsers[name].files.filter(([file]) => !file.endsWith(".ts"));
    expect(documents).toHaveLength(5);
    for (const [file, text] of documents) expectHidden(text, USUAL, file);
    const lines = ["tool -", "tool --token ", "tool --token=", "tool --token.key "];
    for (const words of [
      ["-h"],
      ["--help"],
      ...lines.map((line) => ["--completion-line", "zsh", line, ""]),
    ]) {
      const { kind, text } = await tryParse(words, { env: { T_TOKEN: USUAL }, cwd });
      expect(kind).toMatch(/help|output/);
      expectHidden(text, USUAL, words);
    }
  },
);

test("what is no secret is still quoted beside one", () => {
  const said = (line) => parsers.field.tryParse(line, { env: {}, cwd }).errors.map(({ message }) => message);
  expect(said("extra --token t --port eighty --bogus --nmae=x")).toEqual([
    "unknown option '--bogus'",
    "unknown option '--nmae'; did you mean '--name'?",
    "unexpected argument 'extra'",
    "invalid value 'eighty' for --port: expected a number",
  ]);
  expect(said("--token t --token-from-file")).toEqual(["unknown option '--token-from-file'"]);
  expect(said("--token two words")).toEqual(["unexpected argument '...'"]);
  expect(said("--token:abcdef")[0]).toBe("unknown option '--token...'");
  const { text } = parsers["recursive type"].tryParse(`--open '{"key":7}' --print-config`, { env: {}, cwd });
  expect(text).toContain('"key": 7');
});

test("a validator's message is left out if its secret default keeps the text in a private field", async () => {
  const before = `export class Key { #text: string; constructor(text: string) { this.#text = text; } open() { return this.#text; } }
    export const toKey = (text: string) => new Key(text);
    export const usualKey = () => new Key("${USUAL}");
    export const isLong = (key: Key) => key.open() + " is too short";
    export const isNamed = (name: string) => name + " is no name";`;
  const members = `/** @secret @parse toKey @validate isLong @default {@link usualKey} */ key: Key;
    /** @validate isNamed */ name?: string`;
  const [{ tryParse }] = (
    await buildParsers([sourceOf(members, "@standalone", before)], { target: "es2020" })
  ).parsers;
  const said = (line) => tryParse(line).errors.map(({ message }) => message);
  expect(said("--name x")).toEqual([
    "invalid value for --key (its default): it is not valid",
    "invalid value 'x' for --name: x is no name",
  ]);
  expect(said("--key hunter2")).toEqual(["invalid value for --key: *** is too short"]);
});
