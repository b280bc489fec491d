import assert from "node:assert/strict";
import fs from "node:fs";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../../dist/generator/index.js";
import { openProject } from "../support/in-process.js";
import { runs, seed } from "../support/properties.js";
import { PRELUDE, objectOf, randomComment, randomMembers } from "../support/random-types.js";
import { testWith } from "../support/terminal.js";

const commented = randomMembers.chain((members) =>
  fc.tuple(...members.map((member) => randomComment.map((comment) => ({ ...member, comment })))),
);

/** Generates a CLI for each sample. One that is refused must be so with a located error. */
async function generateAll(project, samples) {
  const accepted = [];
  for (const [index, { source, values }] of samples.entries()) {
    const file = `src/case${index}.ts`;
    project.write(
      file,
      `${PRELUDE}\nexport type Used = Size | Brand;\n/** @cli case${index} */\nexport interface Case ${source}\n`,
    );
    const { files, diagnostics } = await generate({
      cwd: project.directory,
      paths: [file],
      docs: ["markdown", "man"],
      schema: true,
    });
    for (const [name, text] of files) project.write(name, text);
    if (files.size > 0) accepted.push({ name: `case${index}`, source, values });
    else {
      expect(
        diagnostics.find(({ severity }) => severity === "error"),
        source,
      ).toMatchObject({ file, line: expect.any(Number) });
      fs.rmSync(project.at(file));
    }
  }
  return accepted;
}

test("a random interface compiles, and parses what toArgv writes for it", { timeout: 0 }, async () => {
  const project = openProject();
  const samples = fc.sample(randomMembers.map(objectOf), { seed, numRuns: runs(60) });
  const accepted = await generateAll(project, samples);
  expect(accepted.length).toBe(samples.length);
  project.compile();
  for (const { name, source, values } of accepted) {
    const { tryParse, toArgv } = await import(project.at(`dist/${name}.gen.js`));
    for (const value of fc.sample(values, { seed, numRuns: 40 })) {
      const shown = `${source}\n${inspect(value, { depth: null })}`;
      expect(() => toArgv(value), shown).not.toThrow();
      assert.deepEqual(tryParse(toArgv(value)).value, value, shown);
    }
  }
});

testWith("mandoc")(
  "random comments give working code and clean manuals, or a located error",
  { timeout: 0 },
  async () => {
    const project = openProject();
    const samples = fc.sample(commented.map(objectOf), { seed, numRuns: runs(80) });
    const accepted = await generateAll(project, samples);
    expect(accepted.length).toBeGreaterThan(samples.length / 2);
    project.compile();
    for (const { name, source, values } of accepted) {
      const { help, tryParse, toArgv } = await import(project.at(`dist/${name}.gen.js`));
      const text = help([], { columns: 80, color: false });
      expect(text, source).not.toMatch(/(?!\n)\p{Cc}/u);
      expect(project.read(`src/${name}.help.txt`), source).toContain(text);
      expect(project.spawn("mandoc", ["-Tlint", `src/${name}.1`]).output, source).toBe("");
      expect(JSON.parse(project.read(`src/${name}.schema.json`)).title).toBe(name);
      const [value] = fc.sample(values, { seed, numRuns: 1 });
      assert.deepEqual(tryParse(toArgv(value), { env: {} }).value, value, source);
    }
  },
);
