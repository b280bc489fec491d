// What a generated module tells the runtime of its command line. The linker leaves out an optional
// member that nothing sets, and with it each `if` statement whose condition starts by testing it.
import type { Candidate, ParseError, Printable } from "./api.ts";
import type { Caller, Flag, Input, Inputs, Layout, Line, Parse, Slot, Table } from "./state.ts";

/** How a field is found among the words. Its `read` function says what becomes of it. */
export interface Field {
  /** Its flags, with spaces between and the main one first. */
  readonly flags?: string;
  /** The flags that take no word and give a fixed value, such as `--no-x`. */
  readonly sets?: Readonly<Record<string, unknown>>;
  /** Its flag alone gives true. */
  readonly bare?: boolean;
  /** Takes its value from the words in its own way. Undefined means that there is none. */
  readonly takes?: (parse: Parse, flag: Flag, attached?: string) => unknown;
  /** Whether a word that follows its bare flag is meant as its value. */
  readonly accepts?: (word: string) => boolean;
  /** Its name as a positional. */
  readonly positional?: string;
  /** As a positional, it must be given. */
  readonly required?: boolean;
  /** It gathers values, so as a positional it takes all the words it can get. */
  readonly many?: boolean;
  /** How many words make one value, for a tuple. */
  readonly arity?: number;
  /** All the words that it takes. */
  readonly choices?: readonly string[];
  /** Some of the words that it takes. */
  readonly suggestions?: readonly string[];
  readonly hidden?: boolean;
  /** `"within"` if it is not secret itself, but its JSON may hold a field that is. */
  readonly secret?: true | "within";
  readonly env?: string;
  /** Divides a variable's or an answer's text, which may hold several values. */
  readonly divide?: (input: Input) => Input[];
  readonly separator?: string;
  readonly complete?: "files" | "folders" | Completer;
  /** The objects within it. */
  readonly shapes?: readonly (() => Shape)[];
  /** Its flag takes an index, as in `--pets[0]`. */
  readonly indexed?: boolean;
  /** For a record: how its flag is scanned with a key, as in `--label.env`. */
  readonly entry?: Field;
  /** It counts, so a repeat of its flag does not start the next item of a list. */
  readonly counts?: boolean;
  /** A key with nothing after it sets it to null. */
  readonly nullable?: boolean;
  /** It takes an object, so in a config file its key is no command's section. */
  readonly keyed?: boolean;
  /** It is written after `--`. */
  readonly trails?: boolean;
  /** Its property exists even when it is undefined. */
  readonly keepsKey?: boolean;
  /** Its key in JSON, where its main flag does not end in that. */
  readonly keyFlag?: string;
  /** No source sets it. */
  readonly fixed?: boolean;
  /** How its value is written, unless that is a plain word or a list of them. */
  readonly writer?: Writer;
}

export type Completer = (word: string) => Iterable<Candidate> | Promise<Iterable<Candidate>>;

/** Turns a value back into data and words. Neither function is given null. */
export interface Writer {
  /** The JSON that reads back as the value. With `hide`, secrets within it are left out. */
  readonly data: (value: never, hide?: boolean) => unknown;
  /** The words after each use of its flag. */
  readonly uses: (value: never) => string[][];
  /** Returns true if it has written the value in a way of its own. `blank` was read with nothing given. */
  readonly write?: (line: Line, blank: Slot, value: never) => boolean;
  /** The shape of an object that is written field by field. */
  readonly shapeOf?: (value: never) => (() => Shape) | undefined;
  /** The property that names its variant. */
  readonly tag?: string;
  /** The value came from a function that has no inverse. */
  readonly oneWay?: boolean;
  /** A string that looks like JSON must be quoted. */
  readonly quotes?: boolean;
}

export type Fields = Readonly<Record<string, Field>>;

/** An object on the command line. Shapes come from functions, so only those in use are ever built. */
export interface Shape {
  readonly fields: Fields;
  readonly read: (given: never) => object;
  /** Stands around the reading of its fields, to check them or to make an instance. */
  readonly reader?: ShapeReader;
}

export type ShapeReader = (layout: Layout, inputs: Inputs, owner: Slot) => object;

/** Returns true if it has dealt with the word that the scanner just took. */
export type Claim = (parse: Parse, word: string) => boolean;

export interface Command extends Shape {
  readonly help: () => Page;
  readonly deprecated?: string;
  readonly subcommands?: Subcommands;
  /** These see each word before the scanner does. */
  readonly claims?: readonly Claim[];
  /** These find the flags that no table can list, such as those with an index. */
  readonly locators?: readonly Locator[];
  /** The flag of the field that takes the words after `--`. */
  readonly passthrough?: string;
  /** The flag of the field that keeps unknown flags. */
  readonly keeper?: string;
  /** Says more of the word at this index, which nothing takes. */
  readonly explain?: (parse: Parse, index: number) => string | undefined;
  /** Whether a value is this command's, or the name that it goes by, where its tag is not simply its name. */
  readonly owns?: (value: never) => string | boolean | undefined;
}

export type Locator = (table: Table, typed: string) => Flag | undefined;

export interface Subcommands {
  readonly commands: Readonly<Record<string, () => Command>>;
  /** The property that holds the chosen command. Without one, that command is the whole value. */
  readonly key?: string;
  /** The property whose value names a command. */
  readonly tag?: string;
  readonly aliases?: Readonly<Record<string, string>>;
  /** The commands that are never suggested. */
  readonly unlisted?: readonly string[];
  /** The command that is chosen when none is named. */
  readonly usual?: string;
  readonly dispensable?: boolean;
  /** The table of the command that a word names. */
  readonly below: (table: Table, word: string) => Table | undefined;
  /** Settles the command once the flags have ended. */
  readonly finish: (parse: Parse) => void;
}

/** Adds to what was given, or answers in place of the value. */
export type Stage = (parse: Parse) => Printable | undefined;

export interface Program extends Command {
  /** `help` stands first. A field's own flag wins over any of these. */
  readonly builtIns: Fields;
  /** What comes between scanning and reading, in order. Stronger sources stand first. */
  readonly stages: readonly Stage[];
  /** Answers in place of the value, once that is read. */
  readonly report?: Stage;
  /** Reads the value for `run` and `invoke`, which can wait. */
  readonly settle?: (parse: Parse) => Promise<Printable | undefined>;
  /** Takes secrets out of what the user's own code says. */
  readonly mask?: (slot: Slot, text: string) => string;
  /** Takes secrets out of the errors that are not about their own field. */
  readonly censor?: (parse: Parse) => ParseError[];
  readonly usageExitCode?: number;
  /** A variable or a config file would override a default that `toArgv` left unwritten. */
  readonly layered?: boolean;
  /** How `toArgv`, which cannot wait, calls the user's functions. */
  readonly unawaited?: Caller;
}

/** A term, its summary, its notes, and what only `--help` shows. */
export type Row = readonly [string, string?, string?, string?];

export interface Section {
  readonly title: string;
  readonly about?: string;
  readonly rows?: readonly Row[];
}

export interface Page {
  readonly about?: string;
  readonly details?: string;
  readonly usage: string;
  readonly sections: readonly Section[];
  readonly epilog?: string;
  /** Set if the text is more than paragraphs of ASCII. */
  readonly typeset?: Typeset | undefined;
}

/** How to measure text, and how to break a line so that the rest of it hangs by some columns. */
export interface Typeset {
  readonly width: (text: string) => number;
  readonly wrap: (line: string, columns: number, hang: number) => string[];
}
