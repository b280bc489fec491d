// What help shows can be typed, and gives what help says.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";

/** The default in a flag's row of help. */
function shownDefault(parser, flag) {
  const rows = parser.tryParse("--help", { columns: 200 }).text.split("\n");
  const row = rows.find((line) => line.trimStart().startsWith(flag + " "));
  return /\[default: (.*)\]$/.exec(row)?.[1];
}

test("help shows each word of a tuple, also where it may be null or is in a list", async () => {
  const types = ["[number, string] | null", "([number, string] | null)[]", "Set<[number, string]> | null"];
  const { parsers } = await buildParsers(
    types.map((type) => `at: ${type}`),
    { docs: ["json"] },
  );
  for (const parser of parsers) {
    expect(parser.help()).toContain("--at <number> <string>");
    expect(JSON.parse(parser.fileOf(".cli.json")).commands[0].options[0].words).toEqual({
      least: 2,
      most: 2,
    });
    expect(parser.tryParse("--at 1 a").kind).toBe("ok");
  }
});

/** A field, and the default that help must show for it. */
const DEFAULTS = [
  ["/** @default [3, 4] */ a: [number, number]", "3 4"],
  ["/** @default [1, [3, 4]] */ a: [number, [number, number]]", "1 [3,4]"],
  ['/** @default ["-x", 4] */ a: [string, number]', '["-x",4]'],
  ['/** @default ["x", "y"] @separator : */ a: string[]', "x:y"],
  ['/** @default ["x", "y"] @variadic */ a: string[]', "x y"],
  ['/** @default ["x"] @json */ a: string[]', '["x"]'],
  ['/** @default {"n": 1} */ a: Record<string, number>', "n=1"],
  ['/** @default {"n": 1} @json */ a: { n: number }', '{"n":1}'],
  [
    '/** @default {"kind": "b", "n": 1} @json */ a: { kind: "a" } | { kind: "b"; n: number }',
    '{"kind":"b","n":1}',
  ],
  ['/** @default b @json */ a: { kind: "a" } | { kind: "b" }', '{"kind":"b"}'],
  [
    `export const B = { kind: "b", n: 1 } as const;
    /** @cli tool */ export interface Tool { /** @default {@link B} @json */ a: { kind: "a" } | { kind: "b"; n: number } }`,
    '{"kind":"b","n":1}',
  ],
  ['/** @default [{"s": "x"}, 4] */ a: [{ s: string }, number]', '{"s":"x"} 4'],
  ['/** @default [{"s": "x y"}, 4] */ a: [{ s: string }, number]', '[{"s":"x y"},4]'],
  ['/** @default [{"n": 1}] */ a: { n: number }[]', '[{"n":1}]'],
  ['/** @default {"n": 1} */ a: unknown', '{"n":1}'],
  ['/** @default "two words" */ a: string', '"two words"'],
  ["/** @default null */ a: number | null", "null"],
  ["/** @default null */ a: string | null", undefined],
  ['/** @default "007" */ a: string | number', "007"],
  ['/** @default "7" */ a: string | number', undefined],
];

test("the default that help shows gives the default when it is typed", async () => {
  const { parsers } = await buildParsers(DEFAULTS.map(([source]) => source));
  for (const [index, parser] of parsers.entries()) {
    const [source, expected] = DEFAULTS[index];
    expect.soft(shownDefault(parser, "--a"), source).toBe(expected);
    if (expected === undefined) continue;
    const parts = expected.startsWith("[") ? [expected] : expected.split(" ");
    const words = expected.startsWith('"') ? [JSON.parse(expected)] : parts;
    expect.soft(parser.outcomeOf(["--a", ...words]), source).toEqual(parser.outcomeOf([]));
  }
});

test("a constant that holds an object is shown part by part, unless a part of it is secret", async () => {
  const withPort = (tag) => `const DB = { port: 2 * 3 };
    /** @cli tool */ export class Tool { db: {\n/** ${tag} */ port: number } = DB }`;
  const { parsers } = await buildParsers([withPort(""), withPort("@secret")]);
  expect(shownDefault(parsers[0], "--db.port")).toBe("6");
  expect(parsers[1].help()).not.toContain("6");
});

test("text in the default of a record or a tuple goes through @parse", async () => {
  const [parser] = (
    await buildParsers([
      `export const minutes = (text: string): number => parseInt(text) * 60;
    /** @parse minutes */ type Wait = number;
    /** @cli tool */ export interface Tool {
      /** @default {"a": "1m"} */ byName: Record<string, Wait>;
      /** @default ["2m", true] */ pair: [Wait, boolean];
    }`,
    ])
  ).parsers;
  expect(parser.outcomeOf([])).toEqual({ byName: { a: 60 }, pair: [120, true] });
  expect(shownDefault(parser, "--by-name")).toBe("a=1m");
});

