// Runs once before the tests: makes the fixtures' committed output runnable, after regenerating it if snapshots
// are being updated. That takes a moment, since the types are checked in test/emit/fixtures.test.js and not here.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import type { TestProject } from "vitest/node";
import { compiled, folder, generatorArguments, transpile } from "./fixtures.ts";
import { bin } from "./paths.ts";

export default function setup(project: TestProject): void {
  if (project.config.snapshotOptions.updateSnapshot === "all")
    execFileSync(process.execPath, [bin, ...generatorArguments()], { cwd: folder, stdio: "inherit" });
  fs.rmSync(compiled, { recursive: true, force: true });
  transpile(folder, compiled);
}
