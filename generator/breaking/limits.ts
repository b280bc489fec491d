// The constraints that became tighter. Each finding completes a sentence that starts with the flag.
import { isMultiple } from "../../runtime/index.ts";
import type { Format, NumberType, StringType } from "../model/model.ts";

export function* limitChanges<Limits extends object>(
  before: Limits,
  after: Limits,
  raised: readonly (keyof Limits & string)[],
  lowered: readonly (keyof Limits & string)[],
): Generator<string> {
  for (const name of [...raised, ...lowered]) {
    const [was, is] = [before[name], after[name]];
    if (is === undefined || (is === 0 && was === undefined && raised.includes(name))) continue;
    if (was === undefined) yield `has a new @${name} ${is}`;
    else if (raised.includes(name) ? is! > was! : is! < was!) yield `has @${name} ${is}, where it had ${was}`;
  }
}

/** The tightest bound on one side, as an inclusive one where the values are whole. */
function boundOf(type: NumberType, side: 1 | -1): { value: number; open: boolean } {
  const [closed, open] =
    side > 0
      ? [type.minimum ?? (type.kind === "count" ? 0 : undefined), type.exclusiveMinimum]
      : [type.maximum, type.exclusiveMaximum];
  const [a, b] = [closed, open].map((bound) => (bound === undefined ? -Infinity : Number(bound) * side)) as [
    number,
    number,
  ];
  if (type.kind !== "number") return { value: Math.max(Math.ceil(a), Math.floor(b) + 1), open: false };
  return { value: Math.max(a, b), open: b >= a };
}

export function* numberChanges(before: NumberType, after: NumberType): Generator<string> {
  if (before.kind === "number" && after.kind !== "number") yield "takes only integers";
  if (before.kind === "bigint" && after.kind !== "bigint") yield "no longer takes big integers";
  for (const side of [1, -1] as const) {
    const [was, is] = [boundOf(before, side), boundOf(after, side)];
    if (is.value > was.value || (is.value === was.value && is.open && !was.open && is.value > -Infinity)) {
      const limit = `${is.open ? (side > 0 ? "above" : "below") : side > 0 ? "at least" : "at most"} ${is.value * side}`;
      yield `has a narrower range: it must be ${limit}${was.value > -Infinity ? `, where the ${side > 0 ? "minimum" : "maximum"} was ${was.value * side}` : ""}`;
    }
  }
  const step = Number(before.multipleOf ?? (before.kind === "number" ? NaN : 1));
  if (after.multipleOf !== undefined && !isMultiple(step, after.multipleOf))
    yield `must be a multiple of ${after.multipleOf}`;
}

function implies(format: Format | undefined, other: Format): boolean {
  const wider: Partial<Record<Format, Format>> = { url: "uri", uri: "url", file: "input" };
  return other === "path" || other === format || (!!format && wider[format] === other);
}

export function* textChanges(before: StringType, after: StringType): Generator<string> {
  yield* limitChanges(before, after, ["minLength"], ["maxLength"]);
  if (after.pattern && after.pattern !== before.pattern) yield `must match the pattern ${after.pattern}`;
  if (after.format && !implies(before.format, after.format)) yield `must have the format ${after.format}`;
  if (after.template && after.template.pattern !== before.template?.pattern)
    yield `must have the form ${after.template.shown}`;
}
