// Joins the modules of the command and the library into a few, since Node takes longer to load two hundred than to
// run them. It checks no types, which is the job of `npm run typecheck`.
import path from "node:path";
import { build } from "esbuild";
import type { BuildOptions, Plugin } from "esbuild";

const OPTIONS: BuildOptions = {
  // Two folders below the package's root, as are the sources that find files from their own place.
  outdir: "dist/generator",
  entryNames: "[name]",
  platform: "node",
  target: "node20.19",
  packages: "external",
  bundle: true,
  logLevel: "warning",
};

const COMMONJS: BuildOptions = { ...OPTIONS, outExtension: { ".js": ".cjs" }, format: "cjs" };

/**
 * Each member of ts-morph's `ts` is behind two getters, which cost a seventh of the time to read a large CLI.
 * The source cannot export a plain copy, since `ts` is a namespace of types too.
 */
const WITHOUT_GETTERS = "module.exports = { ...module.exports, ts: { ...module.exports.ts } };";

/** Keeps the imports of some sources, and points them at the built files. */
function leavingOut(filter: RegExp): Plugin[] {
  const external = (source: string) => ({
    path: `./${path.basename(source).replace(/ts$/, "js")}`,
    external: true,
  });
  return [
    { name: "leave out", setup: ({ onResolve }) => onResolve({ filter }, ({ path }) => external(path)) },
  ];
}

export async function bundle(): Promise<void> {
  await build({
    ...OPTIONS,
    entryPoints: ["generator/cli/main.ts", "generator/index.ts"],
    chunkNames: "part-[hash]",
    splitting: true,
    format: "esm",
    plugins: leavingOut(/\.cts$/),
  });
  await build({
    ...COMMONJS,
    entryPoints: ["generator/required.cts"],
    plugins: leavingOut(/^\.\/index\.ts$/),
  });
  await build({ ...COMMONJS, entryPoints: ["generator/read/compiler.cts"], footer: { js: WITHOUT_GETTERS } });
}
