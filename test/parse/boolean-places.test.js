// A boolean that chooses a union's member means the same in a program's own type and in a field's.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";

const UNIONS = [
  "{ signed: false } | { signed: true; key: string }",
  "{ signed?: false } | { signed: true; key: string }",
  "{ signed: false } | { signed: true; key?: string }",
  "{ signed: false; key: string } | { signed: true }",
  "{ signed: false; key?: string } | { signed: true; key: string }",
];

const HEAD = "/** @cli tool @config @envPrefix T */ export type Tool =";
const { parsers, project } = await buildParsers(
  UNIONS.flatMap((union) => [`${HEAD} ${union};`, `${HEAD} { box: ${union} };`]),
);

const SOURCES = [0, 1, 2];

/** The flags, variables and config keys that give these entries, each by the source of that number. */
const inputOf = (...gifts) =>
  SOURCES.map((source) =>
    gifts.flatMap(([from, name, value]) => (from === source && value !== undefined ? [[name, value]] : [])),
  );

/** A `key` from a stronger source than `signed` is left out: the last test has how the two places differ there. */
const INPUTS = [undefined, true, false].flatMap((signed) =>
  [undefined, "k"].flatMap((key) =>
    SOURCES.flatMap((first) =>
      SOURCES.slice(first).map((second) => inputOf([first, "signed", signed], [second, "key", key])),
    ),
  ),
);

function outcomeOf(parser, box, [flags, variables, keys]) {
  const flag = ([name, value]) => `--${box && box + "."}${name}=${value}`;
  const variable = ([name, value]) => [`T_${box && box + "_"}${name}`.toUpperCase(), String(value)];
  const data = Object.fromEntries(keys);
  project.write("given.json", box ? { box: data } : data);
  const { kind, value } = parser.tryParse(["--config", "given.json", ...flags.map(flag)], {
    env: Object.fromEntries(variables.map(variable)),
    cwd: project.directory,
  });
  return kind === "ok" ? (box ? value.box : value) : kind;
}

/** The outcomes of one input for a union as the program's type, and as a field's. */
function outcomesOf(union, input) {
  const [own, nested] = parsers.slice(2 * UNIONS.indexOf(union));
  return [outcomeOf(own, "", input), outcomeOf(nested, "box", input)];
}

test.each(UNIONS)("%s is read alike in both places, from every source", (union) => {
  const outcomes = INPUTS.map((input) => outcomesOf(union, input));
  for (const [index, [own, nested]] of outcomes.entries())
    expect(nested, JSON.stringify(INPUTS[index])).toStrictEqual(own);
  expect(new Set(outcomes.map(([own]) => own.signed))).toEqual(new Set([true, false, undefined]));
});

test("where sources choose different members, a field follows the rules of variants, and a program those of exclusive flags", () => {
  const switched = inputOf([0, "signed", true], [2, "signed", false], [2, "key", "k"]);
  expect(outcomesOf(UNIONS[4], switched)).toEqual([{ signed: true, key: "k" }, "error"]);
  const displaced = inputOf([0, "key", "k"], [2, "signed", true]);
  expect(outcomesOf(UNIONS[3], displaced)).toEqual([{ signed: false, key: "k" }, "error"]);
});
