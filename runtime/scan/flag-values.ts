// The ways in which a flag takes its value, other than as the one next word.
import type { TakeValue } from "../base/definition.ts";
import type { Flag, Parse } from "../base/state.ts";
import type { Convert } from "../read/fields.ts";
import { tryConvert } from "../read/trial.ts";
import { isNullWord } from "../types/nullable.ts";
import { isTupleJson } from "../types/tuples.ts";
import type { TupleForm } from "../types/tuples.ts";
import { commandNamed, isCommandNext } from "./commands.ts";
import { nextPositional } from "./positionals.ts";
import { give, isFlagWord, nextWord } from "./scan.ts";

export function oneWord({ parse }: Flag, attached?: string): unknown {
  return attached ?? nextWord(parse);
}

/** For `@allowDash`: takes the next word even if it looks like a flag. */
export function anyWord({ parse }: Flag, attached?: string): unknown {
  return attached ?? parse.words[parse.index++];
}

/** Takes a word for each element of a tuple, unless the first is JSON or means null. */
export function tupleWords(
  form: TupleForm,
  take: TakeValue = oneWord,
  nullWords: readonly string[] = [],
): TakeValue {
  return (flag, attached) => {
    const word = take(flag, attached);
    if (typeof word !== "string") return word;
    const words = [word];
    if (isTupleJson(word, form) || isNullWord(word, nullWords)) return words;
    while (words.length < form.most) {
      // @link Command.subcommands
      if (attached === undefined && words.length >= (form.least ?? form.most) && isCommandNext(flag.parse))
        break;
      const next = take(flag);
      if (typeof next !== "string") break;
      words.push(next);
    }
    return words;
  };
}

function isValueNext({ scope, words, index }: Parse): boolean {
  return index < words.length && !isFlagWord(scope, words[index]!);
}

/** For `@variadic`: takes values up to the next flag or command. `--out=a` takes only `a`. */
export function manyWords(take: TakeValue = oneWord): TakeValue {
  return (flag, attached) => {
    let value = take(flag, attached);
    while (attached === undefined && typeof value !== "boolean" && isValueNext(flag.parse)) {
      // @link Command.subcommands
      if (isCommandNext(flag.parse)) break;
      give(flag, value);
      value = take(flag);
    }
    return value;
  };
}

/** Whether a positional or a command could take the next word. */
function isWantedElsewhere({ scope, words, index }: Parse): boolean {
  // @link Subcommands.defaultCommand
  if (scope.subcommands?.defaultCommand) return true;
  // @link Command.subcommands
  if (commandNamed(scope, words[index])) return true;
  return index < words.length && !!nextPositional(scope);
}

/** For `@takesValue`: takes the next word if the field accepts it, or if nothing else could. */
export function optionalWord(flag: Flag, attached?: string): unknown {
  const { parse } = flag;
  if (attached !== undefined || !isValueNext(parse)) return attached ?? true;
  return isWantedElsewhere(parse) && !flag.accepts!(parse.words[parse.index]!, flag) ? true : nextWord(parse);
}

/** Accepts the words that this conversion can read. */
export function convertsWith(convert: Convert<never>): (word: string, flag: Flag) => boolean {
  return (word, flag) => tryConvert(flag, [{ value: word, name: "" }], convert).problems.length === 0;
}

export function acceptsAnyWord(): boolean {
  return true;
}
