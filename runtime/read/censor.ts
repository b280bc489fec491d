// A secret's own errors never quote it. This keeps it out of the others.
import type { ParseError } from "../base/api.ts";
import { MOST_ERRORS } from "../base/state.ts";
import type { Flag, Parse, Slot } from "../base/state.ts";
import { labelOf, printable, quote } from "../base/wording.ts";
import { likelyFlag } from "../scan/mistakes.ts";
import { looksLikeFlag } from "../scan/scan.ts";
import { findFlag } from "../scan/table.ts";
import { TELLING_LENGTH, secretKeys, secretSlots, starredOut, textsIn } from "./secrets.ts";

/** The words, or the ends of words, that may have been meant for a secret field and gone astray. */
function strayTexts({ words, levels, level: { table }, errors, strays }: Parse): string[] {
  const isSecret = (flag: Flag | undefined): boolean => !!flag?.field.secret;
  const secrets = [...table.flags.values()].filter(isSecret);
  // Any plain word may be a secret that goes by position, or a required one that lacks its flag.
  const byPosition = levels.some((level) => level.table.positionals.some(isSecret));
  const isLacking = secrets.some(({ path }) =>
    errors.some(({ code, field }) => code === "missing-required" && field === path),
  );
  const unexpected = new Set(errors.map(({ message }) => message));
  let after: Flag | undefined;
  let wasUnknown = false;
  return words.flatMap((word, index) => {
    const head = word.split("=")[0]!;
    const tail = word.slice(head.length + 1);
    const known = findFlag(table, head);
    const guess = (): Flag | undefined => (index < MOST_ERRORS ? likelyFlag(table, head) : undefined);
    if (!looksLikeFlag(word) || word === "--") {
      const isSpare = isLacking && unexpected.has(`unexpected argument ${printable(quote(word))}`);
      if (byPosition || isSpare || isSecret(after) || (!after && strays?.has(index))) return word;
      return tail && isSecret(guess()) ? tail : [];
    }
    const isValue = byPosition || (wasUnknown && isSecret(after));
    after = known ?? (word[1] === "-" ? undefined : table.flags.get(word.slice(0, 2))) ?? guess();
    wasUnknown = !known && !tail;
    if (known) return [];
    const joined = secrets.find(({ typed }) => typed[1] === "-" && word.startsWith(typed));
    if (joined && !after) return word.slice(joined.typed.length);
    // The first letters of a word with one dash may have been taken for flags, and the rest for a value.
    const rests = word[1] === "-" ? [] : [2, 3, 4].map((start) => word.slice(start));
    if (isValue && !guess()) return [word, head, ...rests];
    return isSecret(guess()) || !after ? tail : [];
  });
}

/** Takes these texts out where a message quotes them or proposes them as a flag's value. */
function withoutQuotes(message: string, texts: readonly string[]): string {
  return texts.reduce((rest, text) => {
    const shown = printable(quote(text)).slice(1, -1);
    const ending = text.length >= TELLING_LENGTH ? "" : "'";
    const unquoted = rest.replace(/^[^;]*/, (start) =>
      start.split(`${ending}${shown}'`).join(`${ending}...'`),
    );
    return unquoted.split(`=${printable(text)} `).join("=... ");
  }, message);
}

/** The message of a bad value, without that value or any piece of it. */
function withoutValue(message: string, { field, path }: Slot, texts: string[]): string {
  const start = message.indexOf(`for ${printable(labelOf(field, path))}`);
  const end = message.indexOf(": ", start) + 2;
  if (start < 0 || !message.startsWith("invalid value ")) return message;
  return `invalid value ${message.slice(start, end)}${starredOut(message.slice(end), texts)}`;
}

/** The errors, without a secret that missed its field, lies in a shared recursive type, or is a record's key. */
export function censorErrors(parse: Parse): ParseError[] {
  const strays = new Set(strayTexts(parse).filter(Boolean));
  const slots = new Map(parse.slots.map((slot) => [slot.path, slot]));
  const secrets = secretSlots(parse);
  const paths = new Set(secrets.map(({ path }) => path));
  const isBelowSecret = (path: string): boolean =>
    [...path.matchAll(/\./g)].some(({ index }) => paths.has(path.slice(0, index)));
  const keys = secretKeys(parse).slice(0, MOST_ERRORS);
  // A secret that did reach its field may have been typed a second time.
  const given = new Set(secrets.flatMap(({ inputs }) => inputs.map(({ value }) => value)));
  const repeated = parse.words.filter((word) => word && given.has(word));
  const suspects = [...strays, ...repeated].slice(0, MOST_ERRORS);
  return parse.errors.map((error) => {
    const { code, field = "" } = error;
    const slot = slots.get(field);
    let { message } = error;
    if (code !== "invalid-value" || !slot) message = withoutQuotes(message, suspects);
    else if (slot.field.secret !== true) {
      const texts = textsIn(slot.inputs.map(({ value }) => value));
      const isStray = !!slot.field.positional && texts.some((text) => strays.has(text));
      message =
        isStray || isBelowSecret(field)
          ? withoutValue(message, slot, texts)
          : withoutQuotes(
              message,
              suspects.filter((text) => !parse.words.includes(text) && texts.includes(text)),
            );
    }
    for (const key of keys.filter((one) => `${field}.`.includes(`.${one}.`)))
      message = message.replace(/\(at .*? in |^[^:]*? \(|(?<=for )\S+$/g, (place) =>
        place.split(printable(key)).join("..."),
      );
    return { ...error, message };
  });
}
