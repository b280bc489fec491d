// Pieces of messages.
import { argumentLabel, isToolArgument } from "../mcp/arguments.ts";
import type { Input, Option, Place } from "./state.ts";

/** Escapes the characters that could control a terminal or reorder its text. */
export function printable(text: string): string {
  const unsafe = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g;
  return text.replace(unsafe, (char) => {
    if (char === "\n") return "\\n";
    return "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0");
  });
}

/**
 * Writes the password of each URL as `***`. A URL is often refused for a `/` or a `#` in its password,
 * so those may stand before the `@`, unless they follow a port, as in `https://registry:4873/@scope`.
 */
export function withoutPasswords(text: string): string {
  const url = /(\/\/[^\s/:["]*:)(?:[^\s/?#"]+|(?!\d+[\s/?"',]|[\s@/])[^@\n]{1,200})@/g;
  return text.replace(url, "$1***@");
}

/** A value as a message shows it: `'text'`, `12` or `{...}`. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    let text = withoutPasswords(value);
    // The password in `user:password@host:80`, which is refused for having no scheme.
    // @link toUrlWithScheme
    text = text.replace(/^([^:/]+:)[^:/]+(?=@[\w.-]+:\d)/, "$1***");
    return `'${text[200] ? text.slice(0, 200) + "..." : text}'`;
  }
  // @link Input.form or Field.arity
  if (typeof value === "object" && value) return Array.isArray(value) ? "[...]" : "{...}";
  return String(value);
}

/** A word as it must be typed in a POSIX shell. */
export function shellWord(word: string): string {
  const isPlain = /^[\w.,:/=@+-]+$/.test(word);
  return isPlain ? word : `'${word.replace(/'/g, "'\\''")}'`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return String((error as Partial<Error> | null | undefined)?.message ?? error);
}

/** An option's dotted path as a message shows it. */
export function pathOf(option: Option): string {
  // @link Option.safePath
  if (option.safePath) return option.safePath;
  return option.path;
}

/** What a message calls an option: `<input>` or `--out`. */
export function labelOf(option: Option): string {
  // @link Parse.mcp
  if (isToolArgument(option)) return argumentLabel(option);
  // @link Field.positional
  if (option.positional) return `<${option.positional}>`;
  // @link Option.safePath
  if (!option.name) return pathOf(option);
  return option.name || option.path;
}

/** A position within JSON as text, such as `pets[0].name`. */
export function placeText(place: Place | undefined): string {
  if (!place) return "";
  const outer = placeText(place.outer);
  if (typeof place.step === "number") return `${outer}[${place.step}]`;
  const dot = outer && ".";
  // @link Place.secretKey
  if (place.secretKey) return `${outer}${dot}...`;
  return outer + dot + place.step;
}

/** Says where an input came from, if not from its own flag: ` (from PORT)`. */
export function originOf(input: Input): string {
  // @link Input.isArgument
  if (input.isArgument) return "";
  // @link DEFAULTS
  if (input.layer?.from === "default") return " (its default)";
  // @link Input.origin
  if (input.origin)
    return input.place ? ` (at ${placeText(input.place)} in ${input.origin})` : ` (from ${input.origin})`;
  // @link Input.place
  if (input.place) return ` (at ${placeText(input.place)} in ${input.name || "the argument"})`;
  return input.layer && input.name ? ` (from ${input.name})` : "";
}
