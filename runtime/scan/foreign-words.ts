// Words that are meant for another program, which this one only passes on.
import type { Flag, Parse, Scope } from "../base/state.ts";
import { nextPositional } from "./positionals.ts";
import { give, looksLikeFlag, splitAttached, takesRest } from "./scan.ts";
import { findFlag } from "./scope.ts";

/** A `@positional @passthrough` list takes every word from its first on, as in `tool -v node -r x`. */
export function wrappedCommand(parse: Parse, word: string): boolean {
  const { scope } = parse;
  if (looksLikeFlag(word) || scope.flags.has(word) || !nextPositional(scope)?.many) return false;
  for (parse.index--; parse.index < parse.words.length; parse.index++) scope.operands.push(parse.index);
  return true;
}

/** The flags in a word such as `-vx`, with undefined for one that is unknown. */
export function flagsIn(scope: Scope, word: string): (Flag | undefined)[] {
  if (scope.flags.has(word)) return [findFlag(scope, word)];
  if (!looksLikeFlag(word) || word === "--") return [];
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
  if (!list.positional) give(list, word);
  // As an operand the word keeps its order, but it must not reach an earlier positional.
  else if (nextPositional(scope)?.path === list.path) scope.operands.push(parse.index - 1);
  else give({ ...list, typed: "" }, word);
  return true;
}
