// --init in the packages that people have. test/compat/setups.compat.js does the same with real installs.
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openProject } from "../support/in-process.ts";
import { tool } from "../support/paths.ts";
import { cli, succeeds } from "../support/project.ts";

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
    '\t\t"prebuild": "cli-gen src && lint",\n\t\t"build": "tsc"',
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
  [
    "TypeScript and no tsconfig",
    { "tsconfig.json": undefined, "a.ts": "" },
    /"start": "cli-gen src && tsx src\/main.ts"/,
  ],
  [
    "a bundler",
    { "package.json": { name: "app", scripts: { build: "vite build" } } },
    /npm run build generates/,
  ],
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

test.each([
  ["module", { "index.js": "" }, true],
  ["commonjs", { "index.js": "" }, false],
])("a JavaScript %s package gets a JavaScript CLI", async (type, files, stripsTypes) => {
  const project = openProject({
    "package.json": { name: "app", type },
    "tsconfig.json": undefined,
    ...files,
  });
  withTypeStripping(stripsTypes);
  expect(startCommand(await project.generate("--init"))).toBe("node src/main.js --help");
  expect(scriptsOf(project)).toEqual({ start: "cli-gen src && node src/main.js" });
  expect(project.node("src/main.js", "Ada", "-t2").output).toBe("Hello, Ada!\nHello, Ada!\n");
});

test.each([
  [[], "src/main.ts"],
  [["--emit", "js"], "src/main.js"],
])("an empty package, where Node strips no types, with %j gets %s", async (flags, main) => {
  const project = openProject({ "tsconfig.json": undefined });
  withTypeStripping(false);
  expect(startCommand(await project.generate("--init", ...flags))).toContain(main);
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
  expect(scriptsOf(project).start).toBe(`cli-gen src --emit js && node src/main.${extension}`);
  expect(project.node(tool("tsx"), `src/main.${extension}`, "Ada").stdout).toBe("Hello, Ada!\n");
  await project.generate("--emit", "js", "--check");
});

const BEFORE = { prebuild: "cli-gen src", build: "tsc" };
const WITHIN = { build: "cli-gen src && tsc" };

/** The scripts after --init in a package that has a CLI. `env` is added to the environment. */
async function scriptsAfterInit(manifest, files = {}, env = {}) {
  const project = openProject({
    "package.json": { name: "app", type: "module", scripts: { build: "tsc" }, ...manifest },
    "src/tool.ts": cli(""),
    ...files,
  });
  if (project.exists("bin/pnpm")) fs.chmodSync(project.at("bin/pnpm"), 0o755);
  const inherited = Object.keys(process.env).filter((name) => /^npm_/i.test(name));
  for (const name of inherited) vi.stubEnv(name, undefined);
  const PATH = project.at("bin") + path.delimiter + process.env.PATH;
  for (const [name, value] of Object.entries({ HOME: project.at("home"), PATH, ...env }))
    vi.stubEnv(name, value);
  await project.generate("--init");
  expect(project.exists("src/main.ts")).toBe(false);
  return scriptsOf(project);
}

/** A pnpm project, with a stand-in that answers for the version and for `enable-pre-post-scripts`. */
const pnpm = (version, setting) => ({
  "pnpm-lock.yaml": "",
  "bin/pnpm": `#!/bin/sh\nif [ "$1" = --version ]; then echo ${version}; else echo ${setting}; fi\n`,
});

test.each(
  [
    ["npm", {}, {}, BEFORE],
    ["npm, with scripts off in the project", {}, { ".npmrc": "ignore-scripts=true\n" }, WITHIN],
    ["npm, with scripts off at home", {}, { "home/.npmrc": "ignore-scripts\n" }, WITHIN],
    ["npm, with scripts off by a variable", {}, {}, WITHIN, { NPM_CONFIG_IGNORE_SCRIPTS: "true" }],
    ["Yarn, by its field", { packageManager: "yarn@4.1.0" }, {}, WITHIN],
    ["Yarn, by a workspace's lock file", {}, { "../yarn.lock": "" }, WITHIN],
    ["Yarn, which started cli-gen", {}, {}, WITHIN, { npm_config_user_agent: "yarn/4.1.0 npm/?" }],
    ["Yarn, with a prebuild script", { scripts: BEFORE }, { "yarn.lock": "" }, { ...BEFORE, ...WITHIN }],
    ["pnpm", {}, pnpm("12.0.0", "undefined"), BEFORE],
    ["pnpm, with pre scripts off", {}, pnpm("12.0.0", "false"), WITHIN],
    ["pnpm 8", {}, pnpm("8.15.0", "undefined"), WITHIN],
    ["a pnpm that fails", {}, { "pnpm-lock.yaml": "", "bin/pnpm": "#!/bin/sh\nexit 1\n" }, WITHIN],
    ["Bun", {}, { "bun.lock": "" }, BEFORE],
  ].map(([name, manifest, files, scripts, env]) => ({ name, manifest, files, scripts, env })),
)("under $name, the build generates first", async ({ manifest, files, scripts, env }) =>
  expect(await scriptsAfterInit(manifest, files, env)).toEqual(scripts),
);

