// The one way for a test to get parsers. A call has a high fixed cost, so give it all of a file's sources at once.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { generate } from "../../generator/index.ts";
import type { Diagnostic, GenerateOptions } from "../../generator/index.ts";
import type { Argv, ArgvOptions, Options, Result } from "../../runtime/index.ts";
import { openProject } from "./in-process.ts";
import type { Files, Project } from "./project.ts";
import { sourceOf } from "./sources.ts";

/** What a generated module exports. */
export interface Parser {
  readonly tryParse: (argv: Argv, options?: Options) => Result<object> | Promise<Result<object>>;
  readonly toArgv: (value: object, options?: ArgvOptions) => string[];
  readonly help: (path?: Argv, options?: Options) => string;
}

export type BuiltParser = ReturnType<typeof withDetails>;

interface BuildOptions extends GenerateOptions {
  /** Other files of the project. */
  readonly files?: Files;
  /** Packages to link from this checkout, beside `yaml` and `smol-toml`. */
  readonly packages?: readonly string[];
  /** Without it, any diagnostic fails the test. An error always does. */
  readonly allowWarnings?: boolean;
  /** Also compiles the project under strict settings, which takes a second or more. */
  readonly typeCheck?: boolean;
  /** The version of JavaScript that the sources and parsers are compiled to, such as `es2020`. */
  readonly target?: string;
}

interface Program {
  readonly name: string;
  readonly folder: string;
}

type Output = [file: string, text: string][];

/**
 * Generates and loads a parser for each source, in a project that lasts as long as the calling test or file.
 *
 * `sources` is an object or an array, and `parsers` has the same keys. A source is a file's text, or only the
 * members of its interface. Each becomes `src/<index>/tool.ts`, with a runtime of its own, so that a test notices a
 * link mark that is too narrow. A script in `project` can import `parsers` from `./parsers.mjs`.
 */
export async function buildParsers<Sources extends readonly string[] | Readonly<Record<string, string>>>(
  sources: Sources,
  {
    files = {},
    packages = [],
    allowWarnings = false,
    typeCheck = false,
    target,
    ...options
  }: BuildOptions = {},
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
  const parsers = (Array.isArray(sources) ? [] : {}) as { [Name in keyof Sources]: BuiltParser };
  for (const [index, { name, folder }] of programs.entries()) {
    const own = diagnostics.filter(({ file }) => file === `${folder}/tool.ts`);
    Object.assign(parsers, { [name]: withDetails(loaded[name]!, outputs[index]!, own) });
  }
  return { parsers, diagnostics, project };
}

/** Bundles the parsers with their sources, so that a class or a function there is the one that its parser uses. */
async function load(
  project: Project,
  programs: readonly Program[],
  outputs: readonly Output[],
  target: string | undefined,
): Promise<Record<string, Parser>> {
  const statements = programs.map(({ name, folder }, index) => {
    const [parser] = outputs[index]!.find(([file]) => file.endsWith(".gen.ts"))!;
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
  return (await import(pathToFileURL(outfile).href)).parsers;
}

/** What a parser and its source export, with what the generator wrote and said for it. */
function withDetails(exports: Parser, files: Output, diagnostics: readonly Diagnostic[]) {
  return {
    ...exports,
    diagnostics,
    warnings: diagnostics.map(({ message }) => message),
    /** Each generated file as `[path, text]`. */
    files,
    /** The text of the generated file with this ending, such as `.help.txt`. */
    fileOf: (ending: string) => files.find(([file]) => file.endsWith(ending))?.[1],
    /** The value of a line, or else the codes of its errors. */
    outcomeOf(line: Argv): object | string | undefined {
      const result = exports.tryParse(line, { env: {} }) as Result<object>;
      if (result.kind === "error") return result.errors.map(({ code }) => code).join(" ");
      return result.kind === "ok" ? result.value : undefined;
    },
  };
}
