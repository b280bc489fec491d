// YAML and TOML files that are shared with other tools, or that are very large.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { buildParsers } from "../support/parsers.ts";
import { cli, createProject } from "../support/project.ts";

const { parsers, project } = await buildParsers({
  any: cli("data?: unknown; text?: string", "@configFormats yaml toml"),
});

const read = (name, text) =>
  parsers.any.tryParse(["--config", name], { cwd: createProject({ [name.split("#")[0]]: text }).directory });
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n") + "\n";

test.each([
  "other: !Ref name",
  "other: !Sub { a: !!set { b } }",
  "other: !Empty",
  "other: { a: 1, a: 2, [b]: 3 }",
  `other: [&x 1, ${"*x, ".repeat(1001)}]`,
])("another tool's YAML does not matter: %#", (line) => {
  expect(read("a.yaml#tool", `${line}\ntool: { data: 1 }\n${line.replace("other", "last")}`).value).toEqual({
    data: 1,
  });
});

test.each([
  ["tool:\n  data: !Ref name", /line 2: Unresolved tag/],
  ["tool:\n  data: !Empty\n  text: a", /line 2: Unresolved tag/],
  ["tool: !Own\n  data: 1", /Unresolved tag/],
  ["other: &x { a: !Ref b }\ntool: { data: *x }", /line 1: Unresolved tag/],
  ["tool: { data: !!int x }", /Unresolved tag/],
  ["tool: { <<: 1 }", /only mappings/],
  ["tool: {}\ntool: {}", /'tool' is given twice/],
  [`tool: { data: [&x 1, ${"*x, ".repeat(1001)}] }`, /limit of 1,000 times/],
  [
    lines(30, (at) => `l${at + 1}: &l${at + 1} [${at ? `*l${at}, *l${at}` : 1}]`) + "tool: { data: *l30 }",
    /limit of 1,000,000 values/,
  ],
])("this program's own YAML is judged: %#", (text, message) => {
  expect(read("a.yaml#tool", text).text).toMatch(message);
});

test("merges give what the yaml package gives, in the same order", () => {
  const text = `data:
    a: &a { x: 1, y: 1 }
    b: &b { y: 2, <<: *a, z: 2 }
    c: { <<: [{ w: 0, <<: { z: 9, w: 9 } }, *b, *a], x: 3 }
    d: { <<: [*a, *b], "<<": 4 }`;
  expect(JSON.stringify(read("a.yaml", text).value)).toBe(
    JSON.stringify(parseYaml(text.replace('"<<"', "q"), { merge: true })).replace('"q"', '"<<"'),
  );
});

test("a merge key works with yaml before 2.6, which does not mark it", () => {
  const old = createProject({
    "node_modules/yaml/index.js": `const yaml = require(${JSON.stringify(createRequire(import.meta.url).resolve("yaml"))});
      class Composer extends yaml.Composer { constructor(options) { super({ ...options, merge: false }); } }
      module.exports = { ...yaml, Composer };`,
    "parsers.mjs": project.read("parsers.mjs"),
    "main.mjs":
      'import { parsers } from "./parsers.mjs"; console.log(JSON.stringify(parsers.any.parse().data));',
    "a.yaml": 'data: [&a { x: 1 }, { <<: *a, y: 2 }, { "<<": 3 }]',
  });
  expect(old.node("main.mjs", "--config", "a.yaml").output).toBe('[{"x":1},{"x":1,"y":2},{"<<":3}]\n');
});

test("a chain of merges may be long", () => {
  const chain = (key) =>
    lines(10_000, (at) => `  m${at + 1}: &m${at + 1} { ${at ? `<<: *m${at}, ` : ""}${key(at)}: ${at} }`);
  expect(read("a.yaml", "data:\n" + chain(() => "k")).value.data.m10000).toEqual({ k: 9999 });
  const { value } = read("a.yaml#tool", `other:\n${chain((at) => `k${at}`)}tool: { data: *m10000 }`);
  expect(Object.keys(value.data)).toHaveLength(10_000);
});

test.each([
  ['"""', "a"],
  ['"', "\\\\"],
  ["'''", "a"],
])("a TOML string in %s may be long", (quotes, piece) => {
  const { value, text } = read(
    "a.toml",
    `text = ${quotes}${piece.repeat(7_000_000)}${quotes}\ndata = 2024-02-30`,
  );
  expect([value?.text.length, value?.data], text).toEqual([7_000_000, "2024-02-30"]);
});

test("a TOML string may end in quotes, and hold what looks like a date", () => {
  expect(
    read("a.toml", 'data = ["""a\\""" 07:30 """"", 07:30:00, \'\\\', "", 2024-01-01]').value.data,
  ).toEqual(['a""" 07:30 ""', "07:30:00", "\\", "", "2024-01-01"]);
});

test.each([
  ["headers", (at) => `[data.t${at}]`],
  ["lists of tables", () => "[[data]]"],
  ["dotted keys", (at) => `data.t${at}.a.b=1`],
])("TOML with too many %s for the heap is refused", (_, line) => {
  project.write("large.toml", lines(600_000, line));
  project.write(
    "large.mjs",
    'import { parsers } from "./parsers.mjs"; parsers.any.parse("--config large.toml");',
  );
  expect(project.node("--max-old-space-size=128", "large.mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("fit in memory"),
  });
});
