// Words that belong to another program.
import type { Parse } from "../base/state.ts";
import { nextPositional } from "./positionals.ts";
import { give, looksLikeFlag, takesRest } from "./scan.ts";
import { findFlag } from "./table.ts";
import type { Flag, Table } from "../base/state.ts";

/** From the first word of the list on, every word is the list's. */
export function wrappedLine(parse: Parse, word: string): boolean {
  const { table, operands } = parse.level;
  if (looksLikeFlag(word) || table.flags.has(word)) return false;
  if (!nextPositional(table, operands.length)?.field.many) return false;
  for (parse.index--; parse.index < parse.words.length; parse.index++) operands.push(parse.index);
  return true;
}

/** The flags in a word, with undefined for one that the table lacks. */
export function flagsIn(table: Table, word: string): (Flag | undefined)[] {
  if (table.flags.has(word)) return [table.flags.get(word)];
  if (!looksLikeFlag(word) || word === "--") return [];
  if (word[1] === "-") return [findFlag(table, word.split("=")[0]!)];
  const flags: (Flag | undefined)[] = [];
  for (let at = 1; at < word.length; at++) {
    const flag = table.flags.get("-" + word[at]);
    flags.push(flag);
    if (!flag || takesRest(flag, word.slice(at + 1))) break;
  }
  return flags;
}

/** Keeps a word with an unknown flag in it whole, so `-vx` is another program's even if `-v` is known. */
export function unknownFlags(parse: Parse, word: string): boolean {
  const { table, operands } = parse.level;
  if (!flagsIn(table, word).includes(undefined)) return false;
  const keeper = table.flags.get(table.shape.keeper!)!;
  if (!keeper.field.positional) give(parse, keeper, word);
  // A positional before the list must not get a flag, so the word waits until those have their own.
  else if (nextPositional(table, operands.length)?.field === keeper.field) operands.push(parse.index - 1);
  else give(parse, { ...keeper, typed: "" }, word);
  return true;
}
