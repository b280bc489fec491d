// The only places where a user's text becomes TypeScript.
import type { Data } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";

/** Characters that are invisible in review, or that end a line for some tool. */
const UNSEEN = /[\p{Cc}\p{Cs}\u00ad\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/gu;

function unicodeEscape(char: string): string {
  return "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0");
}

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(UNSEEN, unicodeEscape);
}

/** Text as it stands between the backticks of a template. */
export function templateText(text: string): string {
  const inner = stringLiteral(text).slice(1, -1);
  return inner.replace(/\\[^]|`|\$(?=\{)/g, (match) =>
    match === '\\"' ? '"' : match.length === 1 ? "\\" + match : match,
  );
}

export function lineComment(text: string): string {
  return "// " + text.replace(/(?<=\S)\s+|[^\S ]/g, " ").replace(UNSEEN, unicodeEscape);
}

export function isIdentifier(name: string): boolean {
  return /^[a-zA-Z_$][\w$]*$/.test(name);
}

/** A key in a type. */
export function memberName(key: string): string {
  return isIdentifier(key) ? key : stringLiteral(key);
}

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function propertyName(key: string): string {
  return key === "__proto__" ? `["__proto__"]` : memberName(key);
}

export function propertyAccess(target: string, ...keys: readonly string[]): string {
  return target + keys.map((key) => (isIdentifier(key) ? `.${key}` : `[${stringLiteral(key)}]`)).join("");
}

export type PropertyCode = readonly [key: string, code: string | false | undefined];

function present(properties: readonly PropertyCode[]): string {
  return properties.flatMap(([key, code]) => (code ? `${propertyName(key)}: ${code}` : [])).join(", ");
}

/** An object that stays on one line if it fits. Properties without code are left out. */
export function objectLiteral(properties: readonly PropertyCode[]): string {
  return `{ ${present(properties)} }`;
}

/** An object with a line for each property. */
export function blockLiteral(properties: readonly PropertyCode[]): string {
  return `{\n${present(properties)} }`;
}

export function dataLiteral(value: Data): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(dataLiteral).join(", ")}]`;
  if (typeof value !== "object" || !value) return Object.is(value, -0) ? "-0" : String(value);
  return objectLiteral(Object.entries(value).map(([key, item]) => [key, dataLiteral(item)]));
}

/** The literal for a setting, or undefined to leave it out. */
export function optionalLiteral(value: Data | undefined): string | undefined {
  return value === undefined ? undefined : dataLiteral(value);
}

/** A function's name, from the words that say what it is. */
export function functionName(...words: readonly string[]): string {
  return pascalCase(words.join(" ")).replace(/^./, (first) => first.toLowerCase());
}
