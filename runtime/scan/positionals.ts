// Shares a command's operands among its positional fields.
import { report, suppress } from "../base/problems.ts";
import type { Option, Scope } from "../base/state.ts";
import { labelOf } from "../base/wording.ts";
import { isOwnValue, reportExtraWord, reportMistakenOperand } from "./mistakes.ts";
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

/** Gives operands to the positionals, left to right, and removes them from the array. Returns true unless it reports a mistake. */
function givePositionals(scope: Scope, operands: number[]): true | void {
  const { parse, positionals } = scope;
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
    const taken = operands.splice(0, count);
    if (taken.length > 0 && option.inputs[0] && isGivenByFlag(option)) {
      const text = `${labelOf(option)} is given twice, by position and by ${option.name}`;
      return report(option, "conflict", () => text);
    }
    // @link Field.anyText
    for (const at of option.anyText ? taken : [])
      if (parse.afterBare.has(at) && isOwnValue(parse, at)) return reportMistakenOperand(scope, at);
    // @link Field.arity
    if (option.arity) {
      const words = taken.map((index) => parse.words[index]);
      for (let at = 0; at < words.length; at += option.arity)
        give(option, words.slice(at, at + option.arity));
      continue;
    }
    for (const index of taken) give(option, parse.words[index]);
  }
  return true;
}

/** The operands without those that may be an unknown flag's value, unless a positional needs them. */
function withoutFlagValues(scope: Scope): number[] {
  let spare = scope.operands.length;
  // @link Field.positional
  spare -= wordsNeeded(scope.positionals);
  const { afterUnknown } = scope.parse;
  return scope.operands.filter((at) => !afterUnknown.has(at) || spare-- <= 0);
}

/** Binds a command's operands, and reports those that no positional takes. */
export function bindPositionals(scope: Scope): void {
  const { parse } = scope;
  let operands = [...scope.operands];
  if (parse.afterUnknown.size > 0) operands = withoutFlagValues(scope);
  // @link Field.positional
  if (!givePositionals(scope, operands)) return scope.positionals.forEach(suppress);
  for (const index of operands) reportExtraWord(parse, index);
}
