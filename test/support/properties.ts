import fc from "fast-check";

/** `RUNS=50` multiplies the number of cases, and `SEED` chooses others. */
export const seed = Number(process.env.SEED ?? 1);
export const runs = (usual: number): number => Math.ceil(usual * Number(process.env.RUNS ?? 1));
export const settings = (usual: number) => ({ seed, numRuns: runs(usual) });

const TROUBLE = [
  "",
  " ",
  "-",
  "--",
  "-x",
  "--help",
  "-1",
  "=",
  "a=b",
  ",",
  "a,b",
  ".",
  "a.b",
  "null",
  "none",
  "true",
  "1",
  "007",
  "[]",
  "[1]",
  '["a"]',
  "{}",
  '{"a":1}',
  '"',
  "'",
  "\\",
  "\n",
  "\x1b[2J",
  "__proto__",
  "constructor",
  "help",
  "é",
  "😀",
];

/** Text that a parser might take for something else. */
export const awkwardText = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...TROUBLE) },
  fc.string(),
  fc.string({ unit: "binary", maxLength: 4 }),
);
