// --init in the packages that people have. test/compat/setups.compat.js does the same with real installs.
import { expect, onTestFinished, test, vi } from "vitest";
import { openProject } from "../support/in-process.js";
import { tool } from "../support/paths.js";
import { cli, succeeds } from "../support/project.js";

/** What `tsc --init` writes, less the options that only add checks. */
const STOCK = {
  compilerOptions: {
    module: "nodenext",
    target: "esnext",
    types: [],
    declaration: true,
    strict: true,
    verbatimModuleSyntax: true,
    moduleDetection: "force",
    skipLibCheck: true,
  },
};

const scriptsOf = (project) => JSON.parse(project.read("package.json")).scripts;
const contents = (project) => project.list(".").map((file) => [file, project.read(file)]);

/** The last of the commands under "Run it with". */
const startCommand = (output) => /Run it with:\n[^]* {2}(.*)\n$/.exec(output)[1];

test("--init adds a working CLI and a prebuild script, and overwrites nothing", async () => {
  const manifest = { name: "@acme/my-app", type: "module", scripts: { prebuild: "lint" } };
  const project = openProject({
    "package.json": JSON.stringify(manifest, undefined, "\t"),
    "src/cli.ts": "export {};",
    "src/main.ts": "export {};",
  });
  expect(startCommand(await project.generate("--init"))).toBe("node dist/main-2.js --help");
  expect(project.read("package.json")).toContain(
    '\t\t"prebuild": "lint && cli-gen src",\n\t\t"build": "tsc"',
  );
  expect(project.read("src/cli.ts") + project.read("src/main.ts")).toBe("export {};export {};");
  project.compile();
  expect(project.node("dist/main-2.js", "Ada", "-t2").output).toBe("Hello, Ada!\nHello, Ada!\n");
  const before = contents(project);
  await project.generate("--init");
  expect(contents(project)).toEqual(before);
});

