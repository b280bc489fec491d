// The declarations that the sweep edits into each other, the places where it puts them, and what a script may give them.

export const PRELUDE = `
enum Level { Low = 1, High = 2 }
enum Swapped { Low = 2, High = 1 }
interface Tree { a?: number; b?: Tree[] }
interface Bush { a: number; b?: Bush[] }
export class Box { constructor(public a = 1, public b = 2) {} }
export const shout = (text: string): string => text + "!";
export const unshout = (text: string): string => text.slice(0, -1);
export const size = (text: string): number => text.length;
export const notOne = (value: unknown): boolean => String(value) !== "1";
export const offers = (): string[] => ["a"];
export const two = (): number => 2;
export const three = (): number => 3;
export const loud = { "~standard": { validate: (value: unknown) => ({ value: String(value) + "!" }) } };
export const ONE = 1;`;

const DISK = '{ kind: "a"; a?: string }';
const RAM = '{ kind: "b"; b?: number }';

/** Each type of the field `x`, with the tags to try on it. A type that starts with `?` is optional. */
const TYPES = {
  "?string": [
    ...["@minLength 2", "@maxLength 1", "@pattern ^[a-z]+$", "@format uri", "@format path", "@format file"],
    ...["@parse shout", "@parse shout @serialize unshout", "@validate notOne", "@complete offers"],
    ...["@parse loud", "@validate loud"],
    ...["@short x", "@short h", "@short 1", "@alias other", "@name other", "@name -x", "@allowDash"],
    ...[
      "@env",
      "@env OTHER",
      "@fromFile",
      "@prompt",
      "@flagOnly",
      "@profile",
      "@secret",
      "@secret false",
      "@requires y",
      "@implies z",
    ],
    ...["@implies y=a", "@implies y=b", "@hidden", "@deprecated Soon.", "@group More", "@placeholder THING"],
    ...["@remarks More.", "@summary Short.", "@description Long."],
  ],
  string: ["@default a", "@default b", '@default ""', "@default a @showDefault some", "@ignore @default a"],
  "?number": [
    ...["@integer", "@asType integer", "@minimum 1", "@maximum 1", "@exclusiveMinimum 0"],
    ...["@exclusiveMaximum 2", "@multipleOf 2", "@multipleOf 0.5", "@parse size"],
    ...["@format duration", "@format duration @maximum 1s", "@format bytes", "@format bytes @minimum 1kB"],
  ],
  number: [
    ...["@count", "@count @default 1", "@count @maximum 1", "@default 0", "@default 1"],
    ...["@default {@link ONE}", "@default {@link two}", "@default {@link three}"],
    ...["@format duration @default 1s", "@format duration @default 1000ms", "@format bytes @default 1"],
  ],
  boolean: [
    "@takesValue",
    "@default true",
    "@required",
    "@noNegate",
    "@negation -x",
    "@implies z",
    "@flagOnly",
    "@confirm Sure?",
    "@confirm Really?",
  ],
  "string[]": [
    ...["@separator ,", "@separator =", "@variadic", "@json", "@passthrough", "@unknown", "@required"],
    ...["@minItems 2", "@maxItems 1", "@uniqueItems", '@default ["a"]', "@validate notOne"],
  ],
  "number[]": ["@separator ,", "@variadic", "@minimum 1", "@default [1]"],
  "string[] | null": ["@default []"],
  "string | number": ['@default "1"', "@default 1"],
  "?string | number": ["@maximum 1"],
  '?"a" | "b"': ["@flagValues", "@default a"],
  '?boolean | "a"': ["@takesValue"],
  '?boolean | "a" | "b"': ["@takesValue"],
  "{ a?: string }": ["@flatten", "@prefix x", "@flagOnly", "@json", '@default {"a":"a"}', "@validate notOne"],
  "{ a?: string; b?: number }": ["@atMostOne a b", "@exactlyOne a b", "@atLeastOne a b", "@allOrNone a b"],
  [`${DISK} | ${RAM}`]: ["@default a", "@default b"],
  ...Object.fromEntries(
    [
      ...[
        "?boolean",
        "?bigint",
        "?Date",
        "?URL",
        "?RegExp",
        "?unknown",
        "?`${number}.5`",
        "?Level",
        "?Swapped",
      ],
      ...['?"a"', '?"a" | "none"', '?"a" | "b" | null', '?"a" | (string & {})', '?"1" | "0"', "?1 | 2"],
      ...["string | null", "number | null", "boolean | null", "?string | boolean", "?number | boolean"],
      ...['?number | "a"', "?number | false", "?number | bigint", "?string | Date", "?number | URL"],
      ...["?string[]", '("a" | "b")[]', "(number | null)[]", "boolean[]", "number[][]", "unknown[]"],
      ...[
        "Set<string>",
        "?string | string[]",
        "?number | number[]",
        "?string | number[]",
        "?boolean | string[]",
      ],
      ...["?[number, number]", "?[number, number?]", "?[number, number?, number?]", "?[string, string?]"],
      ...[
        "[number, number][]",
        "[number, number] | null",
        "Record<string, string>",
        "Record<string, number>",
      ],
      ...["Record<string, number | null>", "Record<string, boolean>", 'Record<string, boolean | "a">'],
      ...["Record<string, number[]>", 'Partial<Record<"a" | "b", number>>', "Map<string, number>"],
      ...["Record<string, { a?: number }>", "?number | Record<string, number>", "?{ a?: string }"],
      ...["?{ a: string }", "{ a: string }", "{ a: boolean }", "?{ a: boolean }", "{ a?: string } | null"],
      ...["?string | { a: number }", "?number | { a: number }", "?boolean | { a: number }", "?{ a: number }"],
      ...[
        "{ a: number }[]",
        "({ a: number } | { b: number })[]",
        "[number][]",
        "[number, number?][]",
        "?boolean | null",
        "{ a?: number; b?: number }[]",
        "{ a?: number[]; b?: number }[]",
      ],
      ...[
        "?{ a: number } | { a: number }[]",
        "{ a: string } | { b: number }",
        "?{ a?: string } | { b?: number }",
      ],
      "{ a?: string } | {\n/** @default 1 */ b: number }",
      "{\n/** @default 1 */ b: number } | { a?: string }",
      ...["{ a: false } | { a: true; b?: number }", `?${DISK} | ${RAM}`, `?${DISK} | ${RAM} | { kind: "1" }`],
      ...[`?${DISK} | { kind: "b"; b: number }`, `?"none" | ${DISK} | ${RAM}`, `(${DISK} | ${RAM})[]`],
      ...[`{ kind?: "a"; a?: string } | ${RAM}`, `${DISK} | { kind?: "b"; b?: number }`],
      ...['?{ type: "a"; a?: string } | { type: "b" }', "?Tree", "?Bush", "Box", "?Box"],
    ].map((type) => [type, []]),
  ),
};

