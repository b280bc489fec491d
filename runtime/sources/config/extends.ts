// Finds the file that an entry of `extends` names.
import type { Options } from "../../base/api.ts";
import type { ConfigFile, DefaultFiles } from "../../base/definition.ts";
import { FileError, readText } from "../../base/files.ts";
import { nodeModule, resolvePath } from "../../base/host.ts";
import { isStream, locateFile, nodePath, realPath } from "../../base/paths.ts";
import { propertyOf } from "../../base/properties.ts";
import { quote } from "../../base/wording.ts";
import { isObject, jsonOf } from "../../types/json.ts";
import { mayExist, namedFile, requireFrom } from "./find.ts";

function requiredPath(origin: string, name: string): string | undefined {
  try {
    const path = requireFrom(origin).resolve(name);
    // One of Node's own modules has no path.
    return nodePath().isAbsolute(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** The target that `import` picks among the conditions of an entry of `exports`. */
function importTarget(entry: unknown): string | undefined {
  if (typeof entry === "string") return entry;
  const fitting = Object.entries(entry ?? {}).filter(([key]) => /^(\d+|node|import|default)$/.test(key));
  return fitting.map(([, inner]) => importTarget(inner)).find(Boolean);
}

/** The file that `exports` has for a subpath such as `./strict`. Node has no synchronous way to ask. */
function exportedFile(exports: unknown, subpath: string): string | undefined {
  const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key[0] === ".");
  const entries = hasSubpaths ? exports : { ".": exports };
  if (subpath in entries) return importTarget(propertyOf(entries, subpath));
  const mostExactFirst = Object.keys(entries).sort(
    (a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length,
  );
  for (const pattern of mostExactFirst) {
    const [before = "", after] = pattern.split("*");
    if (after === undefined) continue;
    if (!subpath.startsWith(before) || !subpath.endsWith(after)) continue;
    const matched = subpath.slice(before.length, subpath.length - after.length);
    return importTarget(propertyOf(entries, pattern))?.split("*").join(matched);
  }
  return undefined;
}

/** Where an installed package has the file that `import` would load. Undefined if there is no such package. */
function importedPath(origin: string, name: string): string | undefined {
  const [, packageName, rest = ""] = /^((?:@[^/]+\/)?\w[^/:]*)(\/.*)?$/.exec(name) ?? [];
  if (!packageName) return undefined;
  const { join } = nodePath();
  const folders = requireFrom(origin).resolve.paths(packageName) ?? [];
  const folder = folders
    .map((one) => join(one, packageName))
    .find((one) => mayExist({}, join(one, "package.json")));
  if (!folder) return undefined;
  const manifest = jsonOf(readText(join(folder, "package.json")));
  const exports = propertyOf(manifest, "exports");
  const file = exports ? exportedFile(exports, `.${rest}`) : `.${rest}`;
  if (file) return join(folder, file);
  throw new FileError(`it extends ${quote(name)}, which the package ${quote(packageName)} does not export`);
}

function namesInFolder(folder: string): string[] | undefined {
  try {
    const fs = nodeModule<{ readdirSync(path: string): string[] }>("fs");
    return fs.readdirSync(folder).sort();
  } catch {
    return undefined;
  }
}

/** Says what stands where a file was looked for. */
function whatIsAt(path: string): string {
  if (namesInFolder(path)) return "which is a folder; name a file in it";
  const { basename, dirname } = nodePath();
  const ending = /(?<=.)\.(jsonc?|ya?ml|toml|[cm]?[jt]s)$/i;
  const start = basename(path).replace(ending, "") + ".";
  const beside = namesInFolder(dirname(path));
  const similar = beside?.find((name) => name.startsWith(start));
  if (similar) return `but the file there is named ${quote(similar)}`;
  return "but there is no such file or package";
}

/** An entry of `extends` in the file `from` is a path from that file's real folder, or else a package. */
export function extendedFile(
  settings: Options,
  from: string,
  entry: unknown,
  files: DefaultFiles | undefined,
): ConfigFile {
  if (typeof entry !== "string" || !entry)
    throw new FileError("'extends' must be a path, a package or a list of them");
  const located = locateFile(settings, from);
  const origin = isStream(located) ? resolvePath(settings, "stdin") : realPath(located);
  const beside = { ...settings, cwd: nodePath().dirname(origin) };
  const [name, key] = namedFile(beside, entry, files);
  const local = locateFile(beside, name);
  const path = mayExist(beside, name)
    ? local
    : (requiredPath(origin, name) ?? importedPath(origin, name) ?? local);
  if (!mayExist(beside, path)) throw new FileError(`it extends ${quote(name)}, ${whatIsAt(path)}`);
  return [nodePath().relative(settings.cwd ?? "", path), key];
}
