import { isRequired } from "./definition.ts";
import { ARGV, addTo, excuse, fail, makeInput } from "./session.ts";
import type { Level, Session } from "./session.ts";
import { pathOf } from "./table.ts";
import type { Flag } from "./table.ts";
import { quote } from "./wording.ts";

function givenByFlag(level: Level, { slot, name }: Flag): boolean {
  return !!level.slots[slot]?.some((input) => input.name === name);
}

/** How many words the required positionals among these still need. */
export function wordsNeeded(level: Level, flags: readonly Flag[]): number {
  return flags.reduce(
    (sum, flag) => sum + (isRequired(flag.field) && !givenByFlag(level, flag) ? flag.type.most || 1 : 0),
    0,
  );
}

/** A word after an unknown flag may have been its value, so it is dropped if the positionals can spare it. */
function withoutStrays(level: Level, strays: ReadonlySet<number>): number[] {
  let spare = level.positionals.length - wordsNeeded(level, level.table.positionals);
  return level.positionals.filter((index) => !(strays.has(index) && spare-- > 0));
}

/** Where a list's words end: it leaves enough for the positionals after it, unless that would leave it short itself. */
function endOfList(level: Level, position: number, next: number, count: number): number {
  const flags = level.table.positionals;
  return Math.max(
    next + wordsNeeded(level, [flags[position]!]),
    count - wordsNeeded(level, flags.slice(position + 1)),
  );
}

function givenTwice(session: Session, flag: Flag): void {
  for (const { field } of flag.table.positionals) excuse(session, field);
  fail(
    session,
    "conflict",
    `<${flag.field.positional}> is given twice, by position and by ${flag.name}`,
    pathOf(flag),
  );
}

/** Hands a command's positional words to its positional fields, left to right. */
export function bindPositionals(session: Session, level: Level): void {
  const { words, strays } = session;
  const flags = level.table.positionals;
  const indexes = strays ? withoutStrays(level, strays) : level.positionals;
  const count = indexes.length;
  let next = 0;
  for (let position = 0; position < flags.length && next < count; position++) {
    const flag = flags[position]!;
    const width = flag.type.most || 1;
    const end = Math.min(count, flag.type.many ? endOfList(level, position, next, count) : next + width);
    if (end > next && level.slots[flag.slot] && givenByFlag(level, flag)) return givenTwice(session, flag);
    for (; next < end; next = Math.min(end, next + width)) {
      const value =
        width > 1
          ? indexes.slice(next, Math.min(end, next + width)).map((index) => words[index])
          : words[indexes[next]!];
      addTo(level.slots, flag.slot, makeInput(value, "text", ARGV, "", flag.route));
    }
  }
  while (next < count)
    fail(session, "unexpected-argument", `unexpected argument ${quote(words[indexes[next++]!])}`);
}
