// Several programs for all the tests of one file, generated in one call and kept in a temporary folder.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { afterAll, expect } from "vitest";
import { generate } from "../../dist/generator/index.js";
import { root } from "./paths.js";

/**
 * Call it at the top of a test file, with each source by its name. `programs[name]` has what the parser
 * and its source export, and a script in `directory` can import the same from `./programs.mjs`.
 */
export async function buildPrograms(sources, options) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "cli-gen-test-")));
  afterAll(() => fs.rmSync(directory, { recursive: true, force: true }));
  const write = (file, text) => {
    const target = path.join(directory, file);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, text);
    return target;
  };
  fs.symlinkSync(path.join(root, "node_modules"), path.join(directory, "node_modules"), "junction");
  const names = Object.keys(sources);
  const folderOf = (name) => `src/${names.indexOf(name)}`;
  for (const name of names) write(`${folderOf(name)}/tool.ts`, sources[name]);
  const { files, diagnostics } = await generate({ cwd: directory, runtimeDir: "src/runtime", ...options });
  expect(diagnostics).toEqual([]);
  for (const [file, text] of files) write(file, text);

  const exports = names.map((name, index) => {
    const entry = write(
      `${folderOf(name)}/all.js`,
      'export * from "./tool.gen.js"; export * from "./tool.js";',
    );
    return `import * as _${index} from ${JSON.stringify(entry)}; programs[${JSON.stringify(name)}] = _${index};`;
  });
  const outfile = path.join(directory, "programs.mjs");
  const entryPoints = [write("programs.js", `export const programs = {};\n${exports.join("\n")}`)];
  buildSync({ entryPoints, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  const { programs } = await import(pathToFileURL(outfile));
  const filesOf = (name) => [...files].filter(([file]) => file.startsWith(folderOf(name) + "/"));
  return { programs, directory, write, filesOf };
}
