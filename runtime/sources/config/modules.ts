// Config files that are JavaScript or TypeScript. They are loaded with `require`, so `parse` stays synchronous.
import { FileError, decodeText, encodingOf, readBytes } from "../../base/files.ts";
import { codeOf, host } from "../../base/host.ts";
import { classOf, propertyOf } from "../../base/properties.ts";
import type { Input, Place } from "../../base/state.ts";
import { messageOf, placeText, quote } from "../../base/wording.ts";
import { MAX_DEPTH, TOO_DEEP } from "../../types/json.ts";
import { requireFrom } from "./find.ts";

function isModuleName(name: string): boolean {
  return /\.[cm]?[jt]s$/i.test(name);
}

/** Whether a value is a `Date`, a `URL` or a `RegExp`. Only a module gives one, and only a field of its type takes it. */
export function isScalarInstance(value: unknown): boolean {
  const kind = classOf(value);
  return kind === "Date" || kind === "URL" || kind === "RegExp";
}

export function holdsScalarInstance(data: unknown): boolean {
  return (
    isScalarInstance(data) ||
    (typeof data === "object" && Object.values(data ?? {}).some(holdsScalarInstance))
  );
}

/** An object's own and inherited properties, with the getters of its class but not the methods. */
function propertiesOf(object: object): [string, unknown][] {
  const keys = new Set<string>();
  for (
    let holder: unknown = object;
    holder && holder !== Object.prototype;
    holder = Object.getPrototypeOf(holder)
  )
    for (const [key, described] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
      if (described.enumerable || (described.get && key !== "__proto__")) keys.add(key);
  return [...keys].map((key) => [key, (object as Record<string, unknown>)[key]]);
}

/** A module's value as a JSON file would hold it, with a list for a `Set` and an object for a `Map`. */
function moduleData(value: unknown, place: Place | undefined, depth: number): unknown {
  const refuseValue = (what: string): never => {
    throw new FileError(
      `${place ? quote(placeText(place)) : "its value"} is ${what}, which no option can take`,
    );
  };
  if (/function|symbol/.test(typeof value)) refuseValue(`a ${typeof value}`);
  if (value instanceof Date && Number.isNaN(value.getTime())) refuseValue("an invalid date");
  if (typeof value !== "object" || !value || isScalarInstance(value)) return value;
  const kind = classOf(value);
  if (!/^(Array|Set|Map|Object|Module)$/.test(kind)) refuseValue(`an instance of ${kind}`);
  if (depth >= MAX_DEPTH) throw new FileError(TOO_DEEP);
  const dataAt = (part: unknown, step: string | number) =>
    moduleData(part, { step, outer: place }, depth + 1);
  if (kind === "Array" || kind === "Set")
    return Array.from(value as unknown[], (item, index) => dataAt(item ?? null, index));
  const entries = kind === "Map" ? [...(value as Map<unknown, unknown>)] : propertiesOf(value);
  if (entries.some(([key]) => Object(key) === key)) refuseValue("a Map with an object as a key");
  // `port: process.env.PORT` sets nothing if that variable is unset.
  const present = entries.filter(([, part]) => part !== undefined);
  return Object.fromEntries(present.map(([key, part]) => [String(key), dataAt(part, String(key))]));
}

function runsTypeScript(): boolean {
  const { features, versions } = host() as { features?: { typescript?: unknown }; versions?: object };
  return !!features?.typescript || ["bun", "deno"].some((name) => name in (versions ?? {}));
}

/** The errors that an engine throws. Their messages quote the code, which may hold secrets. */
const ENGINE_ERROR = /(Reference|Type|Syntax|Range|URI)Error|BuildMessage|could not be parsed/;

/** The parts of those messages that quote no value. */
const SAFE_WORDS =
  /\b(module|exports|require|__dirname|__filename) is not defined.*|Cannot use import statement.*|Unexpected (token 'export'|end of input|token|identifier|string|number)|Invalid or unexpected token|Invalid URL|Cannot read properties of \w+|The requested module .*|Unknown file extension.*/;

function engineFailure(kind: string, message: string): string {
  const [, lacking] = / is not (defined|a function|a constructor|iterable)/.exec(message) ?? [];
  const described = lacking ? `a ${lacking === "defined" ? "name" : "value"} is not ${lacking}` : undefined;
  return (
    SAFE_WORDS.exec(message)?.[0] ??
    described ??
    `it fails with ${kind.endsWith("Error") ? kind : "SyntaxError"}`
  );
}

/** Why a module failed. `code` is the line that failed, on which the module may throw an error of its own. */
function moduleFailure(error: unknown, path: string, code: string): string {
  const message = messageOf(error).split("\n")[0]!;
  const { name = "" } = Object(error) as Partial<Error>;
  if (codeOf(Object(error)) === "ERR_REQUIRE_ASYNC_MODULE" || /async module|top-level await/i.test(message))
    return "it uses top-level await, and a config module must be synchronous";
  // Deno wraps the error in another, so its name does not tell.
  const [kind] =
    ENGINE_ERROR.exec(`${name} ${message}`) ?? /\S is not (defined|a function)$/.exec(message) ?? [];
  if (!kind || code.includes(`${name}(`)) return message;
  const needsLoader = kind === "SyntaxError" && /ts$/i.test(path) && !runsTypeScript();
  return engineFailure(kind, message) + (needsLoader ? "; this version of Node does not run TypeScript" : "");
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

/** Runs a CommonJS module again if it has run before. An ES module cannot be unloaded. */
function requireAfresh(path: string): unknown {
  const load = requireFrom(path);
  Reflect.deleteProperty(load.cache, load.resolve(path));
  return load(path);
}

/** The data of a module's default export, or undefined if the file is no module. `own` leads to this program's key. */
export function loadModule(name: string, path: string, own: readonly string[]): Input | undefined {
  if (!isModuleName(name)) return undefined;
  const bytes = readBytes(path);
  if (encodingOf(bytes) !== "utf-8") throw new FileError("it is UTF-16, and a module must be saved as UTF-8");
  try {
    const part = own.reduce(propertyOf, defaultExport(requireAfresh(path)));
    const value = own.reduceRight((inner, key) => ({ [key]: inner }), moduleData(part, undefined, 0));
    return { value, form: "data", name };
  } catch (error) {
    if (error instanceof FileError) throw error;
    const line = lineInModule(error, path);
    const code = line ? decodeText(bytes, false).split("\n")[line - 1] : undefined;
    throw new FileError(moduleFailure(error, path, code ?? ""), line);
  }
}
