// A field that a command and its parent both have, with one name and type, has one value unless both are given one.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll, sourceOf } from "../support/sources.ts";

const tool = (parent, command = parent, tags = "") =>
  sourceOf(`${parent}; /** @subcommand */ command: { kind: "wipe"; ${command} } | { kind: "list" }`, tags);
const COMMON = `dry?: boolean; /** @short v @count */ verbose?: number; tags?: string[]; /** @deprecated */ old?: number;
  db?: { host?: string; port?: number }; /** @fromFile */ note?: string`;
const { parsers, project } = await buildParsers(
  {
    common: tool(COMMON, COMMON, "@config @envPrefix T"),
    required: tool("region: string"),
    defaults: tool(
      "/** @default 5 */ limit: number; dry: boolean",
      "limit?: number; dry: boolean",
      "@config",
    ),
    ruled: tool("json?: boolean; yaml?: boolean", "json?: boolean", "@atMostOne json yaml"),
    flattened: tool("/** @flatten */ base: { dry?: boolean }", "dry?: boolean"),
    implied: tool("/** @implies dry=true */ safe?: boolean; dry?: boolean"),
    unlike: tool("size?: number; /** @name out */ a?: string", "size?: string; /** @name out */ b?: string"),
    deep: tool("n?: number", 'n?: number; /** @subcommand @default all */ next: { kind: "all"; n?: number }'),
  },
  { typeCheck: true },
);
const sides = (parent, command = parent) => ({ ...parent, command: { kind: "wipe", ...command } });
const levels = (top, middle, n) => sides({ n: top }, { n: middle, next: { kind: "all", n } });

test.each([
  ["common", "--dry wipe", sides({ dry: true })],
  ["common", "wipe -vv --tags a --tags b", sides({ verbose: 2, tags: ["a", "b"] })],
  ["common", "--dry -v wipe --no-dry -vv", sides({ dry: true, verbose: 1 }, { dry: false, verbose: 2 })],
  ["common", "--tags a wipe --tags b", sides({ tags: ["a"] }, { tags: ["b"] })],
  ["common", "--db.host h wipe --db.port 1", sides({ db: { host: "h", port: 1 } })],
  ["common", `--db.port 1 --db '{"port":2}' wipe`, sides({ db: { port: 2 } })],
  ["common", `--db '{"port":1}' wipe --db.port 2`, sides({ db: { port: 1 } }, { db: { port: 2 } })],
  ["required", "--region eu wipe", sides({ region: "eu" })],
  ["required", "wipe --region eu", sides({ region: "eu" })],
  ["defaults", "wipe", sides({ limit: 5, dry: false }, { dry: false })],
  ["defaults", "--dry wipe --no-dry --limit 5", sides({ limit: 5, dry: true }, { limit: 5, dry: false })],
  ["flattened", "--dry wipe", sides({ base: { dry: true } }, { dry: true })],
  ["flattened", "wipe --dry", sides({ base: { dry: true } }, { dry: true })],
  ["implied", "--safe wipe", sides({ safe: true, dry: true })],
  ["unlike", "--size 1 --out x wipe", sides({ size: 1, a: "x" }, {})],
  ["deep", "--n 1 wipe", levels(1, 1, 1)],
  ["deep", "wipe all --n 3", levels(3, 3, 3)],
  ["deep", "--n 1 wipe --n 2 all", levels(1, 2, 2)],
  ["deep", "--n 1 wipe all --n 3", levels(1, 1, 3)],
])("%s reads %s, and writes it back", (name, line, value) => {
  const { outcomeOf, toArgv } = parsers[name];
  expect(outcomeOf(line)).toEqual(value);
  expect(outcomeOf(toArgv(value))).toEqual(value);
});

function parseWith(parser, config, line, env = {}) {
  project.write("config.json", typeof config === "string" ? config : JSON.stringify(config));
  return parser.tryParse(["--config", project.at("config.json"), ...line.split(" ")], { env });
}

test.each([
  [{ dry: true }, {}, "wipe", sides({ dry: true })],
  [{ wipe: { dry: true } }, {}, "wipe", sides({ dry: true })],
  [{ dry: true, wipe: { dry: false } }, {}, "wipe", sides({ dry: true }, { dry: false })],
  [{ db: { host: "h" }, wipe: { db: { port: 1 } } }, {}, "wipe", sides({ db: { host: "h", port: 1 } })],
  [{}, { T_WIPE_TAGS: "a,b", T_DB_PORT: "1" }, "wipe", sides({ tags: ["a", "b"], db: { port: 1 } })],
  [{}, { T_DRY: "1", T_WIPE_DRY: "0" }, "wipe", sides({ dry: true }, { dry: false })],
  [{ wipe: { dry: false } }, { T_WIPE_DRY: "0" }, "--dry wipe", sides({ dry: true })],
])("the file %j, the variables %j and %s fill both, and print as that", (config, env, line, value) => {
  expect(parseWith(parsers.common, config, line, env).value).toEqual(value);
  const { text } = parseWith(parsers.common, config, `${line} --print-config`, env);
  expect(parseWith(parsers.common, text, "wipe").value).toEqual(value);
});

test("a default of one side is not printed as a value for both", () => {
  const { text } = parseWith(parsers.defaults, {}, "wipe --print-config");
  expect(parseWith(parsers.defaults, text, "wipe").value).toEqual(parsers.defaults.outcomeOf("wipe"));
});

test("both name the source, also of a value from a file", () => {
  project.write("note.txt", "hello");
  const { value, sources } = parsers.common.tryParse("--dry wipe", {
    env: { T_NOTE_FILE: project.at("note.txt") },
  });
  expect(value).toEqual(sides({ dry: true, note: "hello" }));
  expect(sources["command.dry"]).toEqual({ from: "argv", name: "--dry" });
  expect(sources["command.note"]).toEqual({ from: "env", name: "T_NOTE_FILE" });
});

test("a rule sees the value, and a mistake or a deprecation is reported once", () => {
  expect(parsers.ruled.outcomeOf("--yaml wipe --json")).toBe("conflict");
  expect(parsers.required.outcomeOf("wipe")).toBe("missing-required");
  expect(parsers.common.outcomeOf("--db.port x wipe")).toBe("invalid-value");
  expect(parsers.common.tryParse("--old 1 wipe", { env: {} }).warnings).toHaveLength(1);
});

test("two fields that could not keep one value are refused", async () => {
  const pairs = [
    ["/** @secret */ pin?: string", "pin?: string"],
    ["tags?: string[]", "/** @separator , */ tags?: string[]"],
    ["/** @count */ verbose?: number", "verbose?: number"],
    ["/** @implies dry=true */ safe?: boolean; dry?: boolean", "dry?: boolean"],
  ];
  for (const { diagnostics } of await readAll(pairs.map((pair) => tool(...pair))))
    expect(diagnostics).toMatchObject([{ severity: "error", code: "shared-flag-mismatch" }]);
});
