// The one pass over the words. It sorts them by field, and converts none.
import type { Claim } from "../base/definition.ts";
import { addInput } from "../base/state.ts";
import type { Flag, Parse } from "../base/state.ts";
import { missValue, unknownFlag } from "./mistakes.ts";
import { bindPositionals } from "./positionals.ts";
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
  const { typed, name, route, index } = flag;
  addInput(parse.inputs, index, { value, name: typed && name, route, typed });
}

function valueFor(parse: Parse, flag: Flag, attached?: string): unknown {
  if (flag.sets !== undefined) return attached === undefined ? flag.sets : undefined;
  if (flag.field.takes) return flag.field.takes(parse, flag, attached);
  return attached ?? (flag.field.bare || nextWord(parse));
}

function take(parse: Parse, flag: Flag, attached?: string): void {
  const value = valueFor(parse, flag, attached);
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
export function takesRest({ field, sets }: Flag, rest: string): boolean {
  if (field.accepts && sets === undefined && field.accepts(rest)) return true;
  return rest[0] === "=" || (sets === undefined && !field.bare);
}

/** Scans `-abc`, in which the first flag that takes a value takes the rest of the word. */
function scanCluster(parse: Parse, word: string): void {
  for (let at = 1; at < word.length; at++) {
    const flag = parse.level.table.flags.get("-" + word[at]);
    if (!flag) return unknownFlag(parse, "-" + word[at]);
    const rest = word.slice(at + 1);
    if (rest && takesRest(flag, rest)) return take(parse, flag, rest.replace(/^=/, ""));
    take(parse, flag);
  }
}

function isClaimed(parse: Parse, claims: readonly Claim[], word: string): boolean {
  for (const claim of claims) if (claim(parse, word)) return true;
  return false;
}

/** Scans the words up to `--`. */
export function scanFlags(parse: Parse): void {
  while (parse.index < parse.words.length) {
    const word = parse.words[parse.index++]!;
    const { table, operands } = parse.level;
    if (table.shape.claims && isClaimed(parse, table.shape.claims, word)) continue;
    if (word === "--") return;
    // Most flags are a whole word, and that may be a digit, as in `-4`.
    const flag = word[0] === "-" && table.flags.get(word);
    if (flag) take(parse, flag);
    else if (!looksLikeFlag(word)) operands.push(parse.index - 1);
    else if (word[1] === "-") scanLong(parse, word);
    else scanCluster(parse, word);
  }
}

/** Scans all the words. Those after `--` go to the passthrough field, or else are positional. */
export function scan(parse: Parse): Parse {
  scanFlags(parse);
  if (parse.level.table.shape.subcommands) parse.level.table.shape.subcommands.finish(parse);
  const { level } = parse;
  if (level.table.shape.passthrough) {
    const flag = level.table.flags.get(level.table.shape.passthrough)!;
    while (parse.index < parse.words.length) give(parse, flag, parse.words[parse.index++]);
  }
  while (parse.index < parse.words.length) level.operands.push(parse.index++);
  for (const entered of parse.levels) bindPositionals(parse, entered);
  return parse;
}
