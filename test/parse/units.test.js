// `@format duration` and `@format bytes`: read exactly from every source, and written back with their units.
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const D = "/** @format duration */";
const { parsers, project } = await buildParsers(
  {
    plain: sourceOf(
      `${D} wait?: number; /** @format bytes */ size?: number; ${D} steps?: number[]; ${D} ttl?: number | "never";
      ${D} per?: Record<string, number>; ${D} pair?: [string, number]; jobs?: {\n${D} every: number }[]`,
      "@envPrefix T @config",
    ),
    limited: `/** @format duration @default 90s @minimum 1s @maximum 10m @multipleOf 500ms */ wait: number;
      /** @format bytes @exclusiveMaximum 1GiB @default 2048 */ size: number`,
    coded: `export const SLOW = 2 * 60_000;
      export const later = (): number => Date.now() > 0 ? 3000 : 0;
      /** @cli tool @config */
      export class Tool {
        ${D} wait = 30_000;
        ${D} steps = [100, 1500];
        /** @format duration @default {@link SLOW} */ slow!: number;
        /** @format duration @default {@link later} */ late!: number;
        retry: {\n${D} after: number } = { after: 5000 };
        jobs: {\n${D} every: number }[] = [{ every: 60_000 }];
      }`,
  },
  { typeCheck: true, schema: true },
);
const { plain, limited, coded } = parsers;

function fromFile(parser, text) {
  project.write("a.json", text);
  return parser.outcomeOf(["--config", project.at("a.json")]);
}

test.each([
  [
    "wait",
    {
      "500ms": 500,
      "1.1s": 1100,
      "0.1h": 360_000,
      "1.1h": 3_960_000,
      "1h30m": 5_400_000,
      "2d": 172_800_000,
      0: 0,
      ".5ms": 0.5,
      "1m5ms": 60_005,
    },
  ],
  [
    "size",
    {
      512: 512,
      "10kB": 10_000,
      "10KB": 10_000,
      "1.5gib": 1_610_612_736,
      "4.35 MB": 4_350_000,
      "1b": 1,
      0: 0,
    },
  ],
])("--%s is read exactly from the line, a variable and a file", (key, values) => {
  const isValid = new Ajv().compile(JSON.parse(plain.fileOf(".schema.json")));
  for (const [word, value] of Object.entries(values)) {
    expect(plain.outcomeOf([`--${key}`, word]), word).toEqual({ [key]: value });
    expect(plain.tryParse([], { env: { [`T_${key.toUpperCase()}`]: word } }).value).toEqual({ [key]: value });
    const data = { [key]: isNaN(word) ? word : Number(word) };
    expect(fromFile(plain, JSON.stringify(data))).toEqual({ [key]: value });
    expect(isValid(data), word).toBe(true);
  }
});

test.each([
  ["wait", [30, "", "s", "1M", "1x", "30m1h", "1s1s", "-5s", "1e3s", "1h30", "999999999999d", true]],
  ["size", [1.5, "", "10k", "1.1KiB", "1kB1B", -1, "9PiB", true]],
])("--%s refuses what is not exact or has no unit, on the line and in a file", (key, words) => {
  for (const word of words) {
    expect(plain.outcomeOf([`--${key}=${word}`]), word).toBe("invalid-value");
    expect(fromFile(plain, JSON.stringify({ [key]: word })), word).toBe("invalid-value");
  }
});

test("lists, records, tuples and unions have units too", () => {
  const line = "--steps=1s --steps=2m --ttl=1h --per=a=1d --pair x 5s --jobs.every=1m";
  const value = {
    steps: [1000, 120_000],
    ttl: 3_600_000,
    per: { a: 86_400_000 },
    pair: ["x", 5000],
    jobs: [{ every: 60_000 }],
  };
  expect(plain.outcomeOf(line)).toEqual(value);
  expect(plain.outcomeOf(plain.toArgv(value))).toEqual(value);
  expect(plain.toArgv({ ttl: "never" })).toEqual(["--ttl=never"]);
  const { text } = plain.tryParse(`${line} --print-config`, { env: {} });
  expect(text).toContain('"steps": ["1s","2m"]');
  expect(fromFile(plain, text)).toEqual(value);
});

test("toArgv writes any value so that it reads back", () => {
  expect(plain.toArgv({ wait: 5_401_100, size: 1536 })).toEqual(["--wait=1h30m1.1s", "--size=1.5KiB"]);
  const amount = fc.oneof(
    fc.nat(),
    fc.maxSafeNat(),
    fc.nat(5000).map((count) => count * 512),
  );
  const property = fc.property(amount, amount, (wait, size) => {
    expect(plain.outcomeOf(plain.toArgv({ wait, size }))).toEqual({ wait, size });
  });
  fc.assert(property, { seed: 1 });
});

test("defaults and limits have units in help and in messages", () => {
  expect(limited.outcomeOf("")).toEqual({ wait: 90_000, size: 2048 });
  expect(limited.toArgv({ wait: 90_000, size: 2048 })).toEqual([]);
  expect(limited.help().replace(/\s+/g, " ")).toMatch(
    /<duration>.*1s to 10m, multiple of 500ms.*default: 1m30s.*<size>.*below 1GiB.*default: 2KiB/,
  );
  const reasons = {
    "--wait 11m": "at most 10m",
    "--wait 0": "at least 1s",
    "--wait 1.2s": "multiple of 500ms",
    "--size 1GiB": "below 1GiB",
  };
  for (const [line, reason] of Object.entries(reasons))
    expect(limited.tryParse(line).errors[0].message).toContain(reason);
});

test("a default in code is the plain number", () => {
  const value = {
    wait: 30_000,
    steps: [100, 1500],
    slow: 120_000,
    late: 3000,
    retry: { after: 5000 },
    jobs: [{ every: 60_000 }],
  };
  expect(coded.outcomeOf("")).toEqual(value);
  for (const shown of ["30s", "100ms, 1.5s", "2m", "5s"])
    expect(coded.help().replace(/\s+/g, " ")).toContain(`default: ${shown}`);
  expect(fromFile(coded, coded.tryParse("--print-config").text)).toEqual(value);
  expect(coded.outcomeOf(coded.toArgv(coded.outcomeOf("")))).toEqual(value);
});

test("a unit that cannot be honoured is refused", async () => {
  const mistakes = [
    [`${D} a: string`, "tag-type-mismatch"],
    [`${D} a: bigint`, "tag-type-mismatch"],
    [`${D} a: number | string`, "tag-type-mismatch"],
    ["/** @format email */ a: number", "tag-type-mismatch"],
    ["/** @format duraton */ a: number", "unknown-format"],
    ["/** @format duration @default 30 */ a: number", "invalid-default"],
    ["/** @format duration @maximum 1000 */ a: number", "invalid-tag-value"],
    ["/** @maximum 10m */ a: number", "invalid-tag-value"],
  ];
  const read = await readAll(mistakes.map(([text]) => text));
  expect(read.map(({ diagnostics }) => diagnostics.map(({ code }) => code).join())).toEqual(
    mistakes.map(([, code]) => code),
  );
});
