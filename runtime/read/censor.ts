// A secret's own errors never quote it. This keeps it out of the others.
import type { ParseError } from "../base/api.ts";
import { MOST_ERRORS, builtIn } from "../base/state.ts";
import type { Flag, Parse, Slot, Table } from "../base/state.ts";
import { labelOf, printable, quote } from "../base/wording.ts";
import { likelyFlag } from "../scan/mistakes.ts";
import { looksLikeFlag } from "../scan/scan.ts";
import { findFlag } from "../scan/table.ts";
import { pathsAround } from "./inputs.ts";
import { secretKeys, secretSlots, starredOut, textsIn } from "./secrets.ts";

function isSecretFlag(flag: Flag | undefined): boolean {
  return !!flag?.field.secret;
}

/** The record that a flag with a key, such as `--lable.env`, was most likely meant for. */
function entryOwner(table: Table, typed: string): Flag | undefined {
  const flag = likelyFlag(table, typed.replace(/\.[^.]*$/, ""));
  return flag?.field.entry && flag;
}

/** Whether a word is a flag with more after it, and that is not simply the rest of a longer name. */
function runsInto({ name, field }: Flag, typed: string): boolean {
  const rest = name && typed.startsWith(name) ? typed.slice(name.length) : "";
  return !!rest && ((!!field.entry && rest[0] === ".") || !/^([.-][a-z]+)+$/.test(rest));
}

/** Each word that may hold a secret gone astray, with the start of it that is safe to show. */
function suspectWords(parse: Parse): Map<string, string> {
  const { words, levels, errors, strays } = parse;
  const { table } = parse.level;
  const secrets = [...table.flags.values()].filter(isSecretFlag);
  const given = new Set(secretSlots(parse).flatMap(({ inputs }) => inputs.map(({ value }) => value)));
  const operands = new Set(levels.flatMap((level) => level.operands));
  const byPosition = levels.some((level) => level.table.positionals.some(isSecretFlag));
  // A word that nothing else could take may be a required secret that lacks its flag.
  const isMissing = ({ path }: Flag): boolean =>
    builtIn(parse, "printConfig").length > 0 ||
    errors.some(({ code, field }) => code === "missing-required" && field === path);
  const isLacking = table.positionals.length === 0 && secrets.some(isMissing);
  const suspects = new Map<string, string>();
  /** The last flag, or the one that it misspells, and the index of the word that would be its value. */
  let [flag, valueAt]: [Flag | undefined, number] = [undefined, -1];
  let isAfterFlag = false;
  let guesses = 0;
  const guess = (typed: string) =>
    guesses++ < MOST_ERRORS ? (likelyFlag(table, typed) ?? entryOwner(table, typed)) : undefined;
  words.forEach((word, index) => {
    const head = word.split("=")[0]!;
    const beforeValue = head === word ? undefined : head + "=";
    let shown: string | undefined;
    if (looksLikeFlag(word)) {
      const known = findFlag(table, head);
      const meant = known ?? guess(head);
      const joined = secrets.find((secret) => runsInto(secret, head));
      if (!meant && (byPosition || (index === valueAt && isSecretFlag(flag)))) shown = "";
      else if (joined && (!meant || (joined.field.entry && head[joined.name.length] === ".")))
        shown = joined.name;
      else if (!known) shown = beforeValue;
      // The words after a secret that starts with a dash may be more of it.
      if (shown !== "") flag = meant ?? table.flags.get(word.slice(0, 2)) ?? joined;
      isAfterFlag = true;
      valueAt = head === word ? index + 1 : -1;
    } else if (operands.has(index) || parse.lost) {
      // With no command known, an unknown flag may be a secret of any.
      const follows = flag ? isSecretFlag(flag) : strays?.has(index) || (parse.lost && isAfterFlag);
      if (byPosition || isLacking || follows || given.has(word)) shown = "";
      else if (beforeValue && (parse.lost || isSecretFlag(guess(head)))) shown = beforeValue;
    }
    if (word && shown !== undefined && suspects.size < MOST_ERRORS) suspects.set(word, shown);
  });
  return suspects;
}

/** Takes a word out where a message is about it, or proposes it as a flag's value. */
function withoutWord(message: string, [word, shown]: [string, string]): string {
  const head = word.split("=")[0]!;
  const start = message.indexOf("'");
  let rest = message;
  for (const text of head.length > shown.length ? [word, head] : [word]) {
    const quoted = printable(quote(text));
    if (rest.startsWith(quoted, start))
      rest = rest.slice(0, start) + printable(quote(shown + "...")) + rest.slice(start + quoted.length);
    if (shown) rest = rest.split(printable(text) + " ").join(printable(shown) + "... ");
  }
  return rest.split(`=${printable(word)} `).join("=... ");
}

/** The message of a bad value, without that value or any piece of it. */
function withoutValue(message: string, { field, path }: Slot, texts: string[]): string {
  const label = printable(labelOf(field, path));
  const start = Math.max(message.lastIndexOf(` for ${label}`), message.lastIndexOf(` (${label})`));
  if (start < 0 || !message.startsWith("invalid value ")) return message;
  const end = message.indexOf(": ", start);
  const origin = message.slice(message.indexOf(label, start) + label.length, end).replace(/^\)/, "");
  return `invalid value for ${label}${origin}: ${starredOut(message.slice(end + 2), texts)}`;
}

/** Takes a record's key out where a message says which entry is meant. */
function withoutKey(message: string, key: string): string {
  const places = / \(at .*? in |(?<= for )[^ -]\S*(?=$|: | \()/g;
  return message.replace(places, (place) => place.split(printable(key)).join("..."));
}

/** The errors, without a secret that missed its field, is a record's key, or lies in a type that others share. */
export function censorErrors(parse: Parse): ParseError[] {
  const suspects = [...suspectWords(parse)];
  // The first letters of a word with one dash may have been taken for flags, and the rest for a value.
  const astray = new Set(
    suspects.flatMap(([word]) => (/^-[^-]/.test(word) ? [0, 2, 3, 4].map((at) => word.slice(at)) : word)),
  );
  const slots = new Map(parse.slots.map((slot) => [slot.path, slot]));
  const isBelowSecret = (path: string): boolean =>
    pathsAround(path).some((outer) => slots.get(outer)?.field.secret === true);
  const keys = secretKeys(parse);
  return parse.errors.map((error) => {
    const { code, field = "" } = error;
    const slot = code === "invalid-value" ? slots.get(field) : undefined;
    let { message } = error;
    if (slot && slot.field.secret !== true) {
      const texts = textsIn(slot.inputs.map(({ value }) => value));
      if (isBelowSecret(field) || texts.some((text) => astray.has(text)))
        message = withoutValue(message, slot, texts);
    } else if (code !== "config-error") message = suspects.reduce(withoutWord, message);
    const above = [...pathsAround(field), field].flatMap((path) => keys.get(path) ?? []);
    return { ...error, message: above.reduce(withoutKey, message) };
  });
}
