// Which files cli-gen reads, and which it may replace or remove.
import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { openDisk, relativePath } from "../../generator/project/disk.ts";
import { scanPaths } from "../../generator/project/scan.ts";
import { openProject } from "../support/in-process.ts";
import { cli, succeeds } from "../support/project.ts";

const empty = (files) => Object.fromEntries(files.map((file) => [file, ""]));
const scanned = ({ directory }, ...paths) =>
  scanPaths(openDisk(), directory, paths).sources.map((file) => relativePath(directory, file));

test("an exclusion may be spelled in any way that a path may", () => {
  const project = openProject(empty(["src/a.ts", "src/old/b.ts", "src/old/deep/c.ts"]));
  const spellings = [
    "src/old",
    "src/old/",
    "./src/old",
    "src\\old",
    ".\\src\\old\\",
    "src/*/",
    "**/old",
    "src\\o*\\**",
  ];
  for (const spelling of [...spellings, project.at("src/old"), project.at("src/o*"), "../my project/src/old"])
    expect(
      scanned(project, "src", `!${spelling}`).filter((file) => file.includes("old")),
      spelling,
    ).toEqual([]);
  for (const paths of [["!src/old/"], ["src", "!src/*/"], ["src\\*.ts"]])
    expect(scanned(project, ...paths), String(paths)).toEqual(["src/a.ts"]);
  project.write("src/[id]/d.ts", "");
  expect(scanned(project, "src", "!src/[id]", "!src/old")).toEqual(["src/a.ts"]);
});

test("nested .gitignore files leave what git leaves", () => {
  const folders = [
    "",
    "build/",
    "x/",
    "x/build/",
    "x/build/tmp/",
    "x/build/deep/",
    "y/",
    "y/build/",
    "y/[z]/",
    "y/tmp/",
  ];
  const project = openProject({
    ...empty(folders.flatMap((folder) => ["a.ts", "a.local.ts"].map((name) => `src/${folder}${name}`))),
    ".gitignore": "build/\ntmp\n*.local.ts\n/src/y/*\n",
    "src/x/.gitignore": "!build/\r\n/a.ts\r\n",
    "src/x/build/.gitignore": "!deep/a.local.ts\n",
    "src/y/.gitignore": "!*z*\n",
    "src/y/tmp/.gitignore": "!*\n",
  });
  const listed = succeeds(
    project.spawn("sh", ["-c", "git init -q && git ls-files --others --exclude-standard '*.ts'"]),
  );
  const expected = listed.trim().split("\n").sort();
  expect(expected).toContain("src/x/build/deep/a.local.ts");
  expect(scanned(project, "src")).toEqual(expected);
  expect(scanned(project, "src/x/build")).toEqual(expected.filter((file) => file.startsWith("src/x/build")));
});

test("a copy of a generated file is never removed, though the original is", async () => {
  const project = openProject({
    "src/tool.ts": cli("", "@config", "my_tool"),
    "src/other.ts": cli("", "", "other"),
  });
  await project.generate("--docs", "markdown,man,json", "--schema");
  const originals = project.list("src").filter((file) => file.startsWith("my_tool."));
  const copies = {
    ...Object.fromEntries(originals.map((file) => [file.replace("my_tool", "README"), file])),
    "docs/my_tool.md": "my_tool.md",
  };
  for (const [copy, original] of Object.entries(copies))
    project.write(`src/${copy}`, project.read(`src/${original}`));
  const { stderr } = await project.cliGen();
  for (const copy of Object.keys(copies)) expect(stderr).toContain(`warning: src/${copy} says`);
  project.remove("src/docs");
  project.remove("src/tool.ts");
  await project.generate();
  const left = (name) => project.list("src").filter((file) => file.startsWith(name));
  expect([originals.length, left("README").length, left("my_tool")]).toEqual([6, 6, []]);
});

test("a parser from an earlier --out is checked and kept current", async () => {
  const project = openProject({ "src/tool.ts": cli("a?: string") });
  await project.generate("--out", "src/made");
  project.write("src/tool.ts", cli("b?: Date"));
  expect((await project.cliGen("--check")).stdout).toContain("stale: src/made/tool.gen.ts");
  await project.generate();
  await project.generate("--check", "--out", "src/made");
  project.compile("--noEmit");
});

test.each([
  ["a name", cli("")],
  ["its declaration's name", "/** @cli */\nexport interface Tool {}"],
])("a source does not take the output of another that has %s", async (_, first) => {
  const project = openProject({ "src/a.ts": first, "src/b.ts": cli("") });
  await project.generate("src/a.ts");
  expect(await project.cliGen("src/b.ts")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^src\/b\.ts:.* overwrite src\/tool\.gen\.ts, which is generated from src\/a\.ts/,
    ),
  });
  project.write("src/a.ts", "/** @cli renamed */\nexport interface Tool {}");
  await project.generate("src/b.ts");
  expect(project.read("src/tool.gen.ts")).toContain("from b.ts.");
});

test.each([
  ["readdirSync", "src/locked"],
  ["readFileSync", "src/.gitignore"],
])("--check fails, and a run warns, if %s is refused for %s", async (call, name) => {
  const project = openProject({ "src/tool.ts": cli(""), "src/locked/a.txt": "", "src/.gitignore": "" });
  // Modes would not stop a superuser.
  const real = fs[call];
  const spy = vi.spyOn(fs, call).mockImplementation((file, ...rest) => {
    if (file === project.at(name)) throw Object.assign(new Error("refused"), { code: "EACCES" });
    return real(file, ...rest);
  });
  onTestFinished(() => spy.mockRestore());
  expect(await project.generate()).toContain(`warning: cannot read ${name}: permission is denied`);
  expect(await project.cliGen("--check")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(`error: cannot read ${name}`),
  });
  if (call === "readdirSync") await project.generate("--check", `!${name}`);
});
