// Facts about this copy of cli-gen. The bundler puts every part of the command in this folder, so
// paths that are relative to `import.meta.url` belong in this file and not in a subfolder.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isWithin, openDisk } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { attempt } from "../project/entries.ts";
import { pnpApiFor, pnpManifestFor } from "../project/pnp.ts";

export function ownVersion(): string {
  const manifest = fs.readFileSync(new URL("../../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** The file URL of a page of the manual, such as `editor.md#neovim`. */
export function manualUrl(page: string): string {
  return new URL(`../../../docs/${page}`, import.meta.url).href;
}

/** Records cli-gen's build and its libraries' versions as inputs, so that an upgrade invalidates the cache. */
export function observeGenerator(disk: Disk): void {
  const require = createRequire(import.meta.url);
  disk.readText(fileURLToPath(new URL("../../build-id", import.meta.url)));
  for (const name of ["prettier", "ts-morph", "marked"])
    attempt(() => disk.readText(require.resolve(`${name}/package.json`)));
}

/** The folder of this copy if it is a checkout, which a package manager can install. Undefined for an installed copy. */
export function ownCheckout(): string | undefined {
  const folder = path.resolve(fileURLToPath(new URL("../../..", import.meta.url)));
  return folder.split(path.sep).includes("node_modules") ? undefined : folder;
}

/**
 * Installs Yarn's hook for a Plug'n'Play project, as `yarn run` does, so that `npx cli-gen` can read its packages
 * too. The hook would refuse the dependencies of a copy of cli-gen that lies within the project.
 */
export function enablePnp(cwd: string): void {
  const manifest = pnpApiFor(cwd) ? undefined : pnpManifestFor(openDisk(), cwd);
  if (!manifest || isWithin(path.dirname(manifest), fileURLToPath(import.meta.url))) return;
  attempt(() => (createRequire(import.meta.url)(manifest) as { setup(): void }).setup());
}
