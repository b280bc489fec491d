// Runs after the compiler: assembles the runtime that is copied into projects, and identifies the build.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { assemble } from "./assemble.ts";

const assembled = path.join("dist", "cli-runtime");
fs.rmSync(assembled, { recursive: true, force: true });
fs.mkdirSync(assembled);
for (const entry of fs.readdirSync("runtime", { withFileTypes: true }).filter((one) => one.isDirectory())) {
  fs.writeFileSync(
    path.join(assembled, `${entry.name}.ts.txt`),
    await assemble(path.join("runtime", entry.name)),
  );
}

// The cache compares this one digest, and so need not read every file of the generator.
const hash = createHash("sha256");
for (const file of fs.readdirSync("dist", { recursive: true, encoding: "utf8" }).sort()) {
  if (/\.(c?js|txt)$/.test(file)) hash.update(fs.readFileSync(path.join("dist", file)));
}
fs.writeFileSync(path.join("dist", "build-id"), hash.digest("hex") + "\n");
