// Random comments through the generator, and its man pages through mandoc.
import assert from "node:assert/strict";
import fc from "fast-check";
import { expect } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { runs, seed } from "../support/properties.ts";
import { PRELUDE, objectOf, randomComment, randomMembers } from "../support/random/types.ts";
import { readAll } from "../support/sources.ts";
import { testWith } from "../support/terminal.ts";

const commented = randomMembers.chain((members) =>
  fc.tuple(...members.map((member) => randomComment.map((comment) => ({ ...member, comment })))),
);

/** The samples that generate, each with its parser. One that is refused must be so with a located error. */
async function buildAccepted(samples) {
  const texts = samples.map(
    ({ source }) =>
      `${PRELUDE}\nexport type Used = Size | Brand;\n/** @cli tool */\nexport interface Case ${source}\n`,
  );
  const accepted = [];
  for (const [index, { plan, diagnostics }] of (await readAll(texts)).entries()) {
    if (plan) accepted.push({ ...samples[index], text: texts[index] });
    else
      expect(
        diagnostics.find(({ severity }) => severity === "error"),
        texts[index],
      ).toMatchObject({ line: expect.any(Number) });
  }
  const { parsers, project } = await buildParsers(
    accepted.map(({ text }) => text),
    { docs: ["markdown", "man"], schema: true, allowWarnings: true, typeCheck: true },
  );
  return { project, accepted: accepted.map((sample, index) => ({ ...sample, parser: parsers[index] })) };
}

testWith("mandoc")(
  "random comments give working code and clean manuals, or a located error",
  { timeout: 0 },
  async () => {
    const samples = fc.sample(commented.map(objectOf), { seed, numRuns: runs(80) });
    const { project, accepted } = await buildAccepted(samples);
    expect(accepted.length).toBeGreaterThan(samples.length / 2);
    for (const [index, { parser, source, values }] of accepted.entries()) {
      const { help, tryParse, toArgv, fileOf } = parser;
      const text = help([], { columns: 80, color: false });
      expect(text, source).not.toMatch(/(?!\n)\p{Cc}/u);
      expect(fileOf(".help.txt"), source).toContain(text);
      expect(project.spawn("mandoc", ["-Tlint", `src/${index}/tool.1`]).output, source).toBe("");
      expect(JSON.parse(fileOf(".schema.json")).title).toBe("tool");
      const [value] = fc.sample(values, { seed, numRuns: 1 });
      assert.deepEqual(tryParse(toArgv(value), { env: {} }).value, value, source);
    }
  },
);