test("help shows the nested defaults that the source gives away, and no others", async () => {
  const { parsers } = await buildParsers([
    `export class Pool { size = 4 }
    export class Db { port = 5432; pool = new Pool() }
    export class Replica extends Db { override port = 6000 }
    export class Cache { size = 1; constructor() { this.size = 2; } }
    export const LIMITS = { files: 10 };
    export const someLimits = () => ({ files: 3, depth: 3 });
    interface Limits { files: number;\n/** @default 2 */ depth?: number }
    /** @cli tool */
    export class Tool {
      db = new Db();
      replica: Db = new Replica();
      cache = new Cache();
      retry = { wait: Math.abs(5), times: 3 };
      /** @default {@link LIMITS} */ linked!: Limits;
      /** @default {@link someLimits} */ computed!: Limits;
    }`,
  ]);
  const [parser] = parsers;
  for (const path of [
    "db.port",
    "db.pool.size",
    "cache.size",
    "retry.times",
    "linked.files",
    "linked.depth",
  ]) {
    const value = path.split(".").reduce((object, key) => object[key], parser.outcomeOf([]));
    expect.soft(shownDefault(parser, `--${path}`), path).toBe(String(value));
  }
  for (const path of ["replica.port", "retry.wait", "computed.depth"])
    expect.soft(shownDefault(parser, `--${path}`), path).toBeUndefined();
});

test("independent sets of exclusive flags are described one by one", async () => {
  const program = (type) => `/** @cli tool */ export type Tool = ${type};`;
  const { parsers } = await buildParsers([
    program("({ a: 1 } | { b: 1; c: 1 }) & ({ x: 1 } | { y: 1 } | { z: 1 })"),
    program("{ a: 1; x: 1 } | { a: 1; y: 1 } | { b: 1; x: 1 } | { b: 1; z: 1 }"),
  ]);
  const [two, one] = parsers.map((parser) =>
    parser.tryParse("--help", { columns: 200 }).text.split("\n")[0].replaceAll(" <1>", ""),
  );
  expect(two).toBe("Usage: tool [options] (--a | --b --c) (--x | --y | --z)");
  expect(one).toBe("Usage: tool [options] (--a --x | --a --y | --x --b | --b --z)");
});

test("a count that cannot be 0 is required", async () => {
  const { parsers } = await buildParsers(["/** @count @exclusiveMinimum 0 */ depth: number"]);
  expect(parsers[0].help()).toContain("[required]");
  expect(parsers[0].outcomeOf([])).toBe("missing-required");
  expect(parsers[0].outcomeOf("--depth --depth")).toEqual({ depth: 2 });
});

test("a note that fits on a line is not broken, at any width", async () => {
  const { parsers } = await buildParsers([
    '/** Where the nightly reports are sent. @env NIGHTLY_REPORT_ADDRESS @default "the front desk" */ to: string',
  ]);
  for (let columns = 40; columns <= 100; columns++) {
    const { text } = parsers[0].tryParse("--help", { columns });
    expect(text).toContain("[env: NIGHTLY_REPORT_ADDRESS]");
    expect(text).toContain('[default: "the front desk"]');
    expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(columns);
  }
});

test("within a record's entry, the names from tags follow the key", async () => {
  const [parser] = (
    await buildParsers([
      `interface Host {
        /** @short p */ port?: number;
        /** @negation --plain */ tls?: boolean;
        auth?: { /** @alias login */ user: string };
      }
      /** @cli tool */ export interface Tool { hosts: Record<string, Host>; spares: Record<string, Host> }`,
    ])
  ).parsers;
  for (const name of ["p", "plain", "login"]) expect(parser.help()).toContain(`--hosts.<key>.${name}`);
  expect(parser.outcomeOf("--hosts.a.p 1 --hosts.a.plain --spares.b.login ada")).toEqual({
    hosts: { a: { port: 1, tls: false } },
    spares: { b: { auth: { user: "ada" } } },
  });
  expect(parser.outcomeOf("--plain")).toBe("unknown-option");
});

test("a record's tags hold for its flag with a key", async () => {
  const rows = [
    ["/** @allowDash */ a: Record<string, string>", "--a.k -O2", "-O2"],
    ["/** @allowDash */ a: Map<string, [string, string]>", "--a.k -x --y", ["-x", "--y"]],
    ["/** @takesValue */ a: Record<string, boolean>", "--a.k false", false],
    ["/** @cli tool @takesValue */ export interface Tool { a: Record<string, boolean> }", "--a.k no", false],
    ["/** @variadic */ a: Record<string, number[]>", "--a.k 1 2 --a.k 3", [1, 2, 3]],
    ["/** @variadic */ a: Record<string, string>;\n/** @positional */ file: string", "--a.k x y", "x"],
  ];
  const { parsers } = await buildParsers(rows.map(([source]) => source));
  for (const [index, [source, line, expected]] of rows.entries()) {
    const { a } = parsers[index].outcomeOf(line);
    expect.soft(a instanceof Map ? a.get("k") : a?.k, source).toEqual(expected);
  }
});

