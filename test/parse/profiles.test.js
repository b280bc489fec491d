// `@profile`, which chooses a section of each config file.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { readAll } from "../support/sources.ts";

const tool = (members, tags = "@config a.json b.json @configMerge @envPrefix APP @completion") =>
  `/** @cli tool\n * ${tags} */ export interface Tool { ${members} }`;

const { parsers, project } = await buildParsers(
  {
    api: tool(
      "/** @profile */ profile?: string; org: string; tags: string[]; /** @default 3 */ tries: number",
    ),
    defaulted: tool("/** @profile @default dev */ stage: string; org?: string"),
    shared: `interface Common { /** @profile */ profile?: string }
      interface Get extends Common { kind: "get"; limit?: number }
      /** @cli tool @config a.json */ export interface Tool extends Common { /** @subcommand */ command: Get | { kind: "put" } }`,
    plain: tool("profiles: string[]"),
  },
  { typeCheck: true, schema: true },
);

function parse(name, line, { env = {}, a = {}, b = {}, base = {} } = {}) {
  for (const [file, content] of Object.entries({ a, b, base })) project.write(`${file}.json`, content);
  return parsers[name].tryParse(line, { cwd: project.directory, env });
}

const a = {
  org: "main",
  tags: ["x"],
  tries: 5,
  profiles: { beta: { org: "beta", tags: ["y"] }, old: { tries: 1 } },
};
const BETA = { profile: "beta", org: "beta", tags: ["y"], tries: 5 };

test.each([
  ["no profile", "api", "", { a }, { org: "main", tags: ["x"], tries: 5 }],
  ["a flag", "api", "--profile beta", { a }, BETA],
  ["a variable", "api", "", { a, env: { APP_PROFILE: "beta" } }, BETA],
  ["a key of another file", "api", "", { a, b: { profile: "beta" } }, BETA],
  ["a flag over a key", "api", "--profile beta", { a: { ...a, profile: "old" } }, BETA],
  [
    "a variable over the profile",
    "api",
    "--profile beta",
    { a, env: { APP_ORG: "env" } },
    { ...BETA, org: "env" },
  ],
  [
    "a stronger file's top level",
    "api",
    "--profile beta",
    { a: { org: "near" }, b: a },
    { ...BETA, org: "near" },
  ],
  ["an extended file", "api", "--profile beta", { a: { extends: "./base.json" }, base: a }, BETA],
  ["a default", "defaulted", "", { a: { profiles: { dev: { org: "d" } } } }, { stage: "dev", org: "d" }],
  ["a default that no file has", "defaulted", "", {}, { stage: "dev" }],
  [
    "a command's section",
    "shared",
    "get --profile p",
    { a: { get: { limit: 1 }, profiles: { p: { get: { limit: 2 } } } } },
    { profile: "p", command: { kind: "get", profile: "p", limit: 2 } },
  ],
  ["a field of that name, without the tag", "plain", "", { a: { profiles: ["x"] } }, { profiles: ["x"] }],
])("profiles with %s", (_, name, line, sources, value) => {
  expect(parse(name, line, sources)).toMatchObject({ kind: "ok" });
  expect(parse(name, line, sources).value).toEqual(value);
});

test.each([
  [
    "--profile bta",
    a,
    "invalid-value",
    /'bta' for --profile: expected a profile in the config files: 'beta', 'old'.*'beta'/,
  ],
  ["--profile constructor", a, "invalid-value", /expected a profile/],
  ["--profile beta --no-config", a, "invalid-value", /no config file has any profiles/],
  ["", { ...a, profile: "gone" }, "invalid-value", /'gone'.*a\.json/],
  ["", { org: "a", profiles: { p: { ogr: "b" } } }, "config-error", /unknown key 'profiles\.p\.ogr'/],
  ["", { org: "a", profiles: { p: { profile: "p" } } }, "config-error", /from within one/],
  ["", { org: "a", profiles: { p: 1 } }, "config-error", /'profiles\.p' must hold keys/],
  ["--profile p", { org: "a", profiles: { p: { tries: "x" } } }, "invalid-value", /profiles\.p\.tries/],
])("%s with %j is one error", (line, file, code, message) => {
  expect(parse("api", line, { a: file }).errors).toMatchObject([
    { code, message: expect.stringMatching(message) },
  ]);
});

test("--print-config reads back as the same value", () => {
  const { text } = parse("api", "--profile beta --print-config", { a });
  expect(parse("api", "", { a: text }).value).toEqual(BETA);
  expect(parse("api", "--profile beta", { a }).sources.org).toEqual({ from: "config", name: "a.json" });
});

test("the names complete, and the schema has them", () => {
  expect(parse("api", ["--completion-line", "fish", "tool --profile "], { a }).text).toBe(
    "values\nbeta\nold\n",
  );
  const { profiles } = JSON.parse(parsers.api.fileOf(".schema.json")).properties;
  expect(Object.keys(profiles.additionalProperties.properties)).toEqual(["org", "tags", "tries"]);
});

const REFUSED = [
  [tool("/** @profile */ a?: string", ""), "reads no config file"],
  [tool("/** @profile */ a?: number"), "needs a string"],
  [tool("/** @profile */ a?: string; /** @profile */ b?: string"), "'a' has it too"],
  [tool("/** @profile */ a?: string; profiles: string[]"), "'profiles' is a field's"],
  [
    tool('/** @profile */ a?: string; /** @subcommand */ command: { kind: "profiles" } | { kind: "b" }'),
    "'profiles' is a field's",
  ],
  [tool("db: { /** @profile */ a?: string }"), "not a field of the program itself"],
  [tool("/** @profile @prompt */ a: string"), "also has @prompt"],
  [tool("/** @profile */ a?: string; /** @implies a=b */ b: boolean"), "chooses a profile"],
];

test("what cannot be honoured is refused", async () => {
  const results = await readAll(REFUSED.map(([source]) => source));
  expect(
    results.map(({ diagnostics }) => diagnostics.map(({ severity, message }) => `${severity} ${message}`)),
  ).toEqual(REFUSED.map(([, text]) => [expect.stringMatching(new RegExp(`^error .*${text}`))]));
});
