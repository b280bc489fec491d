import type { ErrorCode, ParseError, RunOptions, Source } from "./api.ts";
import type { Field } from "./definition.ts";
import type { Flag, Table } from "./table.ts";
import { printable } from "./wording.ts";

/** One source of values. Each config file is a layer of its own. */
export interface Layer {
  readonly from: Source["from"];
}

/** A property or record key, or an index into a list. */
export type Step = string | number;

/** One thing that was given, by any source. */
export interface Input {
  readonly value: unknown;
  /** Words as typed, JSON-like data, or a finished value from the user's own code. */
  readonly form: "text" | "data" | "final";
  readonly layer: Layer;
  /** The flag, variable or file that held it. */
  readonly name: string;
  /** Where it stood within JSON or a file. */
  readonly at: string;
  /** The steps still to go to the value that it is meant for. */
  readonly route: readonly Step[];
}

/** One value being read. */
export interface Place {
  readonly session: Session;
  readonly field: Field;
  readonly path: string;
  /** The strongest input, which is its source. */
  input: Input | undefined;
  inputs: readonly Input[] | undefined;
  value: unknown;
}

/** A command that the words have entered, and what was given to it. */
export interface Level {
  readonly table: Table;
  /** The inputs of each option, in the table's order. */
  readonly slots: (Input[] | undefined)[];
  /** The indexes of its positional words. */
  readonly positionals: number[];
  value: unknown;
}

/** The state of one parse. */
export interface Session {
  readonly words: readonly string[];
  readonly options: RunOptions;
  readonly levels: Level[];
  /** The last of the levels. */
  level: Level;
  /** The last command that the user named, which is the one that help is about. A default command is not named. */
  named: Table;
  errors: ParseError[];
  readonly warnings: string[];
  /** Every value read so far. */
  places: Place[];
  /** Grows with each value that could not be read, whether or not that was reported. */
  failures: number;
  builtIns: Input[] | undefined;
  /** Fields whose absence follows from a mistake that is already reported. */
  excused: Set<Field> | undefined;
  /** The indexes of words that may be the value of an unknown flag. */
  strays: Set<number> | undefined;
  /** The flag that could have taken one more word when they ran out. */
  pending: Flag | undefined;
  /** After an unknown command, no later word can be judged. */
  lost: boolean;
  /** Answers to prompts, by path. */
  answers: Map<string, readonly Input[]> | undefined;
}

export const ARGV: Layer = { from: "argv" };
export const DEFAULTS: Layer = { from: "default" };
export const HERE: readonly Step[] = [];

export function openSession(table: Table, words: readonly string[], options: RunOptions): Session {
  const level = openLevel(table);
  return {
    words,
    options,
    levels: [level],
    level,
    named: table,
    errors: [],
    warnings: [],
    places: [],
    failures: 0,
    builtIns: undefined,
    excused: undefined,
    strays: undefined,
    pending: undefined,
    lost: false,
    answers: undefined,
  };
}

export function openLevel(table: Table): Level {
  return { table, slots: new Array(table.keys.length), positionals: [], value: undefined };
}

export function makeInput(
  value: unknown,
  form: Input["form"],
  layer: Layer,
  name: string,
  route: readonly Step[] = HERE,
  at: string = "",
): Input {
  return { value, form, layer, name, at, route };
}

export function joinPath(path: string, step: Step): string {
  return path ? `${path}.${step}` : `${step}`;
}

export function last<Item>(items: readonly Item[]): Item {
  return items[items.length - 1]!;
}

export function addTo(slots: (Input[] | undefined)[], slot: number, input: Input): void {
  const inputs = slots[slot];
  if (inputs) inputs.push(input);
  else slots[slot] = [input];
}

/** Puts a weaker source's inputs under those that a command already has. */
export function addUnder(level: Level, slots: readonly (Input[] | undefined)[]): void {
  slots.forEach((inputs, slot) => (level.slots[slot] = inputs?.concat(level.slots[slot] ?? [])));
}

export function fail(session: Session, code: ErrorCode, message: string, field?: string): undefined {
  session.failures++;
  if (!session.lost) session.errors.push({ code, message: printable(message), ...(field && { field }) });
  return undefined;
}

export function excuse(session: Session, field: Field): void {
  (session.excused ??= new Set()).add(field);
}

/** What was given for a built-in flag. */
export function builtIn(session: Session, key: string): Input[] {
  return session.builtIns?.filter((input) => input.route[0] === key) ?? [];
}
