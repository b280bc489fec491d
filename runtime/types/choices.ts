import type { Option } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { quote } from "../base/wording.ts";
import { refuse } from "../read/invalid.ts";
import { toNumber } from "./numbers.ts";

const TRUE_WORDS = ["true", "yes", "y", "on", "1"];
export const FALSE_WORDS: readonly string[] = ["false", "no", "n", "off", "0"];

export function boolean(option: Option<boolean>): boolean | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  // @link Input.form or Field.arity
  if (typeof value === "object") return refuse(option, "true or false");
  const word = String(value).toLowerCase();
  if (TRUE_WORDS.includes(word)) return true;
  return FALSE_WORDS.includes(word) ? false : refuse(option, "true or false");
}

/** Takes only `true` and `false`, so that a union's other members get `1` and `no`. */
export function trueOrFalse(option: Option<boolean>): boolean | undefined {
  const value = option.input?.value;
  const strict = typeof value !== "object" && /^(true|false|undefined)$/i.test(String(value));
  return strict ? boolean(option) : refuse(option, "true or false");
}

export type Literal = string | number | bigint | boolean;

/** Takes an exact match, or else the one choice that differs only in letter case. */
export function choice<const Value extends Literal, Declared extends Value>(
  option: Option<Declared>,
  values: readonly Value[],
): Value | undefined {
  if (!option.input) return undefined;
  const { value } = option.input;
  if (values.includes(value as Value)) return value as Value;
  const word = typeof value === "string" && value.toLowerCase();
  const near = values.filter((one) => String(one).toLowerCase() === word);
  if (near.length === 1) return near[0];
  const expected = (values.length > 1 ? "one of " : "") + values.map(quote).join(", ");
  return refuse(option, expected, values.map(String));
}

/** A choice among numbers too, so `0x10` and `16.0` both give 16. */
export function literals<const Value extends Literal, Declared extends Value>(
  option: Option<Declared>,
  values: readonly Value[],
): Value | undefined {
  const given = option.input?.value;
  const isSame = (value: Value): boolean =>
    value === toNumber(given) ||
    (typeof value === "bigint" && typeof given === "number" && `${value}` === `${given}`);
  return (values.includes(given as Value) ? undefined : values.find(isSame)) ?? choice(option, values);
}

export type Members<Value = string | number> = readonly (readonly [name: string, value: Value])[];

/** An enum with numbers in it, given by a member's name or by its value. */
export function enumeration<const Value extends string | number, Declared extends Value>(
  option: Option<Declared>,
  members: Members<Value>,
): Declared | undefined {
  if (!option.input) return undefined;
  const given = option.input.value;
  const exact = members.find(([name, value]) => name === given || value === toNumber(given));
  const near = members.filter(([name]) => typeof given === "string" && squash(name) === squash(given));
  const member = exact ?? (near.length === 1 ? near[0] : undefined);
  const names = members.map(([name]) => name);
  return member ? (member[1] as Declared) : refuse(option, `one of ${names.map(quote).join(", ")}`, names);
}
