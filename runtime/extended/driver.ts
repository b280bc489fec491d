// Drives a parser that has nested values, commands, or sources beside the words.
import {
  SWITCH,
  Success,
  addFlag,
  answerBuiltIn,
  bindPositionals,
  failure,
  flagFor,
  last,
  scan,
  scanRest,
} from "../core/index.ts";
import type {
  Command,
  Feature,
  LayeredSession,
  Place,
  Printable,
  Program,
  Result,
  RoutedFlag,
  RunOptions,
  Source,
  Table,
} from "../core/index.ts";
import { ARGV, addTo, makeInput } from "./inputs.ts";
import { openPlace, readShape } from "./resolve.ts";
import { givenByFlag, openLevel, openTable } from "./tables.ts";

function recordInput(session: LayeredSession, flag: RoutedFlag, given: unknown, index: number): number {
  const isText = typeof given === "string";
  const taken = isText && flag.type.gather && [given];
  if (taken) flag.type.gather!(taken, session.words, index);
  addTo(
    session.levels[flag.depth]!.slots,
    flag.slot,
    makeInput(taken || given, isText ? "text" : "data", ARGV, flag.name, flag.route),
  );
  return taken ? index + taken.length - 1 : index;
}

/** A tuple's words come one by one, and are joined until it is full. */
function recordPositional(
  { levels }: LayeredSession,
  { type, depth, slot, route }: RoutedFlag,
  word: unknown,
): number {
  const { slots } = levels[depth]!;
  const earlier = slots[slot] && last(slots[slot]!);
  const taken = earlier?.route === route && !earlier.name && type.gather && (earlier.value as unknown[]);
  if (taken && taken.length < type.most) taken.push(word);
  else addTo(slots, slot, makeInput(type.gather ? [word] : word, "text", ARGV, "", route));
  return -1;
}

function sourcesOf(places: readonly Place[]): [string, Source][] {
  return places.flatMap(({ field, path, input, value }): [string, Source][] => {
    if (!input || !path || value === undefined || (field.type.reader?.merges && value)) return [];
    const named = input.name && !(field.positional && input.layer === ARGV);
    return [[path, { from: input.layer.from, ...(named && { name: input.name }) }]];
  });
}

/** The first answer that a feature gives through this hook. */
function answerFrom(
  session: LayeredSession,
  features: readonly Feature[],
  hook: "answer" | "report",
): Printable | undefined {
  return features.reduce<Printable | undefined>(
    (found, feature) => found ?? feature[hook]?.(session),
    undefined,
  );
}

/** Answers what needs no value, such as help. Otherwise gathers the other sources. */
function prepare(session: LayeredSession, features: readonly Feature[]): Printable | undefined {
  const answer = answerFrom(session, features, "answer") ?? answerBuiltIn(session);
  return (
    answer ??
    (session.lost || features.some(({ supply }) => supply?.(session) === false)
      ? failure(session)
      : undefined)
  );
}

/** Converts and checks all that was gathered. */
function readAll(session: LayeredSession, features: readonly Feature[]): Result<unknown> {
  const level = session.levels[0]!;
  level.value = readShape(level.table, level.slots, openPlace(session, { type: SWITCH }, ""));
  const { places, warnings } = session;
  return (
    answerFrom(session, features, "report") ??
    (session.errors.length > 0
      ? failure(session)
      : new Success(level.value, warnings, () => sourcesOf(places)))
  );
}

/** A session that has yet to scan its words. */
export function openSession(
  table: Table,
  words: readonly string[],
  options: RunOptions,
  features: readonly Feature[] = [],
): LayeredSession {
  const level = openLevel(table);
  const session: LayeredSession = {
    words,
    options,
    root: table.shape,
    table,
    named: table,
    page: () => session.named.help(),
    positionals: level.positionals,
    levels: [level],
    errors: [],
    warnings: [],
    places: [],
    gaps: 0,
    record: (flag, value, index) =>
      index < 0
        ? recordPositional(session, flag as RoutedFlag, value)
        : recordInput(session, flag as RoutedFlag, value, index),
    locate: (name, enter) =>
      session.table.locate?.(session, name) ??
      (enter ? session.table.router?.flag(session, name) : undefined),
    route: (index) => !!session.table.router?.word(session, index),
    conclude: () => prepare(session, features) ?? readAll(session, features),
    async settle() {
      const read = (): Result<unknown> => readAll(session, features);
      return (
        prepare(session, features) ??
        features.find((feature) => feature.settle)?.settle!(session, read) ??
        read()
      );
    },
    warn: (write) => session.warnings.forEach((warning) => write("stderr", `warning: ${warning}\n`)),
    chosen() {
      const {
        table: { shape, names, router },
        value,
      } = last(session.levels);
      return { command: shape, path: names.join(" "), value, hasCommands: !!router };
    },
  };
  return session;
}

export function scanAll(session: LayeredSession): LayeredSession {
  const rest = scan(session);
  session.table.router?.finish(session);
  scanRest(session, rest, session.table.passthrough);
  for (const level of session.levels)
    bindPositionals(session, level.table.positionals, level.positionals, givenByFlag(level));
  return session;
}

/** A program that also has its root's table. */
export interface LayeredProgram extends Program {
  readonly table: Table;
}

/** Sources stand strongest first among the features, since each adds its values under those already there. */
export function layered(...features: readonly Feature[]): (root: Command) => LayeredProgram {
  return (root) => {
    const table = openTable(root);
    for (const [key, field] of features.flatMap(({ options = {} }) => Object.entries(options)))
      addFlag(table, flagFor(key, field, -1));
    const below = (above: Table | undefined, word: string): Table | undefined => {
      const name = above?.router?.find(word);
      return name === undefined ? undefined : above!.router!.table(above!, name);
    };
    return {
      root,
      table,
      layered: features.some((feature) => feature.supply),
      open: (words, options, alone) => scanAll(openSession(table, words, options, alone ? [] : features)),
      pageAt: (path) => path.reduce(below, table)?.help(),
    };
  };
}
