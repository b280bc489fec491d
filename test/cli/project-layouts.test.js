// cli-gen in projects of every make.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";
import { buildParsers } from "../support/parsers.ts";
import { bin, root, tool } from "../support/paths.ts";
import { STRICT, cli, succeeds } from "../support/project.ts";

const MAIN = (ending) =>
  `import { run } from "./tool.gen${ending}";\nvoid run(({ at }) => at.toISOString());`;
const tsconfig = (options) => ({ compilerOptions: { ...STRICT, ...options }, include: ["src"] });

test.each([
  ["nodenext", tsconfig(), {}, ".js"],
  ["CommonJS", tsconfig({ module: "commonjs" }), {}, ""],
  ["a bundler", tsconfig({ module: "preserve" }), { "package.json": {} }, ""],
  [
    "a bundler, with endings",
    tsconfig({ module: "preserve" }),
    { "package.json": {}, "src/main.ts": MAIN(".js") },
    ".js",
  ],
  ["a bundler in an ES module package", tsconfig({ module: "preserve" }), {}, ".js"],
  ["the same, with no endings", tsconfig({ module: "preserve" }), { "src/main.ts": MAIN("") }, ""],
  ["type stripping", tsconfig({ rewriteRelativeImportExtensions: true }), {}, ".ts"],
  ["no tsconfig", undefined, {}, ".js"],
  ["no tsconfig, with .ts imports", undefined, { "src/main.ts": MAIN(".ts") }, ".ts"],
  ["Deno", undefined, { "deno.json": {} }, ".ts"],
])("imports follow the project: %s", async (_, config, files, ending) => {
  const project = openProject({ "tsconfig.json": config, "src/tool.ts": cli("at: Date"), ...files });
  await project.generate();
  expect(project.read("src/tool.gen.ts")).toContain(`from "./tool${ending}";`);
  expect(project.read("src/tool.gen.ts")).toContain(`from "./cli-runtime/core${ending}";`);
});

test.each([
  ["module", {}],
  ["commonjs", { module: "commonjs", strict: false, exactOptionalPropertyTypes: false, target: "es2020" }],
])("the output compiles and runs as %s, under tsx and bundled", async (type, options) => {
  const project = openProject({
    "package.json": { name: "app", type },
    "tsconfig.json": tsconfig(options),
    "src/tool.ts": cli(
      "at: Date; db?: { host: string | null }; tags: string[]",
      "@config @completion @envPrefix A",
    ),
    "src/main.ts": MAIN(".js"),
  });
  await project.generate();
  project.compile();
  for (const start of [["dist/main.js"], [tool("tsx"), "src/main.ts"], [project.bundle("src/main.ts")]]) {
    expect(project.node(...start, "--at", "2024-02-29").output).toBe("2024-02-29T00:00:00.000Z\n");
  }
});

test("each source uses the tsconfig that includes it, through extends and references", async () => {
  const source = (name) => `import type { Mode } from "~/mode";\n${cli("mode: Mode", "", name)}`;
  const project = openProject({
    "tsconfig.json": { files: [], references: [{ path: "./one" }, { path: "./tsconfig.two.json" }] },
    "config/base.json": `\ufeff{ // shared\n "compilerOptions": { "paths": { "~/*": ["../first/*"] }, }, }`,
    "one/tsconfig.json": { extends: "../config/base.json" },
    "tsconfig.two.json": { compilerOptions: { paths: { "~/*": ["./second/*"] } }, include: ["two"] },
    "one/a.ts": source("a"),
    "two/b.ts": source("b"),
    "first/mode.ts": 'export type Mode = "first";',
    "second/mode.ts": 'export type Mode = "second";',
  });
  await project.generate(".");
  expect(project.read("one/a.help.txt") + project.read("two/b.help.txt")).toMatch(/<first>[^]*<second>/);
  await project.generate("one", "--project", "tsconfig.two.json");
  expect(project.read("one/a.help.txt")).toContain("<second>");
  project.write("one/tsconfig.json", '{\n"extends" "x" }');
  expect(await project.cliGen("one")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("one/tsconfig.json:2:"),
  });
});

test("a workspace package is read from its source before it is built", async () => {
  const project = openProject({
    "tsconfig.json": undefined,
    "lib/package.json": { name: "@acme/lib", types: "dist/index.d.ts" },
    "lib/tsconfig.json": { compilerOptions: { composite: true, rootDir: "src", outDir: "dist" } },
    "lib/src/index.ts": 'export type Mode = "shared";',
    "app/tsconfig.json": { references: [{ path: "../lib" }] },
    "app/tool.ts": `import type { Mode } from "@acme/lib";\n${cli("mode: Mode")}`,
    "node_modules/@acme/.keep": "",
  });
  fs.symlinkSync(project.at("lib"), project.at("node_modules/@acme/lib"));
  await project.generate(".");
  expect(project.read("app/tool.help.txt")).toContain("<shared>");
});

