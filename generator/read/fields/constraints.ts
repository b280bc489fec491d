// Reads the tags that are stored in a field's type, such as `@minimum` and `@pattern`.
import { suggest } from "../../model/diagnostic.ts";
import { FORMATS, UNIT_FORMATS } from "../../model/model.ts";
import type { Format, Range, Size, StringType, UnitFormat, ValueType } from "../../model/model.ts";
import { misfitMessage, unmetNeed } from "../../model/tags/fit.ts";
import { TAGS } from "../../model/tags/index.ts";
import type { Problem, TagName } from "../../model/tags/index.ts";
import { scalarOf } from "../../model/types/scalars.ts";
import { isNumber, typesIn, unionMembersOf } from "../../model/types/type-traits.ts";
import { UNITS, hasUnits, unitOf } from "../../model/types/units.ts";
import type { TagUse } from "../comments/comment.ts";
import { unquoted } from "../comments/syntax/inline.ts";
import { reportTag, takeChoice, takeTag } from "../comments/take.ts";
import type { Reader } from "../reader.ts";
import { parseLiteral } from "../values/literals.ts";

/** A field's tags, passed down through its type. On `number[]`, the list takes `@minItems` and the item `@minimum`. */
export interface Constraints {
  readonly tags: readonly TagUse[];
}

export function withoutTags(constraints: Constraints, drop: (tag: TagUse) => boolean): Constraints {
  return { tags: constraints.tags.filter((tag) => !drop(tag)) };
}

function boundOf(reader: Reader, constraints: Constraints, name: TagName): number | bigint | undefined {
  const tag = takeTag(reader, constraints, name);
  const value = tag && parseLiteral(tag.text.replace(/^`(.*)`$/, "$1"));
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return !tag || typeof value === "number"
    ? (value as number | undefined)
    : reportTag(reader, "invalid-tag-value", tag, `@${name} needs a number, not '${tag.text}'`);
}

function countOf(reader: Reader, constraints: Constraints, name: TagName): number | undefined {
  const value = boundOf(reader, constraints, name);
  if (value === undefined || (Number.isSafeInteger(value) && value >= 0)) return value as number | undefined;
  return reportTag(
    reader,
    "invalid-tag-value",
    takeTag(reader, constraints, name)!,
    `@${name} needs a whole number, not ${value}`,
  );
}

/** A limit such as `@maximum 10m`, which is written as a value is. */
function boundWithUnit(
  reader: Reader,
  constraints: Constraints,
  name: TagName,
  format: UnitFormat,
): number | undefined {
  const tag = takeTag(reader, constraints, name);
  if (!tag) return undefined;
  const { read, expected } = UNITS[format].quantity;
  const value = read(unquoted(tag.text));
  return value >= 0 && value <= Number.MAX_SAFE_INTEGER
    ? value
    : reportTag(reader, "invalid-tag-value", tag, `@${name} needs ${expected}, not '${tag.text}'`);
}

export function rangeOf(reader: Reader, constraints: Constraints, format?: UnitFormat): Range {
  const names = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"] as const;
  const limit = (name: TagName) =>
    format ? boundWithUnit(reader, constraints, name, format) : boundOf(reader, constraints, name);
  return Object.fromEntries(names.map((name) => [name, limit(name)]));
}

export function isInteger(reader: Reader, constraints: Constraints): boolean {
  const asType = takeChoice(reader, constraints, "asType");
  return !!takeTag(reader, constraints, "integer") || asType === "integer";
}

const ALL_FORMATS = [...FORMATS, ...UNIT_FORMATS];

function formatIn<Known extends string>(
  tag: TagUse | undefined,
  formats: readonly Known[],
): Known | undefined {
  return formats.find((known) => known === unquoted(tag?.text ?? ""));
}

export function unitFormatOf(reader: Reader, constraints: Constraints): UnitFormat | undefined {
  return formatIn(takeTag(reader, constraints, "format"), UNIT_FORMATS);
}

