// Reads the tags that are stored in a field's type, such as `@minimum` and `@pattern`.
import { suggest } from "../../model/diagnostic.ts";
import { FORMATS } from "../../model/model.ts";
import type { Format, Range, Size, StringType, ValueType } from "../../model/model.ts";
import { misfitMessage, unmetNeed } from "../../model/tags/fit.ts";
import { TAGS } from "../../model/tags/index.ts";
import type { TagName } from "../../model/tags/index.ts";
import type { TagUse } from "../comments/comment.ts";
import { unquoted } from "../comments/syntax/inline.ts";
import { reportTag, takeTag } from "../comments/take.ts";
import type { Reader } from "../reader.ts";
import { parseLiteral } from "../values/literals.ts";

/** A field's tags, passed down through its type. On `number[]`, the list takes `@minItems` and the item `@minimum`. */
export interface Constraints {
  readonly tags: readonly TagUse[];
}

export function without(constraints: Constraints, drop: (tag: TagUse) => boolean): Constraints {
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

export function rangeOf(reader: Reader, constraints: Constraints): Range {
  const names = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"] as const;
  return Object.fromEntries(names.map((name) => [name, boundOf(reader, constraints, name)]));
}

export function isInteger(reader: Reader, constraints: Constraints): boolean {
  const asType = takeTag(reader, constraints, "asType");
  if (asType && !TAGS.asType.argument!.choices!.includes(asType.text))
    reportTag(
      reader,
      "invalid-tag-value",
      asType,
      `@asType takes integer, not '${asType.text}'`,
      suggest(asType.text, ["integer"]),
    );
  return !!takeTag(reader, constraints, "integer") || asType?.text === "integer";
}

function formatOf(reader: Reader, constraints: Constraints): Format | undefined {
  const tag = takeTag(reader, constraints, "format");
  const format = FORMATS.find((known) => known === unquoted(tag?.text ?? ""));
  // In a package, `@format input` is another tool's word, and must not demand that a file exists.
  if (format === "input" && tag?.foreign) return undefined;
  if (format || !tag) return format;
  const hint =
    suggest(tag.text, FORMATS) ?? `choose from ${FORMATS.join(", ")}, or use @pattern or @validate`;
  return reportTag(reader, "unknown-format", tag, `unknown format '${tag.text}'`, hint);
}

export function textLimitsOf(reader: Reader, constraints: Constraints): Omit<StringType, "kind"> {
  const pattern = takeTag(reader, constraints, "pattern")?.text.replace(/^`(.*)`$/, "$1");
  return {
    minLength: countOf(reader, constraints, "minLength"),
    maxLength: countOf(reader, constraints, "maxLength"),
    // `/^a+$/` is a regular expression literal. Without an anchor the slashes may be a path's, as in `/api/`, and stay.
    pattern: pattern?.replace(/^\/(\^.*|.*\$)\/$/, "$1"),
    format: formatOf(reader, constraints),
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
    const problem = TAGS[tag.name].constrains && unmetNeed(tag.name, type);
    if (problem)
      reportTag(reader, problem.code!, tag, misfitMessage({ ...problem, tag: tag.name }, key), problem.hint);
  }
}
