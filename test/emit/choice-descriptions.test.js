// A comment on a member of an enum or of a literal union describes that choice.
import Ajv from "ajv";
import { expect, test } from "vitest";
import { findBreaks } from "../../generator/breaking/index.ts";
import { REQUEST_FLAG } from "../../runtime/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { planAll, sourceOf } from "../support/sources.ts";

const TYPES = `
  export enum Text { /** Dull. */ Matt = "matt", /** Shiny. */ Gloss = "gloss", Raw = "raw" }
  export enum Numbered { /** Dull. */ Matt, Gloss /** Shiny. */, Raw }
  export type Union =
    /** Dull. */
    | "matt"
    | "gloss" /** Shiny. */
    | "raw";
  /** Dull. */ export type Matt = "matt";
  export const Table = { /** Dull. */ A: "matt", /** Shiny. */ B: "gloss", C: "raw" } as const;`;
const WRITTEN = [
  "Text",
  "Numbered",
  "Union",
  "Union[]",
  "Text | null",
  "Union | number",
  "Union | (string & {})",
  'Exclude<Union | "wet", "wet">',
  'Matt | /** Shiny. */ "gloss" | "raw"',
  "(typeof Table)[keyof typeof Table]",
];
const source = (type, tags = "") =>
  sourceOf(`/** The finish. ${tags} */ finish?: ${type};`, "@config @completion", TYPES);
const { parsers } = await buildParsers(
  {
    ...Object.fromEntries(WRITTEN.map((type) => [type, source(type)])),
    flags: source("Union", "@flagValues"),
    plain: source('"matt" | "gloss"'),
  },
  { docs: ["markdown", "man", "json"], schema: true, typeCheck: true },
);
const helpOf = ({ tryParse }, flag) => tryParse([flag], { env: {}, columns: 100, color: false }).text;

test.each(WRITTEN)("the choices of %s are described in --help and in the documents", (type) => {
  const parser = parsers[type];
  expect(helpOf(parser, "--help")).toMatch(/The finish\..*\n\n +- matt: Dull\.\n +- gloss: Shiny\.\n\n/s);
  expect(helpOf(parser, "-h")).not.toContain("Dull.");
  expect(parser.fileOf(".md")).toMatch(/- `matt`: Dull\.\n +- `gloss`: Shiny\./);
  expect(parser.fileOf(".1")).toMatch(/matt.*: Dull\./);
  expect(JSON.parse(parser.fileOf(".cli.json")).commands[0].options[0].choiceDescriptions).toEqual([
    { word: "matt", summary: "Dull." },
    { word: "gloss", summary: "Shiny." },
  ]);
  const schema = JSON.parse(parser.fileOf(".schema.json"));
  expect(JSON.stringify(schema)).toContain('{"const":"matt","description":"Dull."}');
  const isValid = new Ajv().compile(schema);
  const config = (word) => ({ finish: type.endsWith("[]") ? [word] : word });
  expect([isValid(config("raw")), isValid(config("odd"))]).toEqual([true, type.includes("string")]);
});

test.each(WRITTEN)("completion describes the choices of %s", (type) => {
  const { text } = parsers[type].tryParse([REQUEST_FLAG, "fish", "tool --finish "], { env: {} });
  expect(text.split("\n").slice(1, 4)).toEqual([
    "matt\tDull.",
    "gloss\tShiny.",
    expect.stringMatching(/^raw\t?$/),
  ]);
});

test("under @flagValues each choice is described by its flag", () => {
  expect(helpOf(parsers.flags, "--help")).toMatch(/- --matt: Dull\.\n +- --gloss: Shiny\./);
});

test("the field's own comment describes no choice", () => {
  expect(helpOf(parsers.plain, "--help")).not.toContain("- matt");
  expect(parsers.plain.tryParse(["--completion-line", "fish", "tool --finish "]).text).not.toContain("\t");
});

test("a new description breaks no script", async () => {
  const [before, after] = await planAll(['a?: "x" | "y"', 'a?: /** The first. */ "x" | "y"']);
  expect(findBreaks([before], [after]).breaks).toEqual([]);
});