export const FIELDS = Object.entries(TYPES).flatMap(([type, tags]) =>
  ["", ...tags].map((tag) => ({ tag, member: type[0] === "?" ? `x?: ${type.slice(1)}` : `x: ${type}` })),
);

const WORDS = [
  ...[
    "a",
    "b",
    "ab",
    "1",
    "0",
    "2",
    "1.5",
    "007",
    "1e3",
    "2s",
    "1kB",
    "-1",
    "-z",
    "true",
    "false",
    "yes",
    "null",
    "none",
    "low",
  ],
  ...["", "a,b", "1,2", "a=1", "a=a", "[1]", "[1,2]", '["a"]', '{"a":1}', '{"a":"a"}', '{"kind":"a"}', "~/a"],
  ...["2024-01-02", "https://a.test/", "package.json"],
];
const DATA = [
  ...[
    "a",
    "1",
    "a,b",
    "true",
    "none",
    1,
    1.5,
    true,
    false,
    null,
    [],
    ["a"],
    [1],
    [1, 2],
    [[1, 2]],
    [{ a: 1 }],
  ],
  ...[{}, { a: 1 }, { a: "a" }, { a: true }, { b: 1 }, { a: "a", b: 1 }, { kind: "a" }, { b: [{}], a: 1 }],
];

