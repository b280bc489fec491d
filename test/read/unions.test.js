import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli } from "../support/project.ts";
import { refusalsOf } from "../support/sources.ts";

const program = (name, members, before = "", tags = "") => ({
  [name]: `${before}\n${cli(members, tags, name)}`,
});
const alias = (name, type, before = "", tags = "") => ({
  [name]: `${before}\n/** @cli ${name} ${tags} */\nexport type Tool = ${type};`,
});
const levels = (count, write) => Array.from({ length: count }, (_, level) => write(level)).join(" ");

/** Each line gives a value, or errors with these codes. */
function expectLines({ outcomeOf }, lines) {
  for (const [line, wanted] of Object.entries(lines)) expect(outcomeOf(line), line).toStrictEqual(wanted);
}

const CHECKED = { allowWarnings: true, typeCheck: true };

test("variants have several names or none, and other objects are exclusive flags", async () => {
  const { parsers, diagnostics } = await buildParsers(
    {
      ...program(
        "store",
        `at: { kind: "north" | "south"; host: string } | { kind?: "memory"; size?: number }`,
      ),
      ...program(
        "cache",
        `in?: false | number[] | { kind: "a"; x: string } | { kind: "a"; y: number } | { kind: "b" }`,
      ),
      ...program("items", `from: ({ file: string } | { port: number; safe: boolean })[]`),
      ...alias(
        "load",
        `{ quiet: boolean } & ({ stdin: true; file?: never } | { stdin?: false; file: string })`,
      ),
      ...alias("subset", `{ a: string } | { a: string; b: number }`),
      ...alias(
        "ruled",
        `{ a: string } | { b?: string; c?: string }`,
        `export const judge = (value: Tool) => ("a" in value && value.a === "x" ? "not x" : undefined);`,
        "@validate judge @allOrNone b c",
      ),
      ...alias(
        "verbs",
        `({ kind: "get" } & ({ id: number } | { tag: string })) | { kind: "remove" | "rm" } | { kind?: "list" }`,
      ),
    },
    CHECKED,
  );
  expect(diagnostics).toEqual([]);
  expectLines(parsers.store, {
    "--at south --at.host h": { at: { kind: "south", host: "h" } },
    "--at.size 1": { at: { size: 1 } },
    "--at.host h": "conflict",
  });
  expectLines(parsers.cache, {
    "--in=b": { in: { kind: "b" } },
    "--in=a --in.y 1": { in: { kind: "a", y: 1 } },
    "--in=a --in.x 1 --in.y 1": "conflict",
    "--no-in": { in: false },
  });
  expectLines(parsers.items, {
    "--from[0].port 1 --from[1].file f": { from: [{ port: 1, safe: false }, { file: "f" }] },
    [`--from '{"file":"f","safe":true}'`]: "conflict",
  });
  expectLines(parsers.load, {
    "--stdin": { quiet: false, stdin: true },
    "--file f --quiet": { quiet: true, file: "f" },
    "--stdin --file f": "conflict",
    "--quiet": "missing-required",
  });
  expectLines(parsers.subset, { "--a 1": { a: "1" }, "--a 1 --b 2": { a: "1", b: 2 } });
  expectLines(parsers.ruled, { "--a y": { a: "y" }, "--a x": "invalid-value", "--b 1": "missing-required" });
  expectLines(parsers.verbs, {
    "get --tag t": { kind: "get", tag: "t" },
    "get --tag t --id 1": "conflict",
    rm: { kind: "rm" },
    "": { kind: "list" },
  });
});

