// Whatever comes in, `tryParse` returns, and a value that it returns is of its type.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { folder, load } from "../support/fixtures.ts";
import { createProject } from "../support/project.ts";
import { awkwardText, settings } from "../support/properties.ts";

const isText = (value) => typeof value === "string";
const isBoolean = (value) => typeof value === "boolean";
const isNumber = Number.isFinite;
const isDate = (value) => value instanceof Date && !Number.isNaN(+value);
const oneOf =
  (...values) =>
  (value) =>
    values.includes(value);
const or =
  (...tests) =>
  (value) =>
    tests.some((one) => one(value));
const maybe = (...tests) => or(oneOf(undefined), ...tests);
const listOf = (item) => (value) => Array.isArray(value) && Array.from(value).every(item);
const tupleOf =
  (...items) =>
  (value) =>
    Array.isArray(value) && value.length <= items.length && items.every((item, index) => item(value[index]));
const isPlain = (value) => !!value && Object.getPrototypeOf(value) === Object.prototype;
const recordOf = (item) => (value) => isPlain(value) && Object.values(value).every(item);
const mapOf = (key, item) => (value) => value instanceof Map && [...value].every(tupleOf(key, item));
const objectOf = (fields) => (value) =>
  isPlain(value) && Object.keys({ ...fields, ...value }).every((key) => fields[key]?.(value[key]));
const optional = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, one]) => [key, maybe(one)]));

const isDb = objectOf({ host: isText, port: Number.isInteger, tls: objectOf({ verifyPeer: isBoolean }) });
const isOptimizer = or(
  objectOf({ kind: oneOf("adam"), beta: isNumber, lr: isNumber }),
  objectOf({ kind: oneOf("sgd"), momentum: isNumber, lr: isNumber }),
);
const TYPES = {
  syntax: objectOf({
    ...optional({
      file: isText,
      name: isText,
      shift: isNumber,
      ipv4: isBoolean,
      cache: isBoolean,
      yes: isBoolean,
      bits: oneOf(8, 16),
      maxHTTPRetries: isNumber,
    }),
    ...optional({
      mode: oneOf("slow", "fast", "Mixed", "mixed"),
      max_records: isNumber,
      destination: isText,
      host: isText,
    }),
    force: isBoolean,
    color: isBoolean,
    verbose: oneOf(0, 1, 2, 3),
    tag: listOf(isText),
  }),
  collections: objectOf({
    ...optional({
      nums: listOf(isNumber),
      only: (value) => value instanceof Set && [...value].every(isText),
      point: tupleOf(isNumber, isNumber),
      range: tupleOf(isNumber, maybe(isNumber)),
      pairs: listOf(tupleOf(isText, isBoolean)),
      matrix: listOf(listOf(isNumber)),
      some: (value) => listOf(isText)(value) && value.length > 0,
      weight: mapOf(isText, isNumber),
      codes: mapOf(isNumber, oneOf("ok", "bad")),
      feature: recordOf(isBoolean),
      header: recordOf(listOf(isText)),
      include: or(isText, listOf(isText)),
      watch: or(isBoolean, listOf(isText)),
    }),
    label: recordOf(isText),
    ports: or(oneOf(null), listOf(isNumber)),
    rest: listOf(isText),
  }),
  nested: objectOf({
    job: objectOf({ name: isText, attempt: maybe(isNumber) }),
    db: isDb,
    copy: isDb,
    log: objectOf({ quiet: isBoolean }),
    ...optional({
      auth: objectOf({ user: isText, token: isText }),
      pets: listOf(objectOf({ name: isText, age: maybe(isNumber), tricks: listOf(isText) })),
      hosts: recordOf(objectOf({ port: isNumber })),
      optimizer: isOptimizer,
      stages: listOf(isOptimizer),
      proxy: or(isBoolean, objectOf({ url: isText })),
    }),
  }),
  server: objectOf({
    user: isText,
    debug: isBoolean,
    tags: listOf(isText),
    db: objectOf({ host: isText, port: Number.isInteger }),
    ...optional({
      maxRecords: (value) => Number.isInteger(value) && value > 0,
      since: isDate,
      serial: (value) => typeof value === "bigint",
      labels: recordOf(isText),
      store: or(
        objectOf({ kind: oneOf("disk"), path: isText }),
        objectOf({ kind: oneOf("memory"), size: maybe(isNumber) }),
      ),
      mirrors: listOf(objectOf({ url: isText, key: maybe(isText) })),
      token: (value) => isText(value) && value.length >= 12,
    }),
  }),
  forge: (value) =>
    ["clone", "commit", "remote", "stash", "checkout", "gc"].includes(value.command.kind) &&
    Number.isInteger(value.verbose),
  scalars: (value) =>
    maybe(isDate)(value.at) &&
    oneOf(0, 1)(value.level) &&
    maybe(isNumber, oneOf("auto"))(value.jobs) &&
    or(isNumber, oneOf(null))(value.limit),
};

