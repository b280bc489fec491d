// For `@envFile`: variables from `.env` files, under the real ones. `process.env` is never changed.
import type { Options } from "../base/api.ts";
import type { Stage } from "../base/definition.ts";
import { decodeText, describeFileError, readBytes } from "../base/files.ts";
import { variable } from "../base/host.ts";
import { locateFile } from "../base/paths.ts";
import { report } from "../base/problems.ts";
import type { Input, Layer, Option } from "../base/state.ts";
import { failure } from "../run/outcome.ts";
import { mayExist } from "./config/find.ts";
import { parseDotenv } from "./dotenv.ts";
import type { EnvEntry } from "./dotenv.ts";
import { EnvError, valueOfEntry } from "./env-references.ts";
import type { EnvSources } from "./env-references.ts";
import { addVariableParts } from "./variables.ts";

/** A file's entries, strongest first: its last line wins. `names` are the program's variables. */
function readEnvFile(settings: Options, file: string, names: ReadonlySet<string>): EnvEntry[] {
  if (!mayExist(settings, file)) return [];
  const text = decodeText(readBytes(locateFile(settings, file)), false);
  return parseDotenv(file, text, names).reverse();
}

function openEnvSources(settings: Options): EnvSources {
  const realVariable = (name: string): string | undefined => {
    const value: unknown = variable(settings, name);
    return typeof value === "string" ? value : undefined;
  };
  return { entries: new Map(), realVariable, secrets: new Set() };
}

/** The entry that gives a variable. A real variable hides all entries, even if it is empty. */
function winningEntry({ entries, realVariable }: EnvSources, name: string): EnvEntry | undefined {
  return realVariable(name) === undefined ? entries.get(name)?.[0] : undefined;
}

/** Whether the variable may name a variant, as `APP_STORE` and `APP_TLS_ENABLED` do. */
function mayNameVariant({ shapes, route, splitText }: Option): boolean {
  return shapes ? shapes.length > 1 : !!route && !splitText;
}

/** What the files give an option. An empty value counts as unset. */
function fileInputs(option: Option, sources: EnvSources, layers: ReadonlyMap<string, Layer>): Input[] {
  const { route, env: name = "" } = option;
  const inputOf = (entry: EnvEntry): Input => {
    const { value, usesSecret } = valueOfEntry(sources, entry);
    const origin = `${name} in ${entry.file}`;
    return { value, name, route, origin, layer: layers.get(entry.file), holdsSecret: usesSecret };
  };
  const winner = winningEntry(sources, name);
  const inputs = winner ? [inputOf(winner)] : [];
  // An overridden variable still says which variant the other variables of its file are for.
  // @link variants
  if (mayNameVariant(option) && (inputs[0]?.value ?? sources.realVariable(name))) {
    const lastOfEachFile = sources.entries
      .get(name)
      ?.filter(({ file }, at, all) => file !== all[at - 1]?.file);
    for (const entry of lastOfEachFile ?? []) {
      try {
        if (entry !== winner) inputs.push({ isOverridden: true, ...inputOf(entry) });
      } catch {
        // Only the value that wins is judged.
      }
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
    const sources = openEnvSources(parse.settings);
    // @link Field.secret
    for (const { secret, env } of options) if (secret) sources.secrets.add(env);
    let current = "";
    try {
      for (current of layers.keys())
        for (const entry of readEnvFile(parse.settings, current, names))
          if (!sources.entries.get(entry.name)?.push(entry)) sources.entries.set(entry.name, [entry]);
      const found = options.flatMap((option) =>
        fileInputs(option, sources, layers).map((input) => ({ option, input })),
      );
      // Each file's inputs go below those that are there already.
      found.sort((a, b) => b.input.layer!.rank! - a.input.layer!.rank!);
      for (const { option, input } of found) addVariableParts(option, input);
      const ofNoField = others.flatMap((name) => winningEntry(sources, name) ?? []);
      parse.fileVariables = new Map(
        ofNoField.map((entry) => [entry.name, valueOfEntry(sources, entry).value]),
      );
    } catch (error) {
      const file = error instanceof EnvError ? error.file : current;
      report(parse.root, "config-error", () => describeFileError(`env file ${file}`, error));
      return failure(parse);
    }
    return undefined;
  };
}
