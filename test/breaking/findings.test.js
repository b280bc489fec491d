import fc from "fast-check";
import { expect, test } from "vitest";
import { findBreaks } from "../../generator/breaking/index.ts";
import { planCli } from "../../generator/plan/index.ts";
import { cli } from "../support/project.ts";
import { runs, seed } from "../support/properties.ts";
import { PRELUDE, objectOf, randomMembers } from "../support/random/types.ts";
import { readAll, sourceOf } from "../support/sources.ts";

/** The breaks and notes of each pair of sources. */
async function compared(pairs) {
  const read = await readAll(pairs.flatMap(([before, after]) => [before, after]));
  return pairs.map((pair, index) => {
    const [before, after] = read.slice(2 * index, 2 * index + 2);
    const errors = [before, after].flatMap(({ plan, diagnostics }) => (plan ? [] : diagnostics));
    expect(errors, pair.join("\n")).toEqual([]);
    const { breaks, notes } = findBreaks([before.plan], [after.plan]);
    return { breaks: breaks, notes: notes };
  });
}

const using = (code, members) => sourceOf(members, "", code);
const tagged = (tags, members = "") => sourceOf(members, tags);
const withInitializer = (prose, code) =>
  `/** @cli tool */ export class Tool { /** @default ${prose} */ jobs: number = ${code}; }`;
const FILE = "/** @positional */ file?: string;\n";
const FROM_ENV = "/** @env A */ a?: string";
const TREE = "interface Tree { n?: number; kids?: Tree[] }";
const VALID = "(n: number) => n > 0;";
const commands = (members, tags = "") => `/** @subcommand ${tags} */ command: ${members}`;
const [A, B] = ['{ kind: "a" }', '{ kind: "b" }'];

const implying = (...members) => [...members, "color: boolean"].join(";\n");
const [TTY, CI] = ["/** @implies color */ tty: boolean", "/** @implies color=false */ ci: boolean"];
const [PLAIN, DEFAULTED] = ["{ a?: string }", "{\n/** @default 1 */ b: number }"];
const withClass = (code) => `${code}\n/** @cli tool */ export class Tool { job = new Job(); }`;

const served = (members) => tagged("@mcp", members);
const servedCommand = (tag) => sourceOf(commands(`One | ${B}`), "@mcp", `/** ${tag} */ interface One ${A}`);

const CONFIRM = "/** @confirm Sure? */ yes: boolean;";
const schema = (name, value) =>
  `export const ${name} = { "~standard": { validate: (value: unknown) => ({ value: ${value} }) } };`;
const validated = (first, second) =>
  using(schema("a", 1) + schema("b", 2), `/** @validate ${first} @validate ${second} */ n?: number`);

