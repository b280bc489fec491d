// What help, the manuals, the schema and the JSON description say of each kind of field.
import Ajv from "ajv";
import { expect, test } from "vitest";
import { unicodePattern } from "../../generator/emit/docs/pattern.ts";
import { buildParsers } from "../support/parsers.ts";
import { sourceOf } from "../support/sources.ts";

const STORE = 'type Store = { kind: "disk"; dir?: string } | { kind: "memory" };';

/** Members, a row that help must have, and a line in the form of that row with its value. */
const ROWS = [
  ["/** @name -e */ env?: string", "-e <string>", "-e a -e b", { env: "b" }],
  [
    "/** @default true @negation -C */ color: boolean",
    "--color, --no-color, -C [default: true]",
    "-C",
    { color: false },
  ],
  ["/** @takesValue */ host?: string | boolean", "--host [host]", "--host a", { host: "a" }],
  ["/** @takesValue */ port?: number | boolean", "--port [port] [number]", "--port", { port: true }],
  ["/** @takesValue */ fine?: boolean", "--fine [true|false]", "--fine false", { fine: false }],
  [
    '/** @placeholder n */ jobs?: number | "auto"',
    "--jobs <n> [auto or number]",
    "--jobs auto",
    { jobs: "auto" },
  ],
  ["/** @variadic */ to: string[]", "--to <string>... [repeatable]", "--to a b", { to: ["a", "b"] }],
  ["/** @required */ fast: boolean", "--fast, --no-fast [required]", "--no-fast", { fast: false }],
  [
    '/** @flagValues */ size: "big" | "veryBig"',
    "--big, --very-big [required] [or: --size <big|veryBig>]",
    "--very-big",
    { size: "veryBig" },
  ],
  [
    "/** @json */ vat: { litres: number }",
    "--vat <json> [required] [keys: litres]",
    `--vat '{"litres":1}'`,
    { vat: { litres: 1 } },
  ],
  ["/** @format input */ from: string", "--from <file|-> [required]", "--from -", { from: "-" }],
  [
    "/** @positional @passthrough */ line: string[]",
    "[line]... [with every word after it]",
    "a -h",
    { line: ["a", "-h"] },
  ],
  [
    "/** @positional @unknown */ rest: string[]",
    "[rest]... [takes unknown flags too]",
    "-x a",
    { rest: ["-x", "a"] },
  ],
  [
    "/** @prefix p */ a: { b: { c?: 1 | 2; d?: 1 | 2 } }",
    "--p-b-c <1|2>",
    "--p-b-c 1 --p-b-d 2",
    { a: { b: { c: 1, d: 2 } } },
  ],
  [
    "/** @prefix p */ a: { b: { c: number }[] }",
    "--p-b-c <number> [required in each item]",
    "--p-b-c 1 --p-b[1].c 2",
    { a: { b: [{ c: 1 }, { c: 2 }] } },
  ],
  [
    sourceOf('to?: "off" | Store', "", STORE),
    "--to <off|disk|memory>",
    "--to disk",
    { to: { kind: "disk" } },
  ],
  [
    sourceOf("to?: string | Store", "", STORE),
    'With --to {"kind":"disk"}:',
    `--to '{"kind":"disk"}' --to.dir d`,
    { to: { kind: "disk", dir: "d" } },
  ],
  [
    "marks?: Record<string, string> | string[]",
    "--marks <string|json> [repeatable]",
    "--marks a=b",
    { marks: ["a=b"] },
  ],
  [
    "marks?: Record<string, string> | number",
    "--marks <number|key=value> [repeatable]",
    "--marks a=b",
    { marks: { a: "b" } },
  ],
  [
    'to: { at: "n" | "s"; x?: 1 | 2 } | { at?: "w"; y?: 1 | 2 }',
    "With --to n or s:",
    "--to s --to.x 1",
    { to: { at: "s", x: 1 } },
  ],
  ['to: { at: "n" } | { at?: "w"; y?: 1 | 2 }', "With --to w (the default):", "--to.y 1", { to: { y: 1 } }],
  [
    "/** @cli tool */ export type Tool = { a: string } | { b: string; c?: string }",
    "--c <string> [not with --a] [needs --b]",
    "--b x --c y",
    { b: "x", c: "y" },
  ],
  [
    "/** @cli tool */ export type Tool = { a: string } | { b: string }",
    "Usage: tool [options] (--a <string> | --b <string>)",
    "--a x",
    { a: "x" },
  ],
];

