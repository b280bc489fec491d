// What a generated parser tells the runtime about its command line. The linker copies a member of
// these types only if a parser sets it or linked code uses it: see docs/architecture.md.
import type { Candidate, Options, Printable } from "./api.ts";
import type { Problem } from "./problems.ts";
import type { Caller, Flag, Input, Option, Parse, Scope } from "./state.ts";
import type { Writer } from "./writer.ts";

/** How the scanner finds one field among the arguments. */
export interface Field {
  /** Its flags, main one first, as in `"--out -o"`. */
  readonly flags?: string;
  /** Flags that give a fixed value, as in `{ "--no-color": false }`. */
  readonly sets?: Readonly<Record<string, unknown>>;
  /** The flag needs no value: `--color` alone gives true. */
  readonly bare?: boolean;
  /** The bare flag has other values too, which need `=`, as in `--color=never`. These are its choices. */
  readonly attached?: readonly string[];
  /** Takes the flag's value in another way than as the next word. */
  readonly takes?: TakeValue;
  /** Whether the word after a bare flag is that flag's value. */
  readonly accepts?: (word: string, flag: Flag) => boolean;
  /** The name that help gives the field as a positional. */
  readonly positional?: string;
  /** The positional takes any text, so it could mistake the `false` in `--force false` for its own. */
  readonly anyText?: boolean;
  /** The positional must be given. */
  readonly required?: boolean;
  /** The field holds many values, so its positional takes many words. */
  readonly many?: boolean;
  /** How many words make one value of a tuple. */
  readonly arity?: number;
  /** The only words that the field accepts. */
  readonly choices?: readonly string[];
  /** Words to offer for a field that accepts others too. */
  readonly suggestions?: readonly string[];
  /** What a shell shows beside its flags. */
  readonly summary?: string;
  /** The flags that a shell offers, if they are not `flags`, as in `"--color --no-color"`. */
  readonly listed?: string;
  /** What the choices or suggestions mean, for those that have a comment. */
  readonly descriptions?: Readonly<Record<string, string>>;
  /** Help and suggestions leave the field out. */
  readonly hidden?: boolean;
  /**
   * No message quotes what is given for the field. With `"partly"` the field is
   * not secret itself, but its flag can carry a secret, as inside JSON.
   */
  readonly secret?: true | "partly";
  /** The name of its environment variable. */
  readonly env?: string;
  /** No variable or config file can set the field. */
  readonly flagOnly?: boolean;
  /** The question from `@confirm`. */
  readonly confirm?: string;
  /** The field names a profile of the config files. Text is its default. */
  readonly profile?: true | string;
  /** For `@fromFile`: the flag and the variable that name a file with the value. */
  readonly fromFile?: Field;
  /** Splits the text of a variable or a prompt's answer, such as `a,b`. */
  readonly splitText?: (input: Input) => Input[];
  /** What separates the items within one word, from `@separator`. */
  readonly separator?: string;
  /** The paths that a shell offers for the value. */
  readonly complete?: "files" | "folders";
  /** The function from `@complete`. */
  readonly completer?: Completer;
  /** Gives that function its second argument, if it takes one. */
  readonly completerValues?: (scanned: Parse) => object;
  /** The values that other fields default to when this one is given, by their dotted keys. */
  readonly implies?: Readonly<Record<string, unknown>>;
  /** The main flags that cannot be given with it, which a shell then does not offer. */
  readonly excludes?: readonly string[];
  /** The objects within the field, whose own fields have flags. */
  readonly shapes?: readonly (() => Shape)[];
  /** Every flag within the field has its name in it, so its objects are opened only if the line has that name. */
  readonly onDemand?: boolean;
  /** The flag takes an index, as in `--tag[0]`. */
  readonly indexed?: boolean;
  /** The field is a list of objects, as in `--pets[0].name`. */
  readonly listsObjects?: boolean;
  /** For a record, how a flag with a key is scanned, as in `--label.env`. */
  readonly entry?: Field;
  /** The field is a `@count`. */
  readonly counts?: boolean;
  /** A YAML key with nothing after it sets the field to null. */
  readonly nullable?: boolean;
  /** The field's value may be an object. */
  readonly takesObject?: boolean;
  /** The field takes the words after `--`. */
  readonly passthrough?: boolean;
  /** The property stays in the value even when it is undefined. */
  readonly keepsUndefined?: boolean;
  /** The end of its flag that is a key in JSON, where no dot marks that off: `size` for `--db-pool-size`. */
  readonly flagKey?: string;
  /** A class gives its default. */
  readonly initializer?: boolean;
  /** No flag, variable or file can set the field. */
  readonly fixed?: boolean;
  /** Names the value that the field has in common with a field of a command above or below. */
  readonly shared?: string;
  /** A command above has one of the field's flags too. */
  readonly shadows?: boolean;
  /** Turns the value back into words, unless it is plain text or a list of it. */
  readonly writer?: Writer;
}

