import type { Shape } from "../base/definition.ts";
import { DEFAULTS, fail, joinPath, last, propertyOf } from "../base/state.ts";
import type { Input, Slot } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { labelOf, quote } from "../base/wording.ts";
import { originOf, reportMissing } from "../read/faults.ts";
import { openSlot } from "../read/fields.ts";
import { partOf } from "../read/inputs.ts";
import { layoutOf } from "../scan/table.ts";
import { choice } from "../types/choices.ts";
import { asData, isObject } from "../types/json.ts";
import { withFiles } from "./files.ts";
import { findKey } from "./keys.ts";
import { composite, readObject } from "./objects.ts";

/** A discriminated union. */
export interface Variants {
  /** The property that tells them apart. */
  readonly tag: string;
  readonly cases: readonly (readonly [name: string, shape: () => Shape])[];
  /** The variant whose tag may be left out. */
  readonly unnamed?: string;
}

/** Splits JSON into one input a key, so that flags and keys are judged alike. */
function splitVariant(slot: Slot, input: Input, tag: string): Input[] {
  const { value, form, route } = input;
  if (route.length > 0) return [input];
  const isJson = !form ? String(value).trim()[0] === "{" : isObject(value);
  if (!isJson) return [{ ...input, route: [tag] }];
  const data = asData(slot, input, "a JSON object", isObject);
  const parts = Object.entries(data?.value ?? {}).map(([key, part]) =>
    squash(key) === squash(tag)
      ? { ...partOf(data!, key, part), route: [tag] }
      : { ...data!, value: { [key]: part } },
  );
  // A computed default stays whole, so that it keeps its class.
  return form === "final" ? [...parts.filter((part) => part.route.length > 0), input] : parts;
}

/** Reads the name in one input. Without `report`, a bad one is only undefined. */
function nameSlot({ parse, field, path }: Slot, input: Input, tag: string): Slot<string> {
  const value = typeof input.value === "object" ? input.value : String(input.value);
  const { flags = "", secret } = field;
  const own = { ...(flags && { flags }), ...(secret === true && { secret }) };
  return openSlot(parse, own, joinPath(path, tag), [{ ...input, value }]);
}

function readVariant(
  slot: Slot,
  inputs: readonly Input[],
  { tag, cases, unnamed }: Variants,
): object | undefined {
  const { parse, field, path } = slot;
  const { faults } = parse;
  const names = cases.map(([name]) => name);
  const shapeOf = (name: unknown) => cases.find((one) => one[0] === name)?.[1];
  const parts = inputs.flatMap((input) => splitVariant(slot, input, tag));
  const namings = parts.filter((part) => part.route[0] === tag);
  if (parse.faults > faults) return undefined;
  if (namings.length === 0 && unnamed === undefined) return reportMissing({ ...slot, input: undefined });
  const chooser = last(namings) as Input | undefined;
  const chosen = chooser && nameSlot(slot, chooser, tag);
  const name = chosen ? (chosen.value = choice(chosen, names)) : unnamed;
  if (name === undefined) return undefined;
  if (chosen) parse.slots.push(chosen);
  // What a weaker source said of another variant went with that variant.
  const isOther = (part: Input) =>
    shapeOf(choice({ ...nameSlot(slot, part, tag), objections: [] }, names)) !== shapeOf(name);
  const overruled = new Set(namings.filter(isOther).map((part) => part.layer));
  if (chooser) overruled.delete(chooser.layer);
  const own = parts.filter((part, position) => {
    if (part.route[0] === tag || overruled.has(part.layer)) return false;
    if (part.form === "final" && part.route.length === 0)
      return shapeOf(String(propertyOf(part.value, tag) ?? unnamed)) === shapeOf(name);
    const key = String(part.route[0] ?? Object.keys(part.value as object)[0]);
    const owners = names.filter((other) => findKey(layoutOf(shapeOf(other)!), key));
    if (owners.length === 0 || owners.includes(name)) return true;
    if (
      part.layer === DEFAULTS ||
      (chooser && part.layer !== chooser.layer && position < parts.indexOf(chooser))
    )
      return false;
    const stray = labelOf(findKey(layoutOf(shapeOf(owners[0])!), key)!.field, key) + originOf(part);
    const actual = chooser && field.secret !== true ? `, not ${quote(name)}` : "";
    const text = `${stray} needs ${labelOf(field, path)} to be ${owners.map(quote).join(" or ")}${actual}`;
    return !!fail(parse, "conflict", text, joinPath(path, key));
  });
  const value = readObject({ ...slot, chosenAs: name }, own, shapeOf(name)!);
  if (value && !chooser) delete (value as Record<string, unknown>)[tag];
  return value;
}

/** The union's own flag takes a variant's name, or JSON. */
export function variants<Value>(slot: Slot<Value>, union: Variants): Value | undefined {
  const inputs = withFiles(slot);
  return inputs && composite<Value>(slot, () => readVariant(slot, inputs, union));
}