const BREAKING = [
  [validated("a", "b"), validated("b", "a"), "--n passes its schemas in another order"],
  [
    commands(`{ kind: "a";\n${CONFIRM} } | ${B}`),
    `${CONFIRM}\n${commands(`${A} | ${B}`)}`,
    "--yes is now needed to confirm",
  ],
  [served(""), "", "--mcp was removed"],
  [servedCommand(""), servedCommand("@hidden"), "the tool 'a' was removed"],
  [servedCommand(""), servedCommand("@name c @alias a"), "the tool 'a' was removed"],
  [servedCommand("@mcp readonly"), servedCommand(""), "the tool 'a' is no longer read-only"],
  [
    served("a?: string"),
    served("/** @name a */ b?: string"),
    "the tool 'tool' no longer takes the argument 'a'",
  ],
  [
    served("a?: { b?: string }"),
    served("a?: {\n/** @secret */ b?: string }"),
    "the tool 'tool' no longer takes the argument 'a.b'",
  ],
  [
    served("a?: string"),
    served("/** @name a */ b?: string;\n/** @name b */ a?: string"),
    "the tool 'tool' gives the argument 'a' to another field",
  ],
  ["", "/** @format file @default a.txt */ a: string", "--a is new, and its default path must exist"],
  ["", commands(`{ kind: "c";\n${commands(`${A} | ${B}`)} }`, "@default c"), "a command is now required"],
  ["a: ({ x: 1 } | { y: 1 })[]", "a: { x?: 1; y?: 1 }[]", "--a.x and --a.y no longer give separate items"],
  [
    `${FILE}a: boolean`,
    `${FILE}a?: boolean | null`,
    "--a can no longer be followed by the positional 'null'",
  ],
  ["a?: boolean", "a?: boolean | number", "--a no longer reads 'yes' or '1' as true"],
  [...["", ", 2?"].map((more) => `/** @positional */ a: [1${more}][]`), "<a> now takes up to 2 words"],
  ['a?: "[1]"', 'a?: "[1]"[]', "--a now reads a JSON array as its items"],
  [implying(TTY, CI), implying(CI, TTY), "--tty now wins over --ci in what they imply for --color"],
  [
    `v: ${PLAIN} | ${DEFAULTED}`,
    `v: ${DEFAULTED} | ${PLAIN}`,
    "the default of --v.b holds in other cases, as another member is chosen",
  ],
  [
    ...["null", "[]"].map((value) => `/** @default ${value} */ a: string[] | null`),
    "the default of --a changed from null to []",
  ],
  [
    ...['"1"', "1"].map((value) => `/** @default ${value} */ a: string | number`),
    'the default of --a changed from "1" to 1',
  ],
  [tagged("@config"), tagged("@config", "extends?: string"), "the config key 'extends' now gives --extends"],
  ["a?: string", FROM_ENV, "--a now reads the variable A"],
  [tagged("@config a"), tagged("@config a b"), "the default config file b is now read, if it exists"],
  ["a?: string; to?: string", "/** @alias to */ a?: string", "--to now gives the same field as --a"],
  ['a?: "x"', 'a?: "x" | "X"', `--a now gives "X" for 'X', not "x"`],
  ["/** @format path */ a?: string", "a?: string", "--a is no longer resolved as a path"],
  ["/** @maximum 5 */ a?: number | string", "a?: number | string", "--a may now read text as numbers"],
  [
    `${FILE}a: boolean`,
    `${FILE}a: boolean | "never"`,
    "--a can no longer be followed by the positional 'never'",
  ],
  ["", "/** @prompt */ a?: string", "--a is new, and is asked for on a terminal"],
  [
    ...["a", "b"].map(
      (host) =>
        `const API = new URL("https://${host}.test");\n/** @cli tool */ export class Tool { api = API; }`,
    ),
    "the default of --api changed from https://a.test to https://b.test",
  ],
  [
    ...[1, 2].map((n) => withClass(`export class Job { constructor(public tries = ${n}) {} }`)),
    "the default of --job.tries changed from 1 to 2",
  ],
  [
    ...[1, 2].map((n) =>
      withClass("export class Job { constructor(public tries = 0) {} }").replace("Job()", `Job(${n})`),
    ),
    "the default of --job.tries changed from 1 to 2",
  ],
  [...["1", '"1"'].map((kind) => `v: { kind: ${kind} } | ${B}`), "--v no longer takes '1'"],

  ["/** @fromFile */ a?: string", "a?: string", "--a-file was removed"],
  [tagged("@envFile a b", FROM_ENV), tagged("@envFile a", FROM_ENV), "the env file b is no longer read"],
  [tagged("@envFile a b", FROM_ENV), tagged("@envFile b a", FROM_ENV), "the env file b now comes before a"],
  [
    tagged("@config a b"),
    tagged("@config a b\n * @configMerge"),
    "every default config file that is found is now read",
  ],
  [
    tagged("@config", "a?: string"),
    tagged("@config", "/** @format path */ a?: string"),
    "--a must have the format path",
  ],
  [tagged("@configFormats js"), tagged("@config"), "the config format js was removed"],
  ["a: boolean; b: boolean", "/** @implies b */ a: boolean; b: boolean", "--a now implies a value for --b"],
  [
    "/** @implies b */ a: boolean; b: boolean",
    "a: boolean; b: boolean",
    "--a no longer implies a value for --b",
  ],
  [
    "/** @implies b=1 */ a: boolean; b?: number",
    "/** @implies b=2 */ a: boolean; b?: number",
    "--a implies another value for --b",
  ],
  ["a?: string; b: boolean", "a?: string", "--b was removed"],
  ["/** @short x */ a?: string", "a?: string", "-x was removed"],
  ["a: boolean", "/** @noNegate */ a: boolean", "--no-a was removed"],
  [
    "/** @short x */ a?: string; b?: string",
    "a?: string; /** @short x */ b?: string",
    "-x now stands for --b",
  ],
  ['a: "x" | "y"', 'a: "x"', "--a no longer takes 'y'"],
  ["a: string", 'a: "x"', "--a no longer takes text"],
  ["a: number", "/** @integer */ a: number", "--a takes only integers"],
  [
    "/** @maximum 9 */ a: number[]",
    "/** @maximum 5 */ a: number[]",
    "--a has a narrower range: it must be at most 5, where the maximum was 9",
  ],
  ["a: string", "/** @minLength 2 */ a: string", "--a has a new @minLength 2"],
  ["a: string[]", "a?: string", ["--no-a was removed", "--a no longer takes a list"]],
  ["a?: boolean", "a?: string", ["--no-a was removed", "--a now needs a value"]],
  ["a?: string", "a: string", "--a is now required"],
  ["", "db: { host: string }", "--db.host is new and required"],
  ["/** @default 1 */ a: number", "/** @default 2 */ a: number", "the default of --a changed from 1 to 2"],
  ["/** @env A */ a: string", "/** @env B */ a: string", "the variable A was removed"],
  ["/** @positional */ a: string", "a: string", "<a> is no longer positional"],
  [
    "/** @positional */ a: string; /** @positional */ b: string",
    "/** @positional */ b: string; /** @positional */ a: string",
    ["<a> moved", "<b> moved"],
  ],
  [commands(`${A} | ${B}`), commands(A), "the command 'b' was removed"],
  [commands(`/** @alias x */ ${A}`), commands(A), "the alias 'x' was removed"],
  [
    commands(`${A} | ${B}`, "@default a"),
    commands(`${A} | ${B}`, "@default b"),
    "the default command changed from a to b",
  ],
  ["", commands(A), "a command is now required"],
  [
    cli("a?: string; b?: string"),
    cli("a?: string; b?: string", "@atMostOne a b"),
    "there is a new rule: @atMostOne --a --b",
  ],
  [
    cli("size?: string", "@config"),
    cli("/** @alias size */ width?: string", "@config"),
    "the config key 'size' was removed",
  ],
  [cli("", "@version 1"), cli(""), ["--version was removed", "-V was removed"]],
  [
    "a?: Record<string, { x: number; y?: 1 | 2; z?: string }[]>",
    "a?: Record<string, { w: string; x?: number; y: 1 }[]>",
    [
      "a.y no longer takes '2'",
      "a.y is now required",
      "the key 'a.z' was removed",
      "a.w is new and required",
    ],
  ],
  ["a?: { x?: number }", "a?: number | { x?: number; y: string }", "--a.y is new and required"],
  [cli(""), cli("", "", "other"), "the CLI was removed"],
  [
    ...["/** @requires b */ a?: string;\nb?: string", "a?: string;\n/** @requires a */ b?: string"],
    "there is a new rule: @requires --b --a",
  ],
  [
    ...[1, 2].map((n) => using(`export const USUAL = ${n};`, "/** @default {@link USUAL} */ n: number")),
    "the default of --n changed from 1 to 2",
  ],
  [
    ...[60, 5].map((n) => `/** @cli tool */ export function tool(wait = ${n} * 1000) {}`),
    "the default of --wait changed from 60000 to 5000",
  ],
  [...["x", "y"].map((word) => `/** @secret @default ${word} */ a: string`), "the default of --a changed"],
  ["host?: string", "/** @short h */ host?: string", "-h now stands for --host"],
  [
    ...["Low = 1, High = 2", "Low = 2, High = 3"].map((all) => using(`enum Level { ${all} }`, "a?: Level")),
    "--a now gives 2 for 'low', not 1",
  ],
  [
    tagged("@config a.json b.json"),
    tagged("@config b.json a.json"),
    "the default config file b.json now comes before a.json",
  ],
  [
    tagged("@config a.json\n * @configSearch"),
    tagged("@config a.json"),
    "config files are no longer looked for in parent folders",
  ],
  [tagged(""), tagged("@usageExitCode 1"), "the exit code for bad usage changed from 2 to 1"],
  [tagged("@version 1"), tagged("@version 1 @versionFlags --version -v"), "-V was removed"],
  [tagged("@completion"), tagged("@completion completions"), "--completion was removed"],
  [tagged("@config", "a?: number"), tagged("@config", "a?: string"), "--a now reads numbers as text"],
  [FILE, `${FILE}/** @passthrough */ rest: string[]`, "the words after -- now go to --rest, not to <file>"],
  [
    commands(`{ kind: "a";\n${FILE} }`, "@default a"),
    commands(`{ kind: "a";\n${FILE} } | ${B}`, "@default a"),
    "'b' is now a command, not a value of <file>",
  ],
  ["a?: string", "/** @separator , */ a?: string[]", "--a now splits its value at ','"],
  ["a?: string", "a?: string | number", "--a now reads some words as numbers"],
  ["a: number[]", "a: string[]", ["--a no longer takes a JSON array", "--a now reads numbers as text"]],
  [`${FILE}a?: [number, number?]`, `${FILE}a?: [number, number?, number?]`, "--a now takes up to 3 words"],
  [
    `${FILE}a: string[]`,
    `${FILE}/** @variadic */ a: string[]`,
    "--a now takes every word up to the next flag",
  ],
  [`${FILE}a: boolean`, `${FILE}/** @takesValue */ a: boolean`, "--a now takes the next word"],
  ["/** @variadic */ a: string[]", "a: string[]", "--a no longer takes several words"],
  ["/** @allowDash */ a: string", "a: string", "--a no longer takes a word that starts with a dash"],
  ["/** @negation -A */ a: boolean", "a: boolean", "-A was removed"],
  ["/** @name -t */ a: string", "/** @name t */ a: string", "-t was removed"],
  ['/** @flagValues */ a: "x" | "y"', 'a: "x" | "y"', ["--x was removed", "--y was removed"]],
  ["a: boolean", "/** @required */ a: boolean", "--a is now required"],
  ["a: string[]", "/** @json */ a: string[]", "--a now takes only one word of JSON"],
  ["a: { x?: number }", "/** @json */ a: { x?: number }", "--a.x was removed"],
  [
    "/** @positional */ a: string[]",
    "/** @positional @passthrough */ a: string[]",
    "<a> now takes the flags that follow it",
  ],
  ["/** @unknown */ a: string[]", "/** @unknown */ a: string[];\nb?: string", "--b is no longer left to --a"],
  [
    "/** @positional */ n: number",
    "/** @positional */ n: number;\n/** @short 1 */ one: boolean",
    "-1 is now a flag, not a value of <n>",
  ],
  [
    "/** @env A */ a: string",
    "/** @env A */ a: string;\n/** @env A */ b?: number",
    "the variable A now gives --b too",
  ],
  ["db?: { host: string }", "db: { host: string }", "--db.host is now required"],
  ["v: { a?: string; b?: string }", "v: { a: string } | { b: string }", "--v.a or --v.b is now required"],
  [`v: ${A} | ${B}`, `v: ${A} | { kind: "b"; x: string }`, "--v.x is new and required"],
  [`v: { kind: "a" | "c" } | ${B}`, `v: ${A} | ${B}`, "--v no longer takes 'c'"],
  [
    using(TREE, "a?: Tree"),
    using("interface Leaf { n?: 1; kids?: Leaf[] }", "a?: { n?: number; kids?: Leaf[] }"),
    ["a.kids.n no longer takes numbers", "a.kids.kids no longer takes a recursive value"],
  ],
  [
    "a: string[]",
    "a: string[] | null",
    ["--a is now null when negated, not empty", "the default of --a changed from [] to null"],
  ],
  ["a: string[]", "a: Set<string>", "--a now gives a set, not a list"],
  [
    '/** @positional @flagValues */ a: "x" | "y"',
    '/** @positional */ a: "x" | "y"',
    ["--x was removed", "--y was removed"],
  ],
  [
    commands(`${A} | ${B}`),
    `/** @passthrough */ rest?: string[];\n${commands(`${A} | ${B}`)}`,
    "the words after -- now go to --rest, not to the command's name",
  ],
  [
    "a: { n?: string }[]",
    "a: { n?: string[] }[]",
    "--a.n no longer starts the next item when it is repeated",
  ],
  ["a?: string", "/** @prompt */ a?: string", "--a is now asked for on a terminal"],
  ["a: boolean", "/** @confirm Sure? */ a: boolean", "--a is now needed to confirm"],
  ["", "/** @confirm Sure? */ a: boolean", "--a is new, and is needed to confirm"],
  [
    tagged("@config", "a?: string"),
    tagged("@config", "/** @flagOnly */ a?: string"),
    "--a is no longer read from config files",
  ],
  [
    tagged("@config", "/** @flagOnly */ a?: string"),
    tagged("@config", "a?: string"),
    "--a is now read from config files",
  ],
  [
    tagged("@config", "/** @profile */ a?: string"),
    tagged("@config", "a?: string"),
    "--a no longer chooses a profile",
  ],
  ["a?: string", "a?: string | Date", "--a now reads some words as a date"],
  ["a?: string | number", "a?: string", "--a now reads numbers as text"],
  [
    ...["", "@default a"].map((tag) => commands(`{ kind: "a";\n/** @short h */ host?: string } | ${B}`, tag)),
    "-h now stands for --host",
  ],
  ["a: Record<string, 2 | 3>", "a: Record<string, 2 | 3 | boolean>", "--a no longer takes the next word"],
  [
    tagged("@config a.json"),
    tagged("@config a.json\n * @configSearch"),
    "config files are now looked for in parent folders",
  ],
  [
    ...["@parse trim", ""].map((tag) =>
      using("export const trim = (text: string) => text.trim();", `/** ${tag} */ a: string`),
    ),
    "--a is no longer read by the function trim",
  ],
];