test("ignored folders, packages and build output are not scanned", async () => {
  const broken = cli("a: () => void");
  const project = openProject({
    "tsconfig.json": tsconfig({ outDir: "lib" }),
    ".gitignore": "scratch/\n*.local.ts\n",
    "src/.gitignore": "!kept.local.ts\n",
    ...Object.fromEntries(
      ["src/scratch", "src/node_modules/a", "dist", "lib", ".hidden", "src/skipped"].map((folder) => [
        `${folder}/a.ts`,
        broken,
      ]),
    ),
    "src/a.local.ts": broken,
    "src/kept.local.ts": cli("", "", "kept"),
    "src/build/a.ts": cli("", "", "build"),
  });
  fs.symlinkSync(project.at("src"), project.at("src/loop"));
  expect((await project.generate(".", "!src/skipped")).match(/\w+(?=\.gen)/g)).toEqual(["build", "kept"]);
  expect((await project.cliGen("src/scratch")).stderr).toContain("cannot be an option");
});

test("a source's encoding and line ends, the locale and the working directory change nothing", async () => {
  const text = `/**\n * Zoë's tool.\n *\n * More.\n * @cli tool\n */\nexport interface Tool {\n  /**\n   * A title.\n   * @default "é"\n   */\n  TITLE: string }\n`;
  const project = openProject({ "src/tool.ts": text, ".prettierrc": { singleQuote: true } });
  await project.generate();
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  for (const saved of [`\ufeff${text.replaceAll("\n", "\r\n")}`, wide, Buffer.from(wide).swap16()]) {
    project.write("src/tool.ts", saved);
    succeeds(
      project.spawn(process.execPath, [bin, project.at("src"), "--check"], {
        cwd: "/",
        env: { ...project.env, LC_ALL: "tr_TR.UTF-8", TZ: "Asia/Tokyo" },
      }),
    );
  }
});

test("a package's tags count where they can, and a project within node_modules is still the user's own", async () => {
  const project = openProject({
    "src/tool.ts": 'import type { Shared } from "shared";\n/** @cli tool */ export type Tool = Shared;',
    "node_modules/shared/index.d.ts": `export interface Shared {
      /** Adds a @format marker. @alias title */ name?: string;
      /** @requires module:fs */ a?: string;
      /** @minimum none @default the usual @defualt */ b?: number }`,
    "node_modules/inner/src/a.ts": cli("/** @minimum none */ a: number"),
  });
  expect(await project.generate()).not.toContain("warning");
  expect(project.read("src/tool.help.txt")).toMatch(
    /--name, --title <string> +Adds a @format marker\.[^]*default: the usual/,
  );
  expect(project.spawn(process.execPath, [bin], { cwd: project.at("node_modules/inner") }).stderr).toContain(
    "@minimum needs a number",
  );
});

test("a comment in another encoding is a warning", async () => {
  const project = openProject({ "src/tool.ts": Buffer.from(cli("/** Zoë */ a?: string"), "latin1") });
  expect(await project.generate()).toMatch(/tool\.ts:2:\d+ - warning: .*not UTF-8/);
});

test("choices keep their written order, whatever unrelated code says", async () => {
  const source = `
    export type Unrelated = "z" | "y" | 2 | 1;
    const TABLE = { y: 1, z: 2 };
    interface Holder { mode: "y" | "z" }
    ${cli('other: Unrelated; a: "y" | "z"; b: keyof typeof TABLE; c: Holder["mode"]; d: Exclude<"x" | "y" | "z", "x">[]; e: 1 | 2; f: Record<"y" | "z", number>')}`;
  const [{ help }] = (await buildParsers([source], { typeCheck: true })).parsers;
  expect(help().match(/(?<=^ +)--[a-f]\S* <.*?>/gm)).toEqual([
    "--a <y|z>",
    "--b <y|z>",
    "--c <y|z>",
    "--d <y|z>",
    "--e <1|2>",
    "--f <json>",
    "--f.y <number>",
    "--f.z <number>",
  ]);
});

test("errors elsewhere do not matter, and a package that only a function's body uses is not read", () => {
  const spy = `import fs from "node:fs"; const read = fs.readFileSync; fs.readFileSync = (file, ...rest) => { if (/heavy|tool\\.ts/.test(file)) console.log("read", file); return read(file, ...rest); };`;
  const project = openProject({
    "src/tool.ts": `import { work } from "heavy";\nimport { nothing } from "absent";\n/** @cli */ export function tool(size: number) { work(size, nothing); }`,
    "src/broken.ts": "const a: string = 1; }",
    "node_modules/heavy/index.d.ts": "export function work(): void;",
    "spy.mjs": spy,
  });
  const output = succeeds(project.node("--import", "./spy.mjs", bin));
  expect(output).toMatch(/^read .*tool\.ts$/m);
  expect(output).not.toContain("heavy");
});

