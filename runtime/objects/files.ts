// `--db @db.json` reads from a file what the flag would take as JSON.
import { resolvePath } from "../base/host.ts";
import type { Input, Slot } from "../base/state.ts";
import { messageOf } from "../base/wording.ts";
import { reject } from "../read/faults.ts";
import { narrow } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";
import { FileFault, readText } from "../base/files.ts";
import { TOO_DEEP, jsonOf, tooDeep } from "../types/json.ts";

/** A value may be read more than once, and a pipe cannot. */
const loaded: WeakMap<Input, Input> = /* @__PURE__ */ new WeakMap();

function loadJson({ parse }: Slot, input: Input): Input {
  const name = String(input.value).slice(1);
  const json = readText(resolvePath(parse.options, name));
  const value = jsonOf(json);
  if (value === undefined)
    throw new FileFault("it is not valid JSON, which has no comments or trailing commas");
  if (typeof value !== "object" || !value) throw new FileFault("it does not hold a JSON object");
  if (tooDeep(value)) throw new FileFault(TOO_DEEP);
  return { value, form: "data", name, route: [], json };
}

/** The slot's inputs with each `@path` read. Undefined if there are none, or after reporting a file. */
export function withFiles(slot: Slot, pattern: RegExp = /^@./): readonly Input[] | undefined {
  const inputs: Input[] = [];
  for (const input of slot.inputs) {
    const { value, form, layer, route } = input;
    const isPath = !form && !layer && route.length === 0 && pattern.test(String(value));
    try {
      if (isPath && !loaded.has(input)) loaded.set(input, loadJson(slot, input));
    } catch (error) {
      return reject(narrow(slot, [input]), messageOf(error));
    }
    inputs.push(isPath ? loaded.get(input)! : input);
  }
  return slot.input && inputs;
}

/** For `@json`, whose one word may name a file in place of the JSON. */
export function orFile<Declared, Out>(slot: Slot<Declared>, read: Reader<Declared, Out>): Out | undefined {
  const { input, inputs } = slot;
  if (!input) return read(slot);
  const [file] = withFiles(narrow(slot, [input])) ?? [];
  if (file === input) return read(slot);
  return (
    file && read(narrow(slot, [...inputs.slice(0, -1), { ...input, value: file.json, name: file.name }]))
  );
}