test("a required object with no flag of its own is asked for by the flags of its fields", async () => {
  const { parsers } = await buildParsers([
    "/** @prefix db @required */ store: { port: number } | null",
    '/** @flatten @default {"port": 1} */ store: { port: number } | null',
    "/** @flatten @required */ store: { port?: number; host?: string } | null",
  ]);
  expect(parsers[2].help()).toContain("Usage: tool [options] (--port <number> | --host <string>)\n");
  expect(parsers[0].help()).toContain("Usage: tool [options] --db-port <number>\n");
  expect(parsers[0].tryParse([]).text).toContain("give one of its flags, such as --db-port");
  expect(() => parsers[1].toArgv({ store: null })).toThrow("no words give its 'store'");
});

test("a variant's field is required even if another variant is the default instance", async () => {
  const { parsers } = await buildParsers([
    `export class Wood { readonly kind = "wood"; constructor(public logs = 1) {} }
    export class Gas { readonly kind = "gas"; pressure!: number }
    /** @cli tool */ export class Tool { fuel: Wood | Gas = new Wood(5) }`,
  ]);
  expect(parsers[0].help()).toMatch(/--fuel\.pressure.*\[required\]/);
  expect(parsers[0].outcomeOf("--fuel gas")).toBe("missing-required");
});

test("a flag of another command is only said to come after it if the line can still name it", async () => {
  const { parsers } = await buildParsers([
    `/** @subcommand */ command:
      | { kind: "rm"; force: boolean; deep: boolean }
      | { kind: "remote"; /** @subcommand */ action: { kind: "add"; force: boolean } | { kind: "list" } }`,
  ]);
  for (const [line, message] of [
    ["--deep rm", "--deep belongs to 'rm', so it must come after that command"],
    ["remote --force add", "--force belongs to 'remote add', so it must come after that command"],
    ["remote list --deep", "--deep belongs to 'rm', not to 'remote list'"],
  ])
    expect.soft(parsers[0].tryParse(line).errors[0].message).toBe(message);
});

test("--print-config gives no command the value of another's property of the same name", async () => {
  const program = (level) => `/** @cli tool @config */ export interface Tool {
    /** @name log-level */ level?: string;
    /** @subcommand */ command: { kind: "go"; ${level} } | { kind: "stop" };
  }`;
  const { parsers, project } = await buildParsers(
    [program("level?: string"), program("/** @default low */ level: string")],
    { files: { "broken.json": '{"level": }' } },
  );
  const run = (parser, line) => parser.tryParse(line, { cwd: project.directory });
  for (const parser of parsers) {
    for (const line of ["go", "--log-level a go", "--log-level a go --level a"]) {
      project.write("saved.json", run(parser, `${line} --print-config`).text);
      expect.soft(run(parser, "--config saved.json go").value, line).toEqual(parser.outcomeOf(line));
    }
    expect(parser.outcomeOf("go --level b --print-config")).toBe("config-error");
    expect(run(parser, "--config broken.json --print-config").errors).toMatchObject([
      { code: "config-error" },
    ]);
  }
});

test("a suggestion keeps the index or the key that was typed", async () => {
  const { parsers } = await buildParsers([
    "pets: { name: string }[]; hosts: Record<string, { port: number }>; label: Record<string, string>",
  ]);
  for (const [typed, meant] of [
    ["--pets[1].nmae", "--pets[1].name"],
    ["--hosts.web.prot", "--hosts.web.port"],
    ["--hsots.web.port", "--hosts.web.port"],
    ["--lable.env", "--label.env"],
  ])
    expect.soft(parsers[0].tryParse([typed, "1"]).text).toContain(`did you mean '${meant}'?`);
});

test("no error advises -- where a @passthrough field takes the words after it", async () => {
  const { parsers } = await buildParsers([
    "force: boolean;\n/** @positional */ file: string;\n/** @passthrough */ rest: string[]",
  ]);
  for (const line of ["-x", "--force false"])
    expect.soft(parsers[0].tryParse(line).errors[0].message).not.toContain("put --");
});

test("a negation that does not exist is not corrected to its opposite", async () => {
  const { parsers } = await buildParsers(["/** @noNegate */ quiet: boolean"]);
  expect(parsers[0].tryParse("--no-quiet").errors[0].message).toBe("unknown option '--no-quiet'");
});

test("a shell offers no word that the flag would refuse", async () => {
  const { parsers } = await buildParsers([
    `/** @cli tool @completion */
    export interface Tool { /** @json */ sizes: ("auto" | number)[]; color: boolean | "auto" }`,
  ]);
  const offers = (word) => parsers[0].tryParse(["--completion-line", "fish", `tool ${word}`, ""]).text;
  expect(offers("--color=")).toContain("auto");
  for (const word of ["--sizes=", "--no-color="]) expect.soft(offers(word), word).not.toContain("auto");
});

test("an object that two variants have shows each one's defaults under its heading", async () => {
  const variant = (kind, port) => `{ kind: "${kind}"; db: { /** @default ${port} */ port: number } }`;
  const [{ help }] = (await buildParsers([`box: ${variant("one", 1)} | ${variant("two", 2)}`])).parsers;
  const [, one, two] = help().split(/^With --box \w+:$/m);
  expect([one.match(/default: \d/g), two.match(/default: \d/g)]).toEqual([["default: 1"], ["default: 2"]]);
});
