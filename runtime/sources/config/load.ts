import type { Options } from "../../base/api.ts";
import type { Stage } from "../../base/definition.ts";
import { FileError, readText } from "../../base/files.ts";
import { isSuppressed, report } from "../../base/problems.ts";
import { propertyOf } from "../../base/properties.ts";
import { builtIn } from "../../base/state.ts";
import type { Input } from "../../base/state.ts";
import { messageOf, quote } from "../../base/wording.ts";
import { partOf } from "../../read/inputs.ts";
import { failure } from "../../run/outcome.ts";
import { TOO_DEEP, isObject, tooDeep } from "../../types/json.ts";
import { permittedVariable } from "../variables.ts";
import { locateFile, mayExist, splitKey } from "./find.ts";
import type { ConfigFile } from "./find.ts";
import { parseWith } from "./format.ts";
import type { ConfigFormat } from "./format.ts";
import { parseJsonc } from "./jsonc.ts";
import { readSection } from "./sections.ts";
import type { Assignment } from "./sections.ts";

export interface ConfigSettings {
  /** Looked for when no file is named. The first that is found is read. */
  readonly files?: (settings: Options) => readonly ConfigFile[];
  /** The formats other than JSON. */
  readonly formats?: readonly ConfigFormat[];
  /** A variable that may hold a file's path. */
  readonly pathVariable?: string;
}

/** The file's data, or undefined if a shared file lacks this program's key. */
function loadFile(
  settings: Options,
  [name, key]: ConfigFile,
  rank: number,
  formats: readonly ConfigFormat[],
): Input | undefined {
  const format = /\.ya?ml$/i.test(name) ? "YAML" : /\.toml$/i.test(name) ? "TOML" : undefined;
  const parse = format ? formats.find((one) => one.name === format)?.parse : parseJsonc;
  const known = ["JSON", ...formats.map((one) => one.name)].join(" and ");
  if (!name) throw new FileError("its name is empty");
  if (!parse) throw new FileError(`this program reads ${known}, not ${format}`);
  const text = readText(locateFile(settings, name));
  const own = key ? key.split(".") : [];
  const value = parseWith(() => parse(text, false, own), text);
  if (format && tooDeep(value)) throw new FileError(TOO_DEEP);
  let input: Input = {
    value,
    form: "data",
    layer: { from: "config", rank },
    name,
    reparse: () => parse(text, true, own),
  };
  for (const step of own) input = partOf(input, step, propertyOf(input.value, step));
  if (key && input.value === undefined) return undefined;
  if (isObject(input.value)) return input;
  throw new FileError(
    `${key ? quote(key) : "it"} must hold keys with their values, not a list or a single value`,
  );
}

/** With `@config package.json#tool`, `--config other/package.json` reads only the `tool` key too. */
function namedFile(settings: Options, name: string, { files }: ConfigSettings): ConfigFile {
  const split = splitKey(name);
  if (split[1] && !mayExist(settings, name)) return split;
  const baseName = (path: string): string => path.replace(/^.*[/\\]/, "");
  const key = files?.(settings).find(([one]) => baseName(one) === baseName(name))?.[1];
  return key ? [name, key] : [name];
}

/** Reads each `--config` file, or else the first default one that is found. */
export function addConfigFiles(config: ConfigSettings = {}): Stage {
  return (parse) => {
    const { settings } = parse;
    const flag = builtIn(parse, "config");
    if (parse.stopReporting || isSuppressed(flag)) return failure(parse);
    const named = flag.inputs.map((input) => input.value as string);
    if (config.pathVariable && named.length === 0) {
      const path = permittedVariable(flag, config.pathVariable);
      if (path === undefined) return failure(parse);
      if (path) named.push(path);
    }
    const isNamed = named.length > 0;
    const files = isNamed
      ? named.map((name) => namedFile(settings, name, config))
      : (config.files?.(settings) ?? []);
    const found: Assignment[] = [];
    let isEveryFileRead = true;
    for (const [rank, file] of files.entries()) {
      if (!isNamed && !mayExist(settings, file[0])) continue;
      try {
        const input = loadFile(settings, file, rank, config.formats ?? []);
        if (input) readSection(parse, parse.scopes.slice(0, 1), input, found);
        else if (isNamed) throw new FileError(`it has no key ${quote(file[1])}`);
        else continue;
      } catch (error) {
        const line = error instanceof FileError && error.line ? `, line ${error.line}` : "";
        const reason = error instanceof RangeError ? TOO_DEEP : messageOf(error);
        report(flag, "config-error", () => `config file ${file[0]}${line}: ${reason}`);
        isEveryFileRead = false;
      }
      if (!isNamed) break;
    }
    for (const [option, input] of found.reverse()) option.inputs.unshift(input);
    // Reading on would report every value of an unread file as missing.
    return isEveryFileRead ? undefined : failure(parse);
  };
}
