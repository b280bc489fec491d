// Runs once before the tests: compiles the fixtures' committed output, after regenerating it if snapshots are being updated.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { compiled, folder, generatorArguments } from "./fixtures.js";
import { bin, tool } from "./paths.js";

export default function setup(project) {
  const run = (file, ...args) => execFileSync(file, args, { cwd: folder, stdio: "inherit" });
  if (project.config.snapshotOptions.updateSnapshot === "all")
    run(process.execPath, bin, ...generatorArguments());
  fs.rmSync(compiled, { recursive: true, force: true });
  run(tool("tsc"), "--project", ".");
}
