// Builds all that the package ships, unless dist/ has that already. npm runs `prepare` twice when it installs
// from git: once after it installs the dependencies, and again to pack.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** What the build reads, and what it writes. */
const PATHS = "generator runtime package.json package-lock.json tsconfig.json LICENSE dist tsdoc.json".split(
  " ",
);

const STAMP = path.join("node_modules", ".cache", "cli-gen-prepared");

function filesAt(entry: string): string[] {
  const stats = fs.statSync(entry, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [entry] : [];
  return fs
    .readdirSync(entry)
    .sort()
    .flatMap((name) => filesAt(path.join(entry, name)));
}

function currentDigest(): string {
  const hash = createHash("sha256");
  for (const file of PATHS.flatMap(filesAt)) hash.update(`${file}\0`).update(fs.readFileSync(file));
  return hash.digest("hex");
}

if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, "utf8") !== currentDigest()) {
  // `npm pack --json` runs this script, and its own output must stay the only thing on stdout.
  execSync("npm run build && npm run build:vscode", { stdio: ["ignore", process.stderr, "inherit"] });
  fs.mkdirSync(path.dirname(STAMP), { recursive: true });
  fs.writeFileSync(STAMP, currentDigest());
}