/** Gets any value after `=`, and returns undefined if the flag has no value. */
export type TakeValue = (flag: Flag, attached?: string) => unknown;

export type Completer = (word: string, values: never) => Iterable<Candidate> | Promise<Iterable<Candidate>>;

export type Fields = Readonly<Record<string, Field>>;

/** An object on the command line: a command's own, or one nested in it. */
export interface Shape {
  readonly fields: Fields;
  /** Makes the object from its options, which it gets by property name. */
  readonly read: (given: never, owner: Option) => object;
  /** Runs around `read`, to check rules or to make a class's instance. */
  readonly wrapRead?: ReadShape;
  /** The default is an instance, and its constructor's arguments are the fields' own defaults. */
  readonly rebuilt?: boolean;
  /** For a variant: the flag that chooses it, then the words that do. */
  readonly chosenBy?: readonly string[];
}

export type ReadShape = (shape: Shape, options: readonly Option[], owner: Option) => object;

/** A discriminated union. */
export interface Variants {
  /** The property whose value names the variant. */
  readonly discriminant: string;
  readonly cases: readonly (readonly [name: string, shape: () => Shape])[];
  /** The variant that is meant when none is named, as its discriminant is optional. */
  readonly unnamed?: string;
  /** For a boolean discriminant, an object with only that field. */
  readonly flag?: () => Shape;
}

export interface Command extends Shape {
  readonly help: () => Page;
  /** The advice to show when a deprecated command is used. */
  readonly deprecated?: string;
  readonly subcommands?: Subcommands;
  /** Each sees a word before the scanner does, and returns true to take it. */
  readonly wordHandlers?: readonly ((parse: Parse, word: string) => boolean)[];
  /** Each finds flags that cannot be listed ahead, such as `--label.env`. */
  readonly flagFinders?: readonly FindFlag[];
  /** The flag of the field that takes the words after `--`. */
  readonly passthroughFlag?: string;
  /** The flag of the `@unknown` field, which collects unknown flags. */
  readonly unknownFlag?: string;
  /**
   * Tells `toArgv` whether a value belongs to this command, when the
   * discriminant is not the command's name. May return the name to write.
   */
  readonly matches?: (value: never) => string | boolean | undefined;
}

export type FindFlag = (scope: Scope, typed: string) => Flag | undefined;

export interface Subcommands {
  /** A function defines each command, so only the chosen one is ever built. */
  readonly commands: Readonly<Record<string, () => Command>>;
  /** The dotted path of the chosen command's value. */
  readonly path: string;
  /** The property for the chosen command. If none, it is the whole value. */
  readonly key?: string;
  /** The property that holds a command's name, such as `kind`. */
  readonly discriminant?: string;
  /** The command's name for each alias. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** What a shell shows beside each command. */
  readonly summaries?: Readonly<Record<string, string>>;
  /** The commands that are never suggested. */
  readonly hidden?: readonly string[];
  /** The command that runs when the user names none. */
  readonly defaultCommand?: string;
  /** The command has positionals of its own, which stand before the subcommand. */
  readonly afterPositionals?: boolean;
  /** The user may name no command. */
  readonly optional?: boolean;
}

