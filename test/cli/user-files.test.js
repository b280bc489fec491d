// No run loses a user's file, whether it removes orphans, meets a link, or overlaps with another run.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { whileLocked } from "../../generator/cli/files/lock.ts";
import { openProject } from "../support/in-process.ts";
import { bin } from "../support/paths.ts";
import { cli } from "../support/project.ts";

const EXTRAS = ["--docs", "markdown,man,json", "--schema"];
const MANUALS = ["tool.1", "tool.cli.json", "tool.md", "tool.schema.json"];
const backupOf = (project, output) =>
  path.resolve(project.directory, /^A copy of what was removed is in (.*)$/m.exec(output)[1]);
const isLink = (project, file) => fs.lstatSync(project.at(file)).isSymbolicLink();

test("manuals that were copied together stay, also after their CLI is gone", async () => {
  const project = openProject({ "src/tool.ts": cli("", "@config"), "src/other.ts": cli("", "", "other") });
  await project.generate(...EXTRAS);
  for (const name of MANUALS) project.write(`docs/${name}`, project.read(`src/${name}`));
  expect(await project.generate(".")).toContain("docs/tool.md says that cli-gen generated it");
  project.remove("src/tool.ts");
  await project.generate(".");
  await project.generate(".");
  expect(project.list("docs")).toEqual(MANUALS);
  expect(project.list("src").filter((file) => file.startsWith("tool"))).toEqual([]);
});

test.each(["the cache", "the temporary folder"])(
  "all that is removed is first saved in %s",
  async (place) => {
    const project = openProject({
      "src/old/tool.ts": cli(""),
      "src/other.ts": cli("", "", "other"),
      blocked: "",
    });
    project.env.CLI_GEN_CACHE = project.at(place === "the cache" ? "cache" : "blocked");
    await project.generate("--docs", "markdown");
    project.write("src/old/tool.md", project.read("src/old/tool.md") + "My notes.\n");
    project.remove("src/old/tool.ts");
    const before = project
      .list("src/old")
      .map((file) => [`src/old/${file}`, project.read(`src/old/${file}`)]);
    expect(before.map(([file]) => file)).toContain("src/old/cli-runtime/.gitattributes");

    const backup = backupOf(project, await project.generate("."));
    onTestFinished(() => fs.rmSync(backup, { recursive: true, force: true }));
    expect(backup.startsWith(project.at("cache"))).toBe(place === "the cache");
    expect(project.list("src/old")).toEqual([]);
    expect(before.map(([file]) => [file, fs.readFileSync(path.join(backup, file), "utf8")])).toEqual(before);
    // The saved files are not taken for outputs.
    expect(await project.generate(".", "--check")).toBe("1 CLI up to date.\n");
  },
);

test("nothing is removed if it cannot be saved", async () => {
  const project = openProject({ "src/tool.ts": cli("") });
  await project.generate();
  project.write("src/tool.ts", cli("", "", "renamed"));
  const before = project.list("src");
  const spy = vi.spyOn(fs, "copyFileSync").mockImplementation(() => {
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  });
  onTestFinished(() => spy.mockRestore());
  expect(await project.cliGen()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot save a copy of src\/tool.* the disk is full/),
  });
  expect(project.list("src")).toEqual(before);
});

test("a link at an output's name is written through and never removed", async () => {
  const project = openProject({ "src/tool.ts": cli("a?: string"), "docs/.keep": "" });
  fs.symlinkSync("../docs/tool.md", project.at("src/tool.md"));
  fs.symlinkSync("../src/tool.help.txt", project.at("docs/tool.help.txt"));
  await project.generate("--docs", "markdown");
  project.write("src/tool.ts", cli("second?: string"));
  expect(await project.generate(".")).not.toContain("warning");
  expect(project.read("docs/tool.md")).toContain("--second");
  project.write("src/tool.ts", cli("", "", "renamed"));
  expect(await project.generate("src")).toContain("src/tool.md is no longer generated, but is a link");
  expect([isLink(project, "src/tool.md"), isLink(project, "docs/tool.help.txt")]).toEqual([true, true]);

  project.remove("src/renamed.help.txt");
  fs.symlinkSync("renamed.help.txt", project.at("src/renamed.help.txt"));
  expect((await project.cliGen()).stderr).toContain("a link that leads in a circle");
});

