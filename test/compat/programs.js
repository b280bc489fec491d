// Where install.sh puts the programs that these tests run.
import path from "node:path";

/** A file of one of this folder's npm packages, such as `.bin/bun`. */
export const installed = (file) => path.join(import.meta.dirname, "node_modules", file);

export const NODE_24 = path.join(import.meta.dirname, ".work/node24/bin/node");
export const WINDOWS_NODE = path.join(import.meta.dirname, ".work/windows/node.exe");
