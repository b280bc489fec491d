import assert from "node:assert/strict";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../../dist/generator/index.js";
import { createProject } from "../support/project.js";
import { runs, seed } from "../support/properties.js";
import { PRELUDE, RECURSIVE_PRELUDE, objectOf, randomWiderMembers } from "../support/random-types.js";

test("random unions and recursive types compile, and parse what toArgv writes", { timeout: 0 }, async () => {
  const samples = fc.sample(randomWiderMembers.map(objectOf), { seed, numRuns: runs(30) });
  const declarations = samples.map(
    ({ source }, index) => `/** @cli */\nexport interface Case${index} ${source}`,
  );
  const project = createProject({
    "src/cases.ts": [PRELUDE, RECURSIVE_PRELUDE, "export type Used = Size | Brand;", ...declarations].join(
      "\n",
    ),
  });
  const { files, diagnostics } = await generate({ cwd: project.directory, paths: ["src"], schema: true });
  expect(diagnostics).toEqual([]);
  for (const [name, text] of files) project.write(name, text);
  project.compile();
  for (const [index, { source, values }] of samples.entries()) {
    const { tryParse, toArgv } = await import(project.at(`dist/case${index}.gen.js`));
    for (const value of fc.sample(values, { seed, numRuns: 30 })) {
      const shown = `${source}\n${inspect(value, { depth: null })}`;
      expect(() => toArgv(value), shown).not.toThrow();
      assert.deepEqual(tryParse(toArgv(value)).value, value, shown);
    }
  }
});
