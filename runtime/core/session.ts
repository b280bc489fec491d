import type { ErrorCode, ParseError, Result, RunOptions } from "./api.ts";
import type { Command, Field, Page } from "./definition.ts";
import type { Flag, FlagTable } from "./table.ts";
import { printable } from "./wording.ts";

/** A flag as it was given for a built-in option. */
export interface BuiltInUse {
  readonly key: string;
  readonly name: string;
  readonly value: unknown;
}

/** The state of one parse. The scanner fills it through `record`, and `conclude` reads the value from that. */
export interface Session {
  readonly words: readonly string[];
  readonly options: RunOptions;
  readonly root: Command;
  /** The flags in force at this point of the line. */
  table: FlagTable;
  /** The help of the command that the user named. */
  page: () => Page;
  /** The indexes of the current command's positional words. */
  positionals: number[];
  errors: ParseError[];
  builtIns?: BuiltInUse[] | undefined;
  /** Fields whose absence follows from a mistake that is already reported. */
  excused?: Set<Field>;
  /** The indexes of words that may be the value of an unknown flag. */
  strays?: Set<number>;
  /**
   * Keeps a flag's value: its word, true for the flag alone, or its type's `negated`. It may take
   * more words after `index`, and returns the index of the last one used. The index is -1 for a word that is given by position.
   */
  record(flag: Flag, value: unknown, index: number): number;
  conclude(): Result<unknown>;
  /** After an unknown command or an open quote, no later word can be judged. */
  lost?: boolean;

  // The rest is for parsers that the extended runtime drives.

  /** Prints the warnings, if there are any. */
  warn?(write: (name: "stderr", text: string) => void): void;
  /** Finds a flag that is not in the table. With `enter`, a default command that has it is entered. */
  locate?(name: string, enter?: boolean): Flag | undefined;
  /** Takes the word at `index` if it names a command. */
  route?(index: number): boolean;
  /** Like `conclude`, but may ask the user. */
  settle?(): Promise<Result<unknown>>;
  /** The last command on the line, once it has been read. */
  chosen?(): Chosen;
}

export interface Chosen {
  readonly command: Command;
  /** Its name after those of its parents. */
  readonly path: string;
  readonly value: unknown;
  readonly hasCommands: boolean;
}

export function last<Item>(items: readonly Item[]): Item {
  return items[items.length - 1]!;
}

export function fail(session: Session, code: ErrorCode, message: string, field?: string): undefined {
  if (!session.lost) session.errors.push({ code, message: printable(message), ...(field && { field }) });
  return undefined;
}

export function excuse(session: Session, field: Field): void {
  (session.excused ??= new Set()).add(field);
}
