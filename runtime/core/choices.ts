import { toNumber } from "./numbers.ts";
import { Refusal, scalar } from "./scalars.ts";
import type { Scalar } from "./scalars.ts";
import { quote } from "./wording.ts";

/** Every second word means true. */
function toBoolean(value: unknown, words: string): unknown {
  const index = typeof value === "object" ? -1 : words.split(" ").indexOf(String(value).toLowerCase());
  return index < 0 ? new Refusal("true or false") : index % 2 === 1;
}

/** `strict` takes only `true` and `false`, which leaves `1` and `no` to a union's other members. */
export function boolean(options?: { readonly strict?: boolean }): Scalar<boolean, boolean> {
  const words = options?.strict ? "false true" : "false true no yes n y off on 0 1";
  return scalar((value) => (typeof value === "boolean" ? value : toBoolean(value, words)), {
    least: 0,
    most: 0,
    negated: false,
  });
}

export type Literal = string | number | bigint | boolean;

/** The only value that differs from what was given in letter case alone. Any may be given as text, but no text as a number. */
function nearChoice(given: unknown, values: readonly Literal[]): unknown {
  const near = values.filter(
    (value) => typeof given === "string" && String(value).toLowerCase() === given.toLowerCase(),
  );
  return near.length === 1
    ? near[0]
    : new Refusal((values.length > 1 ? "one of " : "") + values.map(quote).join(", "));
}

export function choice<const Value extends string>(...values: readonly Value[]): Scalar<Value, Value> {
  return scalar((given) => (values.includes(given as Value) ? given : nearChoice(given, values)), {
    choices: values,
  });
}

/** A choice that is not all strings. A number may be spelt in any way, and a boolean is its flag or that flag's negation. */
export function literals<const Values extends readonly Literal[]>(
  ...values: Values
): Scalar<Values[number], Values[number]> {
  const has = (value: unknown): boolean => values.includes(value as Literal);
  const traits = {
    choices: values.map(String),
    ...(has(true) && { least: 0, most: 0 }),
    ...(has(false) && { negated: false }),
  };
  return scalar(
    (given) =>
      has(given)
        ? given
        : (values.find(
            (value) =>
              value === toNumber(given) ||
              (typeof value === "bigint" && typeof given === "number" && `${value}` === `${given}`),
          ) ?? nearChoice(given, values)),
    traits,
  );
}
