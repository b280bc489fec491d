// Fields and choices keep their written order, however the type is put together.
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";

// The checker meets these first, and would order every union by them.
const PRELUDE = `
export const early: "a" | "b" | "x" | "y" | "z" | "a-x" | "useA" = "a";
type Switches<Key extends string> = { [K in Key as \`use\${Capitalize<K>}\`]?: boolean };
type Prefixed<T> = { [K in keyof T & string as \`db_\${K}\`]: T[K] };
const KEYS = ["z", "a"] as const;
const TABLE = { z: 1, a: 2 };
enum Key { Z = "z", A = "a" }
interface Step<Kind> { kind: Kind }
interface Pair { z: string; a: string }
`;

async function helpOf(declaration) {
  const { files, diagnostics } = await generate({
    sources: { "tool.ts": `${PRELUDE}\n/** @cli tool */\nexport ${declaration}` },
  });
  expect(diagnostics).toEqual([]);
  return files.get("tool.help.txt");
}

test.each([
  ['type T = Record<"z" | "a", number> & { m: string }', "z a m"],
  ['type T = { y: string } & Readonly<Partial<Record<"z" | "a", number>>> & { m: string }', "y z a m"],
  ['type T = Record<"y" | "b", number> & Pair & Record<"x", string>', "y b z a x"],
  ['interface T extends Record<"z" | "a", number> { m: string }', "z a m"],
  ['interface T extends Switches<"z" | "a">, Pair { m: string }', "use-z use-a z a m"],
  ["interface T extends Prefixed<Pair> { m: string }", "db-z db-a m"],
  ["interface T extends Record<(typeof KEYS)[number], string> { m: string }", "z a m"],
  ["interface T extends Record<keyof typeof TABLE, string> { m: string }", "z a m"],
  ["interface T extends Record<Key, string> { m: string }", "z a m"],
  ['type T = Omit<Record<"z" | "b" | "a", string> & { m: string }, "b">', "z a m"],
  ['type T = Partial<{ m: string } & Record<"z" | "a", string> & { b: string }>', "m z a b"],
])("the fields of %s", async (declaration, order) => {
  expect((await helpOf(declaration)).match(/(?<=^ {6}--)[\w-]+/gm).join(" ")).toBe(order);
});

test("positionals from a mapped type bind as written", async () => {
  const size = 'Record<"width" | "height", number> & { depth: number }';
  expect(await helpOf(`interface T { /** @positional */ size: ${size} }`)).toContain(
    "<width> <height> <depth>",
  );
});

test.each([
  ["(typeof KEYS)[number]", "z|a"],
  ["keyof Pair", "z|a"],
  ["`${Key}`", "z|a"],
  ['Exclude<"z" | "b" | "a", "b">', "z|a"],
  ["Lowercase<keyof typeof Key>", "z|a"],
  ["`${720 | 1080 | 72}p`", "720p|1080p|72p"],
  ['Step<"z"> | Step<"a">', "z|a"],
  ["{ [K in keyof Pair]: { kind: K } }[keyof Pair]", "z|a"],
  ['Uppercase<"z" | "a">', "Z|A"],
  ['`${"z" | "a"}-${"y" | "x"}`', "z-y|z-x|a-y|a-x"],
])("the choices of %s", async (type, order) => {
  expect(await helpOf(`interface T { mode: ${type} }`)).toContain(`--mode <${order}>`);
});
