// Shares a command's operands among its positional fields.
import { report, suppress } from "../base/problems.ts";
import type { Option, Scope } from "../base/state.ts";
import { labelOf } from "../base/wording.ts";
import { reportExtraWord } from "./mistakes.ts";
import { give } from "./scan.ts";

function isGivenByFlag({ inputs, name }: Option): boolean {
  return inputs.some((input) => input.name === name);
}

/** How many words these positionals need, apart from those given by their flags. */
export function wordsNeeded(options: readonly Option[]): number {
  // @link Field.arity
  options = options.flatMap((option) => Array<Option>(option.arity ?? 1).fill(option));
  return options.filter((one) => one.required && !isGivenByFlag(one)).length;
}

/** The positional that would take the next operand. */
export function nextPositional({ positionals, operands }: Scope): Option | undefined {
  // @link Field.arity
  positionals = positionals.flatMap((option) => Array<Option>(option.arity ?? 1).fill(option));
  // @link Field.many
  if (positionals.some(({ many }) => many))
    return positionals.find(({ many }, index) => many || index >= operands.length);
  return positionals[operands.length];
}

/** Gives operands to the positionals, left to right, and removes them from the array. */
function givePositionals({ parse, positionals }: Scope, operands: number[]): void {
  for (const option of positionals) {
    let count = 1;
    // @link Field.arity
    count = option.arity ?? 1;
    // A list leaves enough words for the positionals after it.
    // @link Field.many
    if (option.many) {
      const later = wordsNeeded(positionals.slice(positionals.indexOf(option) + 1));
      count = Math.max(wordsNeeded([option]), operands.length - later);
    }
    const words = operands.splice(0, count).map((index) => parse.words[index]);
    if (words.length > 0 && isGivenByFlag(option)) {
      positionals.forEach(suppress);
      operands.length = 0;
      const text = `${labelOf(option)} is given twice, by position and by ${option.name}`;
      return report(option, "conflict", () => text);
    }
    // @link Field.arity
    if (option.arity) {
      for (let at = 0; at < words.length; at += option.arity)
        give(option, words.slice(at, at + option.arity));
      continue;
    }
    for (const word of words) give(option, word);
  }
}

/** Binds a command's operands, and reports those that no positional takes. */
export function bindPositionals(scope: Scope): void {
  const { parse } = scope;
  // A word after an unknown flag may be its value, so it is dropped if no positional needs it.
  let spare = scope.operands.length;
  // @link Field.positional
  spare -= wordsNeeded(scope.positionals);
  const isKept = (index: number) => !parse.afterUnknown.has(index) || spare-- <= 0;
  const operands = scope.operands.filter(isKept);
  // @link Field.positional
  givePositionals(scope, operands);
  for (const index of operands) reportExtraWord(parse, index);
}
