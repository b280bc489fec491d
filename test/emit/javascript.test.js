// JavaScript output: the TypeScript output without its types.
import fs from "node:fs";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { loadLibrary } from "../../generator/conversions/runtime-library.ts";
import { withoutTypes } from "../../generator/javascript/erase.ts";
import { linkedCode } from "../../generator/link/select.ts";
import { fixturesWith, folder, generatorArguments, transpile } from "../support/fixtures.ts";
import { openProject } from "../support/in-process.ts";
import { STRICT, cli, createProject, succeeds } from "../support/project.ts";
import { transcriptFile, transcriptOf } from "../support/transcripts.ts";

test("erasing the whole runtime's types leaves the code that a compiler leaves, and its comments", () => {
  const code = linkedCode({ uses: loadLibrary().names, isExported: () => true });
  const erased = withoutTypes(code);
  const printed = (text, loader) => transformSync(text, { loader, minifyWhitespace: true }).code.split(";");
  expect(printed(erased, "js")).toEqual(printed(code, "ts"));
  const onFunctions = /\*\/\nexport (async )?function \w+/g;
  expect(erased.match(onFunctions)).toEqual(code.match(onFunctions));
});

describe("the fixtures in JavaScript", () => {
  const project = createProject({ "tsconfig.json": undefined }, [
    "@types/node",
    "prettier",
    "yaml",
    "smol-toml",
  ]);
  const isCopied = (file) => !/\.work|mistakes|\.gen\.ts$|cli-runtime/.test(file.slice(folder.length));
  fs.cpSync(folder, project.directory, { recursive: true, filter: isCopied });
  project.spawnGenerate(...generatorArguments(), "--emit", "js", "--import-extension", "js");

  test("compile against their declaration files", () => {
    project.compile("--noEmit", "--skipLibCheck", "false");
  });

  test("give the same transcripts", async () => {
    transpile(project.directory, project.directory);
    for (const fixture of fixturesWith("transcript.txt"))
      expect
        .soft(await transcriptOf(fixture, project.directory))
        .toBe(fs.readFileSync(transcriptFile(fixture), "utf8"));
  });
});

const KILN = { "src/tool.ts": cli("heat: number") };
const modulesIn = (project) => project.list("src").filter((file) => /\.gen\.|core\./.test(file));
const IN_TS = ["cli-runtime/core.ts", "tool.gen.ts"];
const IN_JS = ["cli-runtime/core.d.ts", "cli-runtime/core.js", "tool.gen.d.ts", "tool.gen.js"];

test("a change of language removes the other's files, and so does deleting the source", async () => {
  const project = openProject(KILN);
  for (const [args, files] of [
    [[], IN_TS],
    [["--emit", "js"], IN_JS],
    [[], IN_TS],
    [["--emit", "js"], IN_JS],
  ]) {
    expect((await project.cliGen(...args, "--check")).status).toBe(1);
    await project.generate(...args);
    expect(modulesIn(project)).toEqual(files);
    await project.generate(...args, "--check");
  }
  project.remove("src/tool.ts");
  await project.cliGen();
  expect(project.list("src")).toEqual([]);
});

test("a runtime folder that both languages need has all of the runtime in each", async () => {
  const project = openProject({
    ...KILN,
    "package.json": { name: "app" },
    "src/other.ts": cli("when: Date", "", "other"),
    "main.js": 'console.log(require("./src/other.gen.js").parse().when.getUTCFullYear());',
  });
  await project.generate("src/other.ts", "--emit", "js");
  await project.generate("src/tool.ts");
  expect(project.node("main.js", "--when", "2020-06-01").output).toBe("2020\n");
  expect((await project.load()).parse("--heat 3")).toEqual({ heat: 3 });
  await project.generate("src/other.ts", "--emit", "js", "--check");
  project.compile();
});

test("what tsc writes beside the TypeScript output is not taken for cli-gen's", async () => {
  const project = openProject({
    ...KILN,
    "tsconfig.json": { compilerOptions: { ...STRICT, outDir: undefined, declaration: true } },
  });
  await project.generate();
  project.compile();
  expect(await project.generate()).toBe("1 CLI up to date.\n");
});

test.each(["", "@standalone"])("a CommonJS parser %s and its source can require each other", async (tag) => {
  const project = openProject({
    "package.json": { name: "app" },
    "src/tool.cts": `import { UsageError, run } from "./tool.gen.js";
      export const command = (text: string): number => text.length;
      /** @cli tool ${tag} */
      export class Tool {
        /** @parse command */ size = 0;
        run(): string { return this.size + " " + UsageError.name; }
      }
      void run();`,
  });
  await project.generate("--emit", "js", "--import-extension", "js");
  project.write(
    "src/tool.cjs",
    transformSync(project.read("src/tool.cts"), { loader: "ts", format: "cjs" }).code,
  );
  expect(succeeds(project.node("src/tool.cjs", "--size", "four"))).toBe("4 UsageError\n");
});
