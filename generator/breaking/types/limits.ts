// The rules for what a member of a type says beside its kind and its parts. A limit may only be relaxed.
import { isMultiple } from "../../../runtime/index.ts";
import type { CustomType, Format, ListType, NumberType, StringType } from "../../model/model.ts";
import { isScalar } from "../../model/surface.ts";
import type { Member } from "../../model/surface.ts";
import { isNumber, isPath } from "../../model/types/type-traits.ts";
import { numberText } from "../../model/types/units.ts";
import { addedValidators, isSameFunction } from "../code.ts";
import type { Place } from "../comparison.ts";
import { comparedElsewhere, differences, unexplained } from "../differences.ts";
import type { Pair, Rules, Verdict } from "../differences.ts";

/** The settings that a member of any kind may have. */
type Settings = Partial<Omit<StringType, "kind"> & Omit<ListType, "kind"> & Omit<CustomType, "kind">>;

type Context = Pair<Member> & { readonly place: Place };

function limitRule(tag: string, side: "lower" | "upper"): (was?: number, is?: number) => Verdict {
  return (was, is) => {
    if (is === undefined) return undefined;
    const isTighter = side === "lower" ? is > (was ?? 0) : is < (was ?? Infinity);
    return (
      isTighter && (was === undefined ? `has a new @${tag} ${is}` : `has @${tag} ${is}, where it had ${was}`)
    );
  };
}

/** For each format, those that take all that it takes and give the same text. */
const WIDER_FORMATS: Partial<Record<Format, readonly Format[]>> = {
  url: ["uri"],
  uri: ["url"],
  file: ["input", "path"],
  input: ["path"],
  directory: ["path"],
};

function formatRule(was: Format | undefined, is: Format | undefined, { after }: Context): Verdict {
  if (after.kind === "number" || after.kind === "integer")
    return is ? `must have the format ${is}` : `no longer takes the units of the format ${was}`;
  if (after.kind !== "string") return unexplained("format");
  if (is) return !(was && WIDER_FORMATS[was]?.includes(is)) && `must have the format ${is}`;
  return isPath({ kind: "string", format: was }) && "is no longer resolved as a path";
}

const MEMBER_RULES: Rules<Settings, Context> = {
  ...comparedElsewhere("kind", "values", "members", "name", "recursion", "separator"),
  ...comparedElsewhere("item", "items", "required", "key", "objects", "discriminant", "flag"),
  ...comparedElsewhere("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"),
  minLength: limitRule("minLength", "lower"),
  maxLength: limitRule("maxLength", "upper"),
  minItems: limitRule("minItems", "lower"),
  maxItems: limitRule("maxItems", "upper"),
  uniqueItems: (_, is) => is && "no longer takes a value twice",
  pattern: (_, is) => is !== undefined && `must match the pattern ${is}`,
  template: (was, is) => is && is.pattern !== was?.pattern && `must have the form ${is.shown}`,
  format: formatRule,
  validators: (was, is, { place }) => addedValidators(was, is, place),
  parse: (was, is, { place }) =>
    !!is && !(was && isSameFunction(was, is, place)) && `is now read by the function ${is.name}`,
};

interface Bound {
  /** Negated for a maximum, so that a greater one is always tighter. */
  readonly value: number;
  readonly exclusive: boolean;
}

/** The tightest bound on one side. Where the values are whole, it is an inclusive one. */
function boundOf(type: NumberType, side: "minimum" | "maximum"): Bound {
  const sign = side === "minimum" ? 1 : -1;
  const signed = (limit?: number | bigint): number =>
    limit === undefined ? -Infinity : Number(limit) * sign;
  const floor = type.kind === "count" && side === "minimum" ? 0 : undefined;
  const closed = signed(type[side] ?? floor);
  const open = signed(side === "minimum" ? type.exclusiveMinimum : type.exclusiveMaximum);
  if (type.kind === "number") return { value: Math.max(closed, open), exclusive: open >= closed };
  return { value: Math.max(Math.ceil(closed), Math.floor(open) + 1), exclusive: false };
}

function* numberChanges(before: NumberType, after: NumberType): Generator<string> {
  for (const side of ["minimum", "maximum"] as const) {
    const was = boundOf(before, side);
    const is = boundOf(after, side);
    const losesEnd = is.value === was.value && is.exclusive && !was.exclusive;
    // Two big integers may round to one number.
    const isInexact = !Number.isSafeInteger(Math.trunc(is.value)) && before[side] !== after[side];
    if (is.value === -Infinity || !(is.value > was.value || losesEnd || isInexact)) continue;
    const sign = side === "minimum" ? 1 : -1;
    const relation = (sign > 0 ? ["at least", "above"] : ["at most", "below"])[Number(is.exclusive)];
    const earlier =
      was.value > -Infinity ? `, where the ${side} was ${numberText(before, was.value * sign)}` : "";
    yield `has a narrower range: it must be ${relation} ${numberText(after, is.value * sign)}${earlier}`;
  }
  const step = Number(before.multipleOf ?? (before.kind === "number" ? NaN : 1));
  if (after.multipleOf !== undefined && !isMultiple(step, after.multipleOf))
    yield `must be a multiple of ${numberText(after, after.multipleOf)}`;
}

export function limitChanges(before: Member, after: Member, place: Place): string[] {
  const pair = { before, after };
  const changes = differences(pair as Pair<Settings>, MEMBER_RULES, { ...pair, place });
  const areNumbers = isScalar(before) && isScalar(after) && isNumber(before) && isNumber(after);
  return areNumbers ? [...numberChanges(before, after), ...changes] : changes;
}
