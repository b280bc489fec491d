// Builds dist/, but for the type declarations and the extension, and tsdoc.json.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { bundle } from "./bundle.ts";
import { tsdocConfig } from "./tsdoc.ts";

/** The contents of the files below a folder whose names match, in a fixed order. */
function contentsIn(folder: string, names: RegExp): Buffer[] {
  const files = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return files.filter((file) => names.test(file)).map((file) => fs.readFileSync(path.join(folder, file)));
}

function digestOf(contents: readonly Uint8Array[]): string {
  return contents.reduce((hash, content) => hash.update(content), createHash("sha256")).digest("hex");
}

/** All that the runtime's graph depends on: the runtime, the code that analyses it, and the packages' versions. */
function graphInputs(): Uint8Array[] {
  const { outputFiles } = buildSync({
    entryPoints: ["generator/build/runtime-graph.ts"],
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    write: false,
  });
  return [
    ...contentsIn("runtime", /\.ts$/),
    ...outputFiles.map((file) => file.contents),
    ...["typescript", "prettier"].map((name) =>
      fs.readFileSync(new URL(import.meta.resolve(`${name}/package.json`))),
    ),
  ];
}

/** The file with the runtime as the linker needs it. Analysing the runtime takes most of the build's time, so it is kept. */
async function runtimeGraphFile(): Promise<string> {
  const cache = path.join("node_modules", ".cache", "cli-gen-build");
  const cachedGraph = path.join(cache, `${digestOf(graphInputs())}.json`);
  if (!fs.existsSync(cachedGraph)) {
    const { runtimeGraph } = await import("./runtime-graph.ts");
    const graph = JSON.stringify(await runtimeGraph("runtime"));
    fs.rmSync(cache, { recursive: true, force: true });
    fs.mkdirSync(cache, { recursive: true });
    fs.writeFileSync(`${cachedGraph}.partial`, graph);
    fs.renameSync(`${cachedGraph}.partial`, cachedGraph);
  }
  return cachedGraph;
}

fs.rmSync("dist", { recursive: true, force: true });
await bundle();
fs.copyFileSync(await runtimeGraphFile(), path.join("dist", "runtime.json"));
fs.writeFileSync("tsdoc.json", tsdocConfig());

// The command's cache compares this one digest, and so need not read every file of the generator.
fs.writeFileSync(path.join("dist", "build-id"), digestOf(contentsIn("dist", /\.(c?js|json)$/)) + "\n");
