// Leads the scan from a command into one of its subcommands.
import type { Command, Subcommands } from "../base/definition.ts";
import { Parse, addInput, excuse, fail, joinPath, last, propertyOf, wordInput } from "../base/state.ts";
import type { Table } from "../base/state.ts";
import { closest, didYouMean } from "../base/suggest.ts";
import { quote } from "../base/wording.ts";
import { deprecate } from "../read/faults.ts";
import { flagsIn } from "./claims.ts";
import { likelyFlag } from "./mistakes.ts";
import { nextPositional, strayWord, wordsNeeded } from "./positionals.ts";
import { looksLikeFlag, scanFlags } from "./scan.ts";
import { emptyTable, filled, findFlag } from "./table.ts";

function pathBelow({ path, shape }: Table): string {
  const { key } = shape.subcommands!;
  return key === undefined ? path : joinPath(path, key);
}

function below(table: Table, word: string): Table | undefined {
  const known = table.children?.get(word);
  if (known) return known;
  const { commands, aliases } = table.shape.subcommands!;
  const name = propertyOf(aliases, word) as string | undefined;
  const define = propertyOf(commands, word) as (() => Command) | undefined;
  if (!define) return name === undefined ? undefined : below(table, name);
  const child = {
    ...emptyTable(define(), table.first + table.entries.length),
    names: [...table.names, word],
    path: pathBelow(table),
    flags: new Map(table.flags),
    variables: [...(table.variables ?? [])],
  };
  (table.children ??= new Map()).set(word, filled(child));
  return child;
}

/** The default command below this one, its own default command, and so on. */
export function usualTables(table: Table): Table[] {
  const usual = table.shape.subcommands?.usual;
  const next = usual === undefined ? undefined : below(table, usual);
  return next ? [next, ...usualTables(next)] : [];
}

/** A flag that was unknown a moment ago may be this command's, and only stand too early. */
function explainEarlyFlags(parse: Parse, table: Table): void {
  parse.errors = parse.errors.map((error) => {
    const name = /^unknown option '(.+?)'/.exec(error.message)?.[1];
    const flag = name && findFlag(table, name);
    if (!flag) return error;
    excuse(parse, flag.field);
    const owner = quote(last(table.names));
    const message = `${name} belongs to ${owner}, so it must come after that command`;
    return { ...error, message };
  });
}

function enter(parse: Parse, table: Table, namedBy?: string): true {
  parse.levels.push((parse.level = { table, operands: [], namedBy }));
  if (namedBy) parse.named = table;
  if (parse.errors.length > 0) explainEarlyFlags(parse, table);
  if (table.shape.deprecated !== undefined)
    deprecate(parse, quote(last(table.names)), table.shape.deprecated);
  return true;
}

/** Enters the default command, and leaves the word for it to scan. */
function enterUsual(parse: Parse): true {
  parse.index--;
  return enter(parse, usualTables(parse.level.table)[0]!);
}

function offered({ shape }: Table): string[] {
  const { commands, unlisted = [] } = shape.subcommands!;
  return Object.keys(commands).filter((name) => !unlisted.includes(name));
}

function expectedCommands(table: Table): string {
  const names = offered(table).map(quote);
  return names.length > 20 ? "" : `; expected one of ${names.join(", ")}`;
}

function takesWords(table: Table, given = 0): boolean {
  if (table.shape.passthrough) return true;
  if (table.shape.subcommands?.usual && takesWords(usualTables(table)[0]!)) return true;
  return !!nextPositional(table, given);
}

/**
 * In `--port 80 preview`, the first positional word of the default command names a command, so that is
 * the one meant. It is moved before the flag, and both are scanned as if they had been typed so.
 */
function bringCommandForward(parse: Parse): boolean {
  const { words, index, level } = parse;
  if (nextPositional(level.table, level.operands.length)) return false;
  const trial = new Parse(last(usualTables(level.table)), words, parse.options);
  trial.index = index - 1;
  scanFlags(trial);
  const [at] = trial.root.operands;
  if (at === undefined || !below(level.table, words[at]!)) return false;
  parse.index--;
  parse.words = [
    ...words.slice(0, index - 1),
    words[at]!,
    ...words.slice(index - 1, at),
    ...words.slice(at + 1),
  ];
  return true;
}

/** A flag of the default command enters it, as does a misspelling of one. It wins over a built-in flag. */
export function usualFlags(parse: Parse, word: string): boolean {
  const { table } = parse.level;
  if (word[0] !== "-") return false;
  const here = flagsIn(table, word);
  const deepest = last(usualTables(table));
  const there = flagsIn(deepest, word);
  if (there.includes(undefined)) {
    if (deepest.shape.keeper) return !table.shape.keeper && enterUsual(parse);
    there.push(likelyFlag(deepest, word.split("=")[0]!));
  }
  const own = table.first + table.entries.length;
  const isBelow = there.some((flag, at) => flag && flag.index >= own && !here[at]?.path);
  return isBelow && (bringCommandForward(parse) || enterUsual(parse));
}

/** Takes a word that is no flag, unless it is one of the current command's positionals. */
export function commandWord(parse: Parse, word: string): boolean {
  const { words, index, inputs } = parse;
  const { table, operands } = parse.level;
  // A command may follow `--`, as pnpm passes it, unless a positional could take that word.
  if (word === "--")
    return !takesWords(table, operands.length) && (index === 1 || !!below(table, words[index] ?? ""));
  if (word[0] === "-" && (table.flags.has(word) || looksLikeFlag(word))) return false;
  if (parse.lost) return true;
  const named = below(table, word);
  const wanting = operands.length < wordsNeeded(parse, table.positionals);
  const commandFollows = () => words.slice(index).some((later) => below(table, later));
  // A parent's positional may be spelt like a command, as long as a command still follows.
  if (named && !(wanting && commandFollows())) return enter(parse, named, word);
  if (word === "help" && (!wanting || operands.length === 0)) {
    addInput(inputs, 0, wordInput(word, word));
    return true;
  }
  const isStray = parse.strays?.has(index - 1) && !wanting;
  if (table.shape.subcommands!.usual && usualTakes(parse, word)) {
    if (isStray && commandFollows()) return true;
    return !nextPositional(table, operands.length) && enterUsual(parse);
  }
  if (isStray || nextPositional(table, operands.length)) return !!isStray;
  // `help nosuch` is a mistake to report, whereas `--help` wins over any.
  inputs[0] = inputs[0]?.filter((input) => input.typed !== "help");
  const tip = didYouMean(closest(word, offered(table))) || expectedCommands(table);
  fail(parse, "unknown-command", `unknown command ${strayWord(parse, index - 1, tip)}`);
  return (parse.lost = true);
}

/** Whether a default command has a positional or a command for the word. */
function usualTakes({ inputs, level }: Parse, word: string): boolean {
  if (inputs[0]?.some((input) => input.typed === "help")) return false;
  return usualTables(level.table).some(
    (one) => one.positionals[0] ?? one.shape.subcommands?.below(one, word),
  );
}

function finish(parse: Parse): void {
  const { table } = parse.level;
  if (table.shape.subcommands!.usual) {
    enter(parse, usualTables(table)[0]!);
    return parse.level.table.shape.subcommands?.finish(parse);
  }
  if (table.shape.subcommands!.dispensable) return;
  const text = `missing command${expectedCommands(table)}`;
  fail(parse, "missing-command", text, pathBelow(table));
}

export function subcommands(given: Omit<Subcommands, "below" | "finish">): Subcommands {
  return { ...given, below, finish };
}