const NAMED = {
  wording: sourceOf(
    "a?: string",
    "@version 1 @versionFlags --version -v @builtInGroup General @completion completions\n * @config package.json#tool\n * @configSearch\n * @usage tool [flags]\n * @usage tool --other\n * @epilog Report **faults**.",
  ),
  usual: sourceOf(
    '/** @subcommand @default fire */\ncommand: { kind: "fire";\n/** @positional */ root?: string; port?: number } | { kind: "cool" } |\n/** @hidden */\n{ kind: "backDoor" }',
  ),
  secrets: sourceOf(
    `/** @default [{"word":"plum"}] */ list: Login[];
    /** @json @default {"word":"plum"} */ whole: Login;
    /** @default {"word":"plum"} */ split: Login;
    /** @default {"a":{"word":"plum"}} */ byName: Record<string, Login>;
    /** @default {"next":{"word":"plum"}} */ chain: Chain;
    /** @secret @default plum */ key: string;
    /** @hidden */ backDoor?: string;`,
    "@config",
    "interface Login {\n/** @secret */ word: string }\ninterface Chain {\n/** @secret */ word?: string; next?: Chain }",
  ),
  schema: sourceOf(
    "/** @pattern ^[\\w-.]+\\-\\d{2}$ */ batch?: string;\nrule?: Rule;\nfrom?: { file: string } | { link: string }",
    "@config",
    "interface Rule { word: string; all?: Rule[] }",
  ),
  json: sourceOf(
    '/** The input. @positional */ input: string;\n/** @short s @default slow */ speed: "slow" | "fast";\nstore?: Store;\n/** @json */ vat?: {\n/** @minimum 1 */ litres: number }',
    "@envPrefix APP",
    STORE,
  ),
};
const ENDINGS = [".help.txt", ".md", ".1", ".schema.json", ".cli.json"];

const { parsers } = await buildParsers(
  { ...ROWS.map(([members]) => members), ...NAMED },
  { docs: ["markdown", "man", "json"], schema: true, allowWarnings: true },
);
const fileOf = (name, ending) => parsers[name].fileOf(ending);
const rowsIn = (text) => text.split("\n").map((row) => row.replace(/\s+/g, " ").trim());

test.each(ROWS.map((row, index) => [...row.slice(1), index]))(
  "help has %j, and that form works",
  (row, line, value, index) => {
    expect(parsers[index].diagnostics).toEqual([]);
    expect(rowsIn(parsers[index].help([], { columns: 100, color: false }))).toContain(row);
    expect(parsers[index].tryParse(line, { env: {} })).toMatchObject({ value });
  },
);

test("the usage, the epilog and the built-in flags are the user's own", () => {
  const help = fileOf("wording", ".help.txt");
  expect(help).toContain("Usage: tool [flags]\n       tool --other\n");
  expect(help).toMatch(/General:\n[^]*--completions <shell>[^]*-v, --version[^]*\n\nReport faults\.\n$/);
  expect(rowsIn(help).join(" ")).toContain("[default: package.json#tool, here or in a parent folder]");
  expect(fileOf("wording", ".md")).toMatch(/tool \[flags\]\ntool --other\n[^]*Report \*\*faults\*\*\.\n$/);
  expect(fileOf("wording", ".1")).toMatch(/\n\.br\n[^]*\.SH "NOTES"\nReport/);
});

