// What the runtime keeps while it parses. Members are linked as those in `definition.ts` are.
import type { Settings, Source } from "./api.ts";
import type { Command, Field, Program } from "./definition.ts";
import type { Problem } from "./problems.ts";

/** A source other than the command line. Each config file is its own layer. */
export interface Layer {
  readonly from: Exclude<Source["from"], "argv">;
  /** An integer. Among layers with the same `from`, a higher rank overrides a lower one. */
  readonly rank?: number;
  /** The layer is this profile of a config file. */
  readonly profile?: string | undefined;
}

/** A property name, a record's key or a list's index. */
export type Step = string | number;

/** A position within JSON or a file, such as `pets[0].name`, from its last step up. */
export interface Place {
  readonly step: Step;
  readonly outer: Place | undefined;
  /** The step is a key of a secret record, so messages leave it out. */
  readonly secretKey?: boolean;
}

/** One value that was given for a field, not yet converted. */
export interface Input {
  readonly value: unknown;
  /** The main flag, variable or file that gave it. Empty for a positional. */
  readonly name: string;
  /** What messages say it is from, where `name` leaves out a file: `PORT in .env`. */
  readonly origin?: string;
  /** The flag as the user typed it, such as `-o` for `--out`. */
  readonly typed?: string;
  /** Where it came from, unless that is the command line. */
  readonly layer?: Layer | undefined;
  /**
   * `"data"` is parsed JSON, YAML or TOML. `"final"` comes from the user's own
   * code and is only checked. Without a form, the value is text as typed.
   */
  readonly form?: "data" | "final" | undefined;
  /** It is the path of a file, which another command's `@fromFile` flag or variable gave. */
  readonly namesFile?: boolean;
  /** The index in `--tag[2]`. */
  index?: number | undefined;
  /** The steps left to the nested value it is for: `["host"]` in `--db.host`. */
  route?: readonly Step[] | undefined;
  /** Where it stood within JSON or a file. */
  readonly place?: Place;
  /** A stronger variable hides this one, which only tells what variant its `.env` file is for. */
  readonly isOverridden?: boolean;
  /** A `.env` file has put a secret's variable into this value, as in `Bearer ${TOKEN}`. */
  readonly holdsSecret?: boolean;
  /** It is an argument of an MCP tool, or a part of one. */
  readonly isArgument?: boolean;
  /** What was expected in place of this malformed text. */
  readonly malformed?: string;
  /** The JSON text that it is a part of. */
  readonly json?: string;
  /** Parses its file again, keeping each number as the text that was written. */
  readonly reparse?: () => unknown;
}

/**
 * One field during a parse. The scanner adds its inputs, and a conversion then
 * reads them. `Declared` is the user's type, so a stale parser does not compile.
 */
export interface Option<Declared = unknown> extends Field {
  parse: Parse;
  /** The property's name, and its dotted path in the whole value. */
  readonly key: string;
  readonly path: string;
  /** The main flag, such as `--out`. */
  readonly name: string;
  /** All that was given, weakest first. */
  inputs: Input[];
  /** The strongest input. It is set when reading starts. */
  input?: Input | undefined;
  /** The value, once it is read. */
  value?: Declared | undefined;
  /** What was read within the value. Copies of this option share it. */
  readonly contents: Contents;
  /** For a nested field's flag, the steps from the command's own field to it. */
  readonly route?: readonly Step[] | undefined;
  /** The innermost item of a list or entry of a record that this is within. */
  item?: Option | undefined;
  /** The name that chose the variant of a union. */
  readonly chosenAs?: string | undefined;
  /** The paths of fields that a conflicting one from a stronger source replaces. */
  displaced?: readonly string[] | undefined;
  /** `path` with `...` for each key of a secret record. */
  safePath?: string;
  /** `--print-config` leaves the default out: read back, it would count as given. */
  omitDefault?: boolean;
  /** The path of the object whose rule names this field. */
  ruleAt?: string;
}

/** The options of an object's fields, or of a collection's items. */
export interface Contents extends Array<Option> {
  /** The value, if it is an object. Its fields have sources, and it has none. */
  object?: unknown;
}

/** One spelling of an option's flag. It shares the option's `inputs`. */
export interface Flag extends Option {
  readonly typed: string;
  /** The fixed value of a flag such as `--no-color`. */
  readonly gives?: unknown;
  /** The index in `--tag[2]`. */
  readonly index?: number;
  /** The flag held a key of a secret record, so `typed` has `...` for it. */
  readonly hidesKey?: boolean;
}

/** A command during a parse, with the flags that may follow its name. */
export interface Scope extends Command {
  readonly parse: Parse;
  /** The commands that lead here, such as `["remote", "add"]`. */
  readonly names: readonly string[];
  /** The dotted path of the command's value. */
  readonly path: string;
  readonly options: readonly Option[];
  /** The options of the command and of its parents, by every spelling of their flags. */
  readonly flags: Map<string, Option>;
  readonly positionals: Option[];
  /** The options that have an environment variable, nested ones included. */
  readonly variables: Option[];
  /** The options that have a value in common with another command's, nested ones included. */
  readonly sharing: Option[];
  /** The indexes of the words that are neither a flag nor a flag's value. */
  readonly operands: number[];
  /** The word that named the command. A default command has none. */
  namedBy?: string | undefined;
  /** The scope of the default command, once it is built. */
  defaultScope?: Scope;
  value?: unknown;
}

