// The reader sees what the project's compiler sees, and writes imports that the user could have written.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";
import { STRICT, cli } from "../support/project.ts";

const tsconfig = (options, rest) => ({
  compilerOptions: { ...STRICT, ...options },
  include: ["src"],
  ...rest,
});
const using = (from, member = "mode: Mode") => `import type { Mode } from "${from}";\n${cli(member)}`;
const extending = (from) =>
  `import type { Base } from "${from}";\n/** @cli tool */\nexport interface Tool extends Base {}`;
const mode = (name) => `export type Mode = "${name}";`;
const commonJs = { "package.json": { name: "app" } };

const dual = {
  "src/tool.ts": using("dual"),
  "node_modules/dual/package.json": { types: "top.d.ts", exports: { import: "./a.mjs", require: "./a.cjs" } },
  "node_modules/dual/top.d.ts": mode("top"),
  "node_modules/dual/a.d.mts": mode("imported"),
  "node_modules/dual/a.d.cts": mode("required"),
};
const base = { "src/tool.ts": extending("./base.js"), "src/base.ts": "export interface Base { a?: string }" };
const adding = (to) => `export {};\ndeclare module "${to}" { interface Base { added?: string } }`;

test.each([
  ["the import condition", dual, "<imported>"],
  ["the require condition", { ...dual, ...commonJs }, "<required>"],
  [
    "the require condition in a .cts file",
    { ...dual, "src/tool.ts": undefined, "src/tool.cts": using("dual") },
    "<required>",
  ],
  [
    "node10",
    { ...dual, "tsconfig.json": tsconfig({ module: "commonjs", moduleResolution: "node" }) },
    "<top>",
  ],
  [
    "an import that lacks its ending",
    { "src/tool.ts": using("./mode"), "src/mode.ts": mode("bare") },
    "<bare>",
  ],
  [
    "a list in a JavaScript file",
    {
      "tsconfig.json": tsconfig({ allowJs: true }),
      "src/modes.js": 'export const MODES = /** @type {const} */ (["up", "down"]);',
      "src/tool.ts": `import { MODES } from "./modes.js";\n${cli("mode: (typeof MODES)[number]")}`,
    },
    "<up|down>",
  ],
  [
    "a global script",
    { ...commonJs, "src/globals.ts": 'type Mode = "script";', "src/tool.ts": cli("mode: Mode") },
    "<script>",
  ],
  [
    "a global that two files declare",
    {
      "src/more.d.ts": "interface Shared { added?: string }",
      "src/tool.ts": `declare global { interface Shared { a?: string } }\n/** @cli tool */\nexport interface Tool extends Shared {}`,
    },
    "--added",
  ],
  [
    "an augmentation outside the paths given",
    {
      ...base,
      "tsconfig.json": tsconfig({}, { include: ["src", "plugins"] }),
      "plugins/a.ts": adding("../src/base.js"),
    },
    "--added",
  ],
  [
    "an augmentation that only an import brings in",
    { ...base, "src/main.ts": 'import "../plugins/a.js";', "plugins/a.ts": adding("../src/base.js") },
    "--added",
  ],
  [
    "an augmentation by a package that another file imports",
    {
      "src/tool.ts": extending("kit"),
      "src/main.ts": 'import "kit-plugin";',
      "node_modules/kit/index.d.ts": base["src/base.ts"],
      "node_modules/kit-plugin/index.d.ts": adding("kit"),
    },
    "--added",
  ],
  [
    "a type inferred through a function's body",
    {
      "src/table.ts": "export const TABLE = { down: 1, up: 2 };",
      "src/tool.ts": `import { TABLE } from "./table.js";\nfunction table() { return TABLE; }\n${cli("mode: keyof ReturnType<typeof table>")}`,
    },
    "<down|up>",
  ],
  [
    "a type inferred through a later library",
    {
      "src/tool.ts": `const TABLE = Object.assign({ up: 1 }, { down: 2 });\n${cli("mode: keyof typeof TABLE")}`,
    },
    "<up|down>",
  ],
  ...[
    [undefined, "<node>"],
    [["es2022", "dom"], "<browser>"],
  ].map(([lib, shown]) => [
    `a type that asks about globalThis as ${shown}`,
    {
      "tsconfig.json": tsconfig({ lib }),
      "src/tool.ts": using("./mode.js"),
      "src/mode.ts":
        'export type Mode = typeof globalThis extends { document: unknown } ? "browser" : "node";',
    },
    shown,
  ]),
  ["a type of the DOM", { "src/tool.ts": cli("mode: RequestRedirect") }, "follow"],
])("the reader sees %s", async (_, files, shown) => {
  const project = openProject(files);
  await project.generate();
  expect(project.read("src/tool.help.txt")).toContain(shown);
});

