// The constraints that became tighter.
import { isMultiple } from "../../../runtime/index.ts";
import type { Format, NumberType, StringType } from "../../model/model.ts";
import { SCALARS } from "../../model/types/scalars.ts";
import type { ValueChange } from "../findings.ts";

export function* limitChanges<LimitTag extends string>(
  before: Partial<Record<LimitTag, number>>,
  after: Partial<Record<LimitTag, number>>,
  lower: LimitTag,
  upper: LimitTag,
): Generator<ValueChange> {
  for (const tag of [lower, upper]) {
    const [was, limit]: (number | undefined)[] = [before[tag], after[tag]];
    if (limit === undefined || (limit === 0 && tag === lower)) continue;
    if (was === undefined) yield { kind: "limit-added", tag, limit };
    else if (tag === lower ? limit > was : limit < was) yield { kind: "limit-tightened", tag, limit, was };
  }
}

/** The tightest bound on one side, as an inclusive one where the values are whole. */
function tightestBound(type: NumberType, side: 1 | -1): { value: number; open: boolean } {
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

export function* numberChanges(before: NumberType, after: NumberType): Generator<ValueChange> {
  if (before.kind === "number" && after.kind !== "number") yield { kind: "only-integers" };
  if (before.kind === "bigint" && after.kind !== "bigint")
    yield { kind: "type-refused", noun: SCALARS.bigint.noun };
  for (const side of [1, -1] as const) {
    const [was, is] = [tightestBound(before, side), tightestBound(after, side)];
    if (is.value > was.value || (is.value === was.value && is.open && !was.open && is.value > -Infinity)) {
      yield {
        kind: "range-narrowed",
        side: side > 0 ? "minimum" : "maximum",
        limit: is.value * side,
        exclusive: is.open,
        was: was.value > -Infinity ? was.value * side : undefined,
      };
    }
  }
  const step = Number(before.multipleOf ?? (before.kind === "number" ? NaN : 1));
  if (after.multipleOf !== undefined && !isMultiple(step, after.multipleOf))
    yield { kind: "multiple-required", of: String(after.multipleOf) };
}

function implies(format: Format | undefined, other: Format): boolean {
  const wider: Partial<Record<Format, Format>> = { url: "uri", uri: "url", file: "input" };
  return other === "path" || other === format || (!!format && wider[format] === other);
}

export function* textChanges(before: StringType, after: StringType): Generator<ValueChange> {
  yield* limitChanges(before, after, "minLength", "maxLength");
  if (after.pattern && after.pattern !== before.pattern)
    yield { kind: "pattern-required", pattern: after.pattern };
  if (after.format && !implies(before.format, after.format))
    yield { kind: "format-required", format: after.format };
  if (after.template && after.template.pattern !== before.template?.pattern)
    yield { kind: "template-required", template: after.template.shown };
}