/** The words of a fixture's own help and transcript, so that random lines get past the first check. */
function vocabularyOf(fixture) {
  const text = fs.readFileSync(path.join(folder, fixture, "transcript.txt"), "utf8");
  const flags = [...new Set(text.match(/(?<= )-[\w.[\]-]+/g))].filter(
    (flag) => !/^--?(h|help|V|version|config)$/.test(flag),
  );
  const names = [
    ...new Set(
      text
        .match(/^\$ .*/gm)
        .join(" ")
        .match(/[a-z]\w*/gi),
    ),
  ];
  const name = fc.constantFrom(...names, "__proto__", "0", "1");
  const json = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      name,
      fc.constantFrom(null, true, 1, -0.5, 1e300, ""),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(name, tie("value"), { maxKeys: 3 }),
    ),
  })).value;
  return {
    flag: fc.constantFrom(...flags),
    name,
    json,
    value: fc.oneof(name, awkwardText, fc.nat(9).map(String), json.map(JSON.stringify)),
  };
}

function judge(fixture, result, tally) {
  tally[result.kind] = (tally[result.kind] ?? 0) + 1;
  if (result.kind === "ok")
    expect(
      TYPES[fixture](result.value) && !!result.sources,
      JSON.stringify(result.value, (_, one) => (typeof one === "bigint" ? 0 : one)),
    ).toBe(true);
  else expect(result.text).not.toMatch(/(?!\n)\p{Cc}/u);
}

afterEach(() => expect(Object.keys(Object.prototype)).toEqual([]));

test.each(Object.keys(TYPES))("%s survives any words and any string", async (fixture) => {
  const { tryParse } = await load(fixture);
  const { flag, name, value } = vocabularyOf(fixture);
  const joined = (...parts) => fc.tuple(...parts).map((texts) => [texts.join("")]);
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(flag, value) },
    fc.tuple(fc.oneof(flag, value, name)),
    joined(flag, fc.constant("="), value),
    joined(flag, fc.constant("."), name, fc.constant("="), value),
    flag.map((one) => ["--no" + one.slice(1)]),
  );
  const start = { nested: ["job"], server: ["--user=u"], forge: ["remote"] }[fixture] ?? [];
  const tally = {};
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const words = [...start, ...pieces.flat()];
      for (const argv of [words, words.join(" ")])
        judge(fixture, tryParse(argv, { env: {}, color: false }), tally);
    }),
    settings(2500),
  );
  expect(Math.min(tally.ok, tally.error)).toBeGreaterThan(200);
});

test("any environment is survived", async () => {
  const { tryParse, help } = await load("server");
  const variables = fc.constantFrom(...help().match(/APP_\w+|TOKEN/g));
  const tally = {};
  fc.assert(
    fc.property(fc.dictionary(variables, vocabularyOf("server").value, { maxKeys: 3 }), (env) =>
      judge("server", tryParse("--user u", { env, color: false }), tally),
    ),
    settings(2000),
  );
  expect(Math.min(tally.ok, tally.error)).toBeGreaterThan(200);
});

test.each(["good/full.json", "good/full.yaml", "server.toml"])(
  "any damage to %s is survived",
  async (sample) => {
    const { tryParse } = await load("server");
    const project = createProject();
    const clean = fs.readFileSync(path.join(folder, "server", sample));
    const syntax = fc.constantFrom(
      ..."{}[],:=\"'\\#&*!|>?-<\n\t \0".split(""),
      "/*",
      "//",
      "---\n",
      "<<: ",
      "&a ",
      "*a",
      "!!set ",
      "1e999",
      "__proto__",
      '"""',
    );
    const edit = fc.tuple(
      fc.nat(clean.length),
      fc.nat(6),
      fc.oneof(syntax, awkwardText, fc.uint8Array({ maxLength: 2 })),
    );
    const tally = {};
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
        const damaged = edits.reduce(
          (bytes, [at, length, text]) =>
            Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at + length)]),
          clean,
        );
        project.write(path.basename(sample), damaged);
        judge(
          "server",
          tryParse(["--config", path.basename(sample)], { cwd: project.directory, env: {}, color: false }),
          tally,
        );
      }),
      settings(1000),
    );
    expect(Math.min(tally.ok, tally.error)).toBeGreaterThan(100);
  },
);
