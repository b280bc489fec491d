// Features that work alone must work together: random combinations of a type, tags, a default, a rule and a place.
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomCases } from "../support/combinations/cases.js";
import { ORACLES, tryCase } from "../support/combinations/oracles.js";
import { buildParsers } from "../support/parsers.js";
import { runs, seed } from "../support/properties.js";
import { readAll } from "../support/sources.js";

const BATCH_SIZE = 150;
const cases = fc.sample(randomCases, { seed, numRuns: runs(60) });
const starts = cases.flatMap((_, index) => (index % BATCH_SIZE === 0 ? index : []));

/** The first fault of each case that has one, with the shortest sources first. */
async function faultsOf(oracle, triedCases) {
  const faults = [];
  for (const tried of triedCases.toSorted((a, b) => a.source.length - b.source.length)) {
    const { value: fault } = await oracle(tried).next();
    if (fault) faults.push(`${fault}\n${tried.source}`);
  }
  return faults;
}

test.each(starts)("the combinations from number %i on pass every oracle", { timeout: 0 }, async (start) => {
  const batch = cases.slice(start, start + BATCH_SIZE);
  const read = await readAll(batch.map(({ source }) => source));
  const valid = batch.filter((_, index) => read[index].plan);
  const { parsers, project } = await buildParsers(
    valid.map(({ source }) => source),
    { docs: ["markdown", "man", "json"], schema: true, allowWarnings: true },
  );
  const typeErrors = project.typeErrors();
  const culprit = valid[/^src\/(\d+)\//m.exec(typeErrors)?.[1]];
  expect.soft(typeErrors, `what generates compiles\n${culprit?.source}`).toBe("");

  const triedCases = [];
  for (const [index, parser] of parsers.entries())
    // A warning says that a tag is ignored, so the case's inputs may no longer suit its parser.
    if (parser.diagnostics.length === 0) triedCases.push(await tryCase(valid[index], parser, project));
  for (const [name, oracle] of Object.entries(ORACLES)) {
    const faults = await faultsOf(oracle, triedCases);
    expect.soft(faults.length, `${name}\n\n${faults.slice(0, 3).join("\n\n")}\n`).toBe(0);
  }
  const parsing = triedCases.filter(({ runs }) => runs.some(({ result }) => result.kind === "ok"));
  expect(parsing.length).toBeGreaterThan(batch.length * 0.7);
});