test("the reader does not see what the tsconfig leaves out, or takes for a module", async () => {
  const project = openProject({
    ...base,
    "tsconfig.json": tsconfig({}, { exclude: ["src/old.ts"] }),
    "src/old.ts": adding("./base.js"),
  });
  await project.generate();
  expect(project.read("src/tool.help.txt")).not.toContain("--added");
  project.write("src/local.ts", 'type Mode = "local";');
  project.write("src/tool.ts", cli("mode: Mode"));
  expect((await project.cliGen()).stderr).toContain("'Mode' cannot be resolved");
});

test("JavaScript that was compiled from TypeScript is no second CLI", async () => {
  const code = "/** @cli tool */\nexport function tool(size) {}";
  const project = openProject({ "src/tool.js": code });
  project.write("src/tool.ts", code.replace("size", "size: number"));
  expect(await project.generate()).not.toContain("warning");
});

test("a backslash in a path leaves a tsconfig's error located, and is explained", async () => {
  const project = openProject({
    "src/a\\b/tool.ts": cli(""),
    "src/a\\b/tsconfig.json": '{\n"a": 1 "b": 2 }',
  });
  expect((await project.cliGen()).stderr).toMatch(/^src\/a\\b\/tsconfig\.json:2:8 - error/);
  project.remove("src/a\\b/tsconfig.json");
  expect((await project.cliGen()).stderr).toContain("take any backslash out of its path");
});

test.each([
  ["mts", "commonjs", { verbatimModuleSyntax: true }, "mts"],
  ["mts", "commonjs", { verbatimModuleSyntax: true, rewriteRelativeImportExtensions: true }, "mts"],
  ["mts", "commonjs", { module: "node16" }, "mts"],
  ["mts", "commonjs", {}, "ts"],
  ["cts", "module", { module: "node16" }, "ts"],
  ["cts", "commonjs", {}, "ts"],
])(
  "a .%s source in a %s package with %j gives a .%s parser that compiles and runs",
  async (ending, type, options, made) => {
    const project = openProject({
      "package.json": { name: "app", type },
      "tsconfig.json": tsconfig(options),
      [`src/tool.${ending}`]: `export function twice(text: string): string { return text + text; }\n${cli("/** @parse twice */ a: string")}`,
      "main.mjs": `import { parse } from "./dist/tool.gen.${made.replace("t", "j")}"; console.log(parse().a);`,
    });
    await project.generate();
    project.compile();
    expect(project.node("main.mjs", "--a", "x").output).toBe("xx\n");
    await project.generate("--check");
  },
);

test("parsers that share a runtime with an .mts one take its form", async () => {
  const project = openProject({
    ...commonJs,
    "tsconfig.json": tsconfig({ verbatimModuleSyntax: true }),
    "src/a/a.ts": cli("", "", "a"),
    "src/b/b.mts": cli("", "", "b"),
  });
  await project.generate("--runtime-dir", "src/shared");
  project.compile("--noEmit");
});

const STORE = "node_modules/.pnpm/kit@1/node_modules";

/** A package laid out as pnpm does, whose options name a function that each entry may or may not export. */
function projectWithKit(manifest, files) {
  const project = openProject({
    "src/tool.ts": extending("kit"),
    [`${STORE}/kit/package.json`]: { name: "kit", type: "module", ...manifest },
    [`${STORE}/kit/index.d.ts`]: 'export * from "./options.js";',
    [`${STORE}/kit/options.d.ts`]: `import { minutes } from "./time.js";\nexport interface Base { /** @parse minutes */ wait?: number }`,
    [`${STORE}/kit/time.d.ts`]: "export function minutes(text: string): number;",
    ...Object.fromEntries(Object.entries(files).map(([file, text]) => [path.join(STORE, file), text])),
  });
  fs.symlinkSync(project.at(`${STORE}/kit`), project.at("node_modules/kit"));
  return project;
}

const passesOn = (names, from = "./time.js") =>
  `export * from "./options.js";\nexport ${names} from "${from}";`;

test.each([
  [
    "its main entry",
    { exports: "./index.js" },
    { "kit/index.d.ts": passesOn("{ minutes as m }") },
    '{ m } from "kit"',
  ],
  [
    "an entry that nothing imports",
    { exports: { ".": "./index.js", "./all": "./all.js" } },
    { "kit/all.d.ts": passesOn("*") },
    'from "kit/all"',
  ],
  ["a pattern", { exports: { ".": "./index.js", "./parts/*": "./*.js" } }, {}, 'from "kit/parts/time"'],
  ["a path, with no exports", {}, {}, 'from "kit/time.js"'],
  [
    "the package that passes on its own dependency",
    { exports: "./index.js" },
    {
      "clock/index.d.ts": "export function minutes(text: string): number;",
      "kit/options.d.ts": `import { minutes } from "clock";\nexport interface Base { /** @parse minutes */ wait?: number }`,
      "kit/index.d.ts": passesOn("{ minutes }", "clock"),
    },
    '{ minutes } from "kit"',
  ],
])("code that an inherited tag names is imported through %s", async (_, manifest, files, line) => {
  const project = projectWithKit(manifest, files);
  await project.generate();
  expect(project.read("src/tool.gen.ts")).toContain(line);
  project.compile("--noEmit");
});

