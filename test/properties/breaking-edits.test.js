// --breaking against the parsers themselves: what it lets pass must parse as it did.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findBreaks } from "../../dist/generator/breaking/index.js";
import { TAG_NAMES } from "../../dist/generator/model/tags/index.js";
import { buildParsers } from "../support/parsers.js";
import { createProject } from "../support/project.js";
import { runs, seed } from "../support/properties.js";
import {
  EDITED_TAGS,
  anyEdit,
  chance,
  harmlessEdit,
  randomCli,
  randomRun,
  sourceOf,
} from "../support/random/edits.js";
import { planAll } from "../support/sources.js";

function seeded(offset) {
  const numbers = [];
  let batch = 0;
  return chance(() => {
    if (numbers.length === 0)
      numbers.push(
        ...fc.sample(fc.nat(2 ** 30 - 1), {
          seed: seed * 1000 + offset + 2 * batch++,
          numRuns: 20_000,
          unbiased: true,
        }),
      );
    return numbers.pop() / 2 ** 30;
  });
}

/** Pairs of a CLI and an edit of it, where both are valid and they differ. */
async function randomPairs(random, edit, count) {
  const valid = async (clis) => {
    const plans = await planAll(clis.map(sourceOf));
    return clis.map((cli, index) => ({ cli, source: sourceOf(cli), plan: plans[index] }));
  };
  const originals = (await valid(Array.from({ length: count }, () => randomCli(random)))).filter(
    ({ plan }) => plan,
  );
  const befores = originals.flatMap((original) => Array(5).fill(original));
  const afters = await valid(befores.map(({ cli }) => edit(random, cli)));
  return befores
    .map((before, index) => ({ before, after: afters[index] }))
    .filter(({ before, after }) => after.plan && after.source !== before.source)
    .map(({ before, after }) => {
      const { breaks, notes } = findBreaks([before.plan], [after.plan]);
      const hasNewCode = notes.some((note) => !note.includes("help did not list"));
      return { before, after, breaks: breaks, hasNewCode };
    });
}

/**
 * A value as a script would tell it from another: by the text of each field that was there before,
 * wherever that lies now. A blank value is as good as none, and one item as good as a list of it.
 */
function gist(value, above = "") {
  if (value instanceof Set) return gist([...value], above);
  if (value instanceof Map) return gist(Object.fromEntries(value), above);
  if (value instanceof URL || value instanceof RegExp || value instanceof Date)
    return gist(String(value), above);
  if (typeof value !== "object" || value === null)
    return value === false || value === null || value === undefined
      ? []
      : [`${above}=${String(value).toLowerCase()}`];
  if (Array.isArray(value))
    return value.flatMap((item, index) => gist(item, value.length > 1 ? `${above}[${index}]` : above));
  return Object.entries(value)

    .flatMap(([key, item]) =>
      gist(
        item,
        key === "command" || (key === "kind" && above) ? above : `${above}.${key.replace("Renamed", "")}`,
      ),
    )
    .sort();
}

const MEMBERS = { Level: { 1: "low", 2: "high" }, Swapped: { 1: "high", 2: "low" } };

/** The gist of a result, as it is and with each member of an enum by its name. */
function outcome(parser, { argv, env, config }, file, cli, earlier) {
  const result = parser.tryParse([...(config ? ["--config", file] : []), ...argv], { env });
  if (result.kind !== "ok") return [result.kind];
  const fields = [cli, ...cli.commands].flatMap((owner) => owner.fields);
  // A field that is new to the chosen command, even one that moved up from another command, is no script's concern.
  const command = earlier.commands.find(({ name }) => name === result.value.command?.kind);
  const keys = [
    ...[...earlier.fields, ...(command?.fields ?? [])].map(({ key }) => key),
    ...(earlier.commands.length > 0 ? ["kind"] : []),
  ];
  const parts = gist(result.value).filter((part) => keys.some((key) => part.startsWith(`.${key}`)));
  const named = parts.map((part) => {
    const names = MEMBERS[fields.find(({ key }) => part.startsWith(`.${key}`))?.type.replace("[]", "")];
    return names ? part.replace(/\d$/, (number) => names[number]) : part;
  });
  return [String(parts), String(named)];
}

test("an edit that changes what a line gives is reported", { timeout: 0 }, async () => {
  const random = seeded(0);
  const file = createProject().at("config.json");
  const pairs = await randomPairs(random, anyEdit, runs(25));
  // What a new function of the user's does cannot be known, so it gets a note.
  const passed = pairs.filter(({ breaks, hasNewCode }) => breaks.length === 0 && !hasNewCode);
  const sources = [...new Set(passed.flatMap(({ before, after }) => [before.source, after.source]))];
  const { parsers } = await buildParsers(sources, { allowWarnings: true });
  const missed = [];
  let accepted = 0;
  for (const { before, after } of passed) {
    const [old, current] = [before, after].map(({ source }) => parsers[sources.indexOf(source)]);

    for (let count = 0; count < 150; count++) {
      const run = randomRun(random, before.cli, before.plan);
      if (run.config) fs.writeFileSync(file, JSON.stringify(run.config));
      const was = outcome(old, run, file, before.cli, before.cli);
      // Help wins over any error, so a line that gives it may be no line of a script's.
      if (was[0] === "error" || (was[0] === "help" && run.argv.length > 1)) continue;
      accepted++;
      const is = outcome(current, run, file, after.cli, before.cli);
      if (was.some((form, index) => form === is[index])) continue;
      missed.push({ before: before.source, after: after.source, run, was, is });
      break;
    }
  }
  expect(missed).toEqual([]);
  expect(accepted).toBeGreaterThan(10 * passed.length);
  expect(passed.length).toBeGreaterThan(pairs.length / 5);
});

test("an edit that only reorders, renames or relaxes is not", { timeout: 0 }, async () => {
  const pairs = await randomPairs(seeded(1), harmlessEdit, runs(40));
  const alarms = pairs
    .filter(({ breaks }) => breaks.length > 0)
    .map(({ before, after, breaks }) => ({ before: before.source, after: after.source, breaks }));
  expect(alarms).toEqual([]);
  expect(pairs.length).toBeGreaterThan(20);
});

test("the edits use every tag that a field, a command or the program of an interface can have", () => {
  // These are for functions and classes, name a file of their own, or are in every source.
  const others = ["param", "command", "handler", "cli", "subcommand"];
  expect(TAG_NAMES.filter((name) => !EDITED_TAGS.has(name) && !others.includes(name))).toEqual([]);
});
