import type { Input, Option, Step } from "../base/state.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { partOf } from "../read/inputs.ts";
import { refuse, reject } from "../read/invalid.ts";
import { asWritten } from "../read/verbatim.ts";
import { toNumber } from "./numbers.ts";
import { isScalarInstance } from "../sources/config/modules.ts";

export const MAX_DEPTH = 100;
export const TOO_DEEP = "it is nested more than 100 levels deep";

/** Undefined unless `text` is JSON. The engine's own message is dropped, since it may quote a secret. */
export function jsonOf(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export function tooDeep(value: unknown, room: number = MAX_DEPTH): boolean {
  if (typeof value !== "object" || !value) return false;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return !room || parts.some((part) => tooDeep(part, room - 1));
}

function rejectTooDeep(option: Option): undefined {
  return reject(option, () => TOO_DEEP);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  // @link loadModule
  if (isScalarInstance(value)) return false;
  return typeof value === "object" && !!value && !Array.isArray(value);
}

/** The input for the data that a word of JSON holds. */
export function fromJson(input: Input, value: unknown): Input {
  return { ...input, value, form: "data", json: String(input.value) };
}

/** The input with its text read as JSON, or undefined after reporting that it is not `expected`. */
export function asData(
  option: Option,
  input: Input,
  expected: string,
  fits: (value: unknown) => boolean,
): Input | undefined {
  const value = !input.form ? jsonOf(input.value) : input.value;
  if (!fits(value)) return void refuse(withInputs(option, [input]), expected);
  if (input.form) return input;
  return tooDeep(value) ? rejectTooDeep(withInputs(option, [input])) : fromJson(input, value);
}

/** Whether a number cannot be trusted to be what was written. */
function isInexact(value: unknown): boolean {
  return /number|bigint/.test(typeof value) && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;
}

/** A copy of the data, with null for a YAML key that has no value, and text for digits that a number cannot keep. */
function plainData(option: Option, input: Input): unknown {
  const { value } = input;
  const plainPart = (step: Step, part: unknown) => plainData(option, partOf(input, step, part));
  if (Array.isArray(value)) return value.map((item, index) => plainPart(index, item));
  if (isObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plainPart(key, part)]));
  if (!isInexact(value)) return value ?? null;
  const text = asWritten(option, input);
  // `6.02e23` is meant as a number, and so is YAML's `.inf`.
  const isNumber = /[e.]/i.test(text) && !isNaN(toNumber(text));
  return isNumber || !/\d/.test(text) ? value : text;
}

/** Any JSON, or else the word itself. */
export function anyJson<Declared>(option: Option<Declared>): Declared | undefined {
  const { input } = option;
  if (!input) return undefined;
  if (input.form === "final") return input.value as Declared;
  const parsed = !input.form ? jsonOf(input.value) : undefined;
  // A long identifier or a hash such as `12e345` is no number, unless a number prints so, as `1e+21` does.
  const isText = isInexact(parsed) && !(String(parsed) === input.value && /e/.test(input.value));
  const data = parsed === undefined || isText ? input : fromJson(input, parsed);
  return tooDeep(data.value) ? rejectTooDeep(option) : (plainData(option, data) as Declared);
}

/** For `@json`: the value is one word of JSON. The last word wins, and is merged only with a default or a file. */
export function jsonWord<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
): Out | undefined {
  const { input, inputs } = option;
  if (input?.form || typeof input?.value !== "string") return convert(option);
  const data = asData(option, input, "JSON", (value) => value !== undefined);
  return (
    data &&
    convert(
      withInputs(option, [...inputs.filter(({ form, layer }) => !!form && layer !== input.layer), data]),
    )
  );
}

/** Reads a recursive type. A word may stand for a list of one item, so `type T = T[]` could loop forever. */
export function recursive<Declared>(
  option: Option<Declared>,
  name: string,
  convert: () => unknown,
): Declared | undefined {
  const entered = (option.parse.recursions ??= []);
  const { value: given, place, route } = option.input ?? {};
  // A list copies the input for its item, so only its parts tell that nothing was taken from it.
  const isSame = (input?: Input) =>
    input?.value === given && input?.place === place && input?.route === route;
  if (entered.some(([input, type]) => isSame(input) && type === name)) return refuse(option, "a list");
  if (option.parse.completing && option.input && entered[0]) return refuse(option, "one level");
  // Each level may have a dry run of its own, so one that went all the way down would double the time.
  // @link Parse.dryRun
  if (option.parse.dryRun && entered.some(([, type]) => type === name))
    return option.input?.value as Declared;
  entered.push([option.input, name]);
  const value = convert();
  entered.pop();
  return value as Declared | undefined;
}

/** Refuses data that is nested too deeply for a recursive type's conversion. */
export function recurring<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
): Out | undefined {
  return option.inputs.some(({ value }) => tooDeep(value)) ? rejectTooDeep(option) : convert(option);
}
