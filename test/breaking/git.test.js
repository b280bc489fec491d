// How --breaking reads a commit.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { bin } from "../support/paths.ts";
import { cli, createProject, succeeds } from "../support/project.ts";

const SETTINGS = ["user.name=test", "user.email=test@example.com", "protocol.file.allow=always"];
const USES_MODE = (from) => `import type { Mode } from "${from}";\n${cli("mode: Mode")}`;
const [WIDE, NARROW] = ['"a" | "b"', '"a"'].map((type) => `export type Mode = ${type};`);
const BREAK = { status: 1, stdout: "tool: --mode no longer takes 'b'\n1 breaking change since HEAD.\n" };

function createRepository(files) {
  const project = createProject(files);
  const tryGit = (...args) => project.spawn("git", [...SETTINGS.flatMap((one) => ["-c", one]), ...args]);
  const git = (...args) => succeeds(tryGit(...args));
  const commit = (folder = ".") => {
    for (const args of [
      ["init", "-q"],
      ["add", "."],
      ["commit", "-qm", "next"],
    ])
      git("-C", folder, ...args);
  };
  return {
    ...project,
    git,
    tryGit,
    commit,
    breaking: (...args) => project.spawnCliGen(...args, "--breaking", "HEAD"),
  };
}

test("imported types come from the commit, and no file changes", () => {
  const project = createRepository({ "src/tool.ts": USES_MODE("./mode.js"), "src/mode.ts": WIDE });
  const outside = project.breaking();
  expect(outside.status).toBe(2);
  expect(outside.stderr).toMatch(
    /needs git, and a repository \[git-failed\]\n {2}fatal: not a git repository/,
  );
  project.commit();
  project.write("src/new.ts", cli("a: string", "", "new"));
  expect(project.spawnGenerate("--breaking", "HEAD")).toBe("No breaking changes since HEAD.\n");
  project.write("src/mode.ts", NARROW);
  const status = project.git("status", "--short");
  expect(project.breaking()).toMatchObject(BREAK);
  expect(project.spawnCliGen("--breaking", "nope")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no commit 'nope'"),
  });
  expect(project.git("status", "--short")).toBe(status);
});

test("a hook in a linked worktree may run it in a subfolder", () => {
  const project = createRepository({ "app/src/tool.ts": cli("a?: string"), ".gitignore": "side\n" });
  project.commit();
  project.git("worktree", "add", "-q", "side");
  project.write("side/app/src/tool.ts", cli(""));
  const hook = `#!/bin/sh\ncd app && "${process.execPath}" "${bin}" --breaking HEAD\n`;
  fs.writeFileSync(project.at(".git/hooks/pre-commit"), hook, { mode: 0o755 });
  expect(project.tryGit("-C", "side", "commit", "-qam", "next").output).toContain("--a was removed");
});

test("links lead where they led at the commit, and a workspace's package is the commit's", () => {
  const project = createRepository({
    "one/tool.ts": USES_MODE("modes"),
    "two/tool.ts": USES_MODE("modes").replace("mode:", "other?: 1; mode:"),
    "modes/package.json": { name: "modes", type: "module", types: "index.ts" },
    "modes/index.ts": WIDE,
    ".gitignore": "node_modules\n",
  });
  for (const folder of ["src", "node_modules"]) fs.mkdirSync(project.at(folder));
  fs.symlinkSync("../modes", project.at("node_modules/modes"));
  fs.symlinkSync("../two/tool.ts", project.at("src/tool.ts"));
  project.commit();
  project.remove("src/tool.ts");
  fs.symlinkSync("../one/tool.ts", project.at("src/tool.ts"));
  project.write("modes/index.ts", NARROW);
  expect(project.breaking().stdout).toContain(
    "tool: --other was removed\ntool: --mode no longer takes 'b'\n",
  );
});

test("a submodule is read at the commit that was recorded for it", () => {
  const project = createRepository({
    "src/tool.ts": USES_MODE("../vendor/mode.js"),
    "origin/mode.ts": WIDE,
    ".gitignore": "origin\n",
  });
  project.commit("origin");
  project.git("init", "-q");
  project.git("submodule", "add", "-q", project.at("origin"), "vendor");
  project.commit();
  project.write("vendor/mode.ts", NARROW);
  project.commit("vendor");
  expect(project.breaking()).toMatchObject(BREAK);
  project.git("rm", "-qf", "vendor");
  project.write("src/mode.ts", NARROW);
  project.write("src/tool.ts", USES_MODE("./mode.js"));
  expect(project.breaking()).toMatchObject(BREAK);
  project.remove(".git/modules");
  expect(project.breaking()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("the submodule vendor"),
  });
});

