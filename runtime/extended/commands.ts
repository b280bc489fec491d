import {
  closest,
  didYouMean,
  excuse,
  fail,
  findFlag,
  isRequired,
  last,
  namedFlag,
  quote,
  wordsNeeded,
} from "../core/index.ts";
import type {
  Command,
  Definition,
  Field,
  Input,
  LayeredSession,
  Page,
  Place,
  Router,
  Table,
  Type,
} from "../core/index.ts";
import { ARGV, DEFAULTS, joinPath, makeInput } from "./inputs.ts";
import { withParent } from "./pages.ts";
import { deprecate, readShape } from "./resolve.ts";
import { givenByFlag, openLevel, openTable } from "./tables.ts";

export interface CommandOptions {
  /** Other words for a command. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Commands that are never suggested. */
  readonly hidden?: readonly string[];
}

type CommandValue<T> = T extends () => { readonly value?: infer Value } ? Value : never;

function owns(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** The option that holds a command's subcommand. */
export function commandSlot(table: Table): number {
  return table.fields.findIndex((field) => field.type.reader?.router);
}

function commandField(table: Table): Field | undefined {
  return table.fields[commandSlot(table)];
}

/** The table of the default command, if there is one. */
function defaultTable(table: Table): Table | undefined {
  const name = commandField(table)?.default as string | undefined;
  return name === undefined ? undefined : table.router!.table(table, name);
}

/** Whether any of the chain of default commands below `table` passes the test. */
function anyDefault(table: Table, test: (table: Table) => unknown): boolean {
  const below = defaultTable(table);
  return !!below && (!!test(below) || anyDefault(below, test));
}

function pathBelow(table: Table): string {
  return commandField(table)!.inline ? table.path : joinPath(table.path, table.keys[commandSlot(table)]!);
}

/** A subcommand also has its parents' flags, in its table and in its help. */
function tableBelow(parent: Table, name: string, shape: Command): Table {
  const { names, flags, passthrough, locate } = parent;
  const help = (): Page => withParent(shape.help(), parent.help());
  return openTable(shape, {
    names: [...names, name],
    path: pathBelow(parent),
    help,
    flags: new Map(flags),
    passthrough,
    locate,
  });
}

/** A flag that was unknown a moment ago may be this command's, and only stand too early. */
function explainEarlyFlags(session: LayeredSession, command: string): void {
  session.errors = session.errors.map((error) => {
    const name = /^unknown option '(.+?)'/.exec(error.message)?.[1];
    const flag = name && findFlag(session, name);
    if (!flag) return error;
    excuse(session, flag.field);
    return { ...error, message: `${name} belongs to ${quote(command)}, so it must come after that command` };
  });
}

/** Enters the named subcommand, or else the default one. */
function enter(session: LayeredSession, named?: string): Table {
  const { levels } = session;
  const level = last(levels);
  const table =
    named === undefined ? defaultTable(level.table)! : level.table.router!.table(level.table, named);
  level.slots[commandSlot(level.table)] = [
    makeInput(levels.length, "data", named === undefined ? DEFAULTS : ARGV, ""),
  ];
  levels.push(openLevel(table));
  session.table = table;
  session.positionals = last(levels).positionals;
  if (named !== undefined) session.named = table;
  explainEarlyFlags(session, last(table.names));
  const { deprecated } = table.shape;
  if (deprecated !== undefined) deprecate(session, quote(last(table.names)), deprecated);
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

  const tables = new Map<string, Table>();

  const router: Router = {
    names: () => Object.keys(definitions),
    table(parent, name) {
      if (!tables.has(name)) tables.set(name, tableBelow(parent, name, definitions[name]!()));
      return tables.get(name)!;
    },
    find,
    word(session, index) {
      const { words } = session;
      const level = last(session.levels);
      const { table, positionals } = level;
      const word = words[index]!;
      const name = find(word);
      const wanting = positionals.length < wordsNeeded(table.positionals, givenByFlag(level));
      if (session.lost) return true;
      // A parent's positional may be spelt like a command, as long as a command still follows.
      if (
        name !== undefined &&
        !(wanting && words.some((later, at) => at > index && find(later) !== undefined))
      ) {
        return !!enter(session, name);
      }
      if (word === "help" && (!wanting || positionals.length === 0)) {
        (session.builtIns ??= []).push({ key: "help", name: word, value: undefined });
        return true;
      }
      if (session.strays?.has(index) && !wanting) return true;
      if (positionals.length < table.positionals.reduce((sum, flag) => sum + (flag.type.most || 1), 0))
        return false;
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
      const has = (table: Table): unknown =>
        namedFlag({ ...session, table }, name) ?? table.locate?.({ ...session, table }, name);
      if (!anyDefault(session.table, has)) return undefined;
      enter(session);
      return findFlag(session, name, true);
    },
    finish(session) {
      const { table } = session;
      const field = commandField(table)!;
      if (field.default !== undefined) enter(session).router?.finish(session);
      else if (isRequired(field)) {
        excuse(session, field);
        fail(session, "missing-command", `missing command${choices()}`, pathBelow(table));
      }
    },
  };
  return { kind: "commands", reader: { read: readCommand, router }, least: 0, most: 0 };
}
