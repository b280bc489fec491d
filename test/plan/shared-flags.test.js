// A flag that several variants share.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { diagnosticsOf } from "../support/sources.ts";

const sharing = (first, second) => `store: { kind: "one";\n${first} } | { kind: "two";\n${second} }`;

test("variants that would take a shared flag's words in different ways are refused", async () => {
  const pairs = [
    ["at: [number, number][]", "at: number[]", "give the two one type"],
    ["at: [number, number][]", "at: [number, number, number][]", "give the two one type"],
    ["at: ([number, number] | null)[]", "at: (number | null)[]", "give the two one type"],
    ["at: boolean", "at: string", "give the two one type"],
    ["at: Record<string, boolean>", "at: Record<string, string>", "give the two one type"],
    ["/** @variadic */ at: string[]", "at: string[]", "put @variadic on both or on neither"],
  ];
  const results = await diagnosticsOf(pairs.map(([first, second]) => sharing(first, second)));
  for (const [index, diagnostics] of results.entries()) {
    expect(diagnostics, pairs[index][0]).toMatchObject([
      { severity: "error", code: "shared-flag-mismatch", hint: expect.stringContaining(pairs[index][2]) },
    ]);
  }
});

test("variants may share a flag with different types that take the same words", async () => {
  const { parsers } = await buildParsers([sharing("at: [number, number][]", "at: [string, string][]")]);
  expect(parsers[0].outcomeOf("--store one --store.at 1 2")).toEqual({
    store: { kind: "one", at: [[1, 2]] },
  });
  expect(parsers[0].outcomeOf("--store two --store.at 1 2")).toEqual({
    store: { kind: "two", at: [["1", "2"]] },
  });
});

test("a shared flag is secret if any variant's field is, whichever comes first", async () => {
  const [secret, plain] = ["/** @secret */ key: string", "key: string"];
  const { parsers } = await buildParsers([sharing(secret, plain), sharing(plain, secret)]);
  for (const [index, variant] of ["one", "two"].entries()) {
    for (const words of ["-opensesame", "please opensesame"]) {
      const { kind, text } = parsers[index].tryParse(`--store ${variant} --store.key ${words}`);
      expect(kind).toBe("error");
      expect(text).not.toContain("opensesame");
    }
  }
});
