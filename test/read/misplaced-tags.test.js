// Tags that cannot hold where they stand, or not together.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { diagnosticsOf, sourceOf } from "../support/sources.ts";

const typed = (tags, type, members) =>
  sourceOf(
    members,
    "",
    `/** ${tags} */ type Named = ${type};\nexport const twice = (text: string) => 2 * Number(text);`,
  );

/** Members, and the start of the error. */
const MISFITS = [
  ["/** @required */ a?: boolean", "@required does not fit 'a': the field is optional"],
  ["/** @required @default true */ a: boolean", "@required does not fit 'a': the field has a default"],
  ["/** @json */ a: string", "@json does not fit 'a': it needs an object"],
  ["/** @json @flatten */ a: { b: number }", "@json does not fit 'a': @flatten"],
  ["/** @flatten @prefix p */ a: { b: number }", "@prefix does not fit 'a': @flatten"],
  ["/** @flatten @short a */ a: { b: number }", "@short does not fit 'a': a flattened"],
  ["/** @json */ a?: {\n/** @env B */ b: number }", "@env does not fit 'b': it lies within"],
  ["a?: {\n/** @env B */ b: number }[]", "@env does not fit 'b': one variable cannot say"],
  ["a?: {\n/** @short x */ b: number }[][]", "@short does not fit 'b': no flag reaches it"],
  ["/** @flagValues */ a: number", "@flagValues does not fit 'a': it needs choices"],
  ["/** @variadic */ a: string", "@variadic does not fit 'a': it needs a list"],
  ["/** @variadic @allowDash */ a: string[]", "@allowDash does not fit 'a': @variadic"],
  ["/** @allowDash */ a: boolean", "@allowDash does not fit 'a': it needs a type whose flag"],
  ["/** @unknown */ a: number[]", "@unknown does not fit 'a': it needs a string[]"],
  ["/** @negation -A */ a: string", "@negation does not fit 'a': it needs a boolean"],
  ["/** @noNegate */ a: string", "@noNegate does not fit 'a': it needs a --no- flag"],
  ["/** @minimum 1 */ a: string", "@minimum does not fit 'a': it needs a number"],
  ["/** @count */ a: number[]", "@count does not fit 'a': it needs a number"],
  ["/** @count @positional */ a: number", "@count does not fit 'a': it counts flags"],
  ["/** @separator , */ a: Record<string, string>", "@separator does not fit 'a': it needs a list"],
  ["/** @minItems 1 */ a: [string[], string[]]", "@minItems does not fit 'a': it needs a list"],
  [typed("@minLength 1", "number", "a: Named[]"), "@minLength does not fit 'a': it needs a string"],
  [
    typed("@minimum 1", "number", "a: Named;\n/** @parse twice */ b: Named"),
    "@minimum does not fit 'b': it does not apply to what @parse",
  ],
  [
    typed("@minimum 1", "number", "a: Named;\n/** @parse twice */ b: Named[]"),
    "@minimum does not fit 'b': it does not apply to what @parse",
  ],
  ["/** @implies c */ a: boolean; b: boolean", "'c' is not a field"],
  ["/** @env */ path?: string", "@env would read PATH"],
  [
    sourceOf("/** @short v */ a: boolean", "@version 1 @versionFlags -v"),
    "@versionFlags names -v, but a field has",
  ],
];

