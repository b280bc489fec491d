// The schema under a strict validator, against the parser.
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { schemaFile } from "../../generator/emit/docs/schema.ts";
import { FIELDS, PLACES } from "../breaking/declarations.js";
import { buildParsers } from "../support/parsers.ts";
import { planAll, sourceOf } from "../support/sources.ts";

const ajv = addFormats(new Ajv({ strict: true }));

/** A field, values that a config file may give it, and values that it may not. */
const ROWS = [
  ["/** @multipleOf 0.1 */ x?: number", [0.3, 0.7, 2], ["a"]],
  ["/** @multipleOf 0.25 */ x?: number", [0.75], [0.3]],
  [
    "x?: [number, string?, boolean?]",
    [[1], [1, "a"], [1, "a", true]],
    [[], ["a"], [1, 2], [1, "a", true, 1]],
  ],
  ["x?: [number?]", [[], [1]], [[1, 2]]],
  ["x?: URL", ["https://é.example/a b", "mailto:a@b.example", "tel:1"], ["example.com", "localhost:3000"]],
  [
    "/** @format uri @pattern ^h */ x?: string",
    ["https://é.example/{a}"],
    ["here", "host:80", "ftp://a.example"],
  ],
  ["/** @format date-time */ x?: string", ["2024-01-02T03:04", "2024-01-02 03:04:05Z"], ["2024-01-02"]],
  ["/** @format date */ x?: string", ["2024-02-29"], ["2023-02-29"]],
  ["x?: Odd", [{ even: { odd: {} } }], [{ even: { even: {} } }]],
];
const TYPES = "interface Odd { n?: number; even?: Even }\ninterface Even { odd?: Odd }";

const { parsers, project } = await buildParsers(
  ROWS.map(([field]) => sourceOf(field, "@config", TYPES)),
  { schema: true },
);

test.for(ROWS.map((row, index) => [...row, index]))(
  "the schema and the parser agree on %s",
  ([, good, bad, index]) => {
    const fits = ajv.compile(JSON.parse(parsers[index].fileOf(".schema.json")));
    for (const x of [...good, ...bad]) {
      project.write("config.json", { x });
      const { kind } = parsers[index].tryParse(["--config", project.at("config.json")], { env: {} });
      expect([fits({ x }), kind === "ok"], JSON.stringify(x)).toEqual([good.includes(x), good.includes(x)]);
    }
  },
);

test("a strict validator takes the schema of every type and tag", async () => {
  const plans = (await planAll(FIELDS.map(PLACES["a list's item"].sourceOf))).filter(Boolean);
  expect(plans.length).toBeGreaterThan(FIELDS.length * 0.75);
  for (const plan of plans) expect(() => ajv.compile(JSON.parse(schemaFile(plan, "")))).not.toThrow();
});
