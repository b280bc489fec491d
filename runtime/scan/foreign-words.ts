// Words that are meant for another program, which this one only passes on.
import type { Flag, Parse, Scope } from "../base/state.ts";
import { nextPositional } from "./positionals.ts";
import { give, isFlagWord, splitAttached, takesRest } from "./scan.ts";
import { findFlag } from "./scope.ts";

/** A `@positional @passthrough` list takes every word after the positional before it, or else from its own first on. */
export function wrappedCommand(parse: Parse, word: string): boolean {
  const { scope } = parse;
  const isOwnFlag = scope.operands.length === 0 && (isFlagWord(scope, word) || scope.flags.has(word));
  if (isOwnFlag || !nextPositional(scope)?.many) return false;
  for (parse.index--; parse.index < parse.words.length; parse.index++) scope.operands.push(parse.index);
  return true;
}

/** The flags in a word such as `-vx`, with undefined for one that is unknown. */
export function flagsIn(scope: Scope, word: string): (Flag | undefined)[] {
  if (scope.flags.has(word)) return [findFlag(scope, word)];
  if (!isFlagWord(scope, word) || word === "--") return [];
  if (word[1] === "-") return [findFlag(scope, splitAttached(word)[0])];
  const flags: (Flag | undefined)[] = [];
  for (let at = 1; at < word.length; at++) {
    const flag = findFlag(scope, "-" + word[at]);
    flags.push(flag);
    if (!flag || takesRest(flag, word.slice(at + 1))) break;
  }
  return flags;
}

/** Gives a word with an unknown flag to the `@unknown` list. `-vx` stays whole even if `-v` is known. */
export function collectUnknownFlag(parse: Parse, word: string): boolean {
  const { scope } = parse;
  if (!flagsIn(scope, word).includes(undefined)) return false;
  const list = findFlag(scope, scope.unknownFlag!)!;
  let words = [word];
  // @link Field.passthrough
  if (list.passthrough && list.positional) words = parse.words.slice(parse.index - 1);
  // As an operand a word keeps its order, but it must not reach an earlier positional.
  const isOperand = nextPositional(scope)?.path === list.path;
  for (const [offset, one] of words.entries()) {
    if (isOperand) scope.operands.push(parse.index - 1 + offset);
    else give(list.positional ? { ...list, typed: "" } : list, one);
  }
  parse.index += words.length - 1;
  return true;
}