const HARMLESS = [
  ["a?: string", served("a?: string")],
  [servedCommand("@mcp false"), servedCommand("@mcp readonly")],
  [served(commands('{ kind: "a"; b?: string }')), served(`b?: string; c?: string;\n${commands(A)}`)],
  ["/** @default 1 */ n: number; a?: string", "/** @cli tool */ export class Tool { n = 1; a?: string }"],
  ["/** @default 1 */ n: number", "/** @cli tool */ export function tool({ n = 1 }: { n?: number }) {}"],
  ['a?: "x" | "y"', using('enum Axis { X = "x", Y = "y" }', "a?: Axis")],
  [
    "a?: string",
    sourceOf(
      "/** @complete offers @placeholder A */ a?: string",
      "@completion",
      "export const offers = () => ['a'];",
    ),
  ],
  ["a?: string", "/** @fromFile */ a?: string"],
  ['a: "x"', 'a?: "x" | "y"; b: boolean; auth?: { user: string }'],
  ['a: "x" | "y"', "a: string"],
  ["/** @integer @minimum 1 */ a: number", "/** @exclusiveMinimum 0 */ a: number | null"],
  ["a?: string", "a?: string[]"],
  ["a?: number", "a?: number | { x: number }"],
  ["a?: { x: number }", "a?: { x: number } | { x: number }[]"],
  ["a?: { x: number }", "a?: { x: number } | { y: number }[]"],
  ["dryRun: boolean", "/** @alias dry-run */ simulate?: boolean"],
  ["/** @positional */ a: string", "/** @positional */ a: string; /** @positional */ b?: string"],
  [
    commands('{ kind: "a"; x?: string }'),
    `x?: string; ${commands('/** @alias a */ { kind: "c" } | { kind: "b"; y: string }')}`,
  ],
  [`v: ${A} | ${B}`, `v: ${A} | ${B} | { kind: "c"; y: string }`],
  [cli("a?: string"), cli("a?: string; b?: string", "@atMostOne a b")],
  [cli("a?: 1; b?: 1; c?: 1", "@atMostOne a b c"), cli("a?: 1; b?: 1; c?: 1", "@atMostOne b a")],
  [cli("a?: 1; b?: 1", "@exactlyOne a b"), "/** @cli tool */ export type Tool = { a: 1 } | { b: 1 }"],
  ["a?: string", "a: string | null"],
  ["/** @format file */ a: string", "/** @format input */ a: string"],
  ["a: number[]", "/** @separator , @variadic */ a: number[]"],
  ["a?: [number, number?]", "a?: [number, number?, number?]"],
  ["a: boolean", "/** @takesValue @negation -A */ a: boolean"],
  ["/** @positional */ input: string", "/** @positional */ source: string"],
  ["host: string", "/** @flatten */ db: { host: string }"],
  ["port: number", commands('{ kind: "serve"; port: number } | { kind: "stop" }', "@default serve")],
  [commands('{ kind: "a"; x: string } | { kind: "b"; x: string }'), `x: string;\n${commands(`${A} | ${B}`)}`],
  ["v?: { x?: number }", `v?: { kind?: "a"; x?: number } | ${B}`],
  [
    '/** @default {"a":1,"b":2} */ v: Record<string, number>',
    '/** @default {"b":2,"a":1} */ v: Record<string, number>',
  ],
  ["/** @default the first */ a?: string", "/** @default the first one */ a?: string"],
  [
    "/** @default 1 */ n: number",
    using("export const USUAL = 1;", "/** @default {@link USUAL} */ n: number"),
  ],
  ["60 * 1000", "60_000"].map((wait) => `/** @cli tool */ export function tool(wait = ${wait}) {}`),
  ["one for each core", "all the cores"].map((prose) => withInitializer(prose, "Math.abs(1)")),
  ["valid", "isValid"].map((name) =>
    using(`export const ${name} = ${VALID}`, `/** @validate ${name} */ n: number`),
  ),
  ["now", "today"].map((name) =>
    using(`export function ${name}() { return 1; }`, `/** @default {@link ${name}} */ n: number`),
  ),
  [using(TREE, "a?: Tree; b?: Tree"), using(TREE.replaceAll("Tree", "Bush"), "b?: Bush; a?: Bush")],
];

