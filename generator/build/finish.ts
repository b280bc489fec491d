// Runs after the compiler: prepares the runtime for the linker, and identifies the build.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { runtimeGraph } from "./runtime-graph.ts";

fs.writeFileSync(path.join("dist", "runtime.json"), JSON.stringify(await runtimeGraph("runtime")));

// The cache compares this one digest, and so need not read every file of the generator.
const hash = createHash("sha256");
for (const file of fs.readdirSync("dist", { recursive: true, encoding: "utf8" }).sort()) {
  if (/\.(c?js|json)$/.test(file)) hash.update(fs.readFileSync(path.join("dist", file)));
}
fs.writeFileSync(path.join("dist", "build-id"), hash.digest("hex") + "\n");
