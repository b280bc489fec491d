// The output under the real linters and formatters, which must neither report nor change it.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { SPELLINGS } from "../../generator/model/tags/index.ts";
import { openProject } from "../support/in-process.ts";
import { root, tool } from "../support/paths.ts";
import { STRICT, cli, succeeds } from "../support/project.ts";

const SHARED = ["--runtime-dir", "src/cli-runtime"];
const SOURCES = {
  "src/plain.ts": cli("", "", "plain"),
  "src/single.ts": cli("size: number", "@standalone @exports run", "single"),
  "src/deep/tool.ts": cli(
    `/** A *star*.\n *\n * - one\n * - two\n */ at?: Date; level: "low" | "high"; db: { port?: number }; tags: string[];
    /** @subcommand */ command: { kind: "add"; pair: [number, string] } | { kind: "list" }`,
    "@config @completion @envPrefix TOOL",
  ),
};

/** Leaves only the output in the linters' sight, since the sources above are not tidy. */
async function generated(files, packages) {
  const project = openProject({ ...SOURCES, ...files }, packages);
  await project.generate("--docs", "markdown,json", "--schema", ...SHARED);
  const outputs = project
    .list("src")
    .map((file) => `src/${file}`)
    .filter((file) => !(file in SOURCES));
  const staysCurrent = async (...fix) => {
    const before = outputs.map(project.read);
    succeeds(project.spawn(tool(fix[0]), fix.slice(1)));
    expect(outputs.map(project.read)).toEqual(before);
    await project.generate("--check", ...SHARED);
  };
  return { project, outputs, code: outputs.filter((file) => file.endsWith(".ts")), staysCurrent };
}

test("ESLint finds nothing under typescript-eslint's presets, and no directive unused", async () => {
  // The strict preset holds all the rules of the second, and the first asks nothing of the types.
  const trials = [
    ["recommended"],
    ["recommendedTypeChecked", "tsconfig.json"],
    ["strictTypeChecked", "tsconfig.json"],
    ["strictTypeChecked", "tsconfig.loose.json"],
  ];
  const { project, code } = await generated(
    {
      "tsconfig.loose.json": {
        compilerOptions: { ...STRICT, noUncheckedIndexedAccess: false },
        include: ["src"],
      },
      "lint.js": `
        import { ESLint } from "eslint";
        import tseslint from "typescript-eslint";
        const linterOptions = { reportUnusedDisableDirectives: "error", reportUnusedInlineConfigs: "error" };
        const results = [];
        for (const [preset, project] of ${JSON.stringify(trials)}) {
          const overrideConfig = [...tseslint.configs[preset], { linterOptions, languageOptions: { parserOptions: { project } } }];
          results.push(...(await new ESLint({ overrideConfigFile: true, overrideConfig, fix: true }).lintFiles(process.argv.slice(2))));
        }
        console.log(JSON.stringify(results.map(({ messages, output }) => ({ messages, output }))));`,
    },
    ["eslint", "typescript-eslint"],
  );
  const results = JSON.parse(succeeds(project.node("lint.js", ...code)));
  expect(results).toEqual(Array(code.length * trials.length).fill({ messages: [] }));
});

test("oxlint finds nothing, and no directive unused", async () => {
  const { code, staysCurrent } = await generated();
  const optional = ["suspicious", "pedantic", "perf", "style"].map((category) => `--deny=${category}`);
  const strict = ["--deny-warnings", "--report-unused-disable-directives"];
  await staysCurrent("oxlint", ...strict, ...code);
  await staysCurrent("oxlint", ...strict, ...optional, "--fix", ...code);
});

test.each([
  ["its defaults", { "biome.json": {} }],
  [
    "settings of its own",
    {
      "base.json": {
        formatter: { indentStyle: "space", lineWidth: 120 },
        javascript: { formatter: { quoteStyle: "single" } },
      },
      "biome.jsonc": `{ // Shared.\n "extends": ["./base.json"], "json": { "formatter": { "indentWidth": 4 } },
        "overrides": [{ "includes": ["**/deep/**"], "json": { "formatter": { "expand": "always" } } }], }`,
    },
  ],
  [
    "an .editorconfig",
    {
      "biome.json": { formatter: { useEditorconfig: true } },
      ".editorconfig": "[*]\nindent_style = space\nindent_size = 3\n",
    },
  ],
])("Biome finds nothing and changes nothing, with %s", async (_, files) => {
  const { outputs, staysCurrent } = await generated(files);
  await staysCurrent("biome", "check", "--error-on-warnings", "--write", "--unsafe", ...outputs);
});

test("--check passes after Biome has laid JSON out in a way that nothing announced", async () => {
  const { project, outputs } = await generated();
  succeeds(project.spawn(tool("biome"), ["check", "--write", ...outputs]));
  expect(project.read("src/plain.schema.json")).toContain("\t");
  await project.generate("--check", ...SHARED);
});

test("eslint-plugin-tsdoc knows every tag from tsdoc.json, as the manual sets it up", () => {
  const page = fs.readFileSync(path.join(root, "docs/reference/setups.md"), "utf8");
  const tags = [...SPELLINGS.keys(), "bogus"].filter((tag) => tag !== "inheritDoc");
  const project = openProject(
    {
      "tsdoc.json": /tsdoc\.json`:\n\n```json\n([^]*?)```/.exec(page)[1],
      "node_modules/cli-gen/tsdoc.json": fs.readFileSync(path.join(root, "tsdoc.json")),
      "eslint.config.js": `import tsdoc from "eslint-plugin-tsdoc"; export default [{ plugins: { tsdoc }, rules: { "tsdoc/syntax": "error" } }];`,
      "src/tags.js": tags.map((tag) => `/** Text. @${tag} name - \`^\\d{2}$\` */`).join("\n"),
    },
    ["eslint-plugin-tsdoc"],
  );
  const [{ messages }] = JSON.parse(project.spawn(tool("eslint"), ["--format", "json", "src"]).stdout);
  expect(messages.map(({ message }) => message)).toEqual([
    expect.stringContaining('"@bogus" is not defined'),
  ]);
});