test("each break is named", async () => {
  for (const [index, { breaks }] of (await compared(BREAKING)).entries()) {
    const [before, after, findings] = BREAKING[index];
    expect
      .soft(breaks, `${before}\n${after}`)
      .toEqual([findings].flat().map((finding) => `tool: ${finding}`));
  }
});

const SHIP = `
export const short = (text: string): boolean => text.length < 9;
export const WAIT = 60 * 1000;
/** @cli ship @version 1.0.0 @config ship.json @envPrefix SHIP @atMostOne quiet verbose */
export interface Ship {
  /** Say less. @short q */ quiet: boolean;
  verbose: boolean;
  /** @default {@link WAIT} @minimum 10 @maximum 99999 */ wait: number;
  /** @validate short */ token?: string;
  db: { host?: string; /** @default 80 */ port: number };
  /** @subcommand */ command: Deploy | Logs;
}
interface Deploy {
  kind: "deploy";
  /** @positional */ target: string;
  mode: "fast" | "safe";
  /** @maxItems 3 */ tags: string[];
  store?: { type: "disk"; dir: string } | { type: "memory" };
  from: { file: string; watch: boolean } | { url: URL };
}
interface Logs {
  kind: "logs";
  verbose: boolean;
  /** @integer */ lines?: number;
  pets: { name: string; age?: number }[];
}`.replaceAll("; /**", ";\n/**");