test.each([
  ["cd web && make", "cli-gen src && cd web && make"],
  ["cd web && cli-gen src", "cli-gen src && cd web && cli-gen src"],
  ["a; b", "cli-gen src && (a; b)"],
  ["a || b # && cli-gen src", "cli-gen src && (a || b) # && cli-gen src"],
  ["echo 'a # b' a#b; c", "cli-gen src && (echo 'a # b' a#b; c)"],
  ["# nothing yet", "cli-gen src # nothing yet"],
  ["rm -r .cli-gen-cache", "cli-gen src && rm -r .cli-gen-cache"],
  ["lint && npx cli-gen lib", "lint && npx cli-gen lib"],
])("the prebuild script %j becomes %j", async (before, after) => {
  const scripts = await scriptsAfterInit({ scripts: { prebuild: before, build: "tsc" } }, { "bun.lock": "" });
  expect(scripts).toEqual({ prebuild: after, build: "tsc" });
});

test.each([
  [{ start: "tsx app.ts" }, { start: "cli-gen src && tsx app.ts" }],
  [{ prebuild: "cli-gen src" }, { prebuild: "cli-gen src", start: "cli-gen src" }],
])("with no build, %j becomes %j", async (scripts, after) => {
  expect(await scriptsAfterInit({ scripts }, { "bun.lock": "" })).toEqual(after);
});

test.each(["src/**/*.ts", "src/{a,b}", "src/tool.ts", "package.json"])(
  "--init puts no first CLI in %s",
  async (given) => {
    const project = openProject();
    const before = contents(project);
    expect(await project.cliGen("--init", given)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("give --init a folder"),
    });
    expect(contents(project)).toEqual(before);
  },
);

test("--init takes a glob that matches a CLI", async () => {
  const project = openProject({ "src/tool.ts": cli("") });
  await project.generate("--init", "src/**/*.ts");
  expect(scriptsOf(project).start).toBe('cli-gen "src/**/*.ts"');
  expect(project.exists("src/tool.gen.ts")).toBe(true);
});

test.each([
  ["6.0.0", { module: "nodenext", outDir: "dist" }, "tsc --rootDir src", '"rootDir": "src"'],
  ["5.9.0", { module: "commonjs", outDir: "dist" }, "tsc --target es2020", '"target": "es2020"'],
])("under TypeScript %s, %j is built with %s", async (version, compilerOptions, build, setting) => {
  const withScripts = (scripts) =>
    openProject({
      "package.json": { name: "app", scripts },
      "tsconfig.json": { compilerOptions },
      "node_modules/typescript/package.json": { version },
    });
  const [fresh, built] = [withScripts({}), withScripts({ build: "tsc" })];
  expect(startCommand(await fresh.generate("--init"))).toBe("node dist/main.js --help");
  expect(scriptsOf(fresh).build).toBe(build);
  const output = await built.generate("--init");
  expect(output).toContain(`set ${setting} in tsconfig.json`);
  expect(output).toContain(`  npx ${build}\n`);
});

test.each([
  ["{}\n", '{\n  "scripts": {\n    "start": "cli-gen src"\n  }\n}\n'],
  [
    '\ufeff{\r\n\t"//": "one",\r\n\t"files": ["a", "b"],\r\n\t"size": 1.50,\r\n\t"//": "tw\\u006f"\r\n}',
    '\ufeff{\r\n\t"//": "one",\r\n\t"files": ["a", "b"],\r\n\t"size": 1.50,\r\n\t"//": "tw\\u006f",\r\n\t"scripts": {\r\n\t\t"start": "cli-gen src"\r\n\t}\r\n}',
  ],
  [
    '{\n    "config": { "scripts": {} },\n    "scripts": {\n        "test": "x"\n    }\n}\n',
    '{\n    "config": { "scripts": {} },\n    "scripts": {\n        "test": "x",\n        "start": "cli-gen src"\n    }\n}\n',
  ],
])("--init adds its script to %j and changes nothing else", async (before, after) => {
  const project = openProject({ "package.json": before, "bun.lock": "", "src/tool.ts": cli("") });
  await project.generate("--init");
  expect(project.read("package.json")).toBe(after);
});
