// Mapped types whose properties the compiler does not link to their declarations.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll } from "../support/sources.ts";

const FULL = `interface Full {
  /** The port. @short p @minimum 1 */ port: number;
  /** @secret @minLength 8 */ token: string;
  id: string;
}`;
const tool = (type, before = "") => `${FULL}\n${before}\n/** @cli */\nexport type Tool = ${type};`;
const WITHOUT = "type Without<T, Keys> = { [K in Exclude<keyof T, Keys>]?: T[K] };";

const TRACED = {
  "excluded keys": tool(`{ [K in Exclude<keyof Full, "id">]?: Full[K] }`),
  "listed keys": tool(`{ [K in "port" | "token"]?: NonNullable<Full[K]> }`),
  "a generic alias": tool(`Without<Full, "id">`, WITHOUT),
  "a generic alias, twice": tool(
    `Readonly<Without<Without<Full, "none">, "id">> & { dry?: boolean }`,
    WITHOUT,
  ),
  "a base": `${FULL}\n${WITHOUT}\n/** @cli */\nexport interface Tool extends Without<Full, "id"> {}`,
  "a property of the argument": tool(
    `Inner<{ db: Full }>`,
    `type Inner<T extends { db: Full }> = { [K in "port" | "token"]?: Required<T["db"]>[K] };`,
  ),
};
const { parsers } = await buildParsers(TRACED, { typeCheck: true });

test.each(Object.keys(TRACED))("a property keeps its comment and tags through %s", (name) => {
  const { outcomeOf, help, tryParse } = parsers[name];
  expect(outcomeOf("-p 80")).toEqual({ port: 80 });
  expect(outcomeOf("-p 0")).toBe("invalid-value");
  expect(help()).toContain("The port.");
  const { text } = tryParse("--token hunter2", { env: {} });
  expect(text).toContain("at least 8");
  expect(text).not.toContain("hunter2");
});

test("a property that takes only its key or a part of its value keeps @secret and nothing else", async () => {
  const results = await readAll([
    tool("Record<keyof Full, string>"),
    tool("Partial<Record<Keys, string>>", `type Keys = Exclude<keyof Full, "none">;`),
    tool(`{ [K in "port" | "token" | "id"]: { value: Full[K] } }`),
  ]);
  for (const { plan, diagnostics } of results) {
    expect(diagnostics).toEqual([]);
    expect(plan.root.options.map(({ flags, secret }) => [flags, secret])).toEqual([
      [["--port"], false],
      [["--token"], true],
      [["--id"], false],
    ]);
  }
});

test("a renamed key is traced by the key that it was made from", async () => {
  const [{ plan }] = await readAll([tool('{ [K in Exclude<keyof Full, "id"> as `db_${K}`]?: Full[K] }')]);
  expect(plan.root.options).toMatchObject([
    { flags: ["--db-port", "-p"] },
    { flags: ["--db-token"], secret: true },
  ]);
});

test("a type whose properties cannot be traced is an error", async () => {
  const [{ diagnostics }] = await readAll([
    tool("Made<() => Full>", `type Made<F extends () => any> = { [K in "token"]: ReturnType<F>[K] };`),
  ]);
  expect(diagnostics).toMatchObject([{ severity: "error", code: "tags-not-traced" }]);
});

test("a mapped type that takes its values from itself is an error and no crash", async () => {
  const [{ diagnostics }] = await readAll([tool(`{ [K in "loop"]: Tool[K] }`)]);
  expect(diagnostics.map(({ code }) => code)).toEqual(["unresolved-type"]);
});
