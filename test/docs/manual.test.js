// The manual says only what is so: its examples are fixtures, or are run here.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { HELP } from "../../dist/generator/cli/arguments.js";
import { TAGS } from "../../dist/generator/model/tags/index.js";
import { folder, mainOf } from "../support/fixtures.js";
import { openProject } from "../support/in-process.js";
import { bin, root, tool } from "../support/paths.js";
import { pictureOf } from "../support/picture.js";
import { STRICT, cli, createProject, succeeds } from "../support/project.js";
import { testWith } from "../support/terminal.js";

const page = (name) => fs.readFileSync(path.join(root, name), "utf8");

function fixtureText(pattern) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => pattern.test(file) && !/^(\.work|cli-runtime|mistakes)|\.gen\./.test(file));
  return files.map((file) => page(`fixtures/${file}`)).join("\n");
}

/** The code in one column of the tables on a page that have an Example column. */
function examplesIn(name, column) {
  const tables = page(name)
    .match(/^\|.*Example.*\n(\|.*\n)+/gm)
    .join("");
  return tables
    .split("\n")
    .flatMap((row) => row.split(/(?<!\\)\|/)[column]?.match(/(?<=`)[-@][^`]*(?=`)/g) ?? []);
}

/** The code blocks on a page that name their file on their first line. */
function filesIn(name) {
  return Object.fromEntries(
    [...page(name).matchAll(/^```\w+\n\/\/ (\S+\.\w+)\n([^]*?)^```/gm)].map(([, file, text]) => [file, text]),
  );
}

test("each example of a type is in a transcript", () => {
  const [examples, transcripts] = [examplesIn("docs/types.md", 2), fixtureText(/transcript\.txt$/)];
  expect(examples.length).toBeGreaterThan(20);
  expect(examples.filter((example) => !transcripts.includes(` ${example}`))).toEqual([]);
});

test("each example in the page on tags is a known tag, from a fixture", () => {
  const [examples, sources] = [examplesIn("docs/tags.md", 1), fixtureText(/\.ts$/)];
  expect(examples.length).toBeGreaterThan(20);
  expect(examples.filter((example) => !TAGS[/\w+/.exec(example)[0]])).toEqual([]);
  expect(examples.filter((example) => !sources.includes(example))).toEqual([]);
});

test("each flag of cli-gen is in the manual, and each link leads somewhere", () => {
  expect(HELP.match(/--[\w-]+/g).filter((flag) => !page("docs/generator.md").includes(flag))).toEqual([]);
  for (const name of [
    "README.md",
    ...fs
      .readdirSync(path.join(root, "docs"), { recursive: true })
      .filter((file) => file.endsWith(".md"))
      .map((file) => `docs/${file}`),
  ]) {
    for (const [, target] of page(name).matchAll(/\]\(([^#)]+)/g))
      expect(fs.existsSync(path.join(root, path.dirname(name), target)), `${name}: ${target}`).toBe(true);
  }
});

test("the README shows a fixture, and a picture of its real output", async () => {
  expect(page("README.md")).toContain(page("fixtures/train/train.ts"));
  expect(page("README.md")).toContain(page("fixtures/train/train.help.txt").replace(/^.*\n\n/, ""));
  const { spawn } = createProject();
  const session = ["--help", "data.csv --epoch 3 --device gup"].map((line) => {
    const { output } = spawn(process.execPath, [mainOf("train"), ...line.split(" ")], {
      env: { FORCE_COLOR: "1" },
    });
    return `$ train ${line}\n${output}`;
  });
  await expect(pictureOf(session.join("\n"))).toMatchFileSnapshot(path.join(root, "docs/train.svg"));
});

testWith("mandoc")("a generated man page is clean, and keeps its text", () => {
  const { spawn } = createProject();
  const file = path.join(folder, "manual/car.1");
  expect(spawn("mandoc", ["-Tlint", file])).toMatchObject({ status: 0, output: "" });
  const text = spawn("mandoc", ["-Tutf8", "-Owidth=200", file]).stdout.replace(/.\p{Cc}(?<!\n)/gu, "");
  for (const part of [".Dots and \\backslashes stay", "D:\\out\\", "[yes] $(no) maybe", "車体の色"])
    expect(text).toContain(part);
});

test("the examples of commands compile and run", async () => {
  const tsconfig = { compilerOptions: { ...STRICT, types: ["node"] }, include: ["src"] };
  const project = openProject({ ...filesIn("docs/commands.md"), "tsconfig.json": tsconfig }, ["@types/node"]);
  await project.generate();
  project.compile();
  succeeds(project.node("dist/git.test.js"));
  expect(project.node("dist/greet.js", "Ada", "-f").output).toBe("Hello Ada!\n");
});

test("the move from commander keeps the program's behaviour", async () => {
  const project = openProject(filesIn("docs/from-commander.md"), ["commander"]);
  await project.generate();
  project.compile();
  for (const line of ["a.png -w 5", "a b --width=5 --fit contain --no-backup"]) {
    const [before, after] = ["before.js", "dist/resize.js"].map((main) =>
      JSON.parse(succeeds(project.node(main, ...line.split(" ")))),
    );
    expect(after).toEqual(before);
  }
});

test("the recipes work, one after another", () => {
  const sources = {
    "src/tool.ts": cli("a?: string"),
    "packages/one/src/a.ts": cli("", "", "a"),
    "packages/one/src/deep/b.ts": cli("", "", "b"),
    "packages/two/src/c.ts": cli("", "", "c"),
  };
  const project = createProject(
    {
      ...filesIn("docs/recipes.md"),
      ...sources,
      ".gitignore": "node_modules",
      "node_modules/.bin/.keep": "",
    },
    ["vitest"],
  );
  for (const [name, target] of [
    ["cli-gen", bin],
    ["tsc", tool("tsc")],
    ["vitest", tool("vitest")],
  ])
    fs.symlinkSync(target, project.at(`node_modules/.bin/${name}`));
  const shell = (script) =>
    succeeds(project.spawn("sh", ["-ec", script], { env: { ...project.env, npm_config_offline: "true" } }));
  shell(
    "git init -q -b main && git add . && git -c user.name=test -c user.email=test@example.com commit -qm first",
  );
  for (const [, script] of page("docs/recipes.md").matchAll(/^```sh\n([^]*?)^```/gm)) shell(script);
  expect(project.exists("dist/tool.gen.js")).toBe(true);
  expect(project.read("__snapshots__/tool.test.js.snap")).toContain("unknown option '--bogus'");
  expect(project.list("packages").filter((file) => /cli-runtime.*\.ts$/.test(file))).toEqual([
    "one/src/cli-runtime/core.ts",
    "one/src/cli-runtime/v3.ts",
    "two/src/cli-runtime/core.ts",
    "two/src/cli-runtime/v3.ts",
  ]);
});
