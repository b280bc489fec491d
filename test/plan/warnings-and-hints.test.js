// Declarations that are valid but misleading, and the advice that comes with a mistake.
import { expect, test } from "vitest";
import { readAll, sourceOf } from "../support/sources.ts";

const WARNINGS = [
  ["envFile?: string", ["flag-taken-by-node"]],
  ["/** @prefix env */ dotenv: { file?: string }", ["flag-taken-by-node"]],
  [sourceOf("", "@config @configFlag env-file"), ["flag-taken-by-node"]],
  ["/** @name dotenv */ envFile?: string", []],
];

test("a declaration that would surprise its author is a warning, and its safe neighbour is not", async () => {
  for (const [index, { diagnostics, plan }] of (
    await readAll(WARNINGS.map(([source]) => source))
  ).entries()) {
    const [source, codes] = WARNINGS[index];
    expect
      .soft(
        diagnostics.map(({ code }) => code),
        source,
      )
      .toEqual(codes);
    expect.soft(plan, source).toBeDefined();
  }
});

const ruled = (names, members) => sourceOf(members, `@atMostOne ${names}`);

const HINTS = [
  [ruled("red blue", "red?: 1; green?: 1"), "choose from red, green"],
  [ruled("red dry-run", "red?: 1; dryRun?: 1"), "did you mean 'dryRun'?"],
  [ruled("a b", "a?: 1;\n/** @required */ b: boolean"), "remove its @required"],
  [
    "/** @name no-a */ b: boolean;\n/** @name a */ c: boolean",
    "drop the negation with @noNegate, or change the @name of one",
  ],
  ["/** @alias ! */ a?: 1", "use a letter or a digit"],
  [
    sourceOf("/** @group Size */ a?: 1", "@groupOrder Size, Appearance"),
    "choose from Commands, Arguments, Options, Size",
  ],
  [sourceOf("settings?: 1", "@config @configFlag settings"), "name another flag after @configFlag"],
  [
    "/** @positional */ a: string[];\n/** @positional @default 1 */ b: number",
    "remove its default, or make it a flag",
  ],
];

test("a hint does not advise what is written already", async () => {
  for (const [index, { diagnostics }] of (await readAll(HINTS.map(([source]) => source))).entries())
    expect
      .soft(
        diagnostics.map(({ hint }) => hint),
        HINTS[index][0],
      )
      .toEqual([HINTS[index][1]]);
});
