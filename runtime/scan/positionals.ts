import { excuse, fail } from "../base/state.ts";
import type { Flag, Level, Parse, Table } from "../base/state.ts";
import { quote } from "../base/wording.ts";
import { give } from "./scan.ts";

function givenByFlag({ inputs }: Parse, { index, name }: Flag): boolean {
  return !!inputs[index]?.some((input) => input.name === name);
}

/** How many words these positionals need, apart from those that their flags gave. */
export function wordsNeeded(parse: Parse, flags: readonly Flag[]): number {
  let sum = 0;
  for (const flag of flags)
    if (flag.field.required && !givenByFlag(parse, flag)) sum += flag.field.arity ?? 1;
  return sum;
}

/** The positional that would take one more word. */
export function nextPositional({ positionals }: Table, given: number): Flag | undefined {
  return positionals.find(({ field }) => field.many || (given -= field.arity ?? 1) < 0);
}

/** Quotes a word that nothing takes. */
export function strayWord(parse: Parse, index: number, tip = ""): string {
  if (parse.level.table.shape.explain) {
    const explained = parse.level.table.shape.explain(parse, index);
    if (explained) return explained;
  }
  return quote(parse.words[index]) + tip;
}

/** Shares a command's positional words among its positional fields, left to right. */
export function bindPositionals(parse: Parse, { table, operands }: Level): void {
  const { positionals } = table;
  if (parse.strays) {
    // A word after an unknown flag may have been its value, so it is dropped if the positionals can spare it.
    let spare = operands.length - wordsNeeded(parse, positionals);
    operands = operands.filter((at) => !(parse.strays!.has(at) && spare-- > 0));
  }
  let next = 0;
  for (const flag of positionals) {
    const { field, name, path } = flag;
    let count = field.arity ?? 1;
    if (field.many) {
      // A list leaves enough for the positionals after it, unless that would leave it short itself.
      const later = positionals.slice(positionals.indexOf(flag) + 1);
      const spare = operands.length - next - wordsNeeded(parse, later);
      count = Math.max(wordsNeeded(parse, [flag]), spare);
    }
    const end = Math.min(next + count, operands.length);
    if (next < end && givenByFlag(parse, flag)) {
      for (const other of positionals) excuse(parse, other.field);
      const text = `<${field.positional}> is given twice, by position and by ${name}`;
      return fail(parse, "conflict", text, path);
    }
    if (field.arity) {
      while (next < end) {
        const group = operands.slice(next, (next = Math.min(next + field.arity, end)));
        give(
          parse,
          flag,
          group.map((index) => parse.words[index]),
        );
      }
    }
    while (next < end) give(parse, flag, parse.words[operands[next++]!]);
  }
  while (next < operands.length) {
    const word = strayWord(parse, operands[next++]!);
    fail(parse, "unexpected-argument", `unexpected argument ${word}`);
  }
}