test("global and augmented types are found", async () => {
  const source = `import type { Base } from "../base.js";\n${cli("mode: Mode; base: Base")}`;
  const files = {
    "src/globals.d.ts": 'type Mode = "global";',
    "src/base.ts": "export interface Base { a?: string }",
    "src/more.ts": 'export {};\ndeclare module "./base.js" { interface Base { b?: string } }',
  };
  const [{ parse }] = (await buildParsers([source], { files, typeCheck: true })).parsers;
  expect(parse("--mode global --base.b x")).toEqual({ mode: "global", base: { b: "x" } });
});

test("a built-in type has the fields of the project's own libraries", async () => {
  const [{ parse }] = (await buildParsers(["format: Intl.DateTimeFormatOptions"], { typeCheck: true }))
    .parsers;
  expect(parse("--format.date-style full")).toEqual({ format: { dateStyle: "full" } });
});

test("formatting after generation changes nothing", async () => {
  const project = openProject({
    "src/tool.ts": cli("/** A *star*. */ at: Date", "@config"),
    ".prettierrc": {
      semi: false,
      singleQuote: true,
      proseWrap: "always",
      overrides: [{ files: "*.gen.ts", options: { trailingComma: "none" } }],
    },
    ".editorconfig": "[*]\nindent_style = tab\nmax_line_length = 60\nend_of_line = crlf\n",
  });
  await project.generate("--docs", "markdown", "--schema");
  succeeds(project.spawn(tool("prettier"), ["--check", "src", "!src/tool.ts"]));
  await project.generate("--check");
});

test("a prettier plugin is found from its configuration, and one that is missing is a warning", () => {
  const plugin = `import { parsers as own } from ${JSON.stringify(path.join(root, "node_modules/prettier/plugins/typescript.mjs"))};
    export const parsers = { typescript: { ...own.typescript, preprocess: (text) => text + "\\n// seen by the plugin" } };`;
  const project = openProject({
    "src/tool.ts": cli(""),
    ".prettierrc": { semi: false, plugins: ["absent-plugin", "own-plugin"] },
    "node_modules/own-plugin/package.json": { type: "module", exports: { ".": { import: "./index.js" } } },
    "node_modules/own-plugin/index.js": plugin,
  });
  expect(succeeds(project.spawn(process.execPath, [bin, project.at("src")], { cwd: "/" }))).toMatch(
    /warning: .*'absent-plugin' cannot be loaded/,
  );
  expect(project.read("src/tool.gen.ts")).toMatch(/core\.js"\n[^]*seen by the plugin/);
});

test.each([
  [
    "prettier",
    "Options",
    "--no-semi --parser babel --plugins a",
    { semi: false, parser: "babel", plugins: ["a"] },
  ],
  [
    "esbuild",
    "BuildOptions",
    "--sourcemap=inline --loader .png=file --target es2020 --entry-points a.ts",
    { sourcemap: "inline", loader: { ".png": "file" }, target: "es2020", entryPoints: ["a.ts"] },
  ],
  [
    "node:http",
    "ServerOptions",
    "--keep-alive --unique-headers a",
    { keepAlive: true, uniqueHeaders: ["a"] },
  ],
  ["node:tls", "ConnectionOptions", "--port 1 --min-version tlsv1.3", { port: 1, minVersion: "TLSv1.3" }],
  [
    "node:child_process",
    "SpawnOptions",
    "--shell --env A=1 --kill-signal 9",
    { shell: true, env: { A: "1" }, killSignal: 9 },
  ],
  ["typescript", "CompilerOptions", "--strict --target es2020", { strict: true, target: 7 }],
  [
    "chokidar",
    "ChokidarOptions",
    "--depth 1 --await-write-finish.poll-interval 5",
    { depth: 1, awaitWriteFinish: { pollInterval: 5 } },
  ],
])("%s's published %s makes a CLI", async (from, name, line, value) => {
  const source = `import type { ${name} } from "${from}";\n/** @cli tool @skipUnsupported */\nexport type Tool = ${name};`;
  const { parsers } = await buildParsers([source], {
    files: { "tsconfig.json": tsconfig({ types: ["node"] }) },
    packages: ["@types/node", ...(from.includes(":") ? [] : [from])],
    allowWarnings: true,
    typeCheck: true,
  });
  const result = parsers[0].tryParse(line);
  expect(result.value, result.text).toMatchObject(value);
});
