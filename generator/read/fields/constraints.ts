import { closest } from "../../../runtime/index.ts";
import { FORMATS } from "../../model/model.ts";
import type { Format, Range, Size, StringType } from "../../model/model.ts";
import { complain, takeTag, unquoted } from "../comments/doc.ts";
import type { TagUse } from "../comments/doc.ts";
import type { TagName } from "../comments/tags.ts";
import type { Reader } from "../reader.ts";
import { parseLiteral } from "./defaults.ts";

/** The tags that a field hands down through its type, until each meets a part that it fits. */
export interface Constraints {
  readonly tags: readonly TagUse[];
  /** Shared by all parts of the type. */
  readonly used: Set<TagUse>;
}

/** The tags that must fit some part of the type, and the part that each needs. */
export const NEEDS: Partial<Record<TagName, string>> = {
  ...Object.fromEntries(
    [
      "integer",
      "asType",
      "count",
      "minimum",
      "maximum",
      "exclusiveMinimum",
      "exclusiveMaximum",
      "multipleOf",
    ].map((name) => [name, "a number"]),
  ),
  ...Object.fromEntries(["minLength", "maxLength", "pattern", "format"].map((name) => [name, "a string"])),
  ...Object.fromEntries(["minItems", "maxItems", "uniqueItems", "separator"].map((name) => [name, "a list"])),
  serialize: "@parse beside it",
};

export function takeConstraint(reader: Reader, constraints: Constraints, name: TagName): TagUse | undefined {
  for (const tag of constraints.tags) if (tag.name === name) constraints.used.add(tag);
  return takeTag(reader, constraints, name);
}

export function without(constraints: Constraints, drop: (tag: TagUse) => boolean): Constraints {
  return { ...constraints, tags: constraints.tags.filter((tag) => !drop(tag)) };
}

function boundOf(reader: Reader, constraints: Constraints, name: TagName): number | bigint | undefined {
  const tag = takeConstraint(reader, constraints, name);
  const value = tag && parseLiteral(tag.text.replace(/^`(.*)`$/, "$1"));
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return !tag || typeof value === "number"
    ? (value as number | undefined)
    : complain(reader, tag, `@${name} needs a number, not '${tag.text}'`);
}

function countOf(reader: Reader, constraints: Constraints, name: TagName): number | undefined {
  const value = boundOf(reader, constraints, name);
  if (value === undefined || (Number.isSafeInteger(value) && value >= 0)) return value as number | undefined;
  return complain(reader, takeTag(reader, constraints, name)!, `@${name} needs a whole number, not ${value}`);
}

export function rangeOf(reader: Reader, constraints: Constraints): Range {
  const names = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"] as const;
  return Object.fromEntries(names.map((name) => [name, boundOf(reader, constraints, name)]));
}

export function isInteger(reader: Reader, constraints: Constraints): boolean {
  const asType = takeConstraint(reader, constraints, "asType");
  if (asType && !/^(integer|number)$/.test(asType.text))
    complain(reader, asType, `@asType takes integer, not '${asType.text}'`);
  return !!takeConstraint(reader, constraints, "integer") || asType?.text === "integer";
}

function formatOf(reader: Reader, constraints: Constraints): Format | undefined {
  const tag = takeConstraint(reader, constraints, "format");
  const format = FORMATS.find((known) => known === unquoted(tag?.text ?? ""));
  if (format === "input" && tag?.foreign) return undefined;
  if (format || !tag) return format;
  const near = closest(tag.text, FORMATS);
  return complain(
    reader,
    tag,
    `unknown format '${tag.text}'`,
    near ? `did you mean ${near}?` : `choose from ${FORMATS.join(", ")}, or use @pattern or @validate`,
  );
}

export function textLimitsOf(reader: Reader, constraints: Constraints): Omit<StringType, "kind"> {
  const pattern = takeConstraint(reader, constraints, "pattern")?.text.replace(/^`(.*)`$/, "$1");
  return {
    minLength: countOf(reader, constraints, "minLength"),
    maxLength: countOf(reader, constraints, "maxLength"),
    // Slashes around a pattern are a literal's frame only where no path could have them.
    pattern: pattern?.replace(/^\/(\^.*|.*\$)\/$/, "$1"),
    format: formatOf(reader, constraints),
  };
}

export function sizeOf(reader: Reader, constraints: Constraints): Size {
  const unique = takeConstraint(reader, constraints, "uniqueItems");
  return {
    minItems: countOf(reader, constraints, "minItems"),
    maxItems: countOf(reader, constraints, "maxItems"),
    uniqueItems: (unique && unique.text !== "false") || undefined,
  };
}

export function separatorOf(reader: Reader, constraints: Constraints): string | undefined {
  const text = takeConstraint(reader, constraints, "separator")?.text;
  const literal = text && /^["'`]./.test(text) ? parseLiteral(text) : undefined;
  return typeof literal === "string" ? literal || undefined : text;
}
