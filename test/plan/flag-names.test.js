// The flags that `@name -t` and `@prefix` give. An option has no second spelling to fall back on.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { diagnosticsOf } from "../support/sources.ts";

const { parsers } = await buildParsers({
  short: "/** @name -t @default true */ tidy: boolean",
  prefixed: `/** @prefix east */ barn: {
    loft: { /** @name count */ bales?: number; pens?: { gate: { open: boolean } }[] } }`,
});

test.each([
  ["short", "--no-t", { tidy: false }],
  ["short", "--t", "unknown-option"],
  ["prefixed", `--east-loft '{"count":2}'`, { barn: { loft: { bales: 2 } } }],
  ["prefixed", "--no-east-loft-pens[0].gate.open", { barn: { loft: { pens: [{ gate: { open: false } }] } } }],
  ["prefixed", "--east-loft.count 2", "unknown-option"],
])("%s reads %s", (name, line, outcome) => expect(parsers[name].outcomeOf(line)).toEqual(outcome));

test("a flag that is taken, or that could not reach its field, is refused", async () => {
  const cases = [
    ["/** @name -t */ a?: string;\n/** @short t */ b?: string", "duplicate-flag"],
    ["/** @prefix p */ a: { b: { c?: number }; bC?: number }", "duplicate-flag"],
    ["/** @name -p */ pets: { name: string }[]", "invalid-flag"],
    ["hosts: Record<string, { /** @name -p */ port: number }>", "invalid-flag"],
    ["/** @alias -bw */ width?: number", "single-dash-flag"],
  ];
  const found = await diagnosticsOf(cases.map(([source]) => source));
  expect(found).toMatchObject(cases.map(([, code]) => [{ severity: "error", code }]));
});