test.each([
  ["the same source", [["src"], ["src"], ["src"]], []],
  ["sources of one folder", [["src/a.ts"], ["src/b.ts"]], []],
  ["sources that share a runtime", [["src/a.ts"], ["src/c"]], ["--runtime-dir", "src/shared"]],
])("first runs at once on %s all succeed", async (_, runs, flags) => {
  const project = openProject({
    "src/a.ts": cli("at?: Date", "", "a"),
    "src/b.ts": cli("home?: URL", "", "b"),
    "src/c/c.ts": cli("size?: bigint", "", "c"),
  });
  const options = { cwd: project.directory, env: project.env };
  await Promise.all(
    runs.map((paths) => promisify(execFile)(process.execPath, [bin, ...paths, ...flags], options)),
  );
  await project.generate(...runs.flat(), ...flags, "--check");
  expect(project.list("src").filter((file) => file.endsWith(".tmp"))).toEqual([]);
});

test("a run waits for the lock, and then writes what the sources say by then", async () => {
  const project = openProject({ "src/tool.ts": cli("first?: string") });
  let run;
  await whileLocked([project.at("src/cli-runtime/core.ts")], async () => {
    const locking = vi.spyOn(os, "tmpdir");
    onTestFinished(() => locking.mockRestore());
    run = project.generate();
    await vi.waitFor(() => expect(locking).toHaveBeenCalled(), { timeout: 20_000 });
    expect(project.list("src")).toEqual(["tool.ts"]);
    project.write("src/tool.ts", cli("second?: string"));
  });
  await run;
  expect(project.read("src/tool.help.txt")).toContain("--second");
});

test.each(["jsonc", "json5", "yaml"])("JSON stays JSON when prettier formats it as %s", async (parser) => {
  const project = openProject({
    "src/tool.ts": cli("a?: string", "@config"),
    ".prettierrc": { tabWidth: 3, singleQuote: true, overrides: [{ files: "*.json", options: { parser } }] },
  });
  await project.generate(...EXTRAS);
  for (const file of ["src/tool.schema.json", "src/tool.cli.json"]) {
    expect(JSON.parse(project.read(file)).$comment).toContain("Generated by cli-gen");
    expect(project.read(file)).toMatch(/^ {3}"/m);
  }
  project.write("src/tool.schema.json", project.read("src/tool.schema.json").replace(/\n}/, ",\n}"));
  expect((await project.cliGen("--check")).stdout).toContain("stale: src/tool.schema.json");
});

test.each(["src/tool.md", "src/tool.gen.ts"])("--check fails if it cannot read %s", async (name) => {
  const project = openProject({ "src/tool.ts": cli("") });
  await project.generate("--docs", "markdown");
  // Modes would not stop a superuser.
  const real = fs.readFileSync;
  const spy = vi.spyOn(fs, "readFileSync").mockImplementation((file, ...rest) => {
    if (file === project.at(name)) throw Object.assign(new Error("refused"), { code: "EACCES" });
    return real(file, ...rest);
  });
  onTestFinished(() => spy.mockRestore());
  expect(await project.cliGen("--check")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`error: cannot read ${name}: permission is denied`),
  });
});

test("a run starts over if another adds a parser after the folder was listed", async () => {
  const project = openProject({ "src/a.ts": cli("at?: Date", "", "a"), "src/c/c.ts": cli("", "", "c") });
  const shared = ["--runtime-dir", "src/shared"];
  const real = fs.readdirSync;
  const spy = vi.spyOn(fs, "readdirSync").mockImplementation((folder, ...rest) => {
    const entries = real(folder, ...rest);
    if (folder === project.at("src") && !project.exists("src/a.gen.ts"))
      project.spawnGenerate("src/a.ts", ...shared);
    return entries;
  });
  onTestFinished(() => spy.mockRestore());
  await project.generate("src/c", ...shared);
  expect(await project.generate("src", "--check", ...shared)).toBe("2 CLIs up to date.\n");
});
