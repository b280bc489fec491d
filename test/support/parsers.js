// Several programs generated and compiled at once, which is far quicker than one by one.
import { expect } from "vitest";
import { generate } from "../../dist/generator/index.js";
import { createProject } from "./project.js";

/** Each source's CLI must have that source's name. Gives what each source and its parser export. */
export async function parsersFor(sources, files = {}) {
  const named = Object.entries(sources).map(([name, text]) => [`src/${name}.ts`, text]);
  const project = createProject({ ...Object.fromEntries(named), ...files });
  const generated = await generate({ cwd: project.directory, paths: ["src"] });
  expect(generated.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  for (const [name, text] of generated.files) project.write(name, text);
  project.compile();
  const parsers = {};
  for (const name of Object.keys(sources)) {
    const parser = await import(project.at(`dist/${name}.gen.js`));
    const outcomeOf = (line) => {
      const { value, errors } = parser.tryParse(line, { env: {} });
      return errors ? errors.map(({ code }) => code).join(" ") : value;
    };
    const warnings = generated.diagnostics.filter(({ file }) => file === `src/${name}.ts`);
    parsers[name] = {
      ...(await import(project.at(`dist/${name}.js`))),
      ...parser,
      /** The value, or else the codes of the errors. */
      outcomeOf,
      warnings: warnings.map(({ message }) => message),
    };
  }
  return { parsers, diagnostics: generated.diagnostics };
}

/** The messages for sources that are refused, each with its file and line. */
export async function refusalsOf(sources) {
  const { diagnostics } = await generate({ sources });
  return diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`);
}
