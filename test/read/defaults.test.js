// A default reaches the model alike from a tag, a linked constant, a class's initializer and a parameter.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const CONSTANTS = `const MINUTE = 60, BASE = ["a"], LIMITS = { low: 2 };
  export const used = [MINUTE, BASE, LIMITS];
  export const cores = (): number => Number("16");
  export const even = (value: number) => value % 2 === 0;`;

/** Each way to give the field `size` a default that is code. */
const FORMS = {
  linked: (tags, type, code) =>
    sourceOf(
      `/** ${tags} @default {@link SIZE} */ size: ${type}`,
      "",
      `${CONSTANTS}\nexport const SIZE = ${code};`,
    ),
  initializer: (tags, type, code) =>
    `${CONSTANTS}\n/** @cli */ export class Tool { /** ${tags} */ size: ${type} = ${code}; }`,
  parameter: (tags, type, code) =>
    `${CONSTANTS}\n/** @cli */ export function tool(/** ${tags} */ size: ${type} = ${code}) { return [size]; }`,
  destructured: (tags, type, code) =>
    `${CONSTANTS}\n/** @cli */ export function tool({ size = ${code} }: { /** ${tags} */ size?: ${type} }) { return [size]; }`,
};

const inEachForm = (...written) => Object.values(FORMS).map((form) => form(...written));

test("help shows the value of a default that the source gives away, and not its code", async () => {
  const cases = [
    ["number", "5 * MINUTE + LIMITS.low", "302"],
    ["string", "`${MINUTE}s` + '!'", "60s!"],
    ["string[]", '[...BASE, "b"]', "a, b"],
    ["URL", 'new URL("https://a.test/")', "https://a.test/"],
  ];
  const { parsers } = await buildParsers(cases.flatMap(([type, code]) => inEachForm("", type, code)));
  const shown = parsers.map((parser) => /\[default: (.*?)\]/.exec(parser.help())?.[1]);
  expect(shown).toEqual(cases.flatMap(([, , text]) => Object.keys(FORMS).map(() => text)));
});

test("help shows the code of any other initializer, but not a name that would pass for the value", async () => {
  const before = "const HOST = String(Date.now()), config = { host: HOST };";
  const cases = [
    ["string", "HOST", undefined],
    ["string", "config.host", undefined],
    ["string", "(HOST as string)", undefined],
    ["string", "String(1)", "String(1)"],
    ["number", "Number.MAX_VALUE", "Number.MAX_VALUE"],
  ];
  const { parsers } = await buildParsers(
    cases.flatMap(([type, code]) => [
      `${before}\n/** @cli */ export class Tool { size: ${type} = ${code}; }`,
      `${before}\n/** @cli */ export function tool(size: ${type} = ${code}) { return [size]; }`,
    ]),
  );
  const shown = parsers.map((parser) => /\[default: (.*?)\]/.exec(parser.help())?.[1]);
  expect(shown).toEqual(cases.flatMap(([, , text]) => [text, text]));
});

test("a default that the source gives away is checked at generation", async () => {
  const results = await readAll(inEachForm("@maximum 100", "number", "5 * MINUTE"));
  expect(results.map(({ diagnostics }) => diagnostics)).toMatchObject(
    results.map(() => [{ severity: "error", code: "invalid-default" }]),
  );
});

test("constants that refer to each other have no known value", async () => {
  const source = "const a: number = b + 1, b: number = a + 1;\n/** @cli */ export function tool(size = a) {}";
  const [{ plan }] = await readAll([source]);
  expect(plan.root.options[0].defaultValue.computed).toEqual({
    text: "",
    source: "a b + 1 a + 1",
    value: undefined,
  });
});

test("help shows the parts of a constant that is built from others", async () => {
  const before = 'const port = 5432, base = { host: "db" };\nexport const DB = { ...base, port };';
  const { parsers } = await buildParsers([
    sourceOf("/** @default {@link DB} */ db: { host: string; port: number }", "", before),
  ]);
  expect(parsers[0].help()).toMatch(/host.*\[default: db\][^]*port.*\[default: 5432\]/);
  expect(parsers[0].outcomeOf("--db.port 1")).toEqual({ db: { host: "db", port: 1 } });
});

test("the parser evaluates a parameter's default if it has to check it, and one that it cannot is refused", async () => {
  const { parsers } = await buildParsers(
    {
      checked: FORMS.parameter("@validate even", "number", "cores()"),
      destructured: FORMS.destructured("@maximum 64", "number", "cores()"),
      unchecked: FORMS.parameter("", "number", "cores()"),
    },
    { typeCheck: true },
  );
  const entries = Object.entries(parsers);
  expect(entries.map(([, parser]) => parser.outcomeOf(""))).toEqual([{ size: 16 }, { size: 16 }, {}]);
  const [{ diagnostics }] = await readAll([FORMS.parameter("@maximum 64", "number", "cores() - 1")]);
  expect(diagnostics).toMatchObject([{ severity: "error", code: "default-not-checked" }]);
  for (const [name, parser] of entries) expect(parser.help(), name).toContain("[default: cores()");
});

test("a linked function is called, unless the field holds a function", async () => {
  const before = "export const make = () => ({ size: 1 });";
  const fields =
    "/** @default {@link make} */ data: unknown; /** @ignore @default {@link make} */ hook: () => object";
  const { parsers } = await buildParsers([sourceOf(fields, "", before)], { typeCheck: true });
  expect(parsers[0].outcomeOf("")).toEqual({ data: { size: 1 }, hook: parsers[0].make });
});

test("a value with a description after it is an error, and a phrase is not", async () => {
  const cases = [
    ["10 How many.", "number", "@default 10"],
    ["10 seconds", "number", "@default 10"],
    ["= 10", "number", "@default 10"],
    ['"a b" - the name', "string", '@default "a b"'],
    ["`true` (recommended)", "boolean", "@default `true`"],
    ["fast the speed", '"fast" | "slow"', "@default fast"],
    ["./out Where it goes.", "string", "@default ./out"],
    ["true in production", "boolean"],
    ["5 * 1024", "number"],
    ["the number of cores", "number"],
    ["Number of cores", "number"],
    ["process.cwd()", "string"],
  ];
  const results = await readAll(cases.map(([text, type]) => `/** @default ${text} */ size?: ${type}`));
  expect(
    results.map(({ diagnostics }) =>
      diagnostics.map(({ hint }) => /^write (.*?)( and put|;)/.exec(hint)?.[1]),
    ),
  ).toEqual(cases.map(([, , advice]) => (advice ? [advice] : [])));
});

test("a word that its optional field does not accept is an error, unless it is prose", async () => {
  const cases = [
    ["ture", "boolean", "invalid-default"],
    ["1,000", "number", "invalid-default"],
    ["medium", '"fast" | "slow"', "invalid-default"],
    ["DIRECTORY", "string", "default-is-word"],
    ["unlimited", "number"],
    ["null", "number"],
  ];
  const sources = cases.map(([text, type]) =>
    sourceOf(`/** @default ${text} */ size?: ${type}`, "", 'export const DIRECTORY = "/a";'),
  );
  const found = (await readAll(sources)).map(({ diagnostics }) =>
    diagnostics.map(({ severity, code }) => [severity, code]),
  );
  expect(found).toEqual(cases.map(([, , code]) => (code ? [["error", code]] : [])));
});

test("beside @parse, a number in a tag is what a user would type, and one in code is the value", async () => {
  const before = "export const minutes = (text: string): number => Number(text) * 60;";
  const { parsers } = await buildParsers([
    sourceOf("/** @parse minutes @default 2 */ wait: number", "", before),
    sourceOf("/** @parse minutes @default [2] */ wait: number[]", "", before),
    sourceOf('/** @default {"most": 2} */ wait: { /** @parse minutes */ most: number }', "", before),
    `${before}\n/** @cli */ export class Tool { /** @parse minutes */ wait = 2 }`,
    `${before}\n/** @cli */ export class Tool { wait: {\n/** @parse minutes */ most: number }[] = [{ most: 2 }] }`,
  ]);
  expect(parsers.map((parser) => parser.outcomeOf("").wait)).toEqual([
    120,
    [120],
    { most: 120 },
    2,
    [{ most: 2 }],
  ]);
});

test("@version takes a linked constant", async () => {
  const versioned = (name, before) => sourceOf("", `@version {@link ${name}}`, before);
  const { parsers } = await buildParsers(
    [
      versioned("VERSION", 'export const VERSION = "1.2.3";'),
      versioned("VERSION", "const MAJOR = 1;\nconst VERSION: string = `${MAJOR}.2.3`;"),
      versioned("about.version", 'import about from "../about.json" with { type: "json" };'),
      versioned("../about.js#about.version", ""),
      versioned("VERSION", 'export const VERSION = [1, 2, 3].join(".");'),
    ],
    {
      files: {
        "tsconfig.json": { compilerOptions: { module: "nodenext", resolveJsonModule: true } },
        "src/about.json": { version: "1.2.3" },
        "src/about.ts": 'export const about = { version: "1.2.3" };',
      },
    },
  );
  expect(parsers.map(({ tryParse }) => tryParse("--version").text.trim())).toEqual(Array(5).fill("1.2.3"));
});

test("a linked version that cannot be used is an error", async () => {
  const sources = ["", 'const VERSION = "1".trim();', "export const VERSION = () => 1;"];
  const results = await readAll(sources.map((before) => sourceOf("", "@version {@link VERSION}", before)));
  expect(results.map(({ diagnostics }) => diagnostics)).toMatchObject(
    ["reference-not-found", "reference-not-exported", "wrong-signature"].map((code) => [
      { severity: "error", code },
    ]),
  );
});

test("a @default beside an initializer must agree with it", async () => {
  const inClass = (tag, code) => FORMS.initializer(`@default ${tag}`, "number", code);
  const sources = [
    inClass("60", "MINUTE"),
    inClass("{@link cores}", "cores()"),
    inClass("5", "1"),
    inClass("5", "cores()"),
    FORMS.parameter("@default 5", "number", "1"),
  ];
  const codes = (await readAll(sources)).map(({ diagnostics }) => diagnostics.map(({ code }) => code).join());
  expect(codes).toEqual(["", "", "invalid-default", "invalid-default", "invalid-default"]);
});