/** Each is a piece of that program, and what replaces it. */
const EVERYDAY = [
  ["Say less.", "Say little. @group Output @deprecated"],
  ["1.0.0", "2.0.0 @completion @epilog Bye."],
  ["@short q", "@alias q"],
  ["@short q", "@short q @alias silent"],
  ["@atMostOne quiet verbose", "@atMostOne verbose quiet"],
  ["@atMostOne quiet verbose", "@configFormats js"],
  ["60 * 1000", "60_000"],
  ["{@link WAIT}", "60000"],
  ["@minimum 10 @maximum 99999", "@minimum 1"],
  ["@validate short", "@secret false @fromFile"],
  [/\bshort(?= =| \*)/g, "isShort"],
  ["token?: string", "token: string | null"],
  ["host?: string;", "host?: string; tls: boolean; user?: string;"],
  ["db: {", "retries?: number;\n/** @default 4 */ jobs: number; auth?: { user: string }; db: {"],
  ["Deploy | Logs", "Logs | Deploy"],
  ["Deploy | Logs", 'Deploy | Logs | { kind: "init"; name: string; mode?: string; quiet: boolean }'],
  ["interface Logs", "/** Show the logs. @alias log */ interface Logs"],
  [/\bDeploy\b/g, "Release"],
  [/\bkind:/g, "action:"],
  ["command:", "task:"],
  ["target: string;", "target?: string;"],
  ["target: string;", "target: string;\n/** @positional */ region?: string;"],
  ['"fast" | "safe"', '"safe" | "fast" | "slow"'],
  ['"fast" | "safe"', "string"],
  ["mode:", "mode?:"],
  ["mode:", "/** @default fast @flagValues */ mode:"],
  ["/** @maxItems 3 */ tags: string[]", "tags?: readonly string[]"],
  ['{ type: "memory" }', '{ type: "memory"; size?: number } | { type: "s3"; dir: string }'],
  ["dir: string", "dir?: string"],
  [
    "{ file: string; watch: boolean } | { url: URL }",
    "{ url: URL } | { file: string; watch: boolean } | { git: string }",
  ],
  ["/** @integer */ lines?: number", "lines?: number[]"],
  ["lines?: number", 'lines?: number | "all"'],
  ["name: string; age?: number", "age?: number; name?: string; tame: boolean"],
];

