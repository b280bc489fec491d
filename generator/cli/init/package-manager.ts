// Finds which package manager a project uses, and how its commands are spelled.
import path from "node:path";
import { ancestorsOf } from "../../project/disk.ts";
import type { Disk } from "../../project/disk.ts";
import { readManifest } from "../../project/packages.ts";

export interface PackageManager {
  readonly name: "npm" | "pnpm" | "yarn" | "bun";
  /** Runs a script of package.json. */
  readonly run: string;
  /** Runs a program of an installed package. */
  readonly exec: string;
  /** Adds development dependencies. */
  readonly add: string;
  /** Whether it runs `prebuild` before `build`. */
  readonly runsPreScripts: boolean;
}

const MANAGERS: readonly PackageManager[] = [
  { name: "npm", run: "npm run", exec: "npx", add: "npm install --save-dev", runsPreScripts: true },
  { name: "pnpm", run: "pnpm run", exec: "pnpm exec", add: "pnpm add --save-dev", runsPreScripts: true },
  // Yarn 1 does, but a script that does not rely on that keeps working after an upgrade.
  { name: "yarn", run: "yarn run", exec: "yarn run", add: "yarn add --dev", runsPreScripts: false },
  { name: "bun", run: "bun run", exec: "bunx", add: "bun add --dev", runsPreScripts: true },
];

/** The files that give a package manager away. npm's comes last, since one stray `npm install` leaves it behind. */
const MARKERS: readonly (readonly [file: string, manager: PackageManager["name"]])[] = [
  [".yarnrc.yml", "yarn"],
  ["yarn.lock", "yarn"],
  ["pnpm-lock.yaml", "pnpm"],
  ["pnpm-workspace.yaml", "pnpm"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  ["package-lock.json", "npm"],
];

/** A name with an optional version, such as `pnpm@8.15.0`, from the nearest folder that tells. */
function declaredManager(disk: Disk, cwd: string): string | undefined {
  for (const folder of ancestorsOf(cwd)) {
    const declared = readManifest(disk, folder)?.packageManager;
    if (typeof declared === "string") return declared;
    const marker = MARKERS.find(([file]) => disk.kindOf(path.join(folder, file)) === "file");
    if (marker) return marker[1];
  }
  return undefined;
}

/** Whether a setting of the project turns `pre` scripts off. */
function disablesPreScripts(disk: Disk, cwd: string): boolean {
  const setting = /^\s*(ignore-scripts\s*=\s*true|enable-?pre-?post-?scripts\s*[=:]\s*false)/im;
  return ancestorsOf(cwd).some((folder) =>
    [".npmrc", "pnpm-workspace.yaml"].some((name) =>
      setting.test(disk.readText(path.join(folder, name)) ?? ""),
    ),
  );
}

/** With nothing in the project to go by, it is the one that started this process, as in `pnpm dlx`. */
export function packageManagerOf(disk: Disk, cwd: string): PackageManager {
  const given = declaredManager(disk, cwd) ?? process.env["npm_config_user_agent"] ?? "";
  const [name, version = ""] = given.split(/[@/]/);
  const manager = MANAGERS.find((one) => one.name === name) ?? MANAGERS[0]!;
  // pnpm runs them by default only from version 9.
  const isOldPnpm = manager.name === "pnpm" && parseInt(version) < 9;
  return isOldPnpm || disablesPreScripts(disk, cwd) ? { ...manager, runsPreScripts: false } : manager;
}
