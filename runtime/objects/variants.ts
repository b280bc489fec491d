// Discriminated unions, as in `--optimizer adam --optimizer.beta 0.9`.
import type { Variants } from "../base/definition.ts";
import { report } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import { joinPath, last } from "../base/state.ts";
import type { Input, Layer, Option } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { labelOf, originOf, placeText, quote } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import { partOf, withRoute } from "../read/inputs.ts";
import { missing } from "../read/invalid.ts";
import { tryConvert } from "../read/trial.ts";
import { openOption, shapeFrom } from "../scan/scope.ts";
import { inheritSecrecy } from "../secrets/inherit.ts";
import { choice } from "../types/choices.ts";
import { asData, isObject, jsonOf } from "../types/json.ts";
import { withFiles } from "./files.ts";
import { findKey } from "./keys.ts";
import { readObject } from "./objects.ts";
import { booleanNeeded, withBooleanNames } from "./boolean-variants.ts";

/** Splits JSON into one input for each key, so that keys are then handled as flags are. */
function splitByKey(option: Option, input: Input, discriminant: string): Input[] {
  const { value, form, route } = input;
  if (route) return [input];
  const isJson = !form ? String(value).trim()[0] === "{" : isObject(value);
  if (!isJson) return [withRoute(input, [discriminant])];
  if (input.isOverridden && !isObject(jsonOf(value))) return [];
  const data = asData(option, input, "a JSON object", isObject);
  const parts = Object.entries(data?.value ?? {}).map(([key, part]) =>
    squash(key) === squash(discriminant)
      ? withRoute(partOf(data!, key, part), [discriminant])
      : { ...data!, value: { [key]: part } },
  );
  // A default from the user's code stays whole, so that it keeps its class.
  return form === "final" ? [...parts.filter((part) => part.route), input] : parts;
}

/** The option for the discriminant, read from one input. Messages call it by the union's flag. */
function discriminantOption(union: Option, input: Input, key: string): Option<string> {
  const value = typeof input.value === "object" ? input.value : String(input.value);
  const option = { ...openOption(union.parse, {}, key, joinPath(union.path, key)), name: union.name };
  // @link Field.secret
  inheritSecrecy(option, union);
  return withInputs(option, [{ ...input, value }]);
}

/** Reports a field that only other variants have. */
function reportOtherVariant(union: Option, field: Option, need: string): void {
  let subject = labelOf(field) + originOf(field.input!);
  // @link Input.isArgument
  if (field.input!.isArgument) subject = quote(`${placeText(field.input!.place)}.${field.key}`);
  report({ ...union, path: joinPath(union.path, field.key) }, "conflict", () => `${subject} ${need}`);
}

/** What a field of other variants needs, as in "needs --store to be 'disk', not 'memory'". */
function variantNeeded(union: Option, owners: string[], chosen: string | undefined): string {
  let actual = chosen === undefined ? "" : `, not ${quote(chosen)}`;
  // @link Field.secret
  if (union.secret === true) actual = "";
  return `needs ${labelOf(union)} to be ${owners.map(quote).join(" or ")}${actual}`;
}

/**
 * The weaker sources whose fields are for another variant than the chosen one. A source that names
 * no variant adds to that of the source below it, unless that is only the default.
 */
function overriddenLayers(
  parts: readonly Input[],
  namings: readonly Input[],
  namesAnother: (naming: Input) => boolean,
): Set<Layer | undefined> {
  const overridden = new Set<Layer | undefined>();
  let followsAnother = false;
  for (const layer of new Set(parts.map((part) => part.layer))) {
    if (namings.length === 0 || layer === last(namings).layer) break;
    const own = namings.filter((naming) => naming.layer === layer);
    const isForAnother: boolean = own.length > 0 ? own.some(namesAnother) : followsAnother;
    if (isForAnother) overridden.add(layer);
    followsAnother = isForAnother && layer?.from !== "default";
  }
  return overridden;
}

function readVariant(option: Option, union: Variants): object | undefined {
  const { discriminant, cases, unnamed } = union;
  const { parse } = option;
  // @link Parse.skipsObjects
  if (parse.skipsObjects) return {};
  const { failures } = parse;
  const names = cases.map(([name]) => name);
  const shapeOf = (name: unknown) => cases.find((one) => one[0] === name)?.[1];
  let parts = option.inputs.flatMap((input) => splitByKey(option, input, discriminant));
  // @link Variants.flag
  if (union.flag) parts = withBooleanNames(option, parts, union.flag, unnamed !== undefined);
  const namings = parts.filter(({ route }) => route?.[0] === discriminant);
  if (parse.failures > failures) return undefined;
  if (namings.length === 0 && unnamed === undefined) return missing({ ...option, input: undefined });
  const naming = last(namings) as Input | undefined;
  const named = naming && discriminantOption(option, naming, discriminant);
  const name = named ? (named.value = choice(named, names)) : unnamed;
  if (name === undefined) return undefined;
  if (named) option.contents.push(named);
  // @link Variants.flag
  if (named && union.flag) Object.assign(named, { value: name === "true" });

  const namesAnother = (part: Input): boolean => {
    const other = discriminantOption(option, part, discriminant);
    return shapeOf(tryConvert(other, other.inputs, (one) => choice(one, names)).value) !== shapeOf(name);
  };
  const overridden = overriddenLayers(parts, namings, namesAnother);
  const own = parts.filter((part, position) => {
    if (part.route?.[0] === discriminant || overridden.has(part.layer)) return false;
    if (part.isOverridden) return false;
    if (part.form === "final" && !part.route)
      return shapeOf(String(propertyOf(part.value, discriminant) ?? unnamed)) === shapeOf(name);
    const key = String(part.route?.[0] ?? Object.keys(part.value as object)[0]);
    const fieldIn = (variant: string) => findKey(shapeFrom(shapeOf(variant)!), key)?.field;
    const owners = names.filter(fieldIn);
    if (owners.length === 0 || owners.includes(name)) return true;
    const isWeaker = naming && part.layer !== naming.layer && position < parts.indexOf(naming);
    if (!isWeaker && part.layer?.from !== "default") {
      const field = withInputs(openOption(parse, fieldIn(owners[0]!)!, key, key), [part]);
      let need = variantNeeded(option, owners, naming && name);
      // @link Variants.flag
      if (union.flag) need = booleanNeeded(option, union.flag, owners[0]!) ?? need;
      reportOtherVariant(option, field, need);
    }
    return false;
  });
  const value = readObject({ ...option, inputs: own, chosenAs: name }, shapeOf(name)!);
  if (value && !naming) Reflect.deleteProperty(value, discriminant);
  return value;
}

/** The union's own flag takes a variant's name, or JSON. */
export function variants<Value>(option: Option<Value>, union: Variants): Value | undefined {
  const inputs = withFiles(option);
  return inputs && (readVariant(withInputs(option, inputs), union) as Value | undefined);
}
