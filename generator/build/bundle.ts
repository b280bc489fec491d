// Joins the command's modules into a few, since Node takes longer to load two hundred than to run them.
import path from "node:path";
import { build } from "esbuild";

// The parts stay two folders below dist/, as the modules that find files from their own place expect.
const folder = path.resolve("dist", "generator", "cli");

await build({
  entryPoints: [path.join(folder, "main.js")],
  outdir: folder,
  allowOverwrite: true,
  chunkNames: "part-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  logLevel: "warning",
  plugins: [
    {
      name: "leave CommonJS where it is",
      setup({ onResolve }) {
        onResolve({ filter: /\.cjs$/ }, ({ resolveDir, path: name }) => ({
          path: `./${path.relative(folder, path.resolve(resolveDir, name)).replaceAll(path.sep, "/")}`,
          external: true,
        }));
      },
    },
  ],
});