function textFormatOf(reader: Reader, constraints: Constraints): Format | undefined {
  const tag = takeTag(reader, constraints, "format");
  const format = formatIn(tag, FORMATS);
  // In a package, `@format input` is another tool's word, and must not demand that a file exists.
  return format === "input" && tag?.foreign ? undefined : format;
}

/** Why a `@format` is obeyed by no part of a type that has text or a number. */
function formatProblem(tag: TagUse, type: ValueType): Problem | undefined {
  const code = "tag-type-mismatch";
  const parts = typesIn(type);
  if (parts.some(({ kind }) => kind === "recursive")) return undefined;
  if (!formatIn(tag, UNIT_FORMATS)) {
    const takesFormat = (part: ValueType) => part.kind === "string" || scalarOf(part)?.global?.acceptsFormat;
    return parts.some(takesFormat) ? undefined : { code, reason: "it needs a string" };
  }
  if (!hasUnits(type))
    return { code, reason: `it needs a number${parts.some(isNumber) ? " that is no bigint or @count" : ""}` };
  const isAmbiguous = (members: readonly ValueType[]) =>
    members.some(unitOf) && members.some((member) => scalarOf(member)?.takesText);
  return parts.map(unionMembersOf).some(isAmbiguous)
    ? {
        code,
        reason: "a word with a unit could be its text too",
        hint: 'list the words that it takes, as in number | "never"',
      }
    : undefined;
}

/** A class such as `Date` takes any format, which adds nothing to it. */
function isUnknownFormat(tag: TagUse, type: ValueType): boolean {
  const parts = typesIn(type);
  const isIgnored =
    parts.some((part) => scalarOf(part)?.global) && parts.every(({ kind }) => kind !== "string");
  return !isIgnored && !formatIn(tag, ALL_FORMATS);
}

export function textLimitsOf(reader: Reader, constraints: Constraints): Omit<StringType, "kind"> {
  const pattern = takeTag(reader, constraints, "pattern")?.text.replace(/^`(.*)`$/, "$1");
  return {
    minLength: countOf(reader, constraints, "minLength"),
    maxLength: countOf(reader, constraints, "maxLength"),
    // `/^a+$/` is a regular expression literal. Without an anchor the slashes may be a path's, as in `/api/`, and stay.
    pattern: pattern?.replace(/^\/(\^.*|.*\$)\/$/, "$1"),
    format: textFormatOf(reader, constraints),
  };
}

export function sizeOf(reader: Reader, constraints: Constraints): Size {
  const unique = takeTag(reader, constraints, "uniqueItems");
  return {
    minItems: countOf(reader, constraints, "minItems"),
    maxItems: countOf(reader, constraints, "maxItems"),
    uniqueItems: (unique && unique.text !== "false") || undefined,
  };
}

export function separatorOf(reader: Reader, constraints: Constraints): string | undefined {
  const text = takeTag(reader, constraints, "separator")?.text;
  const literal = text && /^["'`]./.test(text) ? parseLiteral(text) : undefined;
  return typeof literal === "string" ? literal || undefined : text;
}

/** Reports the constraints that no part of a type could take, such as `@minimum` on a string. */
export function checkConstraints(
  reader: Reader,
  tags: readonly TagUse[],
  type: ValueType,
  key: string,
): void {
  for (const tag of tags) {
    let problem = TAGS[tag.name].constrains && unmetNeed(tag.name, type);
    if (!problem && tag.name === "format") {
      if (isUnknownFormat(tag, type)) {
        const hint =
          suggest(tag.text, ALL_FORMATS) ??
          `choose from ${ALL_FORMATS.join(", ")}, or use @pattern or @validate`;
        reportTag(reader, "unknown-format", tag, `unknown format '${tag.text}'`, hint);
      } else problem = formatProblem(tag, type);
    }
    if (problem)
      reportTag(reader, problem.code!, tag, misfitMessage({ ...problem, tag: tag.name }, key), problem.hint);
  }
}
