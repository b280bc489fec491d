// What one type took that another no longer does.
import { isMultiple } from "../../runtime/index.ts";
import type { Literal, NumberType, StringType, ValueType } from "../model/model.ts";
import { tryDefault } from "../model/try-default.ts";
import { alternativesOf, isList, isRecord, isScalar, withoutNull } from "../model/type-traits.ts";

const NAMES: Partial<Record<ValueType["kind"], string>> = {
  string: "text",
  number: "numbers",
  integer: "integers",
  bigint: "big integers",
  count: "a count",
  unknown: "any JSON",
  custom: "its own format",
};

function nameOf(type: ValueType): string {
  return NAMES[type.kind] ?? `${/^[aeio]/.test(type.kind) ? "an" : "a"} ${type.kind}`;
}

function* limitChanges<Limits extends object>(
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
    side > 0 ? [type.minimum, type.exclusiveMinimum] : [type.maximum, type.exclusiveMaximum];
  const [a, b] = [closed, open].map((bound) => (bound === undefined ? -Infinity : Number(bound) * side)) as [
    number,
    number,
  ];
  if (type.kind !== "number") return { value: Math.max(Math.ceil(a), Math.floor(b) + 1), open: false };
  return { value: Math.max(a, b), open: b >= a };
}

function* numberChanges(before: NumberType, after: NumberType): Generator<string> {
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

function* textChanges(before: StringType, after: StringType): Generator<string> {
  yield* limitChanges(before, after, ["minLength"], ["maxLength"]);
  if (after.pattern && after.pattern !== before.pattern) yield `must match the pattern ${after.pattern}`;
  if (after.format && after.format !== before.format && after.format !== "path")
    yield `must have the format ${after.format}`;
  if (after.template && after.template.pattern !== before.template?.pattern)
    yield `must have the form ${after.template.shown}`;
}

function literalsOf(type: ValueType): readonly Literal[] | undefined {
  if (type.kind === "enum") return type.members.map(({ name }) => name);
  if (type.kind === "variants") return type.variants.map(({ shape }) => shape.tag.value);
  return type.kind === "choice" ? type.values : type.kind === "boolean" ? [true, false] : undefined;
}

function takesWord(type: ValueType, word: string): boolean {
  if (type.kind === "variants") return literalsOf(type)!.map(String).includes(word);
  if (isList(type)) return alternativesOf(type.item).some((item) => takesWord(item, word));
  return isScalar(type) && "data" in tryDefault(type, new Map(), word, "text");
}

/** Undefined if `after` is another kind of thing altogether. */
function changesWithin(before: ValueType, after: ValueType): string[] | undefined {
  const isNumber = (type: ValueType): type is NumberType => /^(number|integer|bigint|count)$/.test(type.kind);
  if (after.kind === "unknown") return [];
  if (isNumber(before) && isNumber(after)) return [...numberChanges(before, after)];
  if (after.kind === "string" && isScalar(before))
    return [...textChanges(before.kind === "string" ? before : { kind: "string" }, after)];
  if ((isList(before) && isList(after)) || (isRecord(before) && isRecord(after))) {
    const split =
      isList(before) && isList(after) && before.separator !== after.separator
        ? ["has another @separator"]
        : [];
    const unique = after.uniqueItems && !before.uniqueItems ? ["no longer takes a value twice"] : [];
    const keys =
      isRecord(before) && isRecord(after) && after.key
        ? narrowings(before.key ?? { kind: "string" }, after.key).map((text) => `${text} in its keys`)
        : [];
    return [
      ...limitChanges(before, after, ["minItems"], ["maxItems"]),
      ...split,
      ...unique,
      ...keys,
      ...narrowings(before.item, after.item),
    ];
  }
  if (before.kind === "tuple" && after.kind === "tuple") {
    if (
      after.items.length < before.items.length ||
      (after.required ?? after.items.length) > (before.required ?? before.items.length)
    )
      return [`takes ${after.items.length} values, not ${before.items.length}`];
    return before.items.flatMap((item, index) => narrowings(item, after.items[index]!));
  }
  if (isList(after) && isScalar(before)) return narrowings(before, after.item);
  // What the user's own function takes cannot be known.
  return before.kind === after.kind || (after.kind === "custom" && isScalar(before)) ? [] : undefined;
}

/** Each finding completes a sentence that starts with the flag. The fields of objects are compared as flags of their own. */
export function narrowings(before: ValueType, after: ValueType): string[] {
  const members = alternativesOf(after);
  const lost = alternativesOf(before).flatMap((member) => {
    const literals = literalsOf(member);
    if (literals)
      return literals
        .filter((value) => !members.some((one) => takesWord(one, String(value))))
        .map((value) => `no longer takes '${value}'`);
    const candidates = members
      .map((one) => changesWithin(member, one))
      .filter((changes) => changes !== undefined);
    return candidates.sort((a, b) => a.length - b.length)[0] ?? `no longer takes ${nameOf(member)}`;
  });
  const known = new Set(withoutNull(before).validators?.map(({ name }) => name));
  const validators = (withoutNull(after).validators ?? [])
    .filter(({ name }) => !known.has(name))
    .map(({ name }) => `is checked by the new validator ${name}`);
  return [
    ...lost,
    ...(before.kind === "nullable" && after.kind !== "nullable" ? ["no longer takes null"] : []),
    ...validators,
  ];
}
