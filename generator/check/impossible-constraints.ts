// Finds the constraints that no value can meet.
import { compilePattern, messageOf } from "../../runtime/index.ts";
import { error } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Field, NumberType, ValueType } from "../model/model.ts";
import { isNumber, typesIn } from "../model/types/type-traits.ts";
import { numberText } from "../model/types/units.ts";

function* impossibleRange(type: NumberType): Generator<string> {
  const { multipleOf, kind } = type;
  if (multipleOf !== undefined && multipleOf <= 0) return yield "@multipleOf must be above 0";
  if (kind === "bigint" && !Number.isInteger(Number(multipleOf ?? 1)))
    return yield "@multipleOf must be an integer for a bigint";
  const step = Number(multipleOf ?? (kind === "number" ? 0 : 1));
  for (const low of ["minimum", "exclusiveMinimum"] as const) {
    for (const high of ["maximum", "exclusiveMaximum"] as const) {
      const [from, to] = [type[low], type[high]];
      if (from === undefined || to === undefined) continue;
      let empty = low === "minimum" && high === "maximum" ? from > to : from >= to;
      if (step && Math.abs(Number(from) / step) < 1e9) {
        // The slack allows for rounding, as in 0.3 / 0.1.
        const first =
          low === "minimum"
            ? Math.ceil(Number(from) / step - 1e-6)
            : Math.floor(Number(from) / step + 1e-6) + 1;
        const final =
          high === "maximum" ? Math.floor(Number(to) / step + 1e-6) : Math.ceil(Number(to) / step - 1e-6) - 1;
        empty ||= first > final;
      }
      const what =
        multipleOf !== undefined
          ? `multiple of ${numberText(type, multipleOf)}`
          : step
            ? "integer"
            : "number";
      if (empty)
        yield `no ${what} meets both @${low} ${numberText(type, from)} and @${high} ${numberText(type, to)}`;
    }
  }
}

function* impossibleLimits(type: ValueType): Generator<string> {
  if (isNumber(type)) yield* impossibleRange(type);
  if (type.kind === "string") {
    if ((type.minLength ?? 0) > (type.maxLength ?? Infinity))
      yield `@minLength ${type.minLength} is above @maxLength ${type.maxLength}`;
  }
  if ("item" in type && (type.minItems ?? 0) > (type.maxItems ?? Infinity))
    yield `@minItems ${type.minItems} is above @maxItems ${type.maxItems}`;
}

export function* checkLimitsCanHold({ key, type, location }: Field): Generator<Diagnostic> {
  const cannotHold = `the constraints of '${key}' cannot hold`;
  for (const part of typesIn(type)) {
    for (const reason of impossibleLimits(part))
      yield error("impossible-constraints", location, `${cannotHold}: ${reason}`);
    if (part.kind !== "string" || part.pattern === undefined) continue;
    try {
      compilePattern(part.pattern);
    } catch (cause) {
      // The engine's message repeats the pattern before its reason.
      const reason = messageOf(cause).split(": ").at(-1);
      yield error(
        "invalid-pattern",
        location,
        `${cannotHold}: @pattern is not a regular expression (${reason})`,
      );
    }
  }
}
