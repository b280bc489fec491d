// Runs once before the tests: makes the fixtures' committed output runnable, after regenerating it if snapshots
// are being updated. That takes a moment, since the types are checked in test/emit/fixtures.test.js and not here.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { compiled, folder, generatorArguments, transpile } from "./fixtures.js";
import { bin } from "./paths.js";

export default function setup(project) {
  if (project.config.snapshotOptions.updateSnapshot === "all")
    execFileSync(process.execPath, [bin, ...generatorArguments()], { cwd: folder, stdio: "inherit" });
  fs.rmSync(compiled, { recursive: true, force: true });
  transpile(folder, compiled);
}
