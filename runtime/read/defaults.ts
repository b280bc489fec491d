// The defaults that `??` cannot give, because they must be checked, merged or computed.
// Every kind becomes the option's weakest input, and is then read like a given value.
import { isSuppressed } from "../base/problems.ts";
import { classOf, setProperty } from "../base/properties.ts";
import type { Input, Layer, Option } from "../base/state.ts";
import { mayNameHome } from "../types/paths.ts";
import { toUrl } from "../types/values.ts";
import { setInputs } from "./fields.ts";
import type { Convert, Present } from "./fields.ts";
import { missing, rejectWhole } from "./invalid.ts";
import { callUser, describeUserMessage, thrownBy } from "./user-code.ts";

export const DEFAULTS: Layer = { from: "default" };

/** The input for a default that the user's code gave. */
export function finalInput(value: unknown): Input {
  return { value, form: "final", layer: DEFAULTS, name: "" };
}

/** After a mistake in an option's flag, its default is not worth checking. */
function needsNoDefault(option: Option): boolean {
  return !option.input && isSuppressed(option);
}

/** For a required field that may be null, which `??` would take for missing. */
export function required<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
): Present<Out> {
  return (option.input ? convert(option) : missing(option)) as Present<Out>;
}

/** A default that is read like a value in a config file, so each parse gets its own copy. */
export function withDefault<Declared, Out>(
  option: Option<Declared>,
  data: unknown,
  convert: Convert<Declared, Out>,
): Present<Out> {
  return option.input ? (convert(option) as Present<Out>) : mergeDefault(option, data, convert);
}

/** The same for an object or a count, where what is given adds to the default. */
export function mergeDefault<Declared, Out>(
  option: Option<Declared>,
  data: unknown,
  convert: Convert<Declared, Out>,
): Present<Out> {
  if (!needsNoDefault(option))
    setInputs(option, [{ value: data, form: "data", layer: DEFAULTS, name: "" }, ...option.inputs]);
  return convert(option) as Present<Out>;
}

/** A default that `make` computes, for each parse that needs it. */
export function withComputed<Declared, Out>(
  option: Option<Declared>,
  make: () => unknown,
  convert: Convert<Declared, Out>,
): Present<Out> {
  return option.input ? (convert(option) as Present<Out>) : mergeComputed(option, make, convert);
}

/** The same for an object or a count, where what is given adds to the default. */
export function mergeComputed<Declared, Out>(
  option: Option<Declared>,
  make: () => unknown,
  convert: Convert<Declared, Out>,
): Present<Out> {
  let value: unknown;
  try {
    if (!needsNoDefault(option)) value = callUser(option, "default", make, undefined);
  } catch (error) {
    rejectWhole({ ...option, input: undefined }, describeUserMessage, thrownBy(error));
  }
  if (value !== undefined) setInputs(option, [finalInput(value), ...option.inputs]);
  return convert(option) as Present<Out>;
}

/**
 * Whether a default from the user's code is something like a `URL` or a function.
 * No conversion takes those, and the compiler has checked their types.
 */
export function isUncheckable({ form, value }: Input): boolean {
  const isInvalidDate = value instanceof Date && Number.isNaN(value.getTime());
  return form === "final" && !/string|number|bigint|boolean/.test(typeof value) && !isInvalidDate;
}

/** A default from the user's code is converted only to check it. The value is the original. */
export function keepDefaultAsIs({ key, input, contents }: Option, draft: Record<string, unknown>): void {
  // @link filePath
  if (input?.form === "final" && mayNameHome(input.value)) return;
  const isMerged = contents.object !== undefined && contents.object === draft[key];
  if (input?.form === "final" && !input.route && !isMerged) setProperty(draft, key, input.value);
}

/** A deep copy of plain data, so that changing a parsed value leaves the constant alone. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (value instanceof Date) return new Date(value.getTime()) as Value;
  if (value instanceof Set) return new Set(copy([...value])) as Value;
  if (value instanceof Map) return new Map(copy([...value])) as Value;
  if (value instanceof RegExp) return new RegExp(value) as Value;
  if (classOf(value) === "URL") return toUrl(String(value)) as Value;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype && prototype !== Object.prototype) return value;
  return Object.fromEntries(copy(Object.entries(value))) as Value;
}