test.each([
  [undefined, "npm init"],
  ["{ name: 1 }", "not valid JSON"],
  ['{ "scripts": [] }', "not an object"],
])("--init refuses the package.json %s", async (text, message) => {
  const project = openProject({ "package.json": text });
  expect(await project.cliGen("--init")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(project.exists("src")).toBe(false);
});

test.each([
  ["a stock tsconfig in a CommonJS package", "commonjs", STOCK, "src/main.mjs"],
  ["a stock tsconfig in an ES module package", "module", STOCK, "src/main.js"],
  [
    "an old tsconfig",
    undefined,
    { compilerOptions: { module: "commonjs", target: "es2016", strict: true, types: [] } },
    "src/main.js",
  ],
  [
    "CommonJS under nodenext",
    undefined,
    { compilerOptions: { module: "nodenext", rootDir: ".", outDir: "out", types: [] } },
    "out/src/main.js",
  ],
])("with %s, tsc compiles what --init wrote and Node runs it", async (_, type, tsconfig, compiled) => {
  const project = openProject({ "package.json": { name: "app", type }, "tsconfig.json": tsconfig });
  expect(startCommand(await project.generate("--init"))).toBe(`node ${compiled} --help`);
  project.compile();
  expect(succeeds(project.node(compiled, "Ada"))).toBe("Hello, Ada!\n");
  expect(await project.generate("--check")).toBe("1 CLI up to date.\n");
});

test("the .mts files of a CommonJS package keep working once it becomes an ES module package", async () => {
  const project = openProject({ "package.json": { name: "app" }, "tsconfig.json": STOCK });
  expect(await project.generate("--init")).toContain("npm pkg set type=module");
  project.write("package.json", { name: "app", type: "module" });
  await project.generate("--check");
});

test.each([
  ["no tsconfig", { "tsconfig.json": undefined }, /no build script.*npx cli-gen src/],
  ["a bundler", { "package.json": { name: "app", scripts: { build: "vite build" } } }, /npm run build now/],
  ["other sources", { "tsconfig.json": { include: ["lib"] }, "lib/a.ts": "" }, /does not include src\/main/],
])("in a package with %s, --init says to use tsx", async (_, files, advice) => {
  const project = openProject(files);
  withTypeStripping(false);
  const output = await project.generate("--init");
  expect(output).toMatch(advice);
  expect(output).toContain("  npm install --save-dev tsx\n");
  const [, , ...words] = startCommand(output).split(" ");
  expect(project.node(tool("tsx"), ...words).stdout).toContain("Usage: app");
});

function withTypeStripping(isOn) {
  const real = Object.getOwnPropertyDescriptor(process.features, "typescript");
  Object.defineProperty(process.features, "typescript", { value: isOn && "strip", configurable: true });
  onTestFinished(() => {
    if (real) Object.defineProperty(process.features, "typescript", real);
    else delete process.features.typescript;
  });
}

test.each([
  ["module", "ts"],
  ["commonjs", "mts"],
])("where Node strips types, a %s package needs no build", async (type, extension) => {
  const project = openProject({ "package.json": { name: "app", type }, "tsconfig.json": undefined });
  withTypeStripping(true);
  expect(startCommand(await project.generate("--init"))).toBe(`node src/main.${extension} --help`);
  const imports = (file) => [...project.read(file).matchAll(/ from "\.\/(.*)"/g)].map(([, name]) => name);
  const imported = [`src/main.${extension}`, `src/app.gen.${extension}`].flatMap(imports);
  expect(imported).toContain(`app.gen.${extension}`);
  expect(imported.filter((name) => !project.exists(`src/${name}`))).toEqual([]);
});

const BEFORE = { prebuild: "cli-gen src", build: "tsc" };
const WITHIN = { build: "cli-gen src && tsc" };

test.each([
  ["npm", {}, {}, BEFORE],
  ["npm without scripts", {}, { ".npmrc": "ignore-scripts=true\n" }, WITHIN],
  ["Yarn, by its field", { packageManager: "yarn@4.1.0" }, {}, WITHIN],
  ["Yarn, by a workspace's lock file", {}, { "../yarn.lock": "" }, WITHIN],
  ["Yarn, with a prebuild script", { scripts: BEFORE }, { "yarn.lock": "" }, { ...BEFORE, ...WITHIN }],
  [
    "Yarn, with two commands",
    { scripts: { build: "a; b" } },
    { "yarn.lock": "" },
    { build: "cli-gen src && (a; b)" },
  ],
  ["pnpm", {}, { "pnpm-lock.yaml": "" }, BEFORE],
  ["pnpm 8", { packageManager: "pnpm@8.15.0" }, {}, WITHIN],
  ["Bun", {}, { "bun.lock": "" }, BEFORE],
])("under %s, the build generates first", async (_, manifest, files, scripts) => {
  vi.stubEnv("npm_config_user_agent", undefined);
  const project = openProject({
    "package.json": { name: "app", type: "module", scripts: { build: "tsc" }, ...manifest },
    "src/tool.ts": cli(""),
    ...files,
  });
  await project.generate("--init");
  expect(scriptsOf(project)).toEqual(scripts);
  expect(project.exists("src/main.ts")).toBe(false);
});

test.each([
  ['{"name":"app"}', '{"name":"app","scripts":{"prebuild":"cli-gen src"}}'],
  ["{}\n", '{\n  "scripts": {\n    "prebuild": "cli-gen src"\n  }\n}\n'],
  [
    '\ufeff{\r\n\t"//": "one",\r\n\t"files": ["a", "b"],\r\n\t"size": 1.50,\r\n\t"//": "tw\\u006f"\r\n}',
    '\ufeff{\r\n\t"//": "one",\r\n\t"files": ["a", "b"],\r\n\t"size": 1.50,\r\n\t"//": "tw\\u006f",\r\n\t"scripts": {\r\n\t\t"prebuild": "cli-gen src"\r\n\t}\r\n}',
  ],
  [
    '{\n  "config": { "scripts": {} },\n  "scripts": { "test": "x" }\n}\n',
    '{\n  "config": { "scripts": {} },\n  "scripts": { "test": "x", "prebuild": "cli-gen src" }\n}\n',
  ],
])("--init adds its script to %j and changes nothing else", async (before, after) => {
  const project = openProject({ "package.json": before, "package-lock.json": "{}", "src/tool.ts": cli("") });
  await project.generate("--init");
  expect(project.read("package.json")).toBe(after);
});
