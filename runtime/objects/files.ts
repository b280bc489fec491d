// `--db @db.json` reads from a file what the flag would take as JSON.
import { FileError, readText } from "../base/files.ts";
import { resolvePath } from "../base/host.ts";
import type { Input, Option } from "../base/state.ts";
import { messageOf } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { reject } from "../read/invalid.ts";
import { TOO_DEEP, jsonOf, tooDeep } from "../types/json.ts";

/** Each file is read once, since a value may be read again and a pipe cannot be. */
const loadedFiles: WeakMap<Input, Input> = /* @__PURE__ */ new WeakMap();

function loadJson({ parse }: Option, input: Input): Input {
  const name = String(input.value).slice(1);
  const json = readText(resolvePath(parse.settings, name));
  const value = jsonOf(json);
  if (value === undefined)
    throw new FileError("it is not valid JSON, which has no comments or trailing commas");
  if (typeof value !== "object" || !value) throw new FileError("it does not hold a JSON object");
  if (tooDeep(value)) throw new FileError(TOO_DEEP);
  return { value, form: "data", name, json };
}

/** The option's inputs with each `@path` read. Undefined if there are none, or after reporting a file. */
export function withFiles(option: Option, pattern: RegExp = /^@./): Input[] | undefined {
  const inputs: Input[] = [];
  for (const input of option.inputs) {
    const { value, form, layer, route } = input;
    const isPath = !form && !layer && !route && pattern.test(String(value));
    try {
      if (isPath && !loadedFiles.has(input)) loadedFiles.set(input, loadJson(option, input));
    } catch (error) {
      return reject(withInputs(option, [input]), () => messageOf(error));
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
  return (
    file &&
    convert(withInputs(option, [...inputs.slice(0, -1), { ...input, value: file.json, name: file.name }]))
  );
}
