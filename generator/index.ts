// cli-gen as a library. Everything that this file exports is public.
import path from "node:path";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Cli } from "./model/model.ts";
import type { DocsFormat, ImportStyle, Language } from "./model/output.ts";
import { build, planModels, planSources } from "./pipeline.ts";
import type { Built, Request } from "./pipeline.ts";
import { openDisk, relativePath } from "./project/disk.ts";
import { createRequest } from "./request.ts";

export type { Diagnostic, DiagnosticCode, Suggestion } from "./model/diagnostic.ts";
export type * from "./model/model.ts";
export type { DocsFormat, ImportStyle, Language } from "./model/output.ts";

export interface OutputOptions {
  /** What all other paths are relative to. The default is the process's working directory. */
  readonly cwd?: string;
  readonly out?: string;
  readonly runtimeDir?: string;
  /** The language of the parsers and their runtime, TypeScript by default. A JavaScript source always gets JavaScript. */
  readonly emit?: Language;
  readonly docs?: readonly DocsFormat[];
  readonly schema?: boolean;
}

export interface GenerateOptions extends OutputOptions {
  /** Folders, files or globs. The default is all of `sources` if there are any, and else `src`. */
  readonly paths?: readonly string[];
  /** Files by path, which are read in place of any on disk. */
  readonly sources?: Readonly<Record<string, string>>;
  /** A tsconfig for all sources. */
  readonly project?: string;
  /** The extension of relative imports. The default follows the tsconfig and the neighbouring files. */
  readonly importStyle?: ImportStyle;
}

export interface EmitOptions extends OutputOptions {
  /** The extension of relative imports. The default is `.js`. */
  readonly importStyle?: ImportStyle;
}

export interface Generated {
  /** Each file's text by its relative path, with forward slashes. Empty if there is an error. */
  readonly files: Map<string, string>;
  readonly diagnostics: Diagnostic[];
}

function requestFor({ cwd = ".", sources = {}, paths, ...settings }: GenerateOptions): Request {
  const files = new Map(
    Object.entries(sources).map(([file, text]) => [path.resolve(cwd, file), Buffer.from(text)]),
  );
  return createRequest(openDisk({ files }), cwd, {
    ...settings,
    paths: paths ?? (files.size > 0 ? Object.keys(sources) : ["src"]),
  });
}

function resultOf({ cwd }: Request, { files, diagnostics }: Built): Generated {
  return {
    files: new Map([...files].map(([file, text]) => [relativePath(cwd, file), text])),
    diagnostics: [...diagnostics],
  };
}

/** Generates the files for every `@cli` declaration found. Writes nothing. */
export async function generate(options: GenerateOptions = {}): Promise<Generated> {
  const request = requestFor(options);
  return resultOf(request, await build(request, await planSources(request), false));
}

/** Checks a model that was built by hand, and generates its files. Writes nothing. */
export async function emit(model: Cli, options: EmitOptions = {}): Promise<Generated> {
  const request = requestFor(options);
  const { importStyle = ".js", emit } = options;
  const planned = planModels(request, [
    { cli: model, form: { importStyle, javaScript: emit === "js" ? ".js" : undefined } },
  ]);
  return resultOf(request, await build(request, planned, false));
}
