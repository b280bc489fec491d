// Facts about this copy of cli-gen.
import type { Disk } from "../project/disk.ts";
import { unlessThrown } from "../project/entries.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

/** This file is two folders down, both as a source and in the bundle. */
const ROOT = new URL("../../", import.meta.url);

export const OWN_FOLDER = path.resolve(fileURLToPath(ROOT));

export function ownVersion(): string {
  const manifest = fs.readFileSync(new URL("package.json", ROOT), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** The file URL of a page of the manual, such as `editor.md#neovim`. */
export function manualUrl(page: string): string {
  return new URL(`docs/${page}`, ROOT).href;
}

/** Records cli-gen's build and its libraries' versions as inputs, so that an upgrade invalidates the cache. Returns their texts. */
export function observeGenerator(disk: Disk): (string | undefined)[] {
  const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
  const manifests = ["prettier", "ts-morph", "marked"].map((name) =>
    unlessThrown(() => disk.readText(require.resolve(`${name}/package.json`))),
  );
  return [disk.readText(path.join(OWN_FOLDER, "dist", "build-id")), ...manifests];
}

/** The folder of this copy if it is a checkout, which a package manager can install. Undefined for an installed copy. */
export function ownCheckout(): string | undefined {
  return OWN_FOLDER.split(path.sep).includes("node_modules") ? undefined : OWN_FOLDER;
}
