// Yarn Plug'n'Play keeps packages in zip files and has no node_modules. This file makes a `Disk` show the
// node_modules folders that Yarn's map implies, so the compiler and cli-gen find packages as they always do.
import Module from "node:module";
import path from "node:path";
import { nearestFile } from "./disk.ts";
import type { Disk } from "./disk.ts";
import { unlessThrown } from "./entries.ts";

/** The part of https://yarnpkg.com/advanced/pnpapi that is used here. */
interface PnpApi {
  findPackageLocator(location: string): object | null;
  getPackageInformation(locator: object): { packageDependencies: Map<string, unknown> } | null;
  resolveToUnqualified(request: string, issuer: string, options: { considerBuiltins: false }): string | null;
}

/** Undefined unless Yarn's hook is installed in this process, as it is under `yarn run`. */
export function pnpApiFor(directory: string): PnpApi | undefined {
  const { findPnpApi } = Module as { findPnpApi?: (from: string) => PnpApi | null };
  return unlessThrown(() => findPnpApi?.(directory + path.sep)) ?? undefined;
}

/** The `.pnp.cjs` of the project around a folder. */
export function pnpManifestFor(disk: Disk, directory: string): string | undefined {
  return nearestFile(disk, directory, ".pnp.cjs");
}

/** Splits /app/node_modules/@types/node/fs.d.ts into /app, @types/node and /fs.d.ts, at the last node_modules. */
const PACKAGE_PATH = /^(.*)[/\\]node_modules[/\\]((?:@[^/\\]+[/\\])?[^@/\\][^/\\]*)(.*)$/;

/** Matches /app/node_modules and /app/node_modules/@types, which hold packages. */
const CONTAINER_PATH = /^(.*)[/\\]node_modules(?:[/\\](@[^/\\]+))?$/;

/** Returns the disk itself for a project that does not use Plug'n'Play. */
export function withPnp(disk: Disk, cwd: string): Disk {
  const manifest = pnpManifestFor(disk, cwd);
  const api = manifest && pnpApiFor(cwd);
  if (!api) return disk;
  // Yarn's answers depend on these two files alone, so the cache notices an install.
  for (const name of [".pnp.cjs", ".pnp.data.json"]) disk.readText(path.join(manifest, "..", name));

  /** Where a path within a package really is. Any other path is returned as it is. */
  const locate = (given: string): string => {
    const file = path.resolve(given);
    const [, importer, name, rest] = PACKAGE_PATH.exec(file) ?? [];
    if (!importer || !name || disk.kindOf(path.join(importer, "node_modules", name)) !== "missing")
      return file;
    const folder = unlessThrown(() =>
      api.resolveToUnqualified(name.replace("\\", "/"), locate(importer) + path.sep, {
        considerBuiltins: false,
      }),
    );
    return folder ? path.resolve(folder + rest) : file;
  };

  /** The entries that a node_modules folder, or a scope's folder in it, would have. */
  const packagesIn = (folder: string): string[] => {
    const [, importer, scope] = CONTAINER_PATH.exec(path.resolve(folder)) ?? [];
    const locator = importer && api.findPackageLocator(locate(importer) + path.sep);
    const names = [...((locator && api.getPackageInformation(locator)?.packageDependencies) || [])]
      // A peer dependency that nobody provides has no reference.
      .flatMap(([name, reference]) => (reference === null ? [] : [name.split("/")]))
      .flatMap(([first, second]) => (!scope ? first! : first === scope ? second! : []));
    return [...new Set(names)].map((name) => `${name}/`);
  };

  return {
    ...disk,
    readText: (file) => disk.readText(locate(file)),
    kindOf: (file) => (packagesIn(file).length > 0 ? "directory" : disk.kindOf(locate(file))),
    list: (folder) => [...new Set([...disk.list(locate(folder)), ...packagesIn(folder)])].sort(),
    linkedFolders: (folder) => disk.linkedFolders(locate(folder)),
    realPath: (file) => disk.realPath(locate(file)),
  };
}
