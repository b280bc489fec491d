// The one pass over the words. It sorts them by field, and converts none.
import { ARGV, addInput } from "../base/state.ts";
import type { Flag, Parse } from "../base/state.ts";
import { missValue, unknownFlag } from "./mistakes.ts";
import { findFlag } from "./table.ts";

/** A lone dash and negative numbers are values. */
export function looksLikeFlag(word: string): boolean {
  return word[0] === "-" && (word[1] === "-" || !/^-(\.?\d|$)/.test(word));
}

/** Takes the next word, unless it looks like a flag. */
export function nextWord(parse: Parse): string | undefined {
  const word = parse.words[parse.index];
  if (word === undefined || looksLikeFlag(word)) return undefined;
  parse.index++;
  return word;
}

export function give(parse: Parse, flag: Flag, value: unknown): void {
  const { typed, index, route, sets } = flag;
  const form = value === true || sets !== undefined ? "data" : "text";
  const name = typed && flag.name;
  addInput(parse.inputs, index, { value, form, layer: ARGV, name, route, typed });
}

function take(parse: Parse, flag: Flag, attached?: string): void {
  const { sets, field } = flag;
  let value: unknown;
  if (sets !== undefined) value = attached === undefined ? sets : undefined;
  else if (field.takes) value = field.takes(parse, flag, attached);
  else value = attached ?? (field.bare || nextWord(parse));
  if (value === undefined) missValue(parse, flag);
  else give(parse, flag, value);
}

function scanLong(parse: Parse, word: string): void {
  const equals = word.indexOf("=");
  const typed = equals < 0 ? word : word.slice(0, equals);
  const flag = findFlag(parse.level.table, typed);
  if (flag) take(parse, flag, equals < 0 ? undefined : word.slice(equals + 1));
  else unknownFlag(parse, typed);
}

/** Whether a flag in a cluster takes the letters after it as its value. */
export function takesRest(parse: Parse, flag: Flag, rest: string): boolean {
  const { bare, accepts } = flag.field;
  if (rest[0] === "=") return true;
  return flag.sets === undefined && (!bare || !!accepts?.(parse, rest));
}

/** Scans `-abc`, in which the first flag that takes a value takes the rest of the word. */
function scanCluster(parse: Parse, word: string): void {
  for (let at = 1; at < word.length; at++) {
    const flag = parse.level.table.flags.get("-" + word[at]);
    if (!flag) return unknownFlag(parse, "-" + word[at]);
    const rest = word.slice(at + 1);
    if (rest && takesRest(parse, flag, rest)) return take(parse, flag, rest.replace(/^=/, ""));
    take(parse, flag);
  }
}

/** Scans the words up to `--`. */
export function scanFlags(parse: Parse): void {
  while (parse.index < parse.words.length) {
    const word = parse.words[parse.index++]!;
    const { table, operands } = parse.level;
    if (table.shape.claims?.some((claim) => claim(parse, word))) continue;
    if (word === "--") return;
    // Most flags are a whole word, and that may be a digit, as in `-4`.
    const flag = word[0] === "-" && table.flags.get(word);
    if (flag) take(parse, flag);
    else if (!looksLikeFlag(word)) operands.push(parse.index - 1);
    else if (word[1] === "-") scanLong(parse, word);
    else scanCluster(parse, word);
  }
}

/** The words after `--` go to the passthrough field, or else are positional. */
export function scanRest(parse: Parse): void {
  const { table, operands } = parse.level;
  const flag = table.flags.get(table.shape.passthrough!);
  for (let { index } = parse; index < parse.words.length; index++) {
    if (flag) give(parse, flag, parse.words[index]);
    else operands.push(index);
  }
}
