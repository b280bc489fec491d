import type { Options } from "../../base/api.ts";
import type { Stage } from "../../base/definition.ts";
import { FileFault, readText } from "../../base/files.ts";
import { addUnder, builtIn, fail, propertyOf } from "../../base/state.ts";
import type { Input, Inputs } from "../../base/state.ts";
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

export interface ConfigSettings {
  /** Looked for when no file is named. The first that is found is read. */
  readonly files?: (options: Options) => readonly ConfigFile[];
  /** Those beside JSON. */
  readonly formats?: readonly ConfigFormat[];
  /** A variable that may hold a file's path. */
  readonly pathVariable?: string;
}

/** Undefined if the file lacks the key. */
function loadFile(
  options: Options,
  [name, key]: ConfigFile,
  rank: number,
  formats: readonly ConfigFormat[],
): Input | undefined {
  const format = /\.ya?ml$/i.test(name) ? "YAML" : /\.toml$/i.test(name) ? "TOML" : undefined;
  const parse = format ? formats.find((one) => one.name === format)?.parse : parseJsonc;
  const known = ["JSON", ...formats.map((one) => one.name)].join(" and ");
  if (!name) throw new FileFault("its name is empty");
  if (!parse) throw new FileFault(`this program reads ${known}, not ${format}`);
  const text = readText(locateFile(options, name));
  const own = key ? key.split(".") : [];
  const value = parseWith(() => parse(text, false, own), text);
  if (format && tooDeep(value)) throw new FileFault(TOO_DEEP);
  let input: Input = {
    value,
    form: "data",
    layer: { from: "config", rank },
    name,
    route: [],
    reparse: () => parse(text, true, own),
  };
  for (const step of own) input = partOf(input, step, propertyOf(input.value, step));
  if (key && input.value === undefined) return undefined;
  if (isObject(input.value)) return input;
  throw new FileFault(
    `${key ? quote(key) : "it"} must hold keys with their values, not a list or a single value`,
  );
}

/** A shared file is read by the same key when it is named outright, unless the name gives another. */
function namedFile(options: Options, name: string, { files }: ConfigSettings): ConfigFile {
  const split = splitKey(name);
  if (split[1] && !mayExist(options, name)) return split;
  const baseName = (path: string): string => path.replace(/^.*[/\\]/, "");
  const key = files?.(options).find(([one]) => baseName(one) === baseName(name))?.[1];
  return key ? [name, key] : [name];
}

/** Reads each `--config` file, or else the first default one that is found. */
export function addConfigFiles(settings: ConfigSettings = {}): Stage {
  return (parse) => {
    const { options, program } = parse;
    if (parse.lost || parse.excused?.has(program.builtIns["config"]!)) return failure(parse);
    const named = builtIn(parse, "config").map((input) => input.value as string);
    if (settings.pathVariable && named.length === 0) {
      const path = permittedVariable(parse, settings.pathVariable);
      if (path === undefined) return failure(parse);
      if (path) named.push(path);
    }
    const isNamed = named.length > 0;
    const files = isNamed
      ? named.map((name) => namedFile(options, name, settings))
      : (settings.files?.(options) ?? []);
    const supplied: Inputs = [];
    // Without a file, every value that it should have given would be reported as missing.
    let whole = true;
    for (const [rank, file] of files.entries()) {
      if (!isNamed && !mayExist(options, file[0])) continue;
      try {
        const input = loadFile(options, file, rank, settings.formats ?? []);
        if (input) readSection(parse, [parse.levels[0]!.table], input, supplied);
        else if (isNamed) throw new FileFault(`it has no key ${quote(file[1])}`);
        else continue;
      } catch (error) {
        const line = error instanceof FileFault && error.line ? `, line ${error.line}` : "";
        const reason = error instanceof RangeError ? TOO_DEEP : messageOf(error);
        whole = !!fail(parse, "config-error", `config file ${file[0]}${line}: ${reason}`);
      }
      if (!isNamed) break;
    }
    addUnder(parse, supplied);
    return whole ? undefined : failure(parse);
  };
}
