import { isRequired } from "./definition.ts";
import { givenTwice } from "./mistakes.ts";
import { fail } from "./session.ts";
import type { Session } from "./session.ts";
import type { Flag } from "./table.ts";
import { quote } from "./wording.ts";

/** How many words these positionals need, apart from those that their flags gave. */
export function wordsNeeded(flags: readonly Flag[], given: (flag: Flag) => unknown): number {
  return flags.reduce(
    (sum, flag) => sum + (isRequired(flag.field) && !given(flag) ? flag.type.most || 1 : 0),
    0,
  );
}

/** A word after an unknown flag may have been its value, so it is dropped if the positionals can spare it. */
function withoutStrays(indexes: readonly number[], strays: ReadonlySet<number>, needed: number): number[] {
  let spare = indexes.length - needed;
  return indexes.filter((index) => !(strays.has(index) && spare-- > 0));
}

/** Shares a command's positional words among its positional fields, left to right. `given` tells those that a flag gave. */
export function bindPositionals(
  session: Session,
  flags: readonly Flag[],
  all: readonly number[],
  given: (flag: Flag) => unknown,
): void {
  const indexes = session.strays ? withoutStrays(all, session.strays, wordsNeeded(flags, given)) : all;
  let next = 0;
  for (let position = 0; position < flags.length; position++) {
    const flag = flags[position]!;
    // A list leaves enough for the positionals after it, unless that would leave it short itself.
    const count = flag.type.many
      ? Math.max(
          wordsNeeded([flag], given),
          indexes.length - next - wordsNeeded(flags.slice(position + 1), given),
        )
      : flag.type.most || 1;
    const end = Math.min(next + count, indexes.length);
    if (next < end && given(flag)) return givenTwice(session, flag, flags);
    while (next < end) session.record(flag, session.words[indexes[next++]!], -1);
  }
  while (next < indexes.length)
    fail(session, "unexpected-argument", `unexpected argument ${quote(session.words[indexes[next++]!])}`);
}
