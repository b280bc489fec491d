// What looks like a tag is obeyed or refused, and ordinary comments are left alone.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const CODE = "export const low = (n: number) => n > 0, mid = low, high = low;";

/** For each comment on a field, its diagnostics in short: the code, then the replacement or the hint. */
async function reportsOn(cases) {
  const sources = cases.map(([comment, type = "number"]) =>
    sourceOf(`/** ${comment} */\nsize?: ${type};`, "", CODE),
  );
  return (await readAll(sources)).map(({ diagnostics }) =>
    diagnostics
      .map(
        ({ severity, code, hint, suggestion }) => `${severity} ${code}: ${suggestion?.replacement ?? hint}`,
      )
      .join("\n"),
  );
}

async function expectReports(report, cases) {
  const reports = await reportsOn(cases.map(([comment, , type]) => [comment, type]));
  for (const [index, [comment, advice]] of cases.entries()) {
    expect(reports[index], comment).toMatch(new RegExp(`^${report}: [^\n]*$`));
    expect(reports[index], comment).toContain(advice);
  }
}

test("a near miss or another parser's word is an error that says what to write", () =>
  expectReports("error unknown-tag", [
    ["The size. @defualt 1", "@default"],
    ["@secert", "@secret"],
    ["@pasword", "@secret"],
    ["@ecret", "@secret"],
    ["@Secret", "@secret"],
    ["@minimum100", "@minimum 100"],
    ["The size. @password", "@secret"],
    ["The size (@sensitive)", "@secret"],
    ["How many @max 10", "@maximum"],
    ["The size. @env_var SIZE", "@env"],
    ["@hide", "@hidden"],
    ["@min(1)", "@minimum"],
    ["@example tool --size 1\n * @max 3", "@maximum"],
    ["Not with the other. @conflicts other", "@atMostOne <fields...>"],
    ["@choices 1 2", "the field's type"],
    ["@range 1 2", "@minimum and @maximum"],
  ]));

test("a foreign tag, a word that the type says, and a slip in a tag for help are only warnings", () =>
  expectReports("warning [a-z-]+", [
    ["The size.\n * @tuning", "tsdoc.json"],
    ["@integer @tuning", "tsdoc.json"],
    ["@minimum 1 @tuning", "tsdoc.json"],
    ["@optional", "a ? after"],
    ["@metavar N", "@placeholder"],
    ["@usage never", "it belongs on"],
    ["See the @example below.", "backticks"],
    ["@version 2.0", "it belongs on"],
  ]));

test("a tag within a sentence is an error", () =>
  expectReports(
    "error tag-in-sentence",
    [
      "Patterns to @ignore when copying.",
      "Patterns to @ignore",
      "Patterns to\n * @ignore while it copies.",
      "Patterns we @ignore\n * while it copies",
      "@short s Sizes we @ignore `*.log`",
      "Works well with @json.",
      "The size is @secret, so hide it",
      "Overrides the @default value",
      "Read from @env when it is absent",
      "@required if it rains",
    ].map((comment) => [comment, "backticks"]),
  ));

test("a tag without its value, or turned off with false, is an error", () =>
  expectReports("error (missing|invalid)-tag-value", [
    ["@minimum", "@minimum <number>"],
    ["@env false", "remove the tag"],
    ["@prompt false", "remove the tag"],
  ]));

test("a tag with something attached is an error that gives the right spelling", () =>
  expectReports("error malformed-tag", [
    ["@minimum(8)", "@minimum 8"],
    ["The size. @default=6", "@default 6"],
    ["@env:SIZE", "@env SIZE"],
    ['@env"N"', '@env "N"'],
    ["@secret()", "@secret"],
    ["The size. @positional, @integer", "@positional"],
    ["@integer @hidden.", "@hidden"],
    ["The size (@secret)", "a line of its own"],
    ['The size: "@secret"', "a line of its own"],
    ["The size.@secret", "a line of its own"],
    ["The size@secret", "a line of its own"],
    ["The size. **@positional**", "a line of its own"],
    ["The size. {@default 5}", "a line of its own"],
  ]));

test("text is an error where it is unclear whether it belongs to the tag before it", () =>
  expectReports("error text-after-tag", [
    ["@validate low high", "once for each"],
    ["@validate low mid high", "once for each"],
    ["@validate {@link low} {@link high}", "once for each"],
    ["@short s size", "before the tags"],
    ["@name pool size", "before the tags"],
    ["@maximum 5 * 1024", "before the tags"],
    ["@maximum 10 000", "before the tags"],
    ["@format ipv4 or ipv6", "before the tags", "string"],
    ["@hidden false", "before the tags"],
    ["@positional 0", "before the tags"],
    ["@alias length The size.", "before the tags"],
    ["@separator , The sizes to try.", "before the tags", "number[]"],
  ]));

