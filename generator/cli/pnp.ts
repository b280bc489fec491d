// Lets a copy of cli-gen that Yarn did not start, as under `npx`, read a Plug'n'Play project's packages.
import { createRequire } from "node:module";
import path from "node:path";
import { isWithin, openDisk } from "../project/disk.ts";
import { unlessThrown } from "../project/entries.ts";
import { pnpApiFor, pnpManifestFor } from "../project/pnp.ts";
import { OWN_FOLDER } from "./installation.ts";

/** Installs Yarn's hook, as `yarn run` does. The hook would refuse the dependencies of a copy within the project. */
export function enablePnp(cwd: string): void {
  const manifest = pnpApiFor(cwd) ? undefined : pnpManifestFor(openDisk(), cwd);
  if (!manifest || isWithin(path.dirname(manifest), OWN_FOLDER)) return;
  unlessThrown(() => (createRequire(import.meta.url)(manifest) as { setup(): void }).setup());
}
