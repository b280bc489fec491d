// Runs once before the tests: makes the fixtures' committed output runnable, after regenerating it if snapshots
// are being updated. That takes a moment, since the types are checked in test/emit/fixtures.test.js and not here.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { compiled, folder, generatorArguments } from "./fixtures.js";
import { bin } from "./paths.js";

export default function setup(project) {
  if (project.config.snapshotOptions.updateSnapshot === "all")
    execFileSync(process.execPath, [bin, ...generatorArguments()], { cwd: folder, stdio: "inherit" });
  fs.rmSync(compiled, { recursive: true, force: true });
  const sources = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.startsWith("mistakes"));
  buildSync({
    entryPoints: sources.map((file) => path.join(folder, file)),
    outbase: folder,
    outdir: compiled,
    logLevel: "error",
  });
}
