// Node for Windows under Wine, which has Windows's paths and ignores letter case, but is not Windows.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bin } from "../support/paths.ts";
import { STRICT, cli, createProject, succeeds } from "../support/project.ts";
import { WINDOWS_NODE } from "./programs.js";

const onDrive = (file) => `Z:${file.replaceAll("/", "\\")}`;

const home = fs.mkdtempSync(path.join(os.tmpdir(), "cli-gen-wine-"));
const env = {
  PATH: process.env.PATH,
  HOME: home,
  LANG: "C.UTF-8",
  WINEPREFIX: path.join(home, "prefix"),
  WINEDEBUG: "-all",
  CLI_GEN_CACHE: onDrive(path.join(home, "cache")),
};

/** Node cannot open Wine's pipes, so the output goes through a file. */
function viaFile(program, args, cwd = home) {
  const log = path.join(home, "output.txt");
  const descriptor = fs.openSync(log, "w");
  const { status, error } = spawnSync(program, args, {
    cwd,
    env,
    stdio: ["ignore", descriptor, descriptor],
    timeout: 300_000,
  });
  fs.closeSync(descriptor);
  if (error?.code === "ENOENT") throw new Error("These tests need Debian's packages wine and wine64.");
  return { status, output: fs.readFileSync(log, "utf8") };
}

const windowsNode = (project, ...args) => viaFile("wine", [WINDOWS_NODE, ...args], project.directory);
const windowsCliGen = (project, ...args) => windowsNode(project, onDrive(bin), ...args);

beforeAll(() => void succeeds(viaFile("winecfg", ["-v", "win10"])), 300_000);
afterAll(() => {
  viaFile("wineserver", ["--kill"]);
  viaFile("wineserver", ["--wait"]);
  fs.rmSync(home, { recursive: true, force: true });
}, 60_000);

const FILES = {
  "tsconfig.json": { compilerOptions: { ...STRICT, paths: { "~/*": ["./src/*"] } }, include: ["src"] },
  ".gitignore": "scratch/\n",
  "src/tool.ts": `import type { Base } from "kit";\nimport type { Mode } from "~/types/mode.js";\nimport { twice } from "./types/mode.js";\nexport { twice };
    /** Zoë's tool. @cli tool @version @config tool.json */
    export interface Tool extends Base { mode?: Mode; /** @parse {@link twice} */ word?: string; db: { port: number } }`,
  "src/types/mode.ts":
    'export type Mode = "a" | "b";\r\nexport const twice = (text: string): string => text + text;\r\n',
  "src/deep/er/other.ts": cli("/** @flavour 1 */ at?: Date", "", "other"),
  "src/old/gone.ts": cli("", "", "gone"),
  "src/scratch/broken.ts": "/** @cli */ export type Broken = symbol;",
  "node_modules/kit/package.json": { name: "kit", type: "module", exports: "./index.js" },
  "node_modules/kit/index.js": "export const minutes = (text) => text * 60;",
  "node_modules/kit/index.d.ts":
    "export function minutes(text: string): number;\nexport interface Base { /** @parse minutes */ wait?: number }",
};

const contents = (project) =>
  Object.fromEntries(
    project
      .list(".")
      .filter((file) => !file.startsWith("node_modules"))
      .map((file) => [file, project.read(file)]),
  );

test.each([
  [
    "the defaults, with every kind of file",
    "--docs markdown,man,json --schema",
    "--docs markdown,man,json --schema",
  ],
  [
    "--out and --runtime-dir",
    "src --out made/here --runtime-dir made/shared",
    ".\\src\\ --out made\\here --runtime-dir made\\shared",
  ],
  ["globs and exclusions", "src/**/*.ts !src/old", "src\\**\\*.ts !src\\old\\"],
  ["absolute paths", "src !src/deep/* --out made", "HERE\\src !HERE\\src\\deep\\* --out HERE\\made"],
  [
    "another letter case",
    "src !src/old --out src/types --project tsconfig.json",
    "SRC !Src\\OLD --out SRC\\Types --project TSCONFIG.JSON",
  ],
])("Windows writes and prints what Linux does, for %s", (_, linuxLine, windowsLine) => {
  const [linux, windows] = [createProject(FILES), createProject(FILES)];
  const args = windowsLine.split(" ").map((word) => word.replace("HERE", onDrive(windows.directory)));
  const expected = linux.spawnGenerate(...linuxLine.split(" "));
  expect(succeeds(windowsCliGen(windows, ...args))).toBe(expected);
  expect(contents(windows)).toEqual(contents(linux));
  succeeds(windowsCliGen(windows, ...args, "--check"));
});

test("--check and the cache see an edit, and an orphan is removed", () => {
  const project = createProject(FILES);
  project.spawnGenerate();
  for (let count = 0; count < 2; count++)
    expect(succeeds(windowsCliGen(project))).toContain("3 CLIs up to date");
  project.write("src/types/mode.ts", FILES["src/types/mode.ts"].replace('"b"', '"c"'));
  project.remove("src/old/gone.ts");
  const { status, output } = windowsCliGen(project, "--check");
  expect(status).toBe(1);
  for (const line of ["stale: src/tool.gen.ts", "orphaned: src/old/gone.gen.ts"])
    expect(output).toContain(line);
  succeeds(windowsCliGen(project));
  project.spawnGenerate("--check");
  expect(project.list("src/old")).toEqual([]);
});

test("a broken tsconfig is located", () => {
  const project = createProject({ ...FILES, "tsconfig.json": '{\r\n"a": 1 "b": 2 }' });
  const { status, output } = project.spawnCliGen();
  expect(output).toMatch(/^tsconfig\.json:2:8 - error/);
  expect(windowsCliGen(project)).toEqual({ status, output });
});

test("a parser reads its config files, and reports as on Linux", () => {
  const project = createProject({
    ...FILES,
    "tool.json": '\ufeff{\r\n"db": { "port": 1 } }',
    "my settings/other.json": { db: { port: 2 } },
    "main.js": 'import { parse } from "./dist/tool.gen.js"; console.log(JSON.stringify(parse()));',
  });
  project.spawnGenerate();
  project.compile();
  const start = (...args) => windowsNode(project, "main.js", ...args);
  expect(JSON.parse(succeeds(start("--wait", "2", "--word", "é")))).toEqual({
    wait: 120,
    word: "éé",
    db: { port: 1 },
  });
  expect(JSON.parse(succeeds(start("--config", "my settings\\other.json")))).toEqual({ db: { port: 2 } });
  for (const args of [["--help"], ["--mode", "z"], ["--config", "absent.json"]]) {
    const { status, output } = project.node("main.js", ...args);
    expect(start(...args)).toEqual({ status, output });
  }
});