function linesFor(flag) {
  const pairs = [
    ["a", "b"],
    ["a", "a"],
    ["1", "2"],
  ];
  const sibling = flag.replace(/x$/, "y");
  return [
    ...[
      [],
      [flag],
      [flag, flag],
      [flag.replace("--", "--no-")],
      ["-h"],
      ["-1"],
      ["-x"],
      ["--other", "a"],
      ["--", "a"],
    ],
    ...WORDS.flatMap((word) => [[flag, word], [`${flag}=${word}`]]),
    ...["a", "1", "true", "none"].flatMap((word) =>
      [".a", ".b", "[0]", ".a.a"].map((part) => [flag + part, word]),
    ),
    ...pairs.flatMap(([one, other]) => [
      [flag, one, other],
      [flag, one, other, one],
      [flag, one, flag, other],
      [flag, one, sibling, other],
      [flag, one, `${flag}.a`, other],
      [`${flag}.a`, one, `${flag}.b`, other],
      [`${flag}.a`, one, `${flag}.a`, other],
    ]),
  ];
}

function inputsFor({ lines, start = [], variable, config }) {
  return [
    ...lines.map((words) => ({ argv: [...start, ...words] })),
    ...(variable ? WORDS.map((word) => ({ argv: start, env: { [variable]: word } })) : []),
    { argv: start, env: { OTHER: "a" } },
    ...(config ? DATA.map((data) => ({ argv: start, config: config(data) })) : []),
  ];
}

const program = (tags, members) =>
  `${PRELUDE}\n/** @cli tool ${tags} */\nexport interface Tool {\n${members}\n}`;
const fieldOf = ({ tag, member }, more = "") =>
  `\n/** ${more} ${tag} */ ${member};\ny?: string;\nz: boolean;\n`;
const REST = "\n/** @positional */ rest: string[];\n";

export const PLACES = {
  "a field": {
    sourceOf: (row) => program("@config @envPrefix APP @completion", fieldOf(row) + REST),
    inputs: inputsFor({ lines: linesFor("--x"), variable: "APP_X", config: (x) => ({ x }) }),
  },
  "a nested field": {
    sourceOf: (row) => program("@config", `db: {${fieldOf(row)}}`),
    inputs: inputsFor({
      lines: [...linesFor("--db.x"), ...DATA.map((x) => ["--db", JSON.stringify({ x })])],
      config: (x) => ({ db: { x } }),
    }),
  },
  "a list's item": {
    sourceOf: (row) => program("@config", `items: {${fieldOf(row)}}[];${REST}`),
    inputs: inputsFor({ lines: linesFor("--items.x"), config: (x) => ({ items: [{ x }] }) }),
  },
  "a positional": {
    sourceOf: (row) => program("", fieldOf(row, "@positional")),
    inputs: inputsFor({
      lines: [
        [],
        ["-h"],
        ...WORDS.flatMap((word) => [[word], ["--", word], [word, word], [word, "--z"], [word, "1", "2"]]),
      ],
    }),
  },
  "a command's field": {
    sourceOf: (row) =>
      program(
        "@config @envPrefix APP",
        `/** @subcommand */ command: { kind: "go";${fieldOf(row)}} | { kind: "a" }`,
      ),
    inputs: inputsFor({
      lines: linesFor("--x"),
      start: ["go"],
      variable: "APP_GO_X",
      config: (x) => ({ go: { x } }),
    }),
  },
};

const X = "x?: string;";
const commands = (go, stop = "", tag = "", name = "stop") =>
  `\n/** @subcommand ${tag} */ command: { kind: "go";\n${go} } | { kind: "${name}";\n${stop} };`;
const POSITIONAL = "\n/** @positional */ file?: string;";
const [TTY, CI] = ["\n/** @implies x=a */ y: boolean;", "\n/** @implies x=b */ z: boolean;"];