/** Adds inputs from one source, or returns text such as help to end the parse. */
export type Stage = (parse: Parse) => Printable | undefined;

export interface ConfigFormat {
  readonly name: string;
  /**
   * Returns JSON-like data, with a bigint for an integer that a number cannot hold, and undefined after a
   * key with no value. With `verbatim`, numbers stay text. `own` leads to this program's part of a shared file.
   */
  readonly parse: (text: string, verbatim: boolean, own: readonly string[]) => unknown;
}

/** `key` is this program's part of a shared file. `isAbove` says that a search found the file in a parent folder. */
export type ConfigFile = readonly [name: string, key?: string | undefined, isAbove?: boolean];

export type DefaultFiles = (settings: Options) => readonly ConfigFile[];

export interface ConfigSettings {
  /** Looked for when no file is named. The first that is found is read. */
  readonly files?: DefaultFiles;
  /** A variable that may hold a file's path. */
  readonly pathVariable?: string;
  /** For `@configMerge`: puts the default files in order, and has all of them read. */
  readonly merge?: (settings: Options, files: readonly ConfigFile[]) => ConfigFile[];
  /** Set if the key `extends` may be a field's or a command's, which this then tells. */
  readonly hasKey?: (parse: Parse, key: string) => boolean;
  /** Runs a file if it is a module, and returns its data. Without this, no file is ever run. */
  readonly modules?: (name: string, path: string, own: readonly string[]) => Input | undefined;
}

/** The root command. */
export interface Program extends Command {
  /** Flags such as `--help`. A field's flag of the same name wins. */
  readonly builtIns: Fields;
  /** The steps between scanning and reading, stronger sources first. */
  readonly stages: readonly Stage[];
  /** The formats other than JSON that a config file or an `@path` may have. */
  readonly formats?: readonly ConfigFormat[];
  /** Runs after reading, and may return text to print in place of the value. */
  readonly afterRead?: Stage;
  /** A config key is for two commands on one line, or is both a field's and a command's name. */
  readonly sharesKeys?: boolean;
  /** Reads the value for `run` and `invoke`, which can wait for a prompt. */
  readonly readAsync?: (parse: Parse) => Promise<Parse>;
  /** Returns the problems without their secrets, before they are worded. */
  readonly hideSecrets?: (parse: Parse) => Problem[];
  readonly usageExitCode?: number;
  /** How `toArgv`, which cannot wait, calls the user's functions. */
  readonly callSync?: Caller;
}

/** A term, its summary, its notes, and the details that only `--help` shows. */
export type Row = readonly [string, string?, string?, string?];

export interface Section {
  readonly title: string;
  readonly about?: string;
  readonly rows?: readonly Row[];
  /** Among `Page.objects`, the object whose flags these are, such as `server.fs`. */
  readonly object?: string;
}

/** One command's help, before it is laid out for the terminal's width. */
export interface Page {
  readonly about?: string;
  readonly details?: string;
  readonly usage: string;
  readonly sections: readonly Section[];
  /** The flags that are left out of a long page, where each nested object is one row. */
  readonly objects?: () => readonly Section[];
  readonly epilog?: string;
  /** Gives the page that `-h` shows, if that has less than `--help`. */
  readonly shorten?: ((page: Page) => Page) | undefined;
  /** Replaces the plain way to wrap, for wide characters, lists or code. */
  readonly typeset?: Typeset | undefined;
}

export interface Typeset {
  /** The columns that a text takes. */
  readonly width: (text: string) => number;
  /** Breaks a line, and indents all but its first part by `hang`. */
  readonly wrap: (line: string, columns: number, hang: number) => string[];
}
