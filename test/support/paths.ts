import path from "node:path";

export const root = path.resolve(import.meta.dirname, "../..");
export const bin = path.join(root, "bin/cli-gen.js");
export const tool = (name: string): string => path.join(root, "node_modules/.bin", name);
