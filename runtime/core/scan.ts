import { missValue, unknownFlag } from "./mistakes.ts";
import { bindPositionals } from "./positionals.ts";
import { ARGV, addTo, makeInput } from "./session.ts";
import type { Session } from "./session.ts";
import { findFlag } from "./table.ts";
import type { Flag } from "./table.ts";

/** A lone dash and negative numbers are values. */
export function looksLikeFlag(word: string): boolean {
  if (word.length < 2 || word[0] !== "-") return false;
  const char = word[word[1] === "." ? 2 : 1] ?? "";
  return char < "0" || char > "9";
}

/** Records a flag with the words it takes, and returns the index of the last word used. */
function take(
  session: Session,
  flag: Flag,
  name: string,
  attached: string | undefined,
  index: number,
): number {
  const { words } = session;
  const { type, negation } = flag;
  let value: unknown = attached;
  if (attached === undefined && type.most && !negation) {
    const word = words[index + 1];
    if (word === undefined) session.pending = flag;
    else if (!looksLikeFlag(word)) value = words[++index];
  }
  if (value === undefined ? type.least && !negation : negation) return missValue(session, flag, name, index);
  if (type.gather && !negation) {
    const taken = [value as string];
    type.gather(taken, words, index);
    index += taken.length - 1;
    value = taken;
  }
  const builtIn = flag.slot < 0;
  const form = value === undefined ? "data" : "text";
  const input = makeInput(
    negation ? type.negated : (value ?? true),
    form,
    ARGV,
    builtIn ? name : flag.name,
    flag.route,
  );
  if (builtIn) (session.builtIns ??= []).push(input);
  else addTo(session.levels[flag.table.depth]!.slots, flag.slot, input);
  return index;
}

/** Scans `-abc`, in which the first flag that takes a value takes the rest of the word. */
function scanCluster(session: Session, word: string, index: number): number {
  for (let at = 1; at < word.length; at++) {
    const name = "-" + word[at];
    const flag = findFlag(session, name) ?? session.level.table.router?.flag(session, name);
    if (!flag) return unknownFlag(session, name, index);
    const joined = word[at + 1] === "=";
    const rest =
      (joined || flag.type.most) && at + 1 < word.length ? word.slice(at + 1 + +joined) : undefined;
    const end = take(session, flag, name, rest, index);
    if (rest !== undefined || at + 1 === word.length) return end;
  }
  return index;
}

/** One pass over the words, which leaves each with the option that it is meant for. */
export function scan(session: Session): void {
  const { words, levels } = session;
  let index = 0;
  for (; index < words.length && words[index] !== "--"; index++) {
    const word = words[index]!;
    const { table } = session.level;
    let flag = word[0] === "-" ? table.flags.get(word) : undefined;
    if (flag) index = take(session, flag, word, undefined, index);
    else if (!looksLikeFlag(word)) {
      if (!table.router?.word(session, index)) session.level.positionals.push(index);
    } else if (word[1] === "-") {
      const equals = word.indexOf("=");
      const name = equals < 0 ? word : word.slice(0, equals);
      flag = findFlag(session, name) ?? table.router?.flag(session, name);
      index = flag
        ? take(session, flag, name, equals < 0 ? undefined : word.slice(equals + 1), index)
        : unknownFlag(session, name, index);
    } else index = scanCluster(session, word, index);
  }
  session.level.table.router?.finish(session);
  const { table, positionals } = session.level;
  while (++index < words.length) {
    if (table.passthrough) take(session, table.passthrough, "--", words[index], index);
    else positionals.push(index);
  }
  for (let depth = 0; depth < levels.length; depth++) bindPositionals(session, levels[depth]!);
}
