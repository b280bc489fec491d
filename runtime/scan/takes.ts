// The other ways in which a flag takes its value.
import type { Field } from "../base/definition.ts";
import { wordInput } from "../base/state.ts";
import type { Flag, Parse } from "../base/state.ts";
import { quote } from "../base/wording.ts";
import { openSlot } from "../read/fields.ts";
import type { Reader } from "../read/fields.ts";
import { isNullWord } from "../types/nullable.ts";
import { isTupleJson } from "../types/tuples.ts";
import type { TupleForm } from "../types/tuples.ts";
import { nextPositional } from "./positionals.ts";
import { give, looksLikeFlag, nextWord } from "./scan.ts";

/** Takes the next word, whatever it looks like. */
export function anyWord(parse: Parse, _flag: Flag, attached?: string): unknown {
  return attached ?? parse.words[parse.index++];
}

/** Takes a word for each element of a tuple, unless the first says it all. */
export function tupleWords(form: TupleForm, first: Take = oneWord, nullWords: readonly string[] = []): Take {
  return (parse, flag, attached) => {
    const word = first(parse, flag, attached);
    if (typeof word !== "string") return word;
    const taken = [word];
    if (isTupleJson(word, form) || isNullWord(word, nullWords)) return taken;
    while (taken.length < form.most) {
      const next = first(parse, flag);
      if (typeof next !== "string") break;
      taken.push(next);
    }
    return taken;
  };
}

type Take = NonNullable<Field["takes"]>;

export function oneWord(parse: Parse, _flag: Flag, attached?: string): unknown {
  return attached ?? nextWord(parse);
}

/** Takes values up to the next flag. An attached value is the only one. */
export function manyWords(first: Take = oneWord): Take {
  return (parse, flag, attached) => {
    let value = first(parse, flag, attached);
    while (attached === undefined && typeof value !== "boolean" && hasWord(parse)) {
      give(parse, flag, value);
      value = first(parse, flag);
    }
    return value;
  };
}

function hasWord({ words, index }: Parse): boolean {
  return index < words.length && !looksLikeFlag(words[index]!);
}

/** Takes the next word if the field accepts it, or if nothing else could. */
export function optionalWord(parse: Parse, { field }: Flag, attached?: string): unknown {
  if (attached !== undefined || !hasWord(parse)) return attached ?? true;
  const word = parse.words[parse.index]!;
  const { table, operands } = parse.level;
  const { subcommands } = table.shape;
  const wanted =
    nextPositional(table, operands.length) || subcommands?.usual || subcommands?.below(table, word);
  return wanted && !field.accepts!(word) ? true : nextWord(parse);
}

/** Whether a word reads without fault. The reader calls none of the user's code, so it needs no parse. */
export function readsAs(read: Reader<never>): (word: string) => boolean {
  return (word) => {
    const objections: string[] = [];
    read({ ...openSlot(undefined as never, {}, "", [wordInput(word)]), objections });
    return objections.length === 0;
  };
}

export function anyText(): boolean {
  return true;
}

/** Explains a word that follows one of these flags, whose value must be attached. */
export function needEquals(...names: readonly string[]): (parse: Parse, index: number) => string | undefined {
  return ({ words, level }, index) => {
    const flag = level.table.flags.get(words[index - 1]!);
    if (!flag || flag.sets !== undefined || !names.includes(flag.name)) return undefined;
    const word = flag.field.secret ? "..." : words[index]!;
    return `${quote(word)}; write ${flag.typed}=${word} to give it to ${flag.typed}`;
  };
}
