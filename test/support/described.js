// Many small CLIs generated in one call, for tests of what is said about them.
import path from "node:path";
import { build } from "esbuild";
import { expect } from "vitest";
import { generate } from "../../dist/generator/index.js";
import { planSources } from "../../dist/generator/pipeline.js";
import { openDisk } from "../../dist/generator/project/disk.js";

const FOLDER = path.resolve("/app");

/** A CLI named `tool` with these members, unless the text is a whole source already. */
export function sourceOf(members, tags = "", before = "") {
  if (members.includes("@cli")) return members;
  return `${before}\n/**\n * @cli tool\n * ${tags}\n */\nexport interface Tool {\n${members}\n}\n`;
}

/** Each source gets a folder, named by its index. */
function filesOf(texts) {
  return texts.map((text, index) => [`${index}/tool.ts`, sourceOf(text)]);
}

/** The plan of each source, or undefined for one with an error. */
export async function planAll(texts) {
  const sources = filesOf(texts);
  const files = new Map(sources.map(([file, text]) => [path.join(FOLDER, file), Buffer.from(text)]));
  const { jobs, diagnostics } = await planSources({ cwd: FOLDER, paths: ["."], disk: openDisk({ files }) });
  const plans = new Map(jobs.map(({ plan }) => [plan.cli.declaration.module, plan]));
  for (const { severity, file } of diagnostics) if (severity === "error") plans.delete(file);
  return sources.map(([file]) => plans.get(file));
}

export async function generateAll(texts, options) {
  const sources = Object.fromEntries(filesOf(texts));
  const { files, diagnostics } = await generate({ cwd: FOLDER, sources, runtimeDir: "runtime", ...options });
  return {
    files: new Map([...Object.entries(sources), ...files]),
    diagnostics,
    fileOf: (index, ending) => files.get(`${index}/tool${ending}`),
    diagnosticsOf: (index) => diagnostics.filter(({ file }) => file === `${index}/tool.ts`),
  };
}

/** The parsers of `generateAll`, in order. */
export async function loadAll({ files, diagnostics }) {
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const parsers = [...files.keys()].filter((file) => file.endsWith(".gen.ts"));
  const contents = parsers.map((file) => `export * as _${parseInt(file)} from "./${file}";`).join("\n");
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^\./ }, ({ importer, path: target }) => ({
      namespace: "memory",
      path: path.posix.join(path.posix.dirname(importer), target.replace(/\.js$/, ".ts")),
    }));
    bundler.onLoad({ filter: /./, namespace: "memory" }, ({ path: file }) => ({
      contents: files.get(file),
      loader: "ts",
    }));
  };
  const { outputFiles } = await build({
    stdin: { contents },
    bundle: true,
    write: false,
    format: "iife",
    globalName: "parsers",
    logLevel: "error",
    plugins: [{ name: "memory", setup }],
  });
  const loaded = new Function(`${outputFiles[0].text}; return parsers;`)();
  return parsers.map((_, index) => loaded[`_${index}`]);
}
