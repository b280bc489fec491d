import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { bin, root } from "../support/paths.ts";
import { cli, createProject } from "../support/project.ts";

const until = (check) => vi.waitFor(check, { timeout: 60_000 });

/** Returns what has been printed since the last call, once it matches and the run is over. */
function watch(project) {
  const child = spawn("sh", ["-c", 'exec "$@" 2>&1', "sh", process.execPath, bin, "--watch"], {
    cwd: project.directory,
    env: project.env,
  });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  return async (pattern) => {
    await until(() => expect(output).toMatch(new RegExp(`${pattern.source}[^]*Watching for changes.\n$`)));
    const printed = output;
    output = "";
    return printed;
  };
}

test("--watch follows imports, packages, new files and folders that come back, and outlives errors", async () => {
  const project = createProject({
    "src/tool.ts": `import type { Mode } from "../types/a.mode.js";\nimport type { Size } from "sizes";\n${cli("mode: Mode; size: Size")}`,
  });
  const printed = watch(project);
  await printed(/'Mode' cannot be resolved/);
  project.write("types/a.mode.ts", 'export type Mode = "warm";');
  expect(await printed(/'Size' cannot be resolved/)).not.toContain("'Mode'");
  project.write("node_modules/sizes/index.d.ts", 'export type Size = "tiny";');
  await printed(/wrote/);
  expect(project.read("src/tool.help.txt")).toMatch(/warm[^]*tiny/);

  fs.renameSync(project.at("src"), project.at("away"));
  await printed(/no file or folder 'src'/);
  fs.cpSync(project.at("away"), project.at("src"), { recursive: true });
  await printed(/up to date|wrote/);
  project.write("types/a.mode.ts", 'export type Mode = "cold";');
  await until(() => expect(project.read("src/tool.help.txt")).toContain("cold"));
  project.write("src/more/other.ts", cli("", "", "other"));
  await until(() => expect(project.exists("src/more/other.gen.ts")).toBe(true));
});

test("the editor's task in the manual finds each diagnostic, and where a run begins and ends", async () => {
  const page = fs.readFileSync(path.join(root, "docs/reference/setups.md"), "utf8");
  const [{ problemMatcher }] = JSON.parse(/tasks\.json`:\n\n```json\n([^]*?)```/.exec(page)[1]).tasks;
  const { pattern, background } = problemMatcher;
  const project = createProject({ "src/tool.ts": cli("") });
  const printed = watch(project);
  await printed(/wrote/);
  project.write("src/tool.ts", cli("a: symbol;\n/** @reviewer Ada */ b?: number"));
  const lines = (await printed(/error/)).trimEnd().split("\n");
  expect(lines[0]).toMatch(new RegExp(background.beginsPattern));
  expect(lines.at(-1)).toMatch(new RegExp(background.endsPattern));
  const problems = lines
    .map((line) => new RegExp(pattern.regexp).exec(line))
    .filter(Boolean)
    .map((match) => ["file", "line", "column", "severity", "message"].map((part) => match[pattern[part]]));
  expect(problems).toEqual([
    ["src/tool.ts", "2", "25", "error", expect.stringContaining("'a' cannot be an option")],
    ["src/tool.ts", "3", "5", "warning", expect.stringContaining("@reviewer")],
  ]);
});
