// The tables that cli-gen lays out by itself must be just as prettier would have them.
import fc from "fast-check";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { blockLiteral, objectLiteral, stringLiteral } from "../../generator/emit/parser/syntax.ts";
import { layOutTables } from "../../generator/javascript/layout.ts";
import { awkwardText, settings } from "../support/properties.ts";

const word = fc.integer({ min: 1, max: 45 }).map((length) => "w".repeat(length));
const key = fc.oneof(
  { weight: 20, arbitrary: fc.constantFrom("a", "many", "flags", "choice", "summary", "--no-x", "-'") },
  { weight: 10, arbitrary: word },
  { weight: 4, arbitrary: word.map((name) => `--${name}${name}`) },
  awkwardText,
);
const text = fc.array(fc.oneof(word, awkwardText, fc.constant("漢字")), { maxLength: 4 });
const several = (item) => fc.array(item, { maxLength: 4 });

const { properties } = fc.letrec((tie) => ({
  properties: several(fc.tuple(key, tie("value"))),
  list: several(tie("value")).map((items) => `[${items.join(", ")}]`),
  call: several(tie("value")).map((args) => `cli.call(${args.join(", ")})`),
  value: fc.oneof(
    { maxDepth: 3, depthSize: "small" },
    fc.oneof(
      { weight: 4, arbitrary: text.map((words) => stringLiteral(words.join(" "))) },
      word,
      word.map((name) => `given.${name}`),
      fc.constantFrom(
        "true",
        "false",
        "null",
        "7",
        "-1",
        "0.5",
        "1e+21",
        "5n",
        "/a,}/u",
        "`a`",
        "() => 1",
        "f<A, B>()",
      ),
    ),
    tie("properties").map(objectLiteral),
    tie("properties").map(blockLiteral),
    tie("list"),
    several(tie("list")).map((rows) => `[${rows.join(", ")}]`),
    several(fc.nat()).map((numbers) => `[${numbers.join(", ")}]`),
    tie("call"),
    fc.tuple(tie("call"), tie("value")).map((sides) => sides.join(" ?? ").replace("?? () => 1", "?? 1")),
  ),
}));

const options = fc.record(
  {
    parser: fc.constantFrom("typescript", "babel-ts"),
    printWidth: fc.integer({ min: 30, max: 130 }),
    tabWidth: fc.integer({ min: 0, max: 8 }),
    useTabs: fc.boolean(),
    semi: fc.boolean(),
    singleQuote: fc.boolean(),
    bracketSpacing: fc.boolean(),
    trailingComma: fc.constantFrom("all", "es5", "none"),
    endOfLine: fc.constantFrom("lf", "crlf", "cr", "auto"),
    quoteProps: fc.constantFrom("as-needed", "preserve", "consistent"),
    objectWrap: fc.constantFrom("preserve", "preserve", "collapse"),
  },
  { requiredKeys: ["parser"] },
);

const signature = fc.oneof(
  word.map((name) => `${name}(): cli.Shape`),
  word.map((name) => `${name}(given)`),
  fc.tuple(word, word).map(([name, type]) => `${name}(given: cli.Given<${type}>): cli.Draft<${type}>`),
);
const returning = (entries, head = "table()") => `function ${head} {\nreturn ${blockLiteral(entries)};\n}`;
const plain = several(fc.tuple(word, word.map(stringLiteral)));
const table = fc.tuple(fc.oneof(properties, plain), signature).map((parts) => returning(...parts));

test("any table is laid out as prettier would, under any options", async () => {
  const property = fc.asyncProperty(several(table), options, async (tables, chosen) => {
    const code = ["type A = 1;", ...tables, "export {};"].join("\n\n");
    const { outline, fill } = layOutTables(code, chosen, prettier.util);
    expect(fill(await prettier.format(outline, chosen))).toBe(await prettier.format(code, chosen));
  });
  await fc.assert(property, settings(200));
});

test("prettier is given only the properties that need it", () => {
  const fields = blockLiteral([
    ["port", objectLiteral([["flags", '"--port"']])],
    ["size", "cli.integer(given.size) ?? 10"],
    ["check", "() => 1"],
  ]);
  const { outline } = layOutTables(returning([["fields", fields]]), {}, prettier.util);
  expect(outline).toContain("{\n$laidOut0, check: () => 1 }");
});
