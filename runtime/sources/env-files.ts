// For `@envFile`: variables from `.env` files, under the real ones. `process.env` is never changed.
import type { Stage } from "../base/definition.ts";
import { decodeText, describeFileError, readBytes } from "../base/files.ts";
import { variable } from "../base/host.ts";
import { locateFile } from "../base/paths.ts";
import { report } from "../base/problems.ts";
import type { Input, Layer, Option, Parse } from "../base/state.ts";
import { failure } from "../run/outcome.ts";
import { mayExist } from "./config/find.ts";
import { parseDotenv } from "./dotenv.ts";
import type { EnvEntry } from "./dotenv.ts";
import { EnvError, expandedValue } from "./env-references.ts";
import { addVariableParts } from "./variables.ts";

type EnvEntries = Map<string, EnvEntry[]>;

/** Adds a file's entries below those of the stronger files. Within a file, the last line is the strongest. */
function readEnvFile(
  { settings }: Parse,
  file: string,
  names: ReadonlySet<string>,
  entries: EnvEntries,
): void {
  if (!mayExist(settings, file)) return;
  const text = decodeText(readBytes(locateFile(settings, file)), false);
  for (const entry of parseDotenv(file, text, (name) => names.has(name)).reverse())
    if (!entries.get(entry.name)?.push(entry)) entries.set(entry.name, [entry]);
}

function realVariable({ settings }: Parse, name: string): string | undefined {
  const value: unknown = variable(settings, name);
  return typeof value === "string" ? value : undefined;
}

function valueOfEntry(parse: Parse, entries: EnvEntries, entry: EnvEntry, isSecret = false): string {
  const expansion = {
    entries,
    isSecret,
    followed: 0,
    realVariable: (name: string) => realVariable(parse, name),
  };
  return expandedValue(expansion, entry);
}

/** Whether the variable may name a variant, as `APP_STORE`, `APP_STORE_KIND` and `APP_TLS_ENABLED` do. */
function mayNameVariant({ shapes, route, splitText }: Option): boolean {
  return shapes ? shapes.length > 1 : !!route && !splitText;
}

/** An option's variable from the strongest file. A real variable hides it, even an empty one. */
function fileInputs(option: Option, entries: EnvEntries, layers: ReadonlyMap<string, Layer>): Input[] {
  const { parse, route, env: name = "" } = option;
  const inputOf = (entry: EnvEntry): Input => {
    let isSecret = false;
    // @link Field.secret
    isSecret = !!option.secret;
    const value = valueOfEntry(parse, entries, entry, isSecret);
    return { value, name, route, layer: layers.get(entry.file), origin: `${name} in ${entry.file}` };
  };
  const ofEachFile = (entries.get(name) ?? []).filter(({ file }, at, all) => file !== all[at - 1]?.file);
  const real = realVariable(parse, name);
  const input = real === undefined && ofEachFile[0] ? inputOf(ofEachFile.shift()!) : undefined;
  const inputs = input ? [input] : [];
  // An overridden variable still says which variant the other variables of its file are for.
  // @link variants
  for (const entry of (real || input?.value) && mayNameVariant(option) ? ofEachFile : []) {
    try {
      inputs.push({ ...inputOf(entry), isOverridden: true });
    } catch {
      // Only the value that wins is judged.
    }
  }
  return inputs.filter(({ value }) => value);
}

/** Reads each of the files that exists. The first that has a variable gives it. `others` are variables of no field. */
export function addEnvFiles(files: readonly string[], others: readonly string[] = []): Stage {
  return (parse) => {
    const options = parse.scopes.flatMap(({ variables }) => variables);
    const names = new Set([...options.map(({ env }) => env!), ...others]);
    // The real environment has rank 0.
    const layers = new Map(files.map((file, index) => [file, { from: "env", rank: -1 - index } as const]));
    const entries: EnvEntries = new Map();
    let current = "";
    try {
      for (current of layers.keys()) readEnvFile(parse, current, names, entries);
      const found = options.flatMap((option) =>
        fileInputs(option, entries, layers).map((input) => ({ option, input })),
      );
      // Each file's inputs go below those that are there already.
      found.sort((a, b) => b.input.layer!.rank! - a.input.layer!.rank!);
      for (const { option, input } of found) addVariableParts(option, input);
      parse.fileVariables = new Map();
      for (const name of others) {
        const [entry] = realVariable(parse, name) === undefined ? (entries.get(name) ?? []) : [];
        if (entry) parse.fileVariables.set(name, valueOfEntry(parse, entries, entry));
      }
    } catch (error) {
      const file = error instanceof EnvError ? error.file : current;
      report(parse.root, "config-error", () => describeFileError(`env file ${file}`, error));
      return failure(parse);
    }
    return undefined;
  };
}
