// Tags that cannot hold where they stand, or not together.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.js";
import { diagnosticsOf, sourceOf } from "../support/sources.js";

/** Members, the start of the warning, and a line that parses as if the tag were not there. */
const DROPPED = [
  ["/** @required */ a?: boolean", "@required has no effect on 'a': the field is optional", "", {}],
  [
    "/** @required @default true */ a: boolean",
    "@required has no effect on 'a': the field has a default",
    "",
    { a: true },
  ],
  ["/** @json */ a: string", "@json has no effect on 'a': it needs an object", "--a x", { a: "x" }],
  [
    "/** @json @flatten */ a: { b: number }",
    "@json has no effect on 'a': @flatten",
    "--b 1",
    { a: { b: 1 } },
  ],
  ["/** @json */ a?: {\n/** @env B */ b: number }", "@env has no effect on 'b': it lies within", "", {}],
  ["a?: {\n/** @short x */ b: number }[][]", "@short has no effect on 'b': no flag reaches it", "", {}],
  ["/** @flagValues */ a: number", "@flagValues has no effect on 'a': it needs choices", "--a 1", { a: 1 }],
  ["/** @variadic */ a: string", "@variadic has no effect on 'a': it needs a list", "--a x", { a: "x" }],
  [
    "/** @variadic @allowDash */ a: string[]",
    "@allowDash has no effect on 'a': @variadic",
    "--a x y",
    { a: ["x", "y"] },
  ],
  [
    "/** @allowDash */ a: boolean",
    "@allowDash has no effect on 'a': its flag may stand alone",
    "--a --a",
    { a: true },
  ],
  ["/** @unknown */ a: number[]", "@unknown has no effect on 'a': it needs a string[]", "--a 1", { a: [1] }],
  [
    "/** @negation -A */ a: string",
    "@negation has no effect on 'a': it needs a boolean",
    "--a x",
    { a: "x" },
  ],
  [
    sourceOf("/** @short v */ a: boolean", "@version 1 @versionFlags -v"),
    "@versionFlags names -v, but a field has",
    "-v",
    { a: true },
  ],
  [
    sourceOf("/** @group Engine */ a: boolean", "@groupOrder Engin"),
    "@groupOrder names 'Engin'",
    "",
    { a: false },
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

test("a tag that does not fit is dropped with a warning", async () => {
  const { parsers } = await buildParsers(
    DROPPED.map(([members]) => members),
    { allowWarnings: true },
  );
  for (const [index, [members, message, line, value]] of DROPPED.entries()) {
    expect
      .soft(parsers[index].diagnostics, members)
      .toMatchObject([{ severity: "warning", message: expect.stringContaining(message) }]);
    expect.soft(parsers[index].tryParse(line, { env: { B: "1" } }).value, members).toEqual(value);
  }
});

test("tags that would make a line ambiguous are an error", async () => {
  const diagnostics = await diagnosticsOf(REFUSED.map(([members]) => members));
  for (const [index, [members, message]] of REFUSED.entries())
    expect
      .soft(diagnostics[index], members)
      .toMatchObject([{ severity: "error", message: expect.stringContaining(message) }]);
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
