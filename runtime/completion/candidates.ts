import type { Candidate } from "../base/api.ts";
import type { Completer, Page, Row } from "../base/definition.ts";
import { Parse, last } from "../base/state.ts";
import type { Flag, Table } from "../base/state.ts";
import { unstyled } from "../help/style.ts";
import { isThenable } from "../run/waiting.ts";
import { nextPositional } from "../scan/positionals.ts";
import { scan, scanFlags } from "../scan/scan.ts";
import { findFlag } from "../scan/table.ts";

export interface Offer {
  readonly value: string;
  readonly description?: string | undefined;
}

export type Offers = readonly Offer[] | Promise<readonly Offer[]>;

/** Paths are left to the shell, which knows how its user likes them. */
export type Completions = "files" | "folders" | Offers;

/** The flags in a row's term. */
export function flagsOf([term]: Row): string[] {
  return term.match(/(?<=^|, )-[^ ,[]+/g) ?? [];
}

export function rowsOf({ sections }: Page): Row[] {
  return sections.flatMap((section) => section.rows ?? []);
}

function summaryOf([, summary = ""]: Row): string {
  return unstyled(summary).split("\n")[0]!;
}

/** A completer's failure must not spill onto the line that the user is typing. */
function askCompleter(
  complete: Completer,
  word: string,
  offer: (found: Iterable<Candidate>) => Offer[],
): Offers {
  try {
    const found = complete(word);
    return isThenable(found)
      ? Promise.resolve(found)
          .then(offer)
          .catch(() => [])
      : offer(found);
  } catch {
    return [];
  }
}

/** `head` is the part of the word before the value, such as `--mode=`. The `others` are offered first. */
function valueOffers(
  { field }: Flag,
  head: string,
  word: string,
  others: readonly Offer[] = [],
): Completions {
  const { complete, secret, separator, choices = field.suggestions ?? [] } = field;
  if (typeof complete === "string")
    return others.some(({ value }) => value.startsWith(word)) ? others : complete;
  const cut = separator ? word.lastIndexOf(separator) : -1;
  const done = cut < 0 ? "" : word.slice(0, cut + separator!.length);
  const offer = (found: Iterable<Candidate>): Offer[] => [
    ...others,
    ...Array.from(found, (one) =>
      typeof one === "string" ? { value: head + done + one } : { ...one, value: head + done + one.value },
    ),
  ];
  if (complete) return askCompleter(complete, word.slice(done.length), offer);
  const booleans = field.bare && !field.counts ? ["true", "false"] : [];
  return offer(secret ? [] : new Set([...choices, ...booleans]));
}

/** Flags come from the help, so that what is hidden there is not offered. */
function flagOffers(table: Table, word: string): Offer[] {
  return rowsOf(table.shape.help()).flatMap((row) => {
    const listed = flagsOf(row).filter((flag) => !flag.includes("<"));
    const negations = word.startsWith("--no") ? listed.map((flag) => "--no" + flag.slice(1)) : [];
    const known = negations.filter((flag) => table.flags.get(flag)?.sets !== undefined);
    return [...listed, ...known].map((value) => ({ value, description: summaryOf(row) }));
  });
}

function commandOffers(table: Table): Offer[] {
  const names = Object.keys(table.shape.subcommands?.commands ?? {});
  return rowsOf(table.shape.help()).flatMap((row) => {
    const value = row[0].split(",")[0]!;
    return names.includes(value) ? { value, description: summaryOf(row) } : [];
  });
}

/** No word can hold this, so it stands for the one being typed. */
const UNTYPED = "\0";

/** The words scanned up to the cursor. A default command that no word has entered yet is still open to rivals. */
function scanned({ levels, options }: Parse, words: readonly string[]): Parse {
  const parse = new Parse(levels[0]!.table, words, options);
  scanFlags(parse);
  return parse;
}

/** The flag that would take the next word. One whose value is optional takes only a word that suits it. */
function pendingFlag(parse: Parse, before: readonly string[], table: Table): Flag | undefined {
  const inputs = scanned(parse, [...before, UNTYPED]).inputs.flat();
  const taker = inputs.find((input) => [input?.value].flat().includes(UNTYPED));
  if (taker) return findFlag(table, taker.typed!);
  const flag = before.includes("--") ? undefined : findFlag(table, last(before) ?? "");
  return flag?.field.accepts && flag.sets === undefined ? flag : undefined;
}

/** What may stand where `word` is begun, after the words before it. Only scans them: no value is converted. */
export function completionsFor(asking: Parse, before: readonly string[], word: string): Completions {
  const parse = scan(new Parse(asking.levels[0]!.table, before, asking.options));
  const { table, operands } = parse.level;
  const pending = pendingFlag(asking, before, table);
  const positional = nextPositional(table, operands.length);
  const wraps = positional?.field.trails;
  const isWrapped = wraps && operands.length > 0 && nextPositional(table, operands.length - 1) === positional;
  const ended = before.includes("--");
  const isFlag = word[0] === "-" && !ended;
  if (parse.lost) return [];
  if (isWrapped || (ended && table.shape.passthrough)) return "files";
  const open = parse.levels.slice(scanned(asking, before).levels.length - 1);
  const commands = ended ? [] : open.flatMap((level) => commandOffers(level.table));
  const mayEnd = pending?.field.bare || (pending?.field.many && last(before) !== pending.typed);
  if (pending && !(isFlag && mayEnd)) {
    const { accepts } = pending.field;
    return valueOffers(pending, "", word, accepts ? commands.filter(({ value }) => !accepts(value)) : []);
  }
  const equals = isFlag ? word.indexOf("=") : -1;
  if (equals > 0) {
    const flag = findFlag(table, word.slice(0, equals));
    return flag ? valueOffers(flag, word.slice(0, equals + 1), word.slice(equals + 1)) : [];
  }
  if (isFlag) return flagOffers(table, word);
  if (!positional) return commands.length > 0 || ended ? commands : flagOffers(table, word);
  // The program that a wrapper starts is most often a file.
  const { field } = positional;
  const isOpen = wraps && !field.complete && !field.choices && !field.suggestions;
  return valueOffers(
    isOpen ? { ...positional, field: { ...field, complete: "files" } } : positional,
    "",
    word,
    commands,
  );
}
