import type { Options } from "../../base/api.ts";
import type { Stage } from "../../base/definition.ts";
import { FileFault, readText } from "../../base/files.ts";
import { variable } from "../../base/host.ts";
import { addUnder, builtIn, fail, propertyOf } from "../../base/state.ts";
import type { Input, Inputs, Parse } from "../../base/state.ts";
import { messageOf, quote } from "../../base/wording.ts";
import { partOf } from "../../read/inputs.ts";
import { failure } from "../../run/outcome.ts";
import { TOO_DEEP, isObject, tooDeep } from "../../types/json.ts";
import { locateFile, mayExist } from "./find.ts";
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
  const value = parseWith(parse, text);
  if (format && tooDeep(value)) throw new FileFault(TOO_DEEP);
  let input: Input = {
    value,
    form: "data",
    layer: { from: "config", rank },
    name,
    route: [],
    reparse: () => parse(text, true),
  };
  for (const step of key?.split(".") ?? []) input = partOf(input, step, propertyOf(input.value, step));
  if (key && input.value === undefined) return undefined;
  if (isObject(input.value)) return input;
  throw new FileFault(
    `${key ? quote(key) : "it"} must hold keys with their values, not a list or a single value`,
  );
}

function namedFiles(parse: Parse, { files, pathVariable }: ConfigSettings): ConfigFile[] {
  const given = builtIn(parse, "config").map((input) => input.value as string);
  const fromVariable = given.length === 0 && pathVariable && variable(parse.options, pathVariable);
  // A shared file is read by the same key when it is named outright.
  const keyOf = (name: string) =>
    files?.(parse.options).find(([one, key]) => key && `/${name}`.endsWith(`/${one}`))?.[1];
  return (fromVariable ? [fromVariable] : given).map((name) => [name, keyOf(name) ?? ""]);
}

/** Reads each `--config` file, or else the first default one that is found. */
export function addConfigFiles(settings: ConfigSettings = {}): Stage {
  return (parse) => {
    const { options, program } = parse;
    if (parse.lost || parse.excused?.has(program.builtIns["config"]!)) return failure(parse);
    const named = namedFiles(parse, settings);
    const supplied: Inputs = [];
    // Without a file, every value that it should have given would be reported as missing.
    let whole = true;
    for (const [rank, file] of (named[0] ? named : (settings.files?.(options) ?? [])).entries()) {
      if (!named[0] && !mayExist(locateFile(options, file[0]))) continue;
      try {
        const input = loadFile(options, file[1] ? file : [file[0]], rank, settings.formats ?? []);
        if (input) readSection(parse, [parse.levels[0]!.table], input, supplied);
        else if (named[0]) throw new FileFault(`it has no key ${quote(file[1])}`);
        else continue;
      } catch (error) {
        const line = error instanceof FileFault && error.line ? `, line ${error.line}` : "";
        const reason = error instanceof RangeError ? TOO_DEEP : messageOf(error);
        whole = !!fail(parse, "config-error", `config file ${file[0]}${line}: ${reason}`);
      }
      if (!named[0]) break;
    }
    addUnder(parse, supplied);
    return whole ? undefined : failure(parse);
  };
}
