import { bindPositionals } from "./positionals.ts";
import { ARGV, addTo, excuse, fail, last, makeInput } from "./session.ts";
import type { Level, Session } from "./session.ts";
import { flagIn, pathOf } from "./table.ts";
import type { Flag } from "./table.ts";
import { closest, didYouMean, quote } from "./wording.ts";

/** Suggestions compare a word with every flag, so a flood of mistakes goes without. */
export const MOST_SUGGESTIONS = 20;

/** A lone dash and negative numbers are values. */
export function looksLikeFlag(word: string): boolean {
  if (word.length < 2 || word[0] !== "-") return false;
  const char = word[word[1] === "." ? 2 : 1] ?? "";
  return char < "0" || char > "9";
}

/** Looks in the current command, then in its parents. */
export function findFlag(session: Session, name: string): Flag | undefined {
  const { levels } = session;
  for (let depth = levels.length; depth--;) {
    const flag = flagIn(levels[depth]!.table, name);
    if (flag) return flag;
  }
  return undefined;
}

function ownerOf({ levels }: Session, flag: Flag): Level {
  let depth = levels.length - 1;
  while (depth && levels[depth]!.table.flags.get(flag.name)?.field !== flag.field) depth--;
  return levels[depth]!;
}

function failAt(
  session: Session,
  code: "missing-value" | "invalid-value",
  flag: Flag,
  message: string,
): void {
  excuse(session, flag.field);
  fail(session, code, message, pathOf(ownerOf(session, flag), flag));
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
  let count = attached === undefined ? 0 : 1;
  if (negation) {
    if (count) failAt(session, "invalid-value", flag, `${name} takes no value`);
    value = type.negated;
    count = 0;
  } else {
    while (count < type.most && !(count === 1 && type.whole?.(value as string))) {
      const word = words[index + 1];
      if (word === undefined) session.pending = flag;
      if (word === undefined || looksLikeFlag(word)) {
        if (count < type.least) return missValue(session, flag, name, index);
        break;
      }
      value = count ? [value, word].flat() : word;
      count++;
      index++;
    }
  }
  const builtIn = flag.slot < 0;
  const given = count || negation ? value : true;
  const input = makeInput(given, count ? "text" : "data", ARGV, builtIn ? name : flag.name, flag.route);
  if (builtIn) (session.builtIns ??= []).push(input);
  else addTo(ownerOf(session, flag).slots, flag.slot, input);
  return index;
}

function missValue(session: Session, flag: Flag, name: string, index: number): number {
  const { least, choices } = flag.type;
  const next = session.words[index + 1];
  // A next word that is no known flag was most likely meant as the value.
  const meant =
    next && next !== "--" && !findFlag(session, next[1] === "-" ? next.split("=")[0]! : next.slice(0, 2));
  const tip = meant
    ? `; write ${name}=${flag.field.secret ? "<value>" : next} for a value that starts with a dash`
    : choices
      ? `: ${choices.map(quote).join(", ")}`
      : "";
  failAt(session, "missing-value", flag, `${name} needs ${least > 1 ? least + " values" : "a value"}${tip}`);
  return meant ? index + 1 : index;
}

/** `typed` is what a suggestion is sought for, and `open` says that the next word may be its value. */
function unknownFlag(session: Session, name: string, typed: string, open: boolean, index: number): void {
  const known =
    session.errors.length < MOST_SUGGESTIONS ? session.levels.flatMap(({ table }) => [...table.flags]) : [];
  const offered = known.filter(
    ([spelling, flag]) => !flag.field.hidden && (spelling[1] === "-" || typed[1] === "-"),
  );
  const suggestion = closest(
    typed,
    offered.map(([spelling]) => spelling),
  );
  const flag = suggestion ? findFlag(session, suggestion) : undefined;
  if (flag) excuse(session, flag.field);
  for (let offset = open ? flag?.type.most || 1 : 0; offset; offset--)
    (session.strays ??= new Set()).add(index + offset);
  fail(session, "unknown-option", `unknown option ${quote(flag ? typed : name)}${didYouMean(suggestion)}`);
}

function enterFlag(session: Session, name: string): Flag | undefined {
  return findFlag(session, name) ?? last(session.levels).table.router?.flag(session, name);
}

function scanFlag(session: Session, word: string, index: number): number {
  const equals = word.indexOf("=");
  const name = equals < 0 ? word : word.slice(0, equals);
  if (word[1] === "-" || name.length === 2) {
    const flag = enterFlag(session, name);
    if (flag) return take(session, flag, name, equals < 0 ? undefined : word.slice(equals + 1), index);
    unknownFlag(session, name, name, equals < 0, index);
    return index;
  }
  for (let at = 1; at < word.length;) {
    const letter = String.fromCodePoint(word.codePointAt(at)!);
    const flag = enterFlag(session, "-" + letter);
    if (!flag) {
      unknownFlag(session, "-" + letter, name, equals < 0, index);
      break;
    }
    at += letter.length;
    const joined = word[at] === "=";
    if (joined || flag.type.most) {
      return take(
        session,
        flag,
        "-" + letter,
        at < word.length ? word.slice(at + +joined) : undefined,
        index,
      );
    }
    take(session, flag, "-" + letter, undefined, index);
  }
  return index;
}

/** One pass over the words, which leaves each with the option that it is meant for. */
export function scan(session: Session): void {
  const { words, levels } = session;
  let index = 0;
  for (; index < words.length; index++) {
    const word = words[index]!;
    if (word === "--") break;
    if (word[0] === "-" && (looksLikeFlag(word) || findFlag(session, word)))
      index = scanFlag(session, word, index);
    else if (!last(levels).table.router?.word(session, index)) last(levels).positionals.push(index);
  }
  last(levels).table.router?.finish(session);
  let passthrough: Flag | undefined;
  for (const { table } of levels) passthrough = table.passthrough ?? passthrough;
  while (++index < words.length) {
    if (passthrough) take(session, passthrough, "--", words[index], index);
    else last(levels).positionals.push(index);
  }
  for (const level of levels) if (level.positionals.length > 0) bindPositionals(session, level);
}
