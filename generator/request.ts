// Turns the command's flags or the library's options into a request for the pipeline.
import path from "node:path";
import type { DocsFormat, ImportStyle, Language } from "./model/output.ts";
import type { Request } from "./pipeline.ts";
import { withTrueCase } from "./project/disk.ts";
import type { Disk } from "./project/disk.ts";
import { withPnp } from "./project/pnp.ts";

/** What the user asks for. Paths may be relative to the working directory. */
export interface Settings {
  readonly paths: readonly string[];
  readonly out?: string | undefined;
  readonly runtimeDir?: string | undefined;
  /** A tsconfig, or its folder. */
  readonly project?: string | undefined;
  /** Overrides the guess at how relative imports end. */
  readonly importStyle?: ImportStyle | undefined;
  /** The language of the parsers for TypeScript sources. */
  readonly emit?: Language | undefined;
  readonly docs?: readonly DocsFormat[] | undefined;
  readonly schema?: boolean | undefined;
}

export function createRequest(disk: Disk, directory: string, settings: Settings): Request {
  const { paths, out, runtimeDir, project, importStyle, emit, docs, schema } = settings;
  const cwd = withTrueCase(disk, path.resolve(directory));
  const absolute = (file: string | undefined): string | undefined =>
    file && withTrueCase(disk, path.resolve(cwd, file));
  const tsconfig = absolute(project);
  const isFolder = tsconfig && disk.kindOf(tsconfig) === "directory";
  return {
    disk: withPnp(disk, cwd),
    cwd,
    paths,
    out: absolute(out),
    runtimeDir: absolute(runtimeDir),
    project: isFolder ? path.join(tsconfig, "tsconfig.json") : tsconfig,
    importStyle,
    emit,
    docs,
    schema,
  };
}