test("a default command's options are in the program's help, and once in a manual", () => {
  const [program, , cool] = fileOf("usual", ".help.txt").split("$ tool ").slice(1);
  expect(rowsIn(program)).toEqual(expect.arrayContaining(["[root]", "Options (fire):", "--port <number>"]));
  expect(cool).not.toContain("--port");
  expect(fileOf("usual", ".md").match(/--port/g)).toHaveLength(1);
});

test.each(ENDINGS)("no secret's default is in the %s file", (ending) => {
  expect(fileOf("secrets", ending)).toContain("word");
  expect(fileOf("secrets", ending)).not.toContain("plum");
});

test("the schema compiles, and follows patterns, recursion and alternatives", () => {
  const fits = new Ajv({ strict: false }).compile(JSON.parse(fileOf("schema", ".schema.json")));
  const good = { batch: "a.b-12", rule: { all: [{ word: "a", all: [{ word: "b" }] }] }, from: { link: "l" } };
  const bad = [
    { batch: "a-1" },
    { rule: { all: [{ word: "a", all: [{}] }] } },
    { from: { file: "f", link: "l" } },
  ];
  expect([good, ...bad].map((config) => fits(config))).toEqual([true, false, false, false]);
});

test.each(["^a\\-\\_\\ b$", "^[\\w-.]+$", "^[+\\-.]\\:$", "^a{$", "^{a}]$", "^a{1,2}\\@$"])(
  "the pattern %s matches the same text with the u flag",
  (pattern) => {
    const texts = ["a-_ b", "a-.", "-:", ",:", "a{", "{a}]", "aa@", "a{1,2}@"];
    const matches = (regExp) => texts.filter((text) => regExp.test(text));
    expect(matches(new RegExp(pattern))).not.toEqual([]);
    expect(matches(new RegExp(unicodePattern(pattern), "u"))).toEqual(matches(new RegExp(pattern)));
  },
);

test("the JSON description has each command and option that is not hidden", () => {
  const { formatVersion, builtInFlags, commands } = JSON.parse(fileOf("json", ".cli.json"));
  const one = { least: 1, most: 1 };
  expect({ formatVersion, builtInFlags }).toEqual({
    formatVersion: 1,
    builtInFlags: { help: ["--help", "-h"] },
  });
  expect(commands).toEqual([
    {
      path: [],
      usage: "tool [options] <input>",
      positionals: ["input"],
      options: [
        {
          field: "input",
          flags: ["--input"],
          words: one,
          positional: "input",
          variable: "APP_INPUT",
          type: { kind: "string" },
          required: true,
          summary: "The input.",
        },
        {
          field: "speed",
          flags: ["--speed", "-s"],
          words: one,
          variable: "APP_SPEED",
          type: { kind: "choice", values: ["slow", "fast"] },
          choices: ["slow", "fast"],
          required: false,
          default: "slow",
          defaultText: "slow",
        },
        {
          field: "store",
          flags: ["--store"],
          words: one,
          variable: "APP_STORE",
          type: { kind: "variants", key: "kind", variants: [{ names: ["disk"] }, { names: ["memory"] }] },
          choices: ["disk", "memory"],
          required: false,
        },
        {
          field: "store.dir",
          flags: ["--store.dir"],
          words: one,
          variable: "APP_STORE_DIR",
          variants: { store: ["disk"] },
          type: { kind: "string" },
          required: false,
        },
        {
          field: "vat",
          flags: ["--vat"],
          words: one,
          json: true,
          variable: "APP_VAT",
          type: {
            kind: "object",
            fields: [{ key: "litres", type: { kind: "number", minimum: 1 }, required: true }],
          },
          required: false,
        },
      ],
    },
  ]);
  const usual = JSON.parse(fileOf("usual", ".cli.json")).commands;
  expect(usual.map(({ path }) => path)).toEqual([[], ["fire"], ["cool"]]);
  expect(usual[0]).toMatchObject({
    commands: ["fire", "cool"],
    defaultCommand: "fire",
    commandRequired: false,
  });
  expect(fileOf("secrets", ".cli.json")).not.toMatch(/back.?door/i);
});