test("an everyday edit gets no finding and no note", async () => {
  const pairs = EVERYDAY.map(([piece, replacement]) => [SHIP, SHIP.replace(piece, replacement)]);
  for (const [index, result] of (await compared(pairs)).entries()) {
    expect(pairs[index][1]).not.toBe(SHIP);
    expect.soft(result, EVERYDAY[index].join(" -> ")).toEqual({ breaks: [], notes: [] });
  }
});

test("a change that only reorders, renames or relaxes breaks nothing", async () => {
  for (const [index, { breaks }] of (await compared(HARMLESS)).entries())
    expect.soft(breaks, HARMLESS[index].join("\n")).toEqual([]);
});

test("a change in a schema that is reached through an object or an import gets a note", async () => {
  const results = await compared(
    [0, 1].map((pair) =>
      [1, 2].map((n) => {
        // The second pair imports from the first.
        const part = pair === 0 ? schema("part", n) : `import { part } from "../${n - 1}/tool.js";`;
        return using(`${part}\nexport const all = { part };`, "/** @validate all.part */ n?: number");
      }),
    ),
  );
  const note = "tool: the function all.part changed, and what it does cannot be compared";
  expect(results).toEqual([0, 1].map(() => ({ breaks: [], notes: [note] })));
});

test("a change that cannot be judged, or that only an unlisted flag feels, gets a note", async () => {
  const results = await compared([
    [VALID, VALID.replace("0", "1")].map((code) =>
      using(`export const valid = ${code}`, "/** @validate valid */ n: number"),
    ),
    ["/** @positional */ input: string", "/** @positional */ source: string"],
    [1, 2].map((n) =>
      using(`export const USUAL = Math.abs(${n});`, "/** @default {@link USUAL} */ n: number"),
    ),
    [1, 2].map((n) => withInitializer("one for each core", `Math.abs(${n})`)),
  ]);
  expect(results).toEqual([
    { breaks: [], notes: ["tool: the function valid changed, and what it does cannot be compared"] },
    { breaks: [], notes: ["tool: --input, which help did not list, no longer gives <input>"] },
    ...["--n", "--jobs"].map((flag) => ({
      breaks: [],
      notes: [`tool: the code that gives the default of ${flag} changed, and its value cannot be compared`],
    })),
  ]);
});

