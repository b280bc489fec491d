// Facts about this copy of cli-gen. The bundler puts every part of the command in this folder, so
// paths that are relative to `import.meta.url` belong in this file and not in a subfolder.
import fs from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { Disk } from "../project/disk.ts";
import { attempt } from "../project/entries.ts";

export function ownVersion(): string {
  const manifest = fs.readFileSync(new URL("../../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Records cli-gen's build and its libraries' versions as inputs, so that an upgrade invalidates the cache. */
export function observeGenerator(disk: Disk): void {
  const require = createRequire(import.meta.url);
  disk.readText(fileURLToPath(new URL("../../build-id", import.meta.url)));
  for (const name of ["prettier", "ts-morph", "marked"])
    attempt(() => disk.readText(require.resolve(`${name}/package.json`)));
}
