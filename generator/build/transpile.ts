// The build's first step: turns each source file into one JavaScript file in dist/.
// It checks no types, which is the job of `npm run typecheck`.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import type { BuildOptions, Plugin } from "esbuild";

const sources = ["generator", "runtime"].flatMap((folder) =>
  fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => path.join(folder, file)),
);

/** Keeps every import an import, and points it at the built file: `./model.ts` becomes `./model.js`. */
const rewriteImports: Plugin = {
  name: "rewrite imports",
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ kind, path: specifier }) =>
      kind === "entry-point" ? undefined : { path: specifier.replace(/\.(c?)ts$/, ".$1js"), external: true },
    );
  },
};

async function transpile(extension: string, options: BuildOptions): Promise<void> {
  await build({
    entryPoints: sources.filter((file) => file.endsWith(extension) && !file.endsWith(`.d${extension}`)),
    outbase: ".",
    outdir: "dist",
    // esbuild shows imports to a plugin only when it bundles.
    bundle: true,
    plugins: [rewriteImports],
    packages: "external",
    platform: "node",
    target: "node20.19",
    logLevel: "warning",
    ...options,
  });
}

fs.rmSync("dist", { recursive: true, force: true });
await Promise.all([
  transpile(".ts", { format: "esm" }),
  transpile(".cts", { format: "cjs", outExtension: { ".js": ".cjs" } }),
]);