test("a recursive type is JSON from where it recurs, and is checked all the way down", async () => {
  const dense = levels(
    12,
    (one) => `interface T${one} { v?: number; ${levels(12, (to) => `f${to}?: T${to};`)} }`,
  );
  const { parsers } = await buildParsers(
    {
      ...program("root", `/** @positional @minLength 2 */ word?: string; all?: Tool[]`),
      ...program(
        "mutual",
        "a: A",
        "interface A { l?: B; r?: B } interface B { at?: Date; a?: A; on: boolean }",
      ),
      ...program("nest", "/** @maximum 9 */ n: Nest", "type Nest = number | Nest[];"),
      ...program("dense", "a?: T0", dense),
    },
    CHECKED,
  );
  expectLines(parsers.root, {
    [`aa --all '{"all":[{"word":"bb"}]}'`]: { word: "aa", all: [{ all: [{ word: "bb" }] }] },
    [`--all '{"all":[{"word":"b"}]}'`]: "invalid-value",
    "--all.word bb": "unknown-option",
  });
  expectLines(parsers.mutual, {
    [`--a.l.on --a.l.a '{"r":{"at":"2020-01-02"}}'`]: {
      a: { l: { a: { r: { at: new Date("2020-01-02"), on: false } }, on: true } },
    },
    [`--a.l.a '{"r":{"a":{"l":{"on":"perhaps"}}}}'`]: "invalid-value",
  });
  expectLines(parsers.nest, { "--n [1,[2,[3]]]": { n: [1, [2, [3]]] }, "--n [1,[2,[30]]]": "invalid-value" });
  expectLines(parsers.dense, { [`--a.v 1 --a.f3 '{"f7":{"v":2}}'`]: { a: { v: 1, f3: { f7: { v: 2 } } } } });
});

test("a union or a recursion that can give no value is refused in its place", async () => {
  const doubling = (write) =>
    `${levels(22, (at) => `type T${at} = ${write(`T${at + 1}`)};`)} type T22 = number;`;
  const sources = {
    ...program("classes", "a: A | B", "export class A { a = 1 } export class B { b = 1 }"),
    ...program("endless", "a: Link", "interface Link { v: number; next: Link }"),
    ...program(
      "records",
      "a?: T0",
      doubling((next) => `${next}[] | Record<string, ${next}>`),
      "@skipUnsupported",
    ),
    ...program(
      "tuples",
      "a: T0",
      doubling((next) => `[${next}, ${next}]`),
    ),
    ...program("types", "a: { id: string; x: Date } | { id: number; y: Date }"),
  };
  const files = Object.fromEntries(Object.entries(sources).map(([name, text]) => [`${name}.ts`, text]));
  expect(await refusalsOf(files)).toEqual([
    expect.stringMatching(/^classes.ts:3 .*tells the classes/),
    expect.stringMatching(/^endless.ts:1 'next' .*must hold another/),
    expect.stringMatching(/^records.ts:3 .*more than 10,000/),
    expect.stringMatching(/^tuples.ts:3 .*more than 10,000/),
    expect.stringMatching(/^types.ts:3 .*'id' is string in one .* number in another/),
  ]);
});

test("@skipUnsupported leaves out the least that it can, and names each omission once", async () => {
  const theirs = `
    declare class Socket { private fd; close(): void }
    interface Node { id?: number; visit?: () => void; next?: Node; last?: Node }
    export interface Theirs {
      mangle?: boolean | { keep?: number; rename?: () => string };
      mode?: { kind: "hook"; call: () => void } | { kind: "plain"; size?: number };
      to?: Socket | (() => void) | { file: string } | { port: number };
      keys?: (() => void)[] | { pem: string }[];
      node?: Node;
      ref?: string;
      $ref?: string;
    }
    export interface Many { ${levels(9, (one) => `part${one}?: { v?: number; ${levels(9, (two) => `on${two}?(): void;`)} };`)} }`;
  const from = (name) => `import type { ${name} } from "theirs";`;
  const { parsers, diagnostics } = await buildParsers(
    {
      ...alias("few", "Theirs", from("Theirs"), "@skipUnsupported"),
      ...alias("many", "Many", from("Many"), "@skipUnsupported"),
    },
    {
      ...CHECKED,
      files: {
        "node_modules/theirs/package.json": { name: "theirs", types: "index.d.ts" },
        "node_modules/theirs/index.d.ts": theirs,
      },
    },
  );
  expectLines(parsers.few, {
    "--mangle.keep 1 --mode plain --to.port 2 --keys.pem p --ref r": {
      mangle: { keep: 1 },
      mode: { kind: "plain" },
      to: { port: 2 },
      keys: [{ pem: "p" }],
      ref: "r",
    },
    [`--node.next '{"last":{"id":1}}'`]: { node: { next: { last: { id: 1 } } } },
    "--mode hook": "invalid-value",
  });
  const noteOn = (name) => diagnostics.find(({ message }) => message.includes(`'${name}'`)).message;
  for (const name of ["rename", "mode", "to ", "keys", "visit", "$ref"])
    expect(noteOn("few").split(name), name).toHaveLength(2);
  expect(noteOn("many")).toContain("part8 (9)");
  expect(noteOn("many").split("\n").length).toBeLessThan(6);
});
