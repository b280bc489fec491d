import type { Slot } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { quote } from "../base/wording.ts";
import { refuse } from "../read/faults.ts";
import { toNumber } from "./numbers.ts";

export function boolean(slot: Slot<boolean>): boolean | undefined {
  if (!slot.input) return undefined;
  const { value } = slot.input;
  if (typeof value === "boolean") return value;
  const word = typeof value === "object" ? "" : String(value);
  if (/^(true|yes|y|on|1)$/i.test(word)) return true;
  return /^(false|no|n|off|0)$/i.test(word) ? false : refuse(slot, "true or false");
}

/** Takes only `true` and `false`, which leaves `1` and `no` to a union's other members. */
export function trueOrFalse(slot: Slot<boolean>): boolean | undefined {
  const value = slot.input?.value;
  const strict = typeof value !== "object" && /^(true|false|undefined)$/i.test(String(value));
  return strict ? boolean(slot) : refuse(slot, "true or false");
}

export type Literal = string | number | bigint | boolean;

/** An exact match, or else the only one that differs in letter case alone. No text may be given as a number. */
export function choice<const Value extends Literal, Declared extends Value>(
  slot: Slot<Declared>,
  values: readonly Value[],
): Value | undefined {
  if (!slot.input) return undefined;
  const { value } = slot.input;
  if (values.includes(value as Value)) return value as Value;
  const word = typeof value === "string" && value.toLowerCase();
  const near = values.filter((one) => String(one).toLowerCase() === word);
  if (near.length === 1) return near[0];
  const expected = (values.length > 1 ? "one of " : "") + values.map(quote).join(", ");
  return refuse(slot, expected, values.map(String));
}

/** A choice with numbers in it, which may be spelt in any way. */
export function literals<const Value extends Literal, Declared extends Value>(
  slot: Slot<Declared>,
  values: readonly Value[],
): Value | undefined {
  const given = slot.input?.value;
  const isSame = (value: Value): boolean =>
    value === toNumber(given) ||
    (typeof value === "bigint" && typeof given === "number" && `${value}` === `${given}`);
  return (values.includes(given as Value) ? undefined : values.find(isSame)) ?? choice(slot, values);
}

export type Members<Value = string | number> = readonly (readonly [name: string, value: Value])[];

/** An enum with numbers in it, which goes by member name or by value. */
export function enumeration<const Value extends string | number, Declared extends Value>(
  slot: Slot<Declared>,
  members: Members<Value>,
): Declared | undefined {
  if (!slot.input) return undefined;
  const given = slot.input.value;
  const exact = members.find(([name, value]) => name === given || value === toNumber(given));
  const near = members.filter(([name]) => typeof given === "string" && squash(name) === squash(given));
  const member = exact ?? (near.length === 1 ? near[0] : undefined);
  const names = members.map(([name]) => name);
  return member ? (member[1] as Declared) : refuse(slot, `one of ${names.map(quote).join(", ")}`, names);
}