test("a member that no code of --breaking names is reported when it differs", async () => {
  // `text` says that a `@parse` function returns a string, which decides whether a config file may give it a number.
  const pair = ["number", "string"].map((result) =>
    using(
      `export function read(word: string): ${result} { return JSON.parse(word); }`,
      `/** @parse read */ a?: ${result}`,
    ),
  );
  expect((await compared([pair]))[0].breaks).toEqual(["tool: --a has a change in its setting 'text'"]);
});

test("so is one that is added to the model of a field, a command or the program", async () => {
  const [{ plan }] = await readAll([commands('{ kind: "a"; x?: string }')]);
  const partsOf = (model) => {
    const [command] = model.subcommands.commands;
    return {
      "tool: the program": model,
      "tool a: the command": command,
      "tool a: --x": command.shape.fields[0],
    };
  };
  for (const subject of Object.keys(partsOf(plan.cli))) {
    const model = structuredClone(plan.cli);
    partsOf(model)[subject].addedLater = true;
    expect(findBreaks([plan], [planCli(model)]).breaks).toEqual([
      `${subject} has a change in its setting 'addedLater'`,
    ]);
  }
});

test("a change in the code behind a default or a check gets a note", async () => {
  const results = await compared(
    [
      (n) =>
        withClass(`export class Job { tries?: number; constructor() { this.tries ??= Math.abs(${n}); } }`),
      (n) => `const BASE = ${n};\n/** @cli tool */ export function tool(wait = Math.abs(BASE)) {}`,
      (n) =>
        using(
          `const MOST = ${n};\nexport const fits = (n: number) => n < MOST;`,
          "/** @validate fits */ n: number",
        ),
      (n) =>
        using(
          `export function scaled(text: string, by = ${n}) { return +text * by; }`,
          "/** @parse scaled */ n: number",
        ),
    ].map((source) => [source(1), source(2)]),
  );
  for (const { breaks, notes } of results) {
    expect(breaks).toEqual([]);
    expect.soft(notes.join()).toContain("cannot be compared");
  }
});

test("a random interface may reorder its fields, and may not lose one", { timeout: 0 }, async () => {
  const samples = fc.sample(randomMembers, { seed, numRuns: runs(60) });
  const textOf = (members) =>
    `${PRELUDE}\n/** @cli tool @config */\nexport interface Tool ${objectOf(members).source}`;
  const edited = (edit) => compared(samples.map((members) => [textOf(members), textOf(edit(members))]));
  for (const [index, result] of (await edited((members) => members.toReversed())).entries())
    expect(result, textOf(samples[index])).toEqual({ breaks: [], notes: [] });
  for (const [index, { breaks }] of (await edited((members) => members.slice(1))).entries())
    expect(breaks, textOf(samples[index])).not.toEqual([]);
});

test("a command's rule on its parent's field is a break when it is new, and only then", async () => {
  const [plain, ruled] = ["", "/** @requires host */"].map(
    (tag) => `host?: string;\n${commands(`{ kind: "a";\n${tag} far: boolean }`)}`,
  );
  const results = await compared([
    [plain, ruled],
    [ruled, ruled],
    [ruled, plain],
  ]);
  expect(results.map(({ breaks }) => breaks)).toEqual([
    ["tool a: there is a new rule: @requires --far --host"],
    [],
    [],
  ]);
});
