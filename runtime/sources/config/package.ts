import { FileError } from "../../base/files.ts";
import { nodeModule } from "../../base/host.ts";
import { messageOf } from "../../base/wording.ts";

/** This file's own path. `import.meta` would say, but does not compile as CommonJS. */
function ownFile(): string {
  const traced = Error as unknown as { prepareStackTrace: unknown; stackTraceLimit: number };
  const { prepareStackTrace, stackTraceLimit } = traced;
  traced.prepareStackTrace = (_error: unknown, frames: { getFileName(): string }[]) =>
    frames[0]?.getFileName();
  traced.stackTraceLimit = 1;
  try {
    return String(new Error().stack);
  } finally {
    Object.assign(traced, { prepareStackTrace, stackTraceLimit });
  }
}

/**
 * Runs `load`, which calls `require` with a literal name so that a bundler includes the package.
 * An ES module has no `require`, and an ES bundle needs one for the built-in modules that `yaml`
 * asks for, so one is set on `globalThis` for the moment. An `import` would load the package at every start.
 */
function loadPackage<Package>(name: string, load: () => unknown): Package {
  const scope = globalThis as unknown as { require?: unknown };
  const lacksRequire = !scope.require;
  type Loader = { createRequire(from: string): (id: string) => unknown };
  if (lacksRequire)
    scope.require = (id: string) =>
      nodeModule(id) ?? nodeModule<Loader>("module").createRequire(ownFile())(id);
  try {
    return load() as Package;
  } catch (error) {
    throw new FileError(`reading it needs the package '${name}': ${messageOf(error).split("\n")[0]}`);
  } finally {
    if (lacksRequire) delete scope.require;
  }
}

declare const require: (name: string) => unknown;

export function yamlPackage<Package>(): Package {
  return loadPackage("yaml", () => require("yaml"));
}

export function tomlPackage<Package>(): Package {
  return loadPackage("smol-toml", () => require("smol-toml"));
}

/** Refuses a file for which a package needs more than the heap, since running out of that ends the process. */
export function checkMemory(bytes: number, format: string): void {
  const heap = nodeModule<{ getHeapStatistics(): { heap_size_limit: number } }>("v8").getHeapStatistics();
  if (bytes > heap.heap_size_limit)
    throw new FileError(`it has more values than fit in memory as ${format}; write it as JSON`);
}
