// Every kind of default is checked alike, and rules and exclusive flags agree on what counts as given.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { sourceOf } from "../support/sources.ts";

const CODE = `export const calls: string[] = [];
  export const half = (): number => 0.5;
  export const HALF = Math.abs(0.5);
  export const later = async (): Promise<number> => 0.5;
  export const whole = (value: number): string => (value % 1 ? "it is not whole" : "");
  export const fail = (): number => { throw new Error("no disk"); };
  export function note(text: string): string { calls.push(text); return text; }
  export async function noteLater(text: string): Promise<string> { return note(text); }`;
const tool = (members, tags) => sourceOf(members, tags, CODE);
const inClass = (members, before = "") =>
  `${CODE}\n${before}\n/** @cli tool */\nexport class Tool {\n${members}\n}`;

const INVALID = {
  "a function": tool("/** @integer @default {@link half} */ size: number"),
  "a constant": tool("/** @minimum 1 @default {@link HALF} */ size: number"),
  "an async function": tool("/** @validate whole @default {@link later} */ size: number"),
  "an initializer": inClass("/** @integer */ size = half()"),
  "a constructor's parameter": inClass(
    "constructor(public all: boolean, /** @integer */ public size = half()) {}",
  ),
  "a function that throws": tool("/** @default {@link fail} */ size: number"),
};

const { parsers } = await buildParsers({
  ...INVALID,
  throwing: inClass("size = fail()"),
  passed: inClass(
    "constructor(public all: boolean, public box = BOX) {}",
    "export const BOX = { x: half(), y: 1 };",
  ),
  count: tool("/** @count @short v @default 2 */ verbose: number"),
  ruled: tool(
    `/** @count */ verbose: number; tags: Set<string>; list: string[]; labels: Record<string, string>;
    sizes: Map<string, number>; limit: number | null; color: boolean; quiet: boolean`,
    "@atMostOne verbose tags list labels sizes limit color quiet",
  ),
  exclusive: "/** @cli tool @envPrefix T */ export type Tool = { json: boolean } | { yaml: boolean };",
  displacing: tool(
    "/** @env FILE @parse note */ file?: string; url?: string; /** @parse note */ name?: string",
    "@atMostOne file url",
  ),
  waiting: inClass(
    'stamp = note("stamp"); part = new Part(); /** @parse noteLater */ user?: string',
    'export class Part { /** @count */ level = note("level").length; }',
  ),
});

test.each(Object.keys(INVALID))("a default from %s is checked only if it is used", async (name) => {
  const { tryParse } = parsers[name];
  expect((await tryParse([])).errors).toMatchObject([{ code: "invalid-value", field: "size" }]);
  expect((await tryParse("--size 2")).value).toMatchObject({ size: 2 });
});

test("an initializer that throws is a usage error", () => {
  expect(parsers.throwing.tryParse([])).toMatchObject({
    errors: [{ code: "invalid-value" }],
    text: expect.stringContaining("no disk"),
  });
});

test("given parts override the default of a constructor's parameter", () => {
  expect(parsers.passed.outcomeOf("--box.y 2").box).toEqual({ x: 0.5, y: 2 });
});

test("a @count starts from its default", () => {
  const counts = ["", "-v", "-vv", "--no-verbose", "--no-verbose -v"].map(
    (line) => parsers.count.parse(line).verbose,
  );
  expect(counts).toEqual([2, 3, 4, 0, 1]);
});

test.each([
  ["verbose", ""],
  ["tags", "a"],
  ["list", "a"],
  ["labels", "a=b"],
  ["sizes", "a=1"],
  ["limit", "0"],
  ["color", ""],
])("in a rule, --%s is given and its negation is not", (flag, value) => {
  expect(parsers.ruled.outcomeOf(`--no-${flag} --quiet`)).toMatchObject({ quiet: true });
  expect(parsers.ruled.outcomeOf(`--${flag} ${value} --quiet`)).toBe("conflict");
});

test("among exclusive flags, false is not given", () => {
  const { outcomeOf, parse } = parsers.exclusive;
  expect(outcomeOf("--no-json --yaml")).toEqual({ yaml: true });
  expect(parse([], { env: { T_JSON: "false", T_YAML: "true" } })).toEqual({ yaml: true });
  expect(outcomeOf("--json --yaml")).toBe("conflict");
});

test("a displaced value is not read, and no other is read twice", () => {
  const { parse, calls } = parsers.displacing;
  expect(parse("--url u --name n", { env: { FILE: "f" } })).toEqual({ url: "u", name: "n" });
  expect(calls).toEqual(["n"]);
});

test("an async parser runs each initializer once for an instance", async () => {
  const { parse, calls } = parsers.waiting;
  expect(await parse("--user u --part.level")).toEqual({ stamp: "stamp", part: { level: 6 }, user: "u" });
  expect(calls.filter((call) => call !== "level")).toEqual(["stamp", "u"]);
});
