import assert from "node:assert/strict";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { runs, seed } from "../support/properties.ts";
import {
  PRELUDE,
  RECURSIVE_PRELUDE,
  objectOf,
  randomMembers,
  randomWiderMembers,
} from "../support/random/types.ts";

test.each([
  ["interfaces", randomMembers, 60, 40],
  ["unions and recursive types", randomWiderMembers, 30, 30],
])(
  "random %s compile, and parse what toArgv writes",
  { timeout: 0 },
  async (_, members, programs, valuesEach) => {
    const samples = fc.sample(members.map(objectOf), { seed, numRuns: runs(programs) });
    const before = `${PRELUDE}${RECURSIVE_PRELUDE}export type Used = Size | Brand;`;
    const { parsers } = await buildParsers(
      samples.map(({ source }) => `${before}\n/** @cli */\nexport interface Case ${source}`),
      { docs: ["markdown", "man"], schema: true, typeCheck: true },
    );
    expect(parsers).toHaveLength(samples.length);
    for (const [index, { source, values }] of samples.entries()) {
      const { tryParse, toArgv } = parsers[index];
      for (const value of fc.sample(values, { seed, numRuns: valuesEach })) {
        const shown = `${source}\n${inspect(value, { depth: null })}`;
        expect(() => toArgv(value), shown).not.toThrow();
        assert.deepEqual(tryParse(toArgv(value)).value, value, shown);
      }
    }
  },
);
