import { missValue, unknownFlag } from "./mistakes.ts";
import type { Session } from "./session.ts";
import { findFlag } from "./table.ts";
import type { Flag } from "./table.ts";

/** A lone dash and negative numbers are values. */
export function looksLikeFlag(word: string): boolean {
  return word[0] === "-" && (word[1] === "-" || !/^-(\.?\d|$)/.test(word));
}

/** Records a flag with the words it takes, and returns the index of the last word used. */
function take(
  session: Session,
  flag: Flag,
  name: string,
  attached: string | undefined,
  index: number,
): number {
  const { type, negation } = flag;
  const next = session.words[index + 1];
  const takesNext =
    attached === undefined && type.most && !negation && next !== undefined && !looksLikeFlag(next);
  const value = takesNext ? next : attached;
  if (value === undefined ? type.least && !negation : negation) return missValue(session, flag, name, index);
  if (takesNext) index++;
  if (flag.slot >= 0) return session.record(flag, negation ? type.negated : (value ?? true), index);
  (session.builtIns ??= []).push({ key: flag.key, name, value });
  return index;
}

function scanLong(session: Session, word: string, index: number): number {
  const equals = word.indexOf("=");
  const name = equals < 0 ? word : word.slice(0, equals);
  const flag = findFlag(session, name, true);
  return flag
    ? take(session, flag, name, equals < 0 ? undefined : word.slice(equals + 1), index)
    : unknownFlag(session, name, index);
}

/** Scans `-abc`, in which the first flag that takes a value takes the rest of the word. */
function scanCluster(session: Session, letters: string, index: number): number {
  for (let at = 1; ; at++) {
    const name = "-" + letters[at];
    const flag = findFlag(session, name, true);
    if (!flag) return unknownFlag(session, name, index);
    const rest = letters.slice(at + 1);
    if (!rest || rest[0] === "=" || flag.type.most)
      return take(session, flag, name, rest ? rest.replace(/^=/, "") : undefined, index);
    take(session, flag, name, undefined, index);
  }
}

/** One pass over the words up to `--`. Returns the index of the word after that. */
export function scan(session: Session): number {
  const { words } = session;
  let index = 0;
  for (; index < words.length && words[index] !== "--"; index++) {
    const word = words[index]!;
    // Most flags are a whole word, and that may be a digit, as in `-4`.
    const flag = word[0] === "-" && session.table.flags.get(word);
    if (flag) index = take(session, flag, word, undefined, index);
    else if (looksLikeFlag(word)) index = (word[1] === "-" ? scanLong : scanCluster)(session, word, index);
    else if (!session.route?.(index)) session.positionals.push(index);
  }
  return index + 1;
}

/** The words after `--` go to the passthrough field, or else are positional. */
export function scanRest(session: Session, index: number, passthrough: Flag | undefined): void {
  for (; index < session.words.length; index++) {
    if (passthrough) session.record(passthrough, session.words[index], index);
    else session.positionals.push(index);
  }
}
