// --breaking against the parsers themselves. Each declaration of a table is edited into each other one, and where
// --breaking lets the edit pass, whatever the first parser took must give the same value in the second.
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compareSurfaces } from "../../generator/breaking/index.ts";
import { commandsIn, fieldsIn } from "../../generator/model/surface.ts";
import { TAG_NAMES } from "../../generator/model/tags/index.ts";
import { SCALARS } from "../../generator/model/types/scalars.ts";
import {
  FIELDS,
  PLACES,
  PRELUDE,
  PROGRAMS,
  PROGRAM_FILES,
  PROGRAM_INPUTS,
} from "../breaking/declarations.js";
import { buildParsers } from "../support/parsers.ts";
import { runs, seed } from "../support/properties.ts";
import { planAll } from "../support/sources.ts";

/** A seeded part of a table. `RUNS=3` takes all of it. */
function partOf(rows, offset) {
  const length = Math.min(rows.length, runs(rows.length / 3));
  const part = fc.subarray(rows, { minLength: length, maxLength: length });
  return fc.sample(part, { seed: seed * 10 + offset, numRuns: 1 })[0];
}

const isBlank = (value) =>
  ["undefined", "null", "false", "[]", "{}", "Set(0) {}", "Map(0) {}"].includes(inspect(value));
const isRecord = (value) =>
  typeof value === "object" && !!value && inspect(value).endsWith("}") && !("size" in value);

/** Whether two values are the same, but for the differences that the manual calls harmless. */
function isSame(was, is, edit, inItem = false) {
  if (was === undefined || is === undefined) return isBlank(was) && isBlank(is);

  if (Array.isArray(was) && Array.isArray(is))
    return was.length === is.length && was.every((item, at) => isSame(item, is[at], edit, true));
  // A list keeps the values that the last one replaced.
  if (Array.isArray(is) && !inItem && was !== null)
    return edit.isRepeated || (is.length === 1 && isSame(was, is[0], edit));
  if (!isRecord(was) || !isRecord(is)) return isDeepStrictEqual(was, is);
  const keys = Object.keys({ ...was, ...is }).filter((key) => key in was || edit.hadField(key));
  return keys.every((key) => isSame(was[key], is[key], edit, inItem));
}

/** A program's value with every field at the top, since a field may move.  */
function flattened({ command, db, ...own }) {
  const { kind, ...commands } = command ?? {};
  return { ...own, ...db, ...commands, ...(kind && { kind }) };
}

async function sweep(sources, inputs, gistOf = (value) => value) {
  const plans = await planAll(sources);
  const valid = sources.flatMap((source, at) => (plans[at] ? { source, surface: plans[at].surface() } : []));
  const configs = inputs.flatMap(({ config }, at) => (config ? [[`${at}.json`, config]] : []));
  const { parsers, project } = await buildParsers(
    valid.map(({ source }) => source),
    { allowWarnings: true, files: { ...PROGRAM_FILES, ...Object.fromEntries(configs) } },
  );
  const versions = valid.map(({ source, surface }, index) => ({
    text: source.replace(PRELUDE, ""),
    surface,
    keys: commandsIn(surface).flatMap(({ object }) => fieldsIn(object).map(({ key }) => key)),
    results: inputs.map(({ argv, env = {}, config }, at) =>
      parsers[index].tryParse([...(config ? ["--config", `../${at}.json`] : []), ...argv], {
        env,
        cwd: project.at("work"),
      }),
    ),
  }));

  const missed = [];
  let passed = 0;
  for (const before of versions) {
    for (const after of versions) {
      const { breaks, notes } = compareSurfaces(before.surface, after.surface);
      if (before === after) expect([...breaks, ...notes], before.text).toEqual([]);
      if (before === after || breaks.length > 0) continue;
      passed++;
      const changes = ({ argv }, at) => {
        const [was, is] = [before.results[at], after.results[at]];
        // Help wins over any error, so only a short line that gives it is a script's.
        if (was.kind !== "ok") return was.kind !== "error" && argv.length < 3 && was.kind !== is.kind;
        const isRepeated = argv.filter((word) => /^--.*x/.test(word)).length > 1;
        const edit = { isRepeated, hadField: (key) => before.keys.includes(key) };
        return is.kind !== "ok" || !isSame(gistOf(was.value), gistOf(is.value), edit);
      };
      const at = inputs.findIndex(changes);
      const [was, is] = [before, after].map(({ results }) =>
        inspect(results[at]?.value ?? results[at]?.kind, { depth: 9, breakLength: Infinity }),
      );
      if (at >= 0)
        missed.push(`${before.text}\n${after.text}\n${JSON.stringify(inputs[at])} gave ${was}, then ${is}`);
    }
  }
  expect(missed).toEqual([]);
  // A table that is refused, or a comparison that reports everything, would pass too.
  expect(valid.length).toBeGreaterThan(sources.length * 0.6);
  expect(passed).toBeGreaterThan(valid.length / 4);
}

test.for(Object.keys(PLACES))("an edit to %s that changes a result is reported", { timeout: 0 }, (name) => {
  const { sourceOf, inputs } = PLACES[name];
  return sweep(partOf(FIELDS, Object.keys(PLACES).indexOf(name)).map(sourceOf), inputs);
});

test("an edit to a program that changes a result is reported", { timeout: 0 }, () =>
  sweep(partOf(PROGRAMS, 5), PROGRAM_INPUTS, flattened),
);

test("the tables have every scalar, and every tag that an interface can have", async () => {
  const sources = FIELDS.map(PLACES["a field"].sourceOf);
  const tags = new Set([...sources, ...PROGRAMS].join().match(/(?<=@)\w+/g));
  // These are for functions and classes, or name a file of their own.
  expect(TAG_NAMES.filter((name) => !tags.has(name))).toEqual(["param", "handler", "command"]);
  const plans = await planAll(sources);
  const kinds = plans.flatMap((plan) =>
    plan?.surface().object.fields[0].type.members.map(({ kind }) => kind),
  );
  expect(Object.keys(SCALARS).filter((kind) => !kinds.includes(kind))).toEqual([]);
});
