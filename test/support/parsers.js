// The one way for a test to get parsers. A call has a high fixed cost, so give it all of a file's sources at once.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { generate } from "../../generator/index.ts";
import { openProject } from "./in-process.js";
import { sourceOf } from "./sources.js";

/**
 * Generates and loads a parser for each source, in a project that lasts as long as the calling test or file.
 *
 * `sources` is an object or an array, and `parsers` has the same keys. A source is a file's text, or only the
 * members of its interface. Each becomes `src/<index>/tool.ts`, with a runtime of its own, so that a test notices a
 * link mark that is too narrow. A script in `project` can import `parsers` from `./parsers.mjs`.
 *
 * Options, beside those of `generate`:
 * - `files`: other files of the project, by path.
 * - `packages`: packages to link from this checkout, beside `yaml` and `smol-toml`.
 * - `allowWarnings`: without it, any diagnostic fails the test. An error always does.
 * - `typeCheck`: also compiles the project under strict settings, which takes a second or more.
 * - `target`: the version of JavaScript that the sources and parsers are compiled to, such as `es2020`.
 */
export async function buildParsers(
  sources,
  { files = {}, packages = [], allowWarnings = false, typeCheck = false, target, ...options } = {},
) {
  const programs = Object.entries(sources).map(([name, text], index) => ({
    name,
    text,
    folder: `src/${index}`,
  }));
  const project = openProject(
    {
      "package.json": { name: "app", type: "module" },
      ...Object.fromEntries(programs.map(({ folder, text }) => [`${folder}/tool.ts`, sourceOf(text)])),
      ...files,
    },
    ["yaml", "smol-toml", ...packages],
  );
  const generated = await generate({ cwd: project.directory, ...options });
  const { diagnostics } = generated;
  expect(diagnostics.filter(({ severity }) => severity === "error" || !allowWarnings)).toEqual([]);
  for (const [file, text] of generated.files) project.write(file, text);
  if (typeCheck) project.compile("--noEmit");

  const outputs = programs.map(({ folder }) =>
    [...generated.files].filter(([file]) => path.dirname(file) === folder),
  );
  const loaded = await load(project, programs, outputs, target);
  const parsers = Array.isArray(sources) ? [] : {};
  for (const [index, { name, folder }] of programs.entries()) {
    const own = diagnostics.filter(({ file }) => file === `${folder}/tool.ts`);
    parsers[name] = withDetails(loaded[name], outputs[index], own);
  }
  return { parsers, diagnostics, project };
}

/** Bundles the parsers with their sources, so that a class or a function there is the one that its parser uses. */
async function load(project, programs, outputs, target) {
  const statements = programs.map(({ name, folder }, index) => {
    const [parser] = outputs[index].find(([file]) => file.endsWith(".gen.ts"));
    return `import * as parser${index} from "./${parser}";
      import * as source${index} from "./${folder}/tool.ts";
      parsers[${JSON.stringify(name)}] = { ...source${index}, ...parser${index} };`;
  });
  const outfile = project.at("parsers.mjs");
  buildSync({
    stdin: {
      contents: `export const parsers = {};\n${statements.join("\n")}`,
      resolveDir: project.directory,
    },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    target,
    packages: "external",
    logLevel: "error",
  });
  return (await import(pathToFileURL(outfile))).parsers;
}

/** What a parser and its source export, with what the generator wrote and said for it. */
function withDetails(exports, files, diagnostics) {
  return {
    ...exports,
    diagnostics,
    warnings: diagnostics.map(({ message }) => message),
    /** Each generated file as `[path, text]`. */
    files,
    /** The text of the generated file with this ending, such as `.help.txt`. */
    fileOf: (ending) => files.find(([file]) => file.endsWith(ending))?.[1],
    /** The value of a line, or else the codes of its errors. */
    outcomeOf(line) {
      const { value, errors } = exports.tryParse(line, { env: {} });
      return errors ? errors.map(({ code }) => code).join(" ") : value;
    },
  };
}