/** Whole programs, which differ in their own tags, their commands, and where their fields stand. */
export const PROGRAMS = [
  ...[
    ...[
      "",
      "@version 1",
      "@version 1 @versionFlags -x",
      "@helpFlags --help",
      "@usageExitCode 3",
      "@autoShort",
    ],
    ...["@completion", "@config", "@config a.json", "@config a.json b.json", "@config b.json a.json"],
    ...["@config a.json b.json @configMerge", "@config up.json", "@config up.json @configSearch"],
    ...["@config @configFormats yaml", "@config @configFlag settings", "@config @configEnv FILE"],
    ...["@envPrefix APP", "@envPrefix OTHER", "@envPrefix APP @envFile", "@atMostOne x y", "@atLeastOne x y"],
    ...["@noNegate", "@takesValue", "@validate notOne", "@usage tool", "@epilog Bye.", "@example tool"],
    ...["@builtInGroup General", "@groupOrder Options", "@property x - First.", "@skipUnsupported"],
    ...["@packageDefaults show", "@standalone", "@exports tryParse", "@mcp"],
  ].map((tags) => program(tags, `${X}\ny: boolean;`)),
  ...["", "@config a.json @envPrefix APP"].flatMap((tags) =>
    [
      ...[
        X,
        X + TTY + CI,
        X + CI + TTY,
        X + POSITIONAL,
        X + POSITIONAL.replace("string", "string[]"),
        `${X}\nextends?: string`,
      ],
      ...[`${X}\n/** @passthrough */ rest: string[];${POSITIONAL}`, `${X}\n/** @unknown */ rest: string[]`],
      ...[`${X}\ny?: string`, "/** @alias y */ x?: string", `/** @flatten */ db: { ${X} }`],
      ...[
        `/** @flatten */ db?: { ${X} }`,
        "/** @flatten */ db?: { x: string;\n/** @default 1 */ n: number }",
      ],
      ...["x: string;\n/** @default 1 */ n: number", `${X}\n/** @default 1 */ n: number`],
      ...[commands(X), commands(X, X), commands(X, "x?: number"), commands("x: string", "x: string")],
      ...[X + commands(""), X + commands(X), X + commands("x?: number"), "x: string;" + commands("")],
      ...[commands(X, "", "@default go"), commands(X, "", "@default stop"), commands(X + POSITIONAL)],
      ...[commands(X + POSITIONAL, "", "@default go"), commands(X + POSITIONAL, "", "@default go", "a")],
      ...[commands("/** @short h */ x?: string"), commands("/** @short h */ x?: string", "", "@default go")],
      ...[POSITIONAL + commands(X), commands(X).replace("command:", "command?:")],
      ...["", "stop"].map(
        (name) => "/** @variadic */ x: string[];" + commands("", "", "@default go", name || "a"),
      ),
    ].map((members) => program(tags, members)),
  ),
];

/** The files that the programs may read. They run in the folder `work`. */
export const PROGRAM_FILES = {
  "work/a.json": { x: "a" },
  "work/b.json": { x: "b", y: true },
  "work/c.yaml": "x: c",
  "work/.env": "APP_X=env",
  "work/package.json": {},
  "up.json": { x: "up" },
};

const PROGRAM_LINES = [
  ...[
    "",
    "--x a",
    "-x a",
    "--x 1",
    "--y",
    "--y a",
    "--no-y",
    "--y true",
    "--y --z",
    "--x a --y",
    "a",
    "-- a",
    "-h",
  ],
  ...[
    "-V",
    "-x",
    "--x b a",
    "--other",
    "--no-config",
    "--config c.yaml",
    "--settings b.json",
    "--completion bash",
  ],
  ...["--n 2", "--print-config --help"],
].map((line) => line.split(" ").filter(Boolean));

export const PROGRAM_INPUTS = [[], ["go"], ["stop"], ["--", "go"], ["--x", "b", "go"]].flatMap((start) => [
  ...PROGRAM_LINES.map((words) => ({ argv: [...start, ...words] })),
  ...["APP_X", "APP_GO_X", "APP_DB_X"].map((name) => ({ argv: start, env: { [name]: "1" } })),
  { argv: start, env: { FILE: "b.json" } },
  ...[
    { x: "1" },
    { go: { x: "1" } },
    { stop: { x: "1" } },
    { db: { x: "1" } },
    { extends: "./work/b.json" },
  ].map((config) => ({ argv: start, config })),
]);
