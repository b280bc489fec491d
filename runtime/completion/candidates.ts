import { findFlag, openSession, scan, unstyled } from "../core/index.ts";
import type { Candidate, Flag, Row, Session } from "../core/index.ts";
import { flagsOf, rowsOf } from "../extended/index.ts";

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
function flagOffers(session: Session, word: string): Offer[] {
  return rowsOf(session.level.table.help()).flatMap((row) => {
    const listed = flagsOf(row).filter((flag) => !flag.includes("<"));
    const negations = word.startsWith("--no")
      ? listed.map((flag) => "--no" + flag.slice(1)).filter((flag) => findFlag(session, flag)?.negation)
      : [];
    return [...listed, ...negations].map((value) => ({ value, description: summaryOf(row) }));
  });
}

function commandOffers({ named: { router, shape } }: Session): Offer[] {
  return (router ? rowsOf(shape.help()) : []).flatMap((row) => {
    const value = row[0].split(",")[0]!;
    return router!.find(value) === value ? { value, description: summaryOf(row) } : [];
  });
}

function nextPositional(session: Session): Flag | undefined {
  const { table, positionals } = session.level;
  let given = positionals.length;
  return table.positionals.find((flag) => flag.type.many || (given -= flag.type.most || 1) < 0);
}

/** What may stand where `word` is begun, after the words before it. Only scans them: no value is converted. */
export function offersFor(origin: Session, before: readonly string[], word: string): Offers {
  const session = openSession(origin.levels[0]!.table, before, origin.options);
  scan(session);
  const { pending, lost, level } = session;
  const ended = before.includes("--");
  const isFlag = word[0] === "-" && !ended;
  if (lost) return [];
  if (ended && level.table.passthrough) return "files";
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
