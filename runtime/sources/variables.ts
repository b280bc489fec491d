// Environment variables.
import type { Printable } from "../base/api.ts";
import { variable } from "../base/host.ts";
import { report } from "../base/problems.ts";
import type { Input, Layer, Option, Parse } from "../base/state.ts";
import { failure } from "../run/outcome.ts";

const ENVIRONMENT: Layer = { from: "env" };

/** A variable's text, which is empty if it is unset. Undefined after reporting that access is denied. */
export function permittedVariable(option: Option, name: string): string | undefined {
  try {
    const value: unknown = variable(option.parse.settings, name);
    return typeof value === "string" ? value : "";
  } catch {
    const text = `permission to read the variable ${name} is denied`;
    return report(option, "config-error", () => text);
  }
}

/** Adds each option's environment variable below its flags. An empty variable counts as unset. */
export function addVariables(parse: Parse): Printable | undefined {
  for (const { variables } of parse.scopes) {
    for (const option of variables) {
      const { inputs, env: name = "" } = option;
      const value = permittedVariable(option, name);
      if (value === undefined) return failure(parse);
      if (!value) continue;
      const input: Input = { value, name, layer: ENVIRONMENT };
      // @link Field.shapes
      if (option.route) {
        addVariableParts(option, { ...input, route: option.route });
        continue;
      }
      // @link Field.splitText
      if (option.splitText) {
        for (const part of option.splitText(input).reverse()) inputs.unshift(part);
        continue;
      }
      inputs.unshift(input);
    }
  }
  return undefined;
}

/** Adds a variable that holds several values, or whose option shares its inputs with those of an object. */
export function addVariableParts({ inputs, splitText }: Option, input: Input): void {
  const earlier = inputs.filter(({ layer }) => layer === input.layer);
  // Several variants of a union may have the field that a variable is for.
  const isRepeat = earlier.some(({ name, route }) => name === input.name && `${route}` === `${input.route}`);
  const parts = isRepeat ? [] : (splitText?.(input) ?? [input]);
  for (const [at, part] of parts.entries()) inputs.splice(earlier.length + at, 0, part);
}
