import { SWITCH, environment, fail, messageOf, nodeModule, string } from "../core/index.ts";
import type { Feature, LayeredSession, Printable } from "../core/index.ts";
import {
  TOO_DEEP,
  addUnder,
  builtIn,
  isDirectory,
  isObject,
  makeInput,
  resolvePath,
  tooDeep,
} from "../extended/index.ts";
import { decodeText, readBytes } from "./file.ts";
import { ConfigFault, parseWith } from "./format.ts";
import type { ConfigFormat } from "./format.ts";
import { parseJsonc } from "./jsonc.ts";
import { printConfig } from "./print.ts";
import { readSection } from "./sections.ts";
import type { Supplied } from "./sections.ts";

export interface ConfigSettings {
  /** Looked for when no file is named. The first that exists is read. */
  readonly files?: readonly string[];
  /** Those beside JSON. */
  readonly formats?: readonly ConfigFormat[];
  readonly flags?: readonly string[];
  /** A variable that may hold a file's path. */
  readonly env?: string;
}

/** A shell does not expand `~` after `=`, and nothing does in a tag. */
function locateFile({ options }: LayeredSession, file: string): string {
  const home = (): string =>
    environment(options)["HOME"] ?? nodeModule<{ homedir(): string }>("os").homedir();
  return resolvePath(options, file.replace(/^~(?=[/\\])/, home));
}

function filesToRead(session: LayeredSession, { files = [], env }: ConfigSettings): string[] {
  const given = builtIn(session, "config").map((input) => input.value as string);
  const named = env && environment(session.options)[env];
  if (given.length > 0 || named) return given.length > 0 ? given : [named!];
  return files
    .filter((file) => isDirectory(locateFile(session, file), { session }) !== undefined)
    .slice(0, 1);
}

function loadFile(session: LayeredSession, file: string, formats: readonly ConfigFormat[]): object {
  const name = /\.ya?ml$/i.test(file) ? "YAML" : /\.toml$/i.test(file) ? "TOML" : undefined;
  const parse = name ? formats.find((format) => format.name === name)?.parse : parseJsonc;
  if (!file) throw new ConfigFault("its name is empty");
  if (!parse)
    throw new ConfigFault(
      `this program reads ${["JSON", ...formats.map((format) => format.name)].join(" and ")}, not ${name}`,
    );
  const data = parseWith(parse, decodeText(readBytes(locateFile(session, file))));
  if (!isObject(data))
    throw new ConfigFault("it must hold keys with their values, not a list or a single value");
  if (name && tooDeep(data)) throw new ConfigFault(TOO_DEEP);
  return data;
}

function supplyFiles(session: LayeredSession, settings: ConfigSettings): boolean {
  const supplied: Supplied = session.levels.map(() => []);
  // Without the file, every value that it should have given would be reported as missing.
  let whole = true;
  for (const file of filesToRead(session, settings)) {
    let data: object;
    try {
      data = loadFile(session, file, settings.formats ?? []);
    } catch (error) {
      const line = error instanceof ConfigFault && error.line ? `, line ${error.line}` : "";
      whole = !!fail(
        session,
        "config-error",
        `config file ${file}${line}: ${error instanceof RangeError ? TOO_DEEP : messageOf(error)}`,
      );
      continue;
    }
    readSection(
      session,
      [session.levels[0]!.table],
      makeInput(data, "data", { from: "config" }, file),
      supplied,
    );
  }
  session.levels.forEach((level, depth) => addUnder(level, supplied[depth]!));
  return whole;
}

/** What is still missing does not stop the report, which is how one finds out what is there. */
function reportConfig(session: LayeredSession): Printable | undefined {
  if (builtIn(session, "printConfig").length === 0) return undefined;
  session.errors = session.errors.filter(
    ({ code }) => code !== "missing-required" && code !== "missing-command",
  );
  return session.errors.length > 0 ? undefined : { kind: "output", text: printConfig(session) };
}

/** Adds `--config` and `--print-config`, and reads the files. */
export function configFiles(settings: ConfigSettings = {}): Feature {
  const config = { flags: settings.flags ?? ["--config"], type: string(), complete: "files" } as const;
  return {
    options: { config, printConfig: { flags: ["--print-config"], type: SWITCH } },
    supply: (session) => !session.excused?.has(config) && supplyFiles(session, settings),
    report: reportConfig,
  };
}
