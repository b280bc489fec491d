// The stage that reads config files, and the files that they extend.
import type { ConfigFile, ConfigSettings, Stage } from "../../base/definition.ts";
import { FileError, MAX_BYTES, describeFileError, readBytes, textOfBytes } from "../../base/files.ts";
import { locateFile } from "../../base/paths.ts";
import { isSuppressed, report } from "../../base/problems.ts";
import { propertyOf } from "../../base/properties.ts";
import type { Input, Layer, Parse } from "../../base/state.ts";
import { quote } from "../../base/wording.ts";
import { partOf } from "../../read/inputs.ts";
import { failure } from "../../run/outcome.ts";
import { isObject } from "../../types/json.ts";
import { permittedVariable } from "../variables.ts";
import { extendedFile } from "./extends.ts";
import { checkOwner, mayExist, namedFile } from "./find.ts";
import { parseFile, parserFor } from "./format.ts";
import { hasProfiles, inChosenProfile, withProfiles } from "./profiles.ts";
import { readSection } from "./sections.ts";
import type { Assignment } from "./sections.ts";

/** The most files that one config file may extend, directly or through others. */
const MAX_EXTENDED = 100;

/** The state of reading one parse's files. */
interface Loading extends ConfigSettings {
  readonly parse: Parse;
  /** The size of all the files so far. */
  bytes: number;
}

/** The file's data, or undefined if a shared file lacks this program's key. */
function loadFile(loading: Loading, file: ConfigFile): Input | undefined {
  const { parse } = loading;
  const [name, key] = file;
  if (!name) throw new FileError("its name is empty");
  const parser = parserFor(parse.program, name);
  const path = locateFile(parse.settings, name);
  // @link searchUpwards
  if (file[2]) checkOwner(parse.settings, path);
  const bytes = readBytes(path);
  loading.bytes += bytes.length;
  if (loading.bytes > MAX_BYTES)
    throw new FileError("with it, the config files are larger than the limit of 16 MiB");
  const text = textOfBytes(bytes);
  const own = key ? key.split(".") : [];
  let input: Input | undefined;
  // A Tab must not run the code of whatever folder the user is in.
  // @link ConfigSettings.modules
  if (!parse.completing) input = loading.modules?.(name, path, own);
  input ??= parseFile(parser, name, text, own);
  for (const step of own) input = partOf(input, step, propertyOf(input.value, step));
  if (key && input.value === undefined) return undefined;
  if (isObject(input.value)) return input;
  throw new FileError(
    `${key ? quote(key) : "it"} must hold keys with their values, not a list or a single value`,
  );
}

/** Reads each `--config` file, or else the first default one that is found. */
export function addConfigFiles(config: ConfigSettings = {}): Stage {
  return (parse) => {
    const { settings } = parse;
    const flag = parse.builtIns["config"]!;
    if (parse.stopReporting || isSuppressed(flag)) return failure(parse);
    // `--no-config` gives false.
    const named = flag.inputs.map((input) => input.value as string | false);
    // @link ConfigSettings.pathVariable
    if (config.pathVariable && named.length === 0) {
      let path = permittedVariable(flag, config.pathVariable);
      if (path === undefined) return failure(parse);
      path ||= parse.fileVariables?.get(config.pathVariable);
      if (path) named.push(path);
    }
    const isNamed = named.length > 0;
    const names = named.filter((name): name is string => name !== false);
    let files: readonly ConfigFile[] = names.map((name) => namedFile(settings, name, config.files));
    if (!isNamed) files = config.files?.(settings) ?? [];
    // @link ConfigSettings.merge
    if (config.merge && !isNamed) files = config.merge(settings, files);
    let found: Assignment[] = [];
    let isEveryFileRead = true;
    const loading: Loading = { parse, bytes: 0, ...config };
    let rank = 0;
    let extended = 0;

    /** Reads the files that this one extends, and then its own keys. `chain` has the files that led to it. */
    const addFile = (file: ConfigFile, chain: readonly string[]): boolean => {
      try {
        const id = `${locateFile(settings, file[0])}#${file[1]}`;
        if (chain.includes(id)) throw new FileError("it extends itself, directly or through other files");
        let input: Input | undefined;
        // @link Parse.configFiles
        input = parse.configFiles?.get(id);
        input ??= loadFile(loading, file);
        // @link Parse.configFiles
        parse.configFiles?.set(id, input);
        if (!input && !isNamed && !chain[0]) return false;
        if (!input) throw new FileError(`it has no key ${quote(file[1])}`);
        const data = input.value as Record<string, unknown>;
        if ("extends" in data && !config.hasKey?.(parse, "extends")) {
          const { extends: bases, ...value } = data;
          input = { ...input, value };
          for (const base of [bases ?? []].flat()) {
            if (!isEveryFileRead) break;
            if (++extended > MAX_EXTENDED)
              throw new FileError("'extends' leads to more than the limit of 100 files");
            const next = extendedFile(settings, file[0], base, config.files);
            addFile(next, [...chain, id]);
          }
        }
        let sections = [input];
        // @link Field.profile
        if (hasProfiles(parse)) sections = withProfiles(parse, input);
        for (const section of sections) {
          const layer: Layer = { ...section.layer, from: "config", rank: rank++ };
          readSection(parse.scopes.slice(0, 1), { ...section, layer }, found);
        }
      } catch (error) {
        report(flag, "config-error", () => describeFileError(`config file ${file[0]}`, error));
        isEveryFileRead = false;
      }
      return true;
    };

    for (const file of files) {
      if (loading.bytes > MAX_BYTES) break;
      extended = 0;
      const isRead = (isNamed || mayExist(settings, file[0])) && addFile(file, []);
      // @link ConfigSettings.merge
      if (config.merge) continue;
      if (isRead && !isNamed) break;
    }
    // @link Field.profile
    if (hasProfiles(parse) && isEveryFileRead) found = inChosenProfile(parse, found);
    for (const [option, input] of found.reverse()) option.inputs.unshift(input);
    // Reading on would report every value of an unread file as missing.
    return isEveryFileRead ? undefined : failure(parse);
  };
}
