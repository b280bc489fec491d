// Variants whose discriminant is a boolean, which has a flag of its own: `--tls.enabled --tls.cert a.pem`.
import type { Shape } from "../base/definition.ts";
import type { Input, Option, Parse } from "../base/state.ts";
import { last } from "../base/state.ts";
import { labelOf } from "../base/wording.ts";
import { DEFAULTS } from "../read/defaults.ts";
import { readOptions } from "../read/fields.ts";
import { descend } from "../read/inputs.ts";
import { dryRunOf } from "../read/trial.ts";
import { openOptions, shapeFrom } from "../scan/scope.ts";

function booleanOption(union: Option, flag: () => Shape): Option {
  return openOptions(union.parse, shapeFrom(flag).fields, union.path)[0]!;
}

/**
 * Turns each input for the discriminant, such as `yes` or `0`, into a variant's name: "true" or "false".
 * If there is none and the discriminant is required, its default is added.
 */
export function withBooleanNames(
  union: Option,
  parts: Input[],
  flag: () => Shape,
  isOptional: boolean,
): Input[] {
  const option = booleanOption(union, flag);
  const nameFrom = (inputs: Input[], parse: Parse): string =>
    String(readOptions(shapeFrom(flag), [{ ...option, inputs }], { ...union, parse })[0]!.value);
  const namings = parts.filter(({ route }) => route?.[0] === option.key);
  if (namings.length === 0 && !isOptional)
    return [{ value: nameFrom([], union.parse), layer: DEFAULTS, name: "", route: [option.key] }, ...parts];
  // As for any boolean, only the strongest input must be valid.
  const parseFor = (part: Input): Parse => (part === last(namings) ? union.parse : dryRunOf(union.parse));
  return parts.map((part) =>
    namings.includes(part) ? { ...part, value: nameFrom([descend(part)], parseFor(part)) } : part,
  );
}

/** What a field of the other variant needs, as in "needs --tls.enabled". Undefined if the discriminant has no flag. */
export function booleanNeeded(union: Option, flag: () => Shape, name: string): string | undefined {
  const option = booleanOption(union, flag);
  return option.name ? `${name === "true" ? "needs" : "cannot be used with"} ${labelOf(option)}` : undefined;
}
