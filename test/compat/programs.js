// Where install.sh puts the programs that these tests run.
import path from "node:path";

/** A file of one of this folder's npm packages, such as `.bin/bun`. */
export const installed = (file) => path.join(import.meta.dirname, "node_modules", file);

export const NODE_24 = path.join(import.meta.dirname, ".work/node24/bin/node");
/** The folder with npm 12's `npm` and `npx`, which need Node 24. */
export const NPM_12 = path.join(import.meta.dirname, ".work/npm12/node_modules/.bin");
export const WINDOWS_NODE = path.join(import.meta.dirname, ".work/windows/node.exe");
export const POWERSHELL = path.join(import.meta.dirname, ".work/powershell/bin/pwsh");
