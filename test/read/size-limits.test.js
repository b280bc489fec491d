// Each limit is refused by a process whose heap is far too small to get there by brute force.
import { expect, test } from "vitest";
import { compiled } from "../support/fixtures.ts";
import { buildParsers } from "../support/parsers.ts";
import { bin } from "../support/paths.ts";
import { cli, createProject } from "../support/project.ts";

const nest = (depth) => "a: { ".repeat(depth) + "leaf?: string" + " }".repeat(depth);
const doubling =
  Array.from({ length: 25 }, (_, level) => `interface T${level} { a: T${level + 1}; b: T${level + 1} }`).join(
    "\n",
  ) + "\ninterface T25 { x: string }";

test.each([
  ["33 levels", cli(nest(33)), /more than 32 levels deep/],
  [
    "a type that grows without end",
    `type Grow<T> = { next?: Grow<[T]> };\n${cli("a: Grow<1>", "@skipUnsupported")}`,
    /more than 32 levels deep/,
  ],
  [
    "10,001 flags",
    cli(Array.from({ length: 10_001 }, (_, index) => `f${index}?: string`).join(";\n")),
    /more than 10,000 flags/,
  ],
  ["33 million flags in 26 lines", `${doubling}\n${cli("a: T0")}`, /more than 10,000 flags/],
])("the generator refuses %s", (_, source, message) => {
  const { status, stderr } = createProject({ "src/tool.ts": source }).node("--max-old-space-size=200", bin);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(new RegExp(`^src/tool\\.ts:\\d+:\\d+ - error: .*${message.source}`)),
  ]);
});

const names = Array.from({ length: 250 }, (_, index) => `f${index}`);
const wide = names.map((name, index) => `${name}${index % 2 ? "?" : ""}: string`).join(";\n");
const { parsers } = await buildParsers({ deep: nest(32), wide }, { typeCheck: true });

test("32 levels work", () => {
  const { parse } = parsers.deep;
  expect(JSON.stringify(parse([`--${"a.".repeat(32)}leaf=x`]))).toContain('{"leaf":"x"}');
});

test("hundreds of fields all reach the value, in written order", () => {
  const value = parsers.wide.parse(names.map((name) => `--${name}=${name}`).reverse());
  expect(Object.entries(value)).toEqual(names.map((name) => [name, name]));
});

function errorsOf(fixture, words, files) {
  const script = `const { tryParse } = await import(${JSON.stringify(`${compiled}/${fixture}/${fixture}.gen.js`)}); console.log(JSON.stringify(tryParse(${words}, { env: {} }).errors ?? []));`;
  const { stdout, stderr } = createProject(files).node(
    "--max-old-space-size=64",
    "--input-type=module",
    "-e",
    script,
  );
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const deep = (depth) => "[".repeat(depth) + "]".repeat(depth);

test.each(
  [
    ["a.json", `{ "tags": ${deep(100_000)} }`, /100 levels deep/],
    ["a.yaml", `tags: ${deep(101)}`, /100 levels deep/],
    ["a.yaml", `tags: ${deep(100_000)}`, /100 levels deep/],
    ["a.toml", `tags = ${deep(100_000)}`, /100 levels deep/],
    ["a.toml", `${"a.".repeat(10_000)}a = 1`, /100 levels deep/],
    [
      "a.yaml",
      "a0: &a0 [x]\n" +
        Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join("\n"),
      /alias/,
    ],
    ["a.json", " ".repeat(16 * 2 ** 20 + 1), /16 MiB/],
    ["/dev/zero", undefined, /16 MiB/],
  ].map((row) => ({ name: row[0], row })),
)("a parser refuses too much in $name", ({ row: [name, content, message] }) => {
  expect(errorsOf("server", `["--config", "${name}"]`, { [name]: content })).toEqual([
    { code: "config-error", message: expect.stringMatching(message) },
  ]);
});

test("a config file of 16 MiB is read", () => {
  expect(
    errorsOf("server", '["--config", "a.json"]', { "a.json": '{ "user": "u" }'.padEnd(16 * 2 ** 20) }),
  ).toEqual([]);
});

test("JSON on the command line may be 100 levels deep and no more", () => {
  const words = (depth) => `["--extra", "[".repeat(${depth}) + "]".repeat(${depth})]`;
  expect(errorsOf("scalars", words(100))).toEqual([]);
  for (const depth of [101, 100_000])
    expect(errorsOf("scalars", words(depth))).toMatchObject([
      { message: expect.stringContaining("100 levels deep") },
    ]);
});

test("a word that fits no member of a recursive list is refused, and not nested without end", async () => {
  const { parsers } = await buildParsers({
    plugins: `type Plugin = false | { name: string } | Plugin[];\n${cli("plugins?: Plugin[]")}`,
  });
  expect(parsers.plugins.outcomeOf("--plugins 1")).toBe("invalid-value");
  expect(parsers.plugins.outcomeOf("--plugins [[false]]")).toEqual({ plugins: [[false]] });
});
