// Calls into the user's own functions and constants.
import { Refusal, messageOf, quote, reportInvalid, scalar } from "../core/index.ts";
import type { Input, Place, Scalar, Type } from "../core/index.ts";
import { DEFAULTS, makeInput, originOf, reject } from "./inputs.ts";
import { refined } from "./read.ts";
import { toUrl } from "./values.ts";

/** What the user's own code said of a value, which may quote a secret. */
export function masked(reason: string, place: Place | undefined, value: unknown): string {
  const secrets = place?.field.secret === true ? [value ?? []].flat().map(String) : [];
  return secrets.reduce((text, secret) => (secret ? text.split(secret).join("***") : text), reason);
}

/** What a `@validate` function objects to: it throws, or returns a message or false. */
export function objection(validate: (value: never) => unknown, value: unknown): string | undefined {
  try {
    const result = validate(value as never);
    return result === false ? "it is not valid" : (typeof result === "string" && result) || undefined;
  } catch (error) {
    return messageOf(error);
  }
}

export function validated<Out, In>(
  inner: Scalar<Out, In>,
  validate: (value: never) => unknown,
): Scalar<Out, In>;
export function validated<Out, In>(inner: Type<Out, In>, validate: (value: never) => unknown): Type<Out, In>;
export function validated(inner: Type, validate: (value: never) => unknown): Type {
  const judge = (value: unknown, place?: Place): unknown => {
    const reason = value instanceof Refusal ? undefined : objection(validate, value);
    return reason === undefined ? value : new Refusal(masked(reason, place, value), "");
  };
  const { convert } = inner;
  const type = refined(inner, (value, place, input) => {
    const judged = judge(value, place);
    // No one word is at fault in a whole list.
    const shown = inner.many ? "" : quote(input.value);
    return judged instanceof Refusal
      ? reportInvalid(place.session, place, shown, judged.reason, originOf(input))
      : value;
  });
  // A union tries its members through `convert`.
  return convert
    ? ({ ...type, convert: (value, place) => judge(convert(value, place), place) } as Scalar)
    : type;
}

/** Stands in for a missing `@serialize`. It is right for some values, and `toArgv` finds out which. */
export function guessText(value: unknown): string {
  return String(value);
}

export interface CustomOptions {
  readonly serialize?: (value: never) => string;
  /** The value is itself text, so `null` and JSON arrays go to the function like any other. */
  readonly text?: boolean;
}

/** Reads text with the user's own function, which throws to refuse it. */
export function custom<Value>(
  parse: (text: string) => Value,
  { serialize, text }: CustomOptions = {},
): Scalar<Value, unknown> {
  return scalar(
    (value, place) => {
      if (typeof value === "object" || (text && typeof value !== "string")) return new Refusal("text");
      try {
        return parse(String(value));
      } catch (error) {
        return new Refusal(masked(messageOf(error), place, value), "");
      }
    },
    { text, write: serialize ?? guessText },
  );
}

/** A deep copy of plain data, so that changing one parse's value leaves a constant as it was. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (value instanceof Date) return new Date(value.getTime()) as Value;
  if (value instanceof Set) return new Set(copy([...value])) as Value;
  if (value instanceof Map) return new Map(copy([...value])) as Value;
  if (value instanceof RegExp) return new RegExp(value) as Value;
  if (Object.prototype.toString.call(value) === "[object URL]") return toUrl(String(value)) as Value;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype && prototype !== Object.prototype) return value;
  return Object.fromEntries(copy(Object.entries(value))) as Value;
}

/** A default that is worked out at each parse. */
export function computed(make: () => unknown): (place: Place) => Input | undefined {
  return (place) => {
    try {
      const value = make();
      return value === undefined ? undefined : makeInput(value, "final", DEFAULTS, "");
    } catch (error) {
      return reject(place, undefined, messageOf(error));
    }
  };
}
