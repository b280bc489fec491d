// Finds which package manager a project uses, how its commands are spelled, and whether it runs `prebuild`.
import { execSync } from "node:child_process";
import { parse } from "jsonc-parser";
import { detect, getUserAgent } from "package-manager-detector/detect";
import { unlessThrown } from "../../project/entries.ts";

export interface PackageManager {
  readonly name: "npm" | "pnpm" | "yarn" | "bun";
  /** Runs a program of an installed package. */
  readonly exec: string;
  /** Adds development dependencies. */
  readonly add: string;
  /** What `add` needs for tsx, whose dependency esbuild has an install script. */
  readonly tsx?: string;
  /** Whether it runs `prebuild` before `build`. False if it cannot be asked. */
  readonly runsPreScripts: boolean;
}

/** What a command prints, or undefined if it fails. Settings come from many files and variables, so none is read. */
function answerOf(command: string, cwd: string): string | undefined {
  return unlessThrown(() =>
    execSync(command, { cwd, stdio: "pipe", encoding: "utf8", timeout: 20_000 }).trim(),
  );
}

function pnpm(cwd: string): PackageManager {
  const [major = 0, minor = 0] = answerOf("pnpm --version", cwd)?.split(".").map(Number) ?? [];
  const setting = answerOf("pnpm config get enable-pre-post-scripts", cwd);
  const hasAllowBuild = major > 10 || (major === 10 && minor >= 4);
  return {
    name: "pnpm",
    exec: "pnpm exec",
    add: "pnpm add --save-dev",
    tsx: hasAllowBuild ? "--allow-build=esbuild tsx" : "tsx",
    runsPreScripts: setting === "true" || (setting === "undefined" && major >= 9),
  };
}

/** With nothing in the project to go by, it is the one that started this process, as in `pnpm dlx`. */
export async function packageManagerOf(cwd: string): Promise<PackageManager> {
  // Unlike JSON.parse, this parser skips a byte-order mark.
  const found = await detect({ cwd, packageJsonParser: (text) => parse(text) as object });
  const name = found?.name ?? getUserAgent()?.split("@")[0];
  if (name === "pnpm") return pnpm(cwd);
  if (name === "bun") return { name, exec: "bunx", add: "bun add --dev", runsPreScripts: true };
  // Yarn 1 runs them, but a script that does not rely on that keeps working after an upgrade.
  if (name === "yarn") return { name, exec: "yarn run", add: "yarn add --dev", runsPreScripts: false };
  const runsPreScripts = answerOf("npm config get ignore-scripts", cwd) === "false";
  return { name: "npm", exec: "npx", add: "npm install --save-dev", runsPreScripts };
}
