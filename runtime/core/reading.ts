// How the extended runtime reads values from several sources. Types only, which the table of options refers to.
import type { Printable, Result, Source } from "./api.ts";
import type { Command, Field, Page, Shape } from "./definition.ts";
import type { Session } from "./session.ts";
import type { Flag, FlagTable } from "./table.ts";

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
  readonly session: LayeredSession;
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

export interface LayeredSession extends Session {
  table: Table;
  /** The last command that the user named, which is the one that help is about. A default command is not named. */
  named: Table;
  readonly levels: Level[];
  readonly warnings: string[];
  /** Every value read so far. */
  places: Place[];
  /** How many values are missing for a reason that is already reported. */
  gaps: number;
  /** Answers to prompts, by path. */
  answers?: Map<string, readonly Input[]>;
}

/** A flag of a field that may lie within an option. */
export interface RoutedFlag extends Flag {
  /** The main flag of its field. */
  readonly name: string;
  /** How many commands are above its own. */
  readonly depth: number;
  /** The steps from the option to the field. */
  readonly route: readonly Step[];
}

/** A shape's fields, ready to be read in order. */
export interface Layout {
  readonly shape: Shape;
  readonly keys: readonly string[];
  readonly fields: readonly Field[];
  readonly slots: ReadonlyMap<string, number>;
}

/** A command, indexed for scanning. Its flags are its own and its parents'. */
export interface Table extends Layout, FlagTable {
  readonly shape: Command;
  /** Its name after those of its parents, and the dotted path of its value. */
  readonly names: readonly string[];
  readonly path: string;
  readonly help: () => Page;
  /** Each of its own fields, parents first. */
  readonly all: RoutedFlag[];
  readonly positionals: RoutedFlag[];
  passthrough: RoutedFlag | undefined;
  locate: Reader["locate"];
  router: Router | undefined;
}

export interface Reader {
  /** Takes all that was given for one value, weakest first. Reports faults to the session. */
  readonly read: (inputs: readonly Input[], place: Place) => unknown;
  /** Its default lies under what is given, and is not replaced by it. */
  readonly merges?: boolean | undefined;
  readonly nullable?: boolean | undefined;
  /** Finds a flag that holds an index or a key. */
  readonly locate?: ((session: LayeredSession, name: string) => Flag | undefined) | undefined;
  readonly router?: Router | undefined;
}

/** Sees an object's fields once all are read. `value` is undefined if one of them failed. */
export type Check = (places: readonly Place[], owner: Place, value: unknown) => void;

/** Hooks by which the optional runtime files join in. */
export interface Feature {
  /** Built-in flags, by the name under which `builtIn` returns their inputs. */
  readonly options?: Readonly<Record<string, Field>>;
  /** Answers in place of the parser, once the words are scanned. */
  readonly answer?: (session: LayeredSession) => Printable | undefined;
  /** Adds inputs under those already there. Returns false if parsing cannot go on. */
  readonly supply?: (session: LayeredSession) => boolean;
  /** Answers in place of the value, once that is read. */
  readonly report?: (session: LayeredSession) => Printable | undefined;
  /** Finishes the parse for `run` and `invoke`, which may wait for the user and `read` again. */
  readonly settle?: (session: LayeredSession, read: () => Result<unknown>) => Promise<Result<unknown>>;
}

/** Leads the scan from a command into one of its subcommands. */
export interface Router {
  readonly names: () => string[];
  /** The table of the command with this name, below `parent`. */
  readonly table: (parent: Table, name: string) => Table;
  /** The command that a word names, by name or alias. */
  readonly find: (word: string) => string | undefined;
  /** Takes the word at `index`, unless it is one of the current command's positionals. */
  readonly word: (session: LayeredSession, index: number) => boolean;
  /** Enters the default command if that has the flag. */
  readonly flag: (session: LayeredSession, name: string) => Flag | undefined;
  /** Enters the default command, or reports that one is missing. */
  readonly finish: (session: LayeredSession) => void;
}
