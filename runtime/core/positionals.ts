import { isRequired } from "./definition.ts";
import { ARGV, addTo, excuse, fail, makeInput } from "./session.ts";
import type { Level, Session } from "./session.ts";
import { pathOf } from "./table.ts";
import type { Flag } from "./table.ts";
import { quote } from "./wording.ts";

function givenByFlag(level: Level, { slot, name }: Flag): boolean {
  return !!level.slots[slot]?.some((input) => input.name === name);
}

/** How many words one value of a positional takes. */
export function widthOf(flag: Flag): number {
  return flag.type.most || 1;
}

/** How many words the required positionals from `first` on still need. */
export function wordsNeeded(level: Level, first: number): number {
  const { positionals } = level.table;
  let count = 0;
  for (let index = first; index < positionals.length; index++) {
    const flag = positionals[index]!;
    if (isRequired(flag.field) && !givenByFlag(level, flag)) count += widthOf(flag);
  }
  return count;
}

/** Hands a command's positional words to its positional fields, left to right. */
export function bindPositionals(session: Session, level: Level): void {
  const { words, strays } = session;
  const flags = level.table.positionals;
  let indexes = level.positionals;
  if (strays) {
    let spare = indexes.length - wordsNeeded(level, 0);
    indexes = indexes.filter((index) => !(strays.has(index) && spare-- > 0));
  }
  let next = 0;
  for (let position = 0; position < flags.length && next < indexes.length; position++) {
    const flag = flags[position]!;
    const { type, field } = flag;
    const width = widthOf(flag);
    const taken = givenByFlag(level, flag);
    const own = type.many && (taken || !isRequired(field)) ? 0 : width;
    const spared = type.many ? indexes.length - wordsNeeded(level, position + 1) : 0;
    let end = Math.min(indexes.length, Math.max(next + own, spared));
    if (taken && end > next) {
      const message = `<${field.positional}> is given twice, by position and by ${flag.name}`;
      fail(session, "conflict", message, pathOf(level, flag));
      for (const other of flags) excuse(session, other.field);
      return;
    }
    while (next < end) {
      const word = words[indexes[next]!]!;
      const single = width === 1 || type.whole?.(word);
      const value = single
        ? word
        : indexes.slice(next, Math.min(end, next + width)).map((index) => words[index]);
      addTo(level.slots, flag.slot, makeInput(value, "text", ARGV, "", flag.route));
      next = Math.min(end, next + (single ? 1 : width));
      if (!type.many) end = next;
    }
  }
  for (; next < indexes.length; next++) {
    fail(session, "unexpected-argument", `unexpected argument ${quote(words[indexes[next]!])}`);
  }
}
