import { excuse, fail } from "../base/state.ts";
import type { Flag, Level, Parse, Table } from "../base/state.ts";
import { quote } from "../base/wording.ts";
import { give } from "./scan.ts";

function givenByFlag({ inputs }: Parse, { index, name }: Flag): boolean {
  return !!inputs[index]?.some((input) => input.name === name);
}

/** How many words these positionals need, apart from those that their flags gave. */
export function wordsNeeded(parse: Parse, flags: readonly Flag[]): number {
  const needed = flags.filter((flag) => flag.field.required && !givenByFlag(parse, flag));
  return needed.reduce((sum, flag) => sum + (flag.field.words ?? 1), 0);
}

/** The positional that would take one more word. */
export function nextPositional({ positionals }: Table, given: number): Flag | undefined {
  return positionals.find(({ field }) => field.many || (given -= field.words ?? 1) < 0);
}

/** A word after an unknown flag may have been its value, so it is dropped if the positionals can spare it. */
function withoutStrays(parse: Parse, { table, operands }: Level): number[] {
  let spare = operands.length - wordsNeeded(parse, table.positionals);
  return operands.filter((at) => !(parse.strays?.has(at) && spare-- > 0));
}

/** Shares a command's positional words among its positional fields, left to right. */
export function bindPositionals(parse: Parse, level: Level): void {
  const { positionals, shape } = level.table;
  const operands = parse.strays ? withoutStrays(parse, level) : level.operands;
  const wordAt = (index: number): string => parse.words[index]!;
  let next = 0;
  for (const flag of positionals) {
    const { many, words, positional } = flag.field;
    let end = next + (words ?? 1);
    if (many) {
      // A list leaves enough for the positionals after it, unless that would leave it short itself.
      const later = positionals.slice(positionals.indexOf(flag) + 1);
      const least = next + wordsNeeded(parse, [flag]);
      end = Math.max(least, operands.length - wordsNeeded(parse, later));
    }
    end = Math.min(end, operands.length);
    if (next < end && givenByFlag(parse, flag)) {
      for (const other of positionals) excuse(parse, other.field);
      const text = `<${positional}> is given twice, by position and by ${flag.name}`;
      return fail(parse, "conflict", text, flag.path);
    }
    while (next < end) {
      const group = words && operands.slice(next, (next = Math.min(next + words, end)));
      give(parse, flag, group ? group.map(wordAt) : wordAt(operands[next++]!));
    }
  }
  for (; next < operands.length; next++) {
    const index = operands[next]!;
    const what = shape.explain?.(parse, index) ?? quote(wordAt(index));
    fail(parse, "unexpected-argument", `unexpected argument ${what}`);
  }
}