test("an entry that nothing imports is found for a CLI that needs the whole project", async () => {
  const project = projectWithKit(
    { exports: { ".": "./index.js", "./all": "./all.js" } },
    { "kit/all.d.ts": passesOn("*") },
  );
  project.write("src/tool.ts", extending("kit").replace("{}", "{ format: Intl.PluralRulesOptions }"));
  await project.generate();
  expect(project.read("src/tool.gen.ts")).toContain('from "kit/all"');
});

test.each([[["es2026"]], [["ES2099", "dom"]]])("the lib %j declares what earlier ones do", async (lib) => {
  const project = openProject({
    "base.json": { compilerOptions: { lib } },
    "tsconfig.json": { extends: "./base.json" },
    "src/tool.ts": `const LEVELS = Object.assign({ low: 1 }, { high: 2 });\n${cli("level: keyof typeof LEVELS")}`,
  });
  await project.generate();
  expect(project.read("src/tool.help.txt")).toContain("<low|high>");
});

test("code that its package exports only as a type is reported, and never imported by its path", async () => {
  const project = projectWithKit(
    { exports: "./index.js" },
    { "kit/index.d.ts": passesOn("type { minutes }") },
  );
  expect((await project.cliGen()).stderr).toContain("'minutes', which is not exported");
  expect(project.exists("src/tool.gen.ts") ? project.read("src/tool.gen.ts") : "").not.toContain("minutes");
});

test("a workspace package is imported by its name, unless the source reaches it by its path", async () => {
  const project = openProject({
    "tsconfig.json": tsconfig({}, { references: [{ path: "kit" }] }),
    "src/tool.ts": extending("kit"),
    "kit/package.json": { name: "kit", type: "module", exports: "./dist/index.js" },
    "kit/tsconfig.json": tsconfig({ composite: true }),
    "kit/src/index.ts": `export const minutes = (text: string): number => +text;\nexport interface Base { /** @parse minutes */ wait?: number }`,
    "node_modules/.keep": "",
  });
  fs.symlinkSync(project.at("kit"), project.at("node_modules/kit"));
  await project.generate();
  expect(project.read("src/tool.gen.ts")).toContain('import { minutes } from "kit";');
  project.write("src/tool.ts", extending("../kit/src/index.js"));
  await project.generate();
  expect(project.read("src/tool.gen.ts")).toContain('import { minutes } from "../kit/src/index.js";');
});

test("a referenced project resolves by its own paths, may have a .tsx entry, and keeps its augmentations", async () => {
  const options = { module: "nodenext", paths: { "~/*": ["./src/*"] } };
  const project = openProject({
    "tsconfig.json": { compilerOptions: options, include: ["src"], references: [{ path: "lib" }] },
    "lib/package.json": { name: "lib", type: "module", exports: "./dist/index.js" },
    "lib/tsconfig.json": {
      compilerOptions: { ...options, composite: true, jsx: "preserve", rootDir: "src", outDir: "dist" },
    },
    "lib/src/index.tsx": `import "./more.js";\nimport type { Mode } from "~/mode.js";\nexport interface Base { mode: Mode }`,
    "lib/src/more.ts": 'export {};\ndeclare module "./index.js" { interface Base { more?: number } }',
    "lib/src/mode.ts": 'export type Mode = "theirs";',
    "src/mode.ts": 'export type Mode = "ours";',
    "src/tool.ts":
      'import type { Base } from "lib";\n/** @cli tool */\nexport interface Tool extends Base {}',
    "node_modules/.keep": "",
  });
  fs.symlinkSync(project.at("lib"), project.at("node_modules/lib"));
  await project.generate();
  expect(project.read("src/tool.help.txt")).toMatch(/--mode <theirs>[^]*--more <number>/);
});

test("@cli in a declaration file is reported, unless the compiler wrote that file", async () => {
  const project = openProject({
    "tsconfig.json": { compilerOptions: { declaration: true, declarationDir: "types" }, include: ["src"] },
    ...Object.fromEntries(
      ["src/tool.ts", "src/tool.d.ts", "types/tool.d.ts", "src/own.d.mts"].map((file) => [file, cli("")]),
    ),
  });
  expect((await project.generate(".")).match(/^.* warning: .*/gm)).toEqual([
    "src/own.d.mts:1:5 - warning: @cli has no effect in a declaration file [misplaced-cli]",
  ]);
});
