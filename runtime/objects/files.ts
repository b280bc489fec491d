// `--db @db.json` reads from a file what the flag would take as JSON. The file may be in any config format.
import { FileError, readText } from "../base/files.ts";
import { resolvePath } from "../base/host.ts";
import { withHome } from "../base/paths.ts";
import type { Input, Option } from "../base/state.ts";
import { messageOf } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { reject } from "../read/invalid.ts";
import { parseFile, parserFor } from "../sources/config/format.ts";
import { TOO_DEEP, jsonOf, tooDeep } from "../types/json.ts";

/** Each file is read once, since a value may be read again and a pipe cannot be. */
const loadedFiles: WeakMap<Input, Input> = /* @__PURE__ */ new WeakMap();

/** Plain JSON is read as a word of it would be. Any other text is read as a config file, though never run. */
function loadData({ parse }: Option, input: Input): Input {
  const name = String(input.value).slice(1);
  const json = readText(resolvePath(parse.settings, withHome(parse.settings, name)));
  if (!json.trim()) throw new FileError("it is empty");
  const value = jsonOf(json);
  const data: Input =
    value === undefined
      ? parseFile(parserFor(parse.program, name), name, json, [])
      : { value, form: "data", name, json };
  if (typeof data.value !== "object" || !data.value) throw new FileError("it does not hold a JSON object");
  if (tooDeep(value)) throw new FileError(TOO_DEEP);
  return data;
}

/** The option's inputs with each `@path` read. Undefined if there are none, or after reporting a file. */
export function withFiles(option: Option, pattern: RegExp = /^@./): Input[] | undefined {
  const inputs: Input[] = [];
  for (const input of option.inputs) {
    const { value, form, layer, route } = input;
    const isPath = !form && !layer && !route && pattern.test(String(value));
    try {
      if (isPath && !loadedFiles.has(input)) loadedFiles.set(input, loadData(option, input));
    } catch (error) {
      const line = error instanceof FileError && error.line ? `line ${error.line}: ` : "";
      return reject(withInputs(option, [input]), () => line + messageOf(error));
    }
    inputs.push(isPath ? loadedFiles.get(input)! : input);
  }
  return option.input && inputs;
}

/** For `@json`, whose one word may name a file in place of the JSON. */
export function orFile<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
): Out | undefined {
  const { input, inputs } = option;
  if (!input) return convert(option);
  const [file] = withFiles(withInputs(option, [input])) ?? [];
  if (file === input) return convert(option);
  // As a word of JSON does, the file replaces earlier words, and is merged only with a default or a config file.
  const weaker = inputs.filter(({ form, layer }) => form && layer);
  return file && convert(withInputs(option, [...weaker, { ...input, ...file }]));
}
