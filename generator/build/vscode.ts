// Packs the VS Code extension as dist/cli-gen.vsix, which is shipped in the npm package.
// vsce depends on keytar, whose install script downloads a binary. Only publishing uses it, so package.json
// overrides it with the keyring package of later vsce versions, which has no such script.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const source = path.resolve("generator", "vscode");
const staging = fs.mkdtempSync(path.join(os.tmpdir(), "cli-gen-vscode-"));
const readJson = (file: string): { version?: string } => JSON.parse(fs.readFileSync(file, "utf8")) as object;

try {
  await build({
    entryPoints: [path.join(source, "extension.ts")],
    outdir: staging,
    bundle: true,
    minify: true,
    format: "cjs",
    platform: "node",
    target: "node20.19",
    external: ["vscode"],
    logLevel: "warning",
  });
  // In the source folder, a file named package.json would make Node and the compiler see a package of its own.
  const manifest = {
    ...readJson(path.join(source, "manifest.json")),
    version: readJson("package.json").version,
  };
  fs.writeFileSync(path.join(staging, "package.json"), JSON.stringify(manifest, undefined, 2));
  fs.copyFileSync(path.join(source, "README.md"), path.join(staging, "README.md"));
  fs.copyFileSync("LICENSE", path.join(staging, "LICENSE"));
  fs.mkdirSync("dist", { recursive: true });
  // `npm pack --json` runs this script, and its own output must stay the only thing on stdout.
  console.log = console.error;
  await createVSIX({
    cwd: staging,
    packagePath: path.resolve("dist", "cli-gen.vsix"),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  fs.rmSync(staging, { recursive: true, force: true });
}
