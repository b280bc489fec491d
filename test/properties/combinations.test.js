// Features that work alone must work together: random combinations of a type, tags, a default, a rule and a place.
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomCases } from "../support/combinations/cases.ts";
import { ORACLES, tryCase } from "../support/combinations/oracles.ts";
import { buildParsers } from "../support/parsers.ts";
import { runs, seed } from "../support/properties.ts";
import { readAll } from "../support/sources.ts";

const BATCH_SIZE = 150;
const cases = fc.sample(randomCases, { seed, numRuns: runs(BATCH_SIZE) });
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

/** Generates the cases that are valid. */
async function build(batch) {
  const read = await readAll(batch.map(({ source }) => source));
  const valid = batch.filter((_, index) => read[index].plan);
  const { parsers, project } = await buildParsers(
    valid.map(({ source }) => source),
    { docs: ["markdown", "man", "json"], schema: true, allowWarnings: true },
  );
  /** `damage` gives the functions to try in place of a parser's own. */
  const tryAll = async (damage) => {
    const triedCases = [];
    for (const [index, parser] of parsers.entries())
      // A warning says that a tag is ignored, so the case's inputs may no longer suit its parser.
      if (parser.diagnostics.length === 0)
        triedCases.push(await tryCase(valid[index], { ...parser, ...damage?.(parser) }, project));
    return triedCases;
  };
  return { valid, project, tryAll };
}

test.each(starts)("the combinations from number %i on pass every oracle", { timeout: 0 }, async (start) => {
  const batch = cases.slice(start, start + BATCH_SIZE);
  const { valid, project, tryAll } = await build(batch);
  const typeErrors = project.typeErrors();
  const culprit = valid[/^src\/(\d+)\//m.exec(typeErrors)?.[1]];
  expect.soft(typeErrors, `what generates compiles\n${culprit?.source}`).toBe("");

  const triedCases = await tryAll();
  for (const [name, oracle] of Object.entries(ORACLES)) {
    const faults = await faultsOf(oracle, triedCases);
    expect.soft(faults.length, `${name}\n\n${faults.slice(0, 3).join("\n\n")}\n`).toBe(0);
  }
  const parsing = triedCases.filter(({ runs }) => runs.some(({ result }) => result.kind === "ok"));
  expect(parsing.length).toBeGreaterThan(batch.length * 0.7);
});

const changingResult = (change) => (parser) => ({
  tryParse: async (words, options) => change(await parser.tryParse(words, options), words),
});

const changingHelp = (change) => (parser) => ({ help: (...given) => change(parser.help(...given)) });

/** For each oracle, a fault of the kind that it is there to find. */
const DAMAGE = {
  "a value is the same by flag, variable and file": (parser) => ({
    tryParse: (words, options) => parser.tryParse(words, { ...options, env: {} }),
  }),
  "a value or a default arrives as written, unless a tag or a rule refuses it": (parser) => ({
    tryParse: (words, options) =>
      parser.tryParse(
        words.filter((word) => !word.includes("my-field")),
        options,
      ),
  }),
  "toArgv reads back": (parser) => ({ toArgv: (value) => parser.toArgv(value).slice(0, -1) }),
  "--print-config reads back": changingResult((result) =>
    result.kind === "output" ? { ...result, text: result.text.replace(/^.*"myField".*\n/m, "") } : result,
  ),
  "each flag that help shows is accepted": changingHelp((text) => text.replace("--help", "--assist")),
  "each flag and choice that a shell offers is accepted": changingResult((result) =>
    result.kind === "output" ? { ...result, text: result.text.replace("--help", "--assist") } : result,
  ),
  "help calls a field required if it is": changingHelp((text) => text.replaceAll("[env:", "[required] $&")),
  "following an error's hint gives the value that was meant": changingResult((result) => ({
    ...result,
    errors: result.errors?.map((error) => ({
      ...error,
      message: error.message.replace(/mean ('?)--/, "$&x"),
    })),
  })),
  "each default that help shows is the real one": changingHelp((text) =>
    text.replaceAll("[default: ", "[default: 1"),
  ),
  "a user's function runs once for each value": (parser) => ({
    tryParse: async (...given) => (await parser.tryParse(...given)) && parser.tryParse(...given),
  }),
  "no text holds a secret": changingResult((result, words) => ({ ...result, warnings: words })),
};

test("each oracle finds a fault in parsers that are damaged on purpose", async () => {
  const drawn = fc.sample(randomCases, { seed: 1, numRuns: 200 });
  const some = (isWanted) => drawn.filter(isWanted).slice(0, 5);
  const { tryAll } = await build([
    ...some(({ isSecret }) => isSecret),
    ...some(({ source }) => source.includes("calls.push")),
    ...some(({ tag, isSecret }) => /^@default \w/.test(tag) && !isSecret),
  ]);
  for (const [name, oracle] of Object.entries(ORACLES))
    expect.soft(await faultsOf(oracle, await tryAll(DAMAGE[name])), name).not.toEqual([]);
});