/** The state of one parse. */
export interface Parse {
  readonly program: Program;
  readonly settings: Settings;
  words: readonly string[];
  /** The index of the next word to scan. */
  index: number;
  /** The line's flags in one spelling, which tell what objects to open. */
  typedFlags?: readonly string[];
  /** The commands on the line, from the root down, and the last of them. */
  scopes: Scope[];
  scope: Scope;
  /** The options of the built-in flags, by the keys of `Program.builtIns`. */
  builtIns: Record<string, Option>;
  /** The option that stands for the whole value. */
  root: Option;
  problems: Problem[];
  /** How many values could not be read, whether or not that was reported. */
  failures: number;
  warnings: string[];
  /** Options, by label, that are missing only because of a reported mistake. */
  suppressed: Set<string>;
  /** The indexes of words that may be the value of an unknown flag. */
  afterUnknown: Set<number>;
  /** Each flag that stood alone, by the index of the word after it. */
  afterBare: Map<number, Flag>;
  /** The indexes of words such as `-abc` that stood before a command's name. */
  clusters?: number[];
  /** What all the readings of this parse remember together. See `memoOf`. */
  memo: Map<() => unknown, unknown>;
  /** After an unknown command or an open quote, no later word can be judged. */
  stopReporting?: boolean;
  /** Under `--mcp`: the parse is the server's look at a tool, or a call of it. */
  mcp?: "server" | "call";
  /** The data of each config file, by its path and key. The parses of a server's tools share it. */
  configFiles?: Map<string, Input | undefined>;
  /** The parse of an earlier tool has checked the keys of all commands in those files. */
  areFilesChecked?: boolean;
  /** The word `help` stood where a command could. */
  sawHelpCommand?: boolean;
  /** The value is read only to see what is given, so no user's code runs. */
  readonly dryRun?: boolean;
  /** A dry run for a completer or for `formatError`, in which a value that needs the user's code is invalid. */
  readonly completing?: boolean;
  /** In a dry run of fields whose values are not wanted, no nested object is read. */
  readonly skipsObjects?: boolean;
  /** Calls the user's functions, when their results are awaited or remembered. */
  readonly call?: Caller;
  /** For `toArgv`: the paths of the defaults that were left out, since a rule refuses them. */
  readonly droppedDefaults?: string[];
  /** How many items of collections were read. */
  itemCount?: number;
  /** Every item keeps its option, however many there are. */
  readonly keepsItems?: boolean;
  /** Reads the value again with `keepsItems`, if some options were dropped. */
  readAllItems?: () => Parse;
  /** The `@prompt` options that nothing gave, in the order of reading. */
  readonly questions?: Question[];
  /** The answers to prompts, by path. */
  readonly answers?: Map<string, Input[]>;
  /** The variables that `.env` files have given. */
  fileVariables?: Map<string, string>;
  /** The recursive types that are being read, each with its input. */
  recursions?: [Input | undefined, string][];
}

/** What to ask for a `@prompt` field. */
export interface Prompt {
  readonly text: string;
  /** With `"text"`, spaces around the answer are kept. */
  readonly answer?: "boolean" | "text";
  /** Asks in another way than with a line of text, if the terminal allows. */
  readonly ask?: (terminal: never, question: Question) => Promise<string | undefined> | undefined;
  /** An empty answer leaves the field unset. */
  readonly optional?: boolean;
}

export interface Question extends Prompt {
  readonly option: Option;
}

export type UserFunction = (argument: never) => unknown;

/** What a user's function is called for. */
export type Role = "parse" | "validate" | "default";

export type Caller = (option: Option, role: Role, code: UserFunction, argument: unknown) => unknown;

export function last<Item>(items: readonly Item[]): Item {
  return items[items.length - 1]!;
}

export function joinPath(path: string, step: Step): string {
  return path ? `${path}.${step}` : `${step}`;
}

/** An option, or a list of options as if they were the parts of one. */
type Holder = { readonly contents: readonly Option[] };

/** Adds to `all` the options of all the values within one, each before its own parts. */
export function partsWithin({ contents }: Holder, all: Option[] = []): Option[] {
  for (const part of contents) {
    all.push(part);
    partsWithin(part, all);
  }
  return all;
}

/** What `create` gave the first time that any reading of this parse asked for it. */
export function memoOf<Memory>({ memo }: Parse, create: () => Memory): Memory {
  if (!memo.has(create)) memo.set(create, create());
  return memo.get(create) as Memory;
}

/** A copy of a parse, so that a value can be read again with no trace left. */
export function fork(parse: Parse, changes?: Partial<Parse>): Parse {
  return {
    ...parse,
    problems: [...parse.problems],
    warnings: [...parse.warnings],
    suppressed: new Set(parse.suppressed),
    ...changes,
  };
}