test("ordinary comments are not reported", async () => {
  const comments = [
    "Made by @acme, who mail from a@b.c and publish @acme/tool.",
    "The size.\n * @since 2.0\n * @see {@link low}\n * @internal\n * @category Sizes\n * @ts-expect-error",
    "Mark it with `@minimum(8)` or `@tuning`, or escape it:\n * \\@tuning",
    "Takes name@version or pkg[@latest], from me@config.org, @config/base and https://example.com/@env.",
    "Ask @max about it, or skip it with the @skip directive.",
    "The size to grow to @short s",
    "The size in blocks @name blocks @integer",
    "Whether it is set or not\n * @default 1",
    "@example\n * class A {\n *   @action\n *   grow() {}\n * }\n * @Default\n * class B { @min size }",
    "~~~\n * @ignore\n * ~~~",
    "@example\n * ```ts\n * @tuning\n * class A {}\n * ```",
    "@example\n * class A { @default(1) size }",
    "@short s The size of the pool.",
    "@short s Size",
    "@positional the size of the pool",
    "@minimum 1 - the size of the pool",
    "@validate low checks the size",
    "@hidden internal",
    "@hidden true",
    "@group Pool Options",
    "@prompt Size? Give a number.",
  ];
  const reports = await reportsOn(comments.map((comment) => [comment]));
  expect(comments.flatMap((comment, index) => (reports[index] ? [[comment, reports[index]]] : []))).toEqual(
    [],
  );
});

test("a tag that the nearest tsdoc.json or its bases declare is not unknown", async () => {
  const declare = (tag, bases = []) =>
    `// A comment.\n${JSON.stringify({ extends: bases, tagDefinitions: [{ tagName: tag, syntaxKind: "block" }] })}`;
  const source = sourceOf("/**\n * @owner a\n * @team b\n * @password\n * @outer\n */\nsize?: number");
  const { diagnostics } = await buildParsers([source], {
    allowWarnings: true,
    files: {
      "tsdoc.json": declare("@outer"),
      "src/tsdoc.json": declare("@owner", ["./base.json", "house/tsdoc.json", "./missing.json"]),
      "src/base.json": declare("@team", ["./tsdoc.json"]),
      "node_modules/house/tsdoc.json": declare("@password"),
    },
  });
  expect(diagnostics.map(({ message }) => message)).toEqual(["unknown tag @outer"]);
});

test("JSDoc's synonyms and escape mean what they do there", async () => {
  const { parsers } = await buildParsers({
    fields: sourceOf(
      `/** @description How wide. */ width?: number;
      /** At length. @summary In short. */ depth?: number;
      /** @desc Skips \\@internal but not \`\\@code\`. @default \\@me */ owner: string;
      height?: number;`,
      "@prop height - How high.",
    ),
    parameters: `/**
       * @cli tool
       * @arg from - Where it starts.
       * @argument to - Where it ends. @short t
       */
      export function move(from: string, to = "here") {}`,
  });
  const help = parsers.fields.help(undefined, { columns: 200, color: false });
  expect(help).toMatch(/--width <number> +How wide\./);
  expect(help).toMatch(/--depth <number> +In short\.\s+At length\./);
  expect(help).toMatch(/--height <number> +How high\./);
  expect(help).toMatch(/Skips @internal but not `?\\@code/);
  expect(parsers.fields.outcomeOf("")).toEqual({ owner: "@me" });
  expect(parsers.parameters.help()).toMatch(/Where it starts\.[^]*-t, --to <string> +Where it ends\./);
});

test("@standalone and @exports reach the model, and a wrong name gets a suggestion", async () => {
  const tags = [
    "@standalone @exports run, parse run",
    "",
    "@exports tryparse",
    "@exports banana",
    "@exports Tool",
  ];
  const [both, neither, typo, other, jsDoc] = await readAll(tags.map((text) => sourceOf("", text)));
  expect(both.plan.cli).toMatchObject({ standalone: true, exports: ["parse", "run"] });
  expect(neither.plan.cli).toMatchObject({ standalone: undefined, exports: undefined });
  expect(typo.diagnostics).toMatchObject([{ severity: "error", suggestion: { replacement: "tryParse" } }]);
  expect(other.diagnostics).toMatchObject([{ severity: "error", hint: expect.stringContaining("toArgv") }]);
  expect([jsDoc.diagnostics, jsDoc.plan.cli.exports]).toEqual([[], undefined]);
});

test("a rule names a field bare, by a link, or by a link with its type", async () => {
  const source = `/** @cli @atMostOne {@link Tool.quiet} {@linkcode loud | the other} db.fast */
    export type Tool = { quiet: boolean; loud: boolean; db: { fast: boolean }; /** @requires {@link Tool#loud} */ bell: boolean };`;
  const { parsers } = await buildParsers([source]);
  const outcomes = ["--quiet --loud", "--quiet --db.fast", "--bell"].map((line) =>
    parsers[0].outcomeOf(line),
  );
  expect(outcomes).toEqual(["conflict", "conflict", "missing-required"]);
});

test("another tool's tag ends a default in mid-line", async () => {
  const { parsers } = await buildParsers([
    "/** @default 5 @since 2.0 */ size: number; /** @default @me */ owner: string",
  ]);
  expect(parsers[0].outcomeOf("")).toEqual({ size: 5, owner: "@me" });
});
