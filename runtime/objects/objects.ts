// Nested objects, which are given by dotted flags, by JSON or by a part of a config file.
import type { Shape } from "../base/definition.ts";
import { propertyOf, setProperty } from "../base/properties.ts";
import type { Option, Step } from "../base/state.ts";
import { isOffered } from "../mcp/arguments.ts";
import { mergeDefault } from "../read/defaults.ts";
import { readShape, withInputs } from "../read/fields.ts";
import { descend } from "../read/inputs.ts";
import { openOptions, shapeFrom } from "../scan/scope.ts";
import { asData, isObject } from "../types/json.ts";
import { noteFields } from "../write/printing.ts";
import { withFiles } from "./files.ts";
import { findKey, keyInput, reportUnknownKey } from "./keys.ts";
import type { SeenKeys } from "./keys.ts";

/** Gives each flag, and each key of each JSON object, to its field. Returns false after a mistake. */
function distribute(owner: Option, shape: Shape, options: readonly Option[]): boolean {
  const byKey = new Map(options.map((option) => [option.key as Step, option.inputs]));
  for (const input of owner.inputs) {
    if (input.route) {
      byKey.get(input.route[0]!)?.push(descend(input));
      continue;
    }
    if (shape.rebuilt && input.form === "final") continue;
    const data = asData(owner, input, !input.form ? "a JSON object" : "an object", isObject);
    if (!data) return false;
    const seen: SeenKeys = new Map();
    // A default from the user's code may have more properties than the command line has.
    const isFinal = data.form === "final";
    for (const key of Object.keys(data.value as object)) {
      const match = isFinal && !byKey.has(key) ? undefined : findKey(shape, key);
      // @link Input.isArgument
      if (data.isArgument && match && !isOffered(match.field)) {
        reportUnknownKey(owner, data, key, []);
        continue;
      }
      const part = match && keyInput(owner, data, key, match, seen);
      if (part) byKey.get(match.route[0]!)!.push(part);
      else if (!match && !isFinal) reportUnknownKey(owner, data, key, [shape]);
    }
  }
  return true;
}

/** Lays the fields that were read over a default from the user's code. The result has that default's class and other properties. */
function overrideDefault(base: object, value: object, shape: Shape): object {
  const { fields } = shape;
  if (shape.rebuilt) return value;
  const isSame = (key: string): boolean => Object.is(propertyOf(value, key), propertyOf(base, key));
  // A field that no source can set is only in the value if it has a default of its own.
  const changed = Object.keys(fields).filter((key) => !isSame(key) && (key in value || !fields[key]!.fixed));
  if (changed.length === 0) return base;
  const prototype = Object.getPrototypeOf(base) as object | null;
  const own = Object.getPrototypeOf(value) as object;
  if (own !== Object.prototype && !Object.prototype.isPrototypeOf.call(own, prototype!)) {
    // The constructor has made the value from the fields. A frozen one has no other properties.
    for (const [key, part] of Object.entries(base))
      if (!propertyOf(fields, key)) Reflect.set(value, key, part);
    return value;
  }
  const target = Object.assign(Object.create(prototype) as object, base);
  for (const key of changed) {
    const part = propertyOf(value, key);
    // The fields of a member of a union go when another member is chosen.
    if (part === undefined) Reflect.deleteProperty(target, key);
    else setProperty(target, key, part);
  }
  return target;
}

/** Reads the object that an option's inputs give. */
export function readObject(owner: Option, define: () => Shape): object | undefined {
  const shape = shapeFrom(define);
  const options = openOptions(owner.parse, shape.fields, owner.path);
  if (!distribute(owner, shape, options)) return undefined;
  let value = readShape(shape, options, owner);
  // @link finalInput
  for (const base of owner.inputs.filter(({ form, route }) => form === "final" && !route).slice(-1))
    value = overrideDefault(base.value as object, value, shape);
  // @link printConfig
  noteFields(owner, value, options.length);
  return (owner.contents.object = value);
}

/** An object that is absent unless a part of it is given. */
export function object<Value>(option: Option<Value>, define: () => Shape): Value | undefined {
  const inputs = withFiles(option);
  return inputs && (readObject(withInputs(option, inputs), define) as Value | undefined);
}

/** An object that is always there, even if no part of it is given. */
export function group<Value>(option: Option<Value>, define: () => Shape): Value {
  return mergeDefault(option, {}, (filled) => object(filled, define));
}