const REFUSED = [
  ['/** @flagValues */ a: "b" | "c";\nb?: string', "--b is the flag of both the choice 'b' of 'a'"],
  ['/** @flagValues */ a: "a" | "c"', "--a is the flag of both 'a'"],
  ['/** @flagValues */ a: "*" | "c"', "its choice '*' has no letters"],
  [
    "/** @negation -b */ a: boolean;\n/** @short b */ b?: string",
    "-b is the flag of both the negation of 'a'",
  ],
  ["/** @short a @negation -a */ a: boolean", "-a is the flag of both 'a'"],
  ["/** @negation --a=b */ a: boolean", "'--a=b' cannot be a flag"],
  ["/** @unknown */ a: string[];\n/** @unknown */ b: string[]", "take the unknown flags"],
  [
    "/** @positional @passthrough */ a: string[];\n/** @passthrough */ b: string[]",
    "take the words after --",
  ],
  [
    "/** @positional @passthrough */ a: string[];\n/** @positional */ b: string",
    "takes every word from its first on",
  ],
  [
    "/** @positional @unknown */ a: string[];\n/** @positional */ b: string",
    "takes unknown flags and their values too",
  ],
  [
    '/** @positional @passthrough */ a: string[];\n/** @subcommand */ command: { kind: "b" }',
    "would take the command's name",
  ],
  ["v: {\n/** @positional */ a: string } | {\n/** @positional */ b: string }", "may stand without 'v.a'"],
  [sourceOf("", "@version 1 @versionFlags -h"), "@versionFlags names -h, which is another built-in flag"],
];

test("a tag that does not fit, or that would make a line ambiguous, is an error", async () => {
  const cases = [...MISFITS, ...REFUSED];
  const diagnostics = await diagnosticsOf(cases.map(([members]) => members));
  for (const [index, [members, message]] of cases.entries())
    expect
      .soft(diagnostics[index], members)
      .toMatchObject([{ severity: "error", message: expect.stringContaining(message) }]);
});

test("in a package, a tag that fits applies and the rest is text", async () => {
  const types = `/** @alias Name */ type Name = string;
    /** @atMostOne gone away */
    export interface Options {
      /** @name a/b @short many @env $X @alias Press#tray */ tray?: string;
      /** @required @short f */ force: boolean;
      /** @variadic @minLength 1 @flatten @implies gone */ port?: number;
      /** Patterns to @ignore when copying. @password */ skip?: Name;
      /** @hidden false @env false */ owner?: Name;
    }`;
  const source =
    'import type { Options } from "press";\n/** @cli */ export interface Tool extends Options {}';
  const files = {
    "node_modules/press/package.json": { name: "press" },
    "node_modules/press/index.d.ts": types,
  };
  const [parser] = (await buildParsers([source], { files })).parsers;
  expect(parser.outcomeOf("")).toBe("missing-required");
  expect(parser.outcomeOf("-f --port 1 --skip a")).toEqual({ force: true, port: 1, skip: "a" });
  expect(parser.help()).toMatch(/--owner <string>(?!.*env)/);
});

test("a bare @env may read a system variable's name under a prefix, and a written name always", async () => {
  const { parsers } = await buildParsers([
    sourceOf("/** @env */ path?: string", "@envPrefix APP"),
    "/** @env PATH */ path?: string",
  ]);
  const env = { APP_PATH: "ours", PATH: "theirs" };
  expect(parsers.map((parser) => parser.parse("", { env }).path)).toEqual(["ours", "theirs"]);
});

test("the comment on a @subcommand field stands above the commands in help", async () => {
  const { parsers } = await buildParsers([
    '/** What to do. @subcommand */ job: { kind: "fire" } | { kind: "cool" }',
  ]);
  expect(parsers[0].help(undefined, { color: false })).toMatch(/Commands:\s+What to do\.\s+fire/);
});

test("a tag that holds in one of its type's places is not lost", async () => {
  const { parsers, diagnostics } = await buildParsers([
    sourceOf("a: Rule", "", "interface Rule {\n/** @short w */ word?: string; all?: Rule[] }"),
    sourceOf("db: { port?: number };\n/** @env APP_DB */ url?: string", "@envPrefix APP"),
  ]);
  const [rule, variables] = parsers;
  expect(diagnostics).toEqual([]);
  expect(rule.tryParse("-w a").value).toEqual({ a: { word: "a" } });
  expect(variables.tryParse([], { env: { APP_DB: "x" } }).value).toEqual({ db: {}, url: "x" });
});
