// Reads package.json files, and finds installed packages.
import path from "node:path";
import { exports as resolveExports } from "resolve.exports";
import { ancestorsOf } from "./disk.ts";
import type { Disk } from "./disk.ts";
import { unlessThrown } from "./entries.ts";

export interface Manifest {
  readonly name?: unknown;
  readonly exports?: unknown;
  readonly version?: unknown;
  readonly type?: unknown;
  readonly prettier?: unknown;
}

export function readManifest(disk: Disk, directory: string): Manifest | undefined {
  const text = disk.readText(path.join(directory, "package.json"));
  return text === undefined ? undefined : (unlessThrown(() => JSON.parse(text) as Manifest | null) ?? {});
}

/** A property from the nearest package.json that has it. The search stops at one with a `name`, which is a package. */
export function manifestValue(disk: Disk, directory: string, key: keyof Manifest): unknown {
  for (const above of ancestorsOf(directory)) {
    const manifest = readManifest(disk, above);
    if (manifest && (manifest[key] !== undefined || "name" in manifest)) return manifest[key];
  }
  return undefined;
}

/** Whether Node takes a file for CommonJS by its name and its package. Outside any package, Node runs either kind. */
export function isCommonJs(disk: Disk, file: string): boolean {
  const [, kind] = /\.([cm])[jt]s$/.exec(file) ?? [];
  if (kind) return kind === "c";
  for (const above of ancestorsOf(path.dirname(file))) {
    const manifest = readManifest(disk, above);
    if (manifest) return manifest.type !== "module";
  }
  return false;
}

/** The folder of the package that holds a file. A package.json without a name only sets options for part of one. */
export function packageAround(disk: Disk, file: string): string | undefined {
  return ancestorsOf(path.dirname(path.resolve(file))).find(
    (above) =>
      /[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+$/.test(above) ||
      readManifest(disk, above)?.name !== undefined,
  );
}

export function isInstalled(disk: Disk, directory: string, name: string): boolean {
  return ancestorsOf(directory).some(
    (above) => disk.kindOf(path.join(above, "node_modules", name)) === "directory",
  );
}

/** Resolves a specifier through a package's `exports`. Unlike `require.resolve`, it follows the `import` condition. */
export function importEntry(disk: Disk, from: string, specifier: string): string | undefined {
  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier) ?? [];
  const directory = ancestorsOf(path.dirname(from))
    .map((above) => path.join(above, "node_modules", name))
    .find((folder) => disk.kindOf(folder) === "directory");
  if (!directory) return undefined;
  const { exports } = readManifest(disk, directory) ?? {};
  const entry = exports ? unlessThrown(() => resolveExports({ name, exports }, specifier)?.[0]) : subpath;
  return entry ? path.join(directory, entry) : undefined;
}
