// Config files that are JavaScript or TypeScript. They are loaded with `require`, so `parse` stays synchronous.
import { FileError, encodingOf, readBytes } from "../../base/files.ts";
import { codeOf, host, nodeModule } from "../../base/host.ts";
import { classOf, propertyOf } from "../../base/properties.ts";
import type { Input, Place } from "../../base/state.ts";
import { messageOf, placeText, quote } from "../../base/wording.ts";
import { MAX_DEPTH, TOO_DEEP } from "../../types/json.ts";
import { requireFrom } from "./find.ts";

function isModuleName(name: string): boolean {
  return /\.[cm]?[jt]s$/i.test(name);
}

/** A module's value as a JSON file would hold it: a `Date` becomes its text, and a `Set` a list. */
function moduleData(value: unknown, place: Place | undefined, depth: number): unknown {
  const kind = classOf(value);
  if (/function|symbol/.test(typeof value) || kind === "Promise") {
    const what = kind === "Promise" ? "promise" : typeof value;
    throw new FileError(
      `${place ? quote(placeText(place)) : "its value"} is a ${what}, which no option can take`,
    );
  }
  if (typeof value !== "object" || !value) return value;
  if (kind === "Date") return (value as Date).toJSON() ?? String(value);
  if (kind === "RegExp" || kind === "URL") return String(value);
  if (depth >= MAX_DEPTH) throw new FileError(TOO_DEEP);
  const dataAt = (part: unknown, step: string | number) =>
    moduleData(part, { step, outer: place }, depth + 1);
  if (kind === "Array" || kind === "Set")
    return Array.from(value as unknown[], (item, index) => dataAt(item ?? null, index));
  const entries = kind === "Map" ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  // `port: process.env.PORT` sets nothing if that variable is unset.
  const present = entries.filter(([, part]) => part !== undefined);
  return Object.fromEntries(present.map(([key, part]) => [String(key), dataAt(part, String(key))]));
}

function runsTypeScript(): boolean {
  const { features, versions } = host() as { features?: { typescript?: unknown }; versions?: object };
  return !!features?.typescript || ["bun", "deno"].some((name) => name in (versions ?? {}));
}

/** Why a module failed. The engine's own messages are cut where they quote the file, which may hold secrets. */
function moduleFailure(error: unknown, path: string): string {
  const message = messageOf(error).split("\n")[0]!;
  const { name = "" } = Object(error) as Partial<Error>;
  if (codeOf(Object(error)) === "ERR_REQUIRE_ASYNC_MODULE" || /async module|top-level await/i.test(message))
    return "it uses top-level await, and a config module must be synchronous";
  // Deno wraps the error in another, so its name does not tell.
  const [, unknown] = /(\S+) is not defined/.exec(message) ?? [];
  if (unknown && !/^(module|exports|require|__dirname|__filename)$/.test(unknown))
    return "a name is not defined";
  if (!/SyntaxError|BuildMessage|could not be parsed/.test(`${name} ${message}`)) return message;
  const hint = /ts$/i.test(path) && !runsTypeScript() ? "; this version of Node does not run TypeScript" : "";
  return message.replace(/(?<!module) ['"`](?!export').*/, "") + hint;
}

function lineInModule(error: unknown, path: string): number | undefined {
  const { stack = "", position } = Object(error) as { stack?: string; position?: { line: number } };
  const [, after = ""] = String(stack).split(path.replace(/^.*[/\\]/, "") + ":");
  return position?.line ?? (parseInt(after) || undefined);
}

function defaultExport(exports: unknown): unknown {
  const isEsModule = classOf(exports) === "Module" || propertyOf(exports, "__esModule");
  const value = isEsModule ? propertyOf(exports, "default") : exports;
  if (value === undefined) throw new FileError("it has no default export");
  const result: unknown = typeof value === "function" ? (value as () => unknown)() : value;
  if (classOf(result) !== "Promise") return result;
  // A rejection that nothing handles would end the process before the error is shown.
  (result as Promise<unknown>).catch(() => {});
  throw new FileError("it gives a promise, and a config module must be synchronous");
}

/** The data of a module's default export, or undefined if the file is no module. `own` leads to this program's key. */
export function loadModule(name: string, path: string, own: readonly string[]): Input | undefined {
  if (!isModuleName(name)) return undefined;
  if (encodingOf(readBytes(path, nodeModule("fs"))) !== "utf-8")
    throw new FileError("it is UTF-16, and a module must be saved as UTF-8");
  try {
    const part = own.reduce(propertyOf, defaultExport(requireFrom(path)(path)));
    const value = own.reduceRight((inner, key) => ({ [key]: inner }), moduleData(part, undefined, 0));
    return { value, form: "data", name };
  } catch (error) {
    throw error instanceof FileError
      ? error
      : new FileError(moduleFailure(error, path), lineInModule(error, path));
  }
}
