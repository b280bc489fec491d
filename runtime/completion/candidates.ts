import { findFlag, last, scan, unstyled } from "../core/index.ts";
import type { Candidate, Flag, LayeredSession, Row } from "../core/index.ts";
import { flagsOf, openSession, rowsOf, scanAll } from "../extended/index.ts";

export interface Offer {
  readonly value: string;
  readonly description?: string | undefined;
}

/** Paths are left to the shell, which knows how its user likes them. */
export type Offers = "files" | "folders" | readonly Offer[];

function summaryOf([, summary = ""]: Row): string {
  return unstyled(summary).split("\n")[0]!;
}

/** A completer's failure must not spill onto the line that the user is typing. */
function askCompleter(complete: (word: string) => Iterable<Candidate>, word: string): Offer[] {
  try {
    return Array.from(complete(word), (candidate) =>
      typeof candidate === "string" ? { value: candidate } : candidate,
    );
  } catch {
    return [];
  }
}

/** `head` is the part of the word before the value, such as `--mode=`. */
function valueOffers({ field, type }: Flag, head: string, word: string): Offers {
  const { complete, secret } = field;
  if (typeof complete === "string") return complete;
  const cut = type.separator ? word.lastIndexOf(type.separator) : -1;
  const done = cut < 0 ? "" : word.slice(0, cut + type.separator!.length);
  const choices = [
    ...(type.choices ?? []),
    ...(type.negated === false && !type.least ? ["true", "false"] : []),
  ];
  const offers = complete
    ? askCompleter(complete, word.slice(done.length))
    : secret
      ? []
      : [...new Set(choices)].map((value) => ({ value }));
  return offers.map((offer) => ({ ...offer, value: head + done + offer.value }));
}

/** Flags come from the help, so that what is hidden there is not offered. */
function flagOffers(session: LayeredSession, word: string): Offer[] {
  return rowsOf(session.table.help()).flatMap((row) => {
    const listed = flagsOf(row).filter((flag) => !flag.includes("<"));
    const negations = word.startsWith("--no")
      ? listed.map((flag) => "--no" + flag.slice(1)).filter((flag) => findFlag(session, flag)?.negation)
      : [];
    return [...listed, ...negations].map((value) => ({ value, description: summaryOf(row) }));
  });
}

function commandOffers({ named: { router, shape } }: LayeredSession): Offer[] {
  return (router ? rowsOf(shape.help()) : []).flatMap((row) => {
    const value = row[0].split(",")[0]!;
    return router!.find(value) === value ? { value, description: summaryOf(row) } : [];
  });
}

function nextPositional(session: LayeredSession): Flag | undefined {
  const { table, positionals } = last(session.levels);
  let given = positionals.length;
  return table.positionals.find((flag) => flag.type.many || (given -= flag.type.most || 1) < 0);
}

/** Scans the words, and finds the flag, if any, that would take one more. */
function scanBefore(
  { levels, options }: LayeredSession,
  before: readonly string[],
): { session: LayeredSession; pending: Flag | undefined } {
  const probe = openSession(levels[0]!.table, [...before, "value"], options);
  const { record } = probe;
  let pending: Flag | undefined;
  probe.record = (flag, value, index) => {
    const end = record(flag, value, index);
    if (end === before.length) pending = flag;
    return end;
  };
  scan(probe);
  const builtIn = probe.builtIns?.find((use) => use.value === "value" && use.name === last(before));
  return {
    session: scanAll(openSession(levels[0]!.table, before, options)),
    pending: builtIn ? findFlag(probe, builtIn.name) : pending,
  };
}

/** What may stand where `word` is begun, after the words before it. Only scans them: no value is converted. */
export function offersFor(origin: LayeredSession, before: readonly string[], word: string): Offers {
  const isFlag = word[0] === "-" && !before.includes("--");
  const { session, pending } = scanBefore(origin, before);
  const ended = before.includes("--");
  if (session.lost) return [];
  if (ended && session.table.passthrough) return "files";
  if (pending && !(isFlag && !pending.type.least)) return valueOffers(pending, "", word);
  const equals = isFlag ? word.indexOf("=") : -1;
  if (equals > 0) {
    const flag = findFlag(session, word.slice(0, equals));
    return flag ? valueOffers(flag, word.slice(0, equals + 1), word.slice(equals + 1)) : [];
  }
  if (isFlag) return flagOffers(session, word);
  const commands = ended ? [] : commandOffers(session);
  const positional = nextPositional(session);
  const values = positional ? valueOffers(positional, "", word) : [];
  if (typeof values === "string")
    return commands.some(({ value }) => value.startsWith(word)) ? commands : values;
  return positional || commands.length > 0 || ended ? [...commands, ...values] : flagOffers(session, word);
}
