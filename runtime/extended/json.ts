import { jsonOf } from "../core/index.ts";
import type { Input, Place, Step } from "../core/index.ts";
import { HERE, makeInput, reject } from "./inputs.ts";

export const MOST_DEPTH = 100;
export const TOO_DEEP = "it is nested more than 100 levels deep";

export function tooDeep(value: unknown, room: number = MOST_DEPTH): boolean {
  return (
    typeof value === "object" &&
    !!value &&
    (!room || Object.values(value).some((item) => tooDeep(item, room - 1)))
  );
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && !!value && !Array.isArray(value);
}

/** The input with its text read as JSON, or undefined after reporting that it is not `expected`. */
export function asData(
  input: Input,
  place: Place,
  expected: string,
  fits: (value: unknown) => boolean,
): Input | undefined {
  const value = input.form === "text" ? jsonOf(input.value) : input.value;
  if (!fits(value)) return reject(place, input, `expected ${expected}`);
  if (input.form !== "text") return input;
  return tooDeep(value) ? reject(place, input, TOO_DEEP) : { ...input, value, form: "data" };
}

/** The input for one item or property within another. */
export function partOf(
  { form, layer, name, at }: Input,
  step: Step,
  value: unknown,
  route: readonly Step[] = HERE,
): Input {
  return makeInput(
    value,
    form,
    layer,
    name,
    route,
    typeof step === "number" ? `${at}[${step}]` : at ? `${at}.${step}` : step,
  );
}

/** The input, one step further along its route. */
export function onward(input: Input): Input {
  return { ...input, route: input.route.slice(1) };
}