test("a CLI goes with its submodule, whatever name git keeps that under", () => {
  const project = createRepository({
    "src/tool.ts": cli(""),
    "origin/extra.ts": cli("", "", "extra"),
    ".gitignore": "origin\n",
  });
  project.commit("origin");
  project.git("init", "-q");
  project.git("submodule", "add", "-q", "--name", "a.b", project.at("origin"), "src/sub");
  project.commit();
  project.git("rm", "-q", "src/sub");
  expect(project.breaking()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^extra: the CLI was removed/),
  });
  project.remove(".git/modules");
  expect(project.breaking()).toMatchObject({ status: 1, stdout: "" });
  fs.mkdirSync(project.at("src/sub"));
  expect(project.breaking()).toMatchObject({
    status: 0,
    stdout: "No breaking changes since HEAD. Check the note yourself.\n",
    stderr: expect.stringContaining("no CLI in it was compared"),
  });
});

test("a commit may be named by its message", () => {
  const project = createRepository({ "src/tool.ts": cli("") });
  project.commit();
  expect(project.spawnGenerate("--breaking", ":/next")).toBe("No breaking changes since :/next.\n");
});

test.for(["src/tool.ts", "old/tool.ts"])("an earlier %s that is refused today does not pass", (file) => {
  const project = createRepository({
    [file]: cli("/** @secert */ a?: string"),
    "src/other.ts": cli("", "", "other"),
  });
  project.commit();
  project.remove(file);
  project.write("src/tool.ts", cli(""));
  expect(project.breaking()).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/at HEAD: .*@secert[^]*so nothing was compared/),
  });
});

test("a CLI that moved is compared, and with none at the commit it does not pass", () => {
  const project = createRepository({
    "old/tool.ts": cli('mode: "a" | "b"'),
    "made/made.ts": cli("", "", "made"),
    ".gitignore": "made\n",
  });
  project.commit();
  project.remove("old");
  project.write("src/tool.ts", cli('mode: "a"'));
  expect(project.breaking()).toMatchObject(BREAK);
  expect(project.breaking("made/made.ts")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("nothing was compared"),
  });
});

test("three dots compare with the merge base, so that what the other branch gained is no break", () => {
  const project = createRepository({ "src/tool.ts": cli("a?: string; b?: string") });
  project.commit();
  project.git("branch", "-M", "trunk");
  project.git("branch", "topic");
  project.write("src/tool.ts", cli("a?: string; b?: string; c?: string"));
  project.commit();
  project.git("checkout", "-q", "topic");
  project.write("src/tool.ts", cli("a?: string"));
  expect(project.spawnCliGen("--breaking", "trunk...")).toMatchObject({
    status: 1,
    stdout: "tool: --b was removed\n1 breaking change since the merge base of trunk and HEAD.\n",
  });
  expect(project.spawnCliGen("--breaking", "trunk..")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("three dots"),
  });
});

test("a sparse checkout is compared as if it were complete", () => {
  const project = createRepository({
    "src/one/tool.ts": USES_MODE("../../types/mode.js"),
    "src/two/other.ts": cli("a?: string", "", "other"),
    "types/mode.ts": WIDE,
  });
  project.commit();
  project.write("src/two/other.ts", cli("", "", "other"));
  project.commit();
  project.git("sparse-checkout", "set", "src/one");
  expect([project.exists("src/two"), project.exists("types")]).toEqual([false, false]);
  expect(project.breaking().output).toBe("No breaking changes since HEAD.\n");
  expect(project.spawnCliGen("--breaking", "HEAD~").stdout).toBe(
    "other: --a was removed\n1 breaking change since HEAD~.\n",
  );
  project.remove("src/one/tool.ts");
  expect(project.breaking().stdout).toMatch(/^tool\b.*was removed/);
});

test("a partial clone fetches only the files that the CLI reads, and says if it cannot", () => {
  const others = ["web/a.ts", "web/b.json", "src/notes.md"];
  const project = createRepository({
    "src/tool.ts": USES_MODE("../types/mode.js"),
    "types/mode.ts": WIDE,
    ...Object.fromEntries(others.map((file) => [file, `// old ${file}`])),
  });
  project.commit();
  for (const file of others) project.write(file, `// new ${file}`);
  project.write("types/mode.ts", NARROW);
  project.write("src/added.ts", cli("", "", "added"));
  project.commit();
  project.git("config", "uploadpack.allowFilter", "true");
  project.git("clone", "-q", "--filter=blob:none", pathToFileURL(project.directory).href, "../clone");
  const unfetched = () =>
    project.git("-C", "../clone", "rev-list", "--objects", "--missing=print", "--all").match(/^\?/gm).length;
  const breaking = () =>
    project.spawn(process.execPath, [bin, "--breaking", "HEAD~"], { cwd: project.at("../clone") });
  expect(unfetched()).toBe(others.length + 1);

  fs.renameSync(project.at(".git"), project.at("offline"));
  expect(breaking()).toMatchObject({ status: 2, stderr: expect.stringContaining("git cannot fetch a file") });
  fs.renameSync(project.at("offline"), project.at(".git"));
  expect(breaking().stdout).toContain("tool: --mode no longer takes 'b'");
  expect(unfetched()).toBe(others.length);
});
