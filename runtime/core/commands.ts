import { isRequired } from "./definition.ts";
import type { Definition, Field, Router, Type } from "./definition.ts";
import { widthOf, wordsNeeded } from "./positionals.ts";
import { readShape } from "./resolve.ts";
import { ARGV, DEFAULTS, excuse, fail, joinPath, last, makeInput, openLevel } from "./session.ts";
import type { Input, Level, Place, Session } from "./session.ts";
import { flagIn, tableOf } from "./table.ts";
import type { Table } from "./table.ts";
import { closest, didYouMean, printable, quote } from "./wording.ts";

export interface CommandOptions {
  /** Other words for a command. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Commands that are never suggested. */
  readonly hidden?: readonly string[];
}

type CommandValue<T> = T extends () => { readonly value?: infer Value } ? Value : never;

export function owns(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** The option that holds a command's subcommand. */
export function commandSlot(table: Table): number {
  return table.fields.findIndex((field) => field.type.router);
}

function commandField(table: Table): Field | undefined {
  return table.fields[commandSlot(table)];
}

/** The table of the default command, if there is one. */
export function defaultTable(table: Table): Table | undefined {
  const name = commandField(table)?.default as string | undefined;
  return name === undefined ? undefined : tableOf(table.router!.commands[name]!, false);
}

/** Whether any of the chain of default commands below `table` passes the test. */
function anyDefault(table: Table, test: (table: Table) => unknown): boolean {
  const below = defaultTable(table);
  return !!below && (!!test(below) || anyDefault(below, test));
}

function pathBelow({ table, path }: Level): string {
  return commandField(table)!.inline ? path : joinPath(path, table.keys[commandSlot(table)]!);
}

/** Enters the named subcommand, or else the default one. */
function enter(session: Session, named?: string): Table {
  const level = last(session.levels);
  const name = named ?? (commandField(level.table)!.default as string);
  const table = tableOf(level.table.router!.commands[name]!, false);
  level.slots[commandSlot(level.table)] = [
    makeInput(session.levels.length, "data", named === undefined ? DEFAULTS : ARGV, ""),
  ];
  session.levels.push(openLevel(table, name, pathBelow(level), named === undefined));
  const { deprecated } = table.shape;
  if (deprecated !== undefined)
    session.warnings.push(printable(`${quote(name)} is deprecated. ${deprecated}`.trim()));
  return table;
}

function readCommand(inputs: readonly Input[], place: Place): unknown {
  const level = place.session.levels[last(inputs).value as number]!;
  return (level.value = readShape(level.table, level.slots, place));
}

export function commands<Commands extends Readonly<Record<string, Definition>>>(
  definitions: Commands,
  { aliases = {}, hidden = [] }: CommandOptions = {},
): Type<CommandValue<Commands[keyof Commands]>, CommandValue<Commands[keyof Commands]>> {
  const find = (word: string) =>
    owns(definitions, word) ? word : owns(aliases, word) ? aliases[word] : undefined;
  const offered = (): string[] => Object.keys(definitions).filter((name) => !hidden.includes(name));
  const choices = (): string =>
    offered().length > 20 ? "" : `; expected one of ${offered().map(quote).join(", ")}`;

  const router: Router = {
    commands: definitions,
    find,
    word(session, index) {
      const { words } = session;
      const level = last(session.levels);
      const { table, positionals } = level;
      const word = words[index]!;
      const name = find(word);
      const wanting = positionals.length < wordsNeeded(level, 0);
      if (session.lost) return true;
      // A parent's positional may be spelt like a command, as long as a command still follows.
      if (
        name !== undefined &&
        !(wanting && words.some((later, at) => at > index && find(later) !== undefined))
      ) {
        return !!enter(session, name);
      }
      if (
        word === "help" &&
        (!wanting || (!words.slice(index + 1).includes("--") && positionals.length === 0))
      ) {
        (session.builtIns ??= []).push(makeInput(true, "data", ARGV, word, ["help"]));
        return true;
      }
      if (session.strays?.has(index) && !wanting) return true;
      if (positionals.length < table.positionals.reduce((sum, flag) => sum + widthOf(flag), 0)) return false;
      const helping = session.builtIns?.some((input) => input.name === "help");
      if (
        !helping &&
        anyDefault(table, (below) => below.positionals.length > 0 || below.router?.find(word))
      ) {
        return !!enter(session).router?.word(session, index);
      }
      // `help nosuch` is a mistake to report, whereas `--help` wins over any.
      session.builtIns = session.builtIns?.filter((input) => input.name !== "help");
      const suggestion = closest(word, offered());
      fail(
        session,
        "unknown-command",
        `unknown command ${quote(word)}${didYouMean(suggestion) || choices()}`,
      );
      return (session.lost = true);
    },
    flag(session, name) {
      if (!anyDefault(last(session.levels).table, (below) => flagIn(below, name))) return undefined;
      const table = enter(session);
      return flagIn(table, name) ?? table.router!.flag(session, name);
    },
    finish(session) {
      const level = last(session.levels);
      const field = commandField(level.table)!;
      if (field.default !== undefined) enter(session).router?.finish(session);
      else if (isRequired(field)) {
        excuse(session, field);
        fail(session, "missing-command", `missing command${choices()}`, pathBelow(level));
      }
    },
  };
  return { kind: "commands", read: readCommand, least: 0, most: 0, router };
}
