// What the runtime keeps while it parses. Optional members are linked as those in `definition.ts` are.
import type { ErrorCode, ParseError, RunOptions, Source } from "./api.ts";
import type { Command, Field, Program, Shape } from "./definition.ts";
import { printable } from "./wording.ts";

/** One source of values. Each config file is a layer of its own. */
export interface Layer {
  readonly from: Exclude<Source["from"], "argv">;
  /** Its place among the config files. */
  readonly rank?: number;
}

export const DEFAULTS: Layer = { from: "default" };

/** A property or record key, or an index into a list. */
export type Step = string | number;

/** One thing that was given, by any source. */
export interface Input {
  readonly value: unknown;
  /** JSON-like data, or a finished value from the user's own code. Anything else is words as typed. */
  readonly form?: "data" | "final" | undefined;
  /** The command line has none. */
  readonly layer?: Layer | undefined;
  /** The main flag, the variable or the file that held it. */
  readonly name: string;
  /** The steps still to go to the value that it is meant for. */
  readonly route: readonly Step[];
  /** Its flag as it was typed. */
  readonly typed?: string;
  /** Where it stood within JSON or a file. */
  readonly at?: string;
  /** What is wrong with it, to be reported if it is ever read. */
  readonly flaw?: string;
  /** The JSON text that it is part of. */
  readonly json?: string;
  /** Parses its file again, with numbers left as they are written. */
  readonly reparse?: () => unknown;
  /** Nothing else refers to this final value, so it may be changed. */
  readonly fresh?: boolean;
}

/** What was given for each field, by its index and weakest first. */
export type Inputs = (Input[] | undefined)[];

/** One value being read. `Declared` is the user's type for it, so a stale conversion does not compile. */
export interface Slot<Declared = unknown> {
  readonly parse: Parse;
  readonly field: Field;
  /** The dotted path of its property. */
  readonly path: string;
  inputs: readonly Input[];
  /** The strongest of them. */
  input: Input | undefined;
  /** The object being read, and this value's key in it. `valueIn` looks there, since few parses ever ask. */
  readonly holder: Holder | undefined;
  readonly key: string;
  /** The value, where no such object holds it. */
  value?: Declared | undefined;
  /** The object that was read for it, whose fields have their own sources. */
  composite?: unknown;
  /** While a union's member is tried, its refusals are kept here and not reported. */
  objections?: string[];
  /** The name that chose its variant. */
  chosenAs?: string | undefined;
  /** The instance that its fields are being read for. */
  instance?: object;
  question?: Question;
  /** Giving its default outright would change the outcome, for a rule or a warning. */
  touchy?: boolean;
}

export interface Holder {
  draft: Record<string, unknown>;
}

export function valueIn({ holder, key, value }: Slot): unknown {
  return holder ? propertyOf(holder.draft, key) : value;
}

export interface Question {
  readonly text: string;
  /** With `"text"`, the answer is taken with any spaces around it. */
  readonly answer?: "boolean" | "text";
  readonly skippable?: boolean;
}

/** A shape, with its fields in order. */
export interface Layout<Of extends Shape = Shape> {
  readonly shape: Of;
  readonly entries: readonly (readonly [string, Field])[];
  indexes?: ReadonlyMap<string, number>;
  /** The index of its first field among the inputs. */
  readonly first: number;
}

/** One spelling of a field's flag, and where it leads. */
export interface Flag {
  readonly typed: string;
  /** The field's main flag. */
  readonly name: string;
  readonly key: string;
  readonly field: Field;
  /** Empty for a built-in flag. */
  readonly path: string;
  /** The index among the inputs, and the steps from there to the field. */
  readonly index: number;
  readonly route: readonly Step[];
  /** The value that it gives, if it takes none. */
  readonly sets: unknown;
}

/** A command, indexed for scanning. Its flags are its own and its parents'. */
export interface Table extends Layout<Command> {
  /** The commands that lead to it, and the dotted path of its value. */
  readonly names: readonly string[];
  readonly path: string;
  readonly flags: Map<string, Flag>;
  /** The fields that have a variable, its parents' too. */
  variables?: Flag[];
  /** The tables of its commands so far, by each word that has named one. */
  children?: Map<string, Table>;
  readonly positionals: Flag[];
}

/** A command that the words have entered. */
export interface Level {
  readonly table: Table;
  /** The indexes of its positional words. */
  readonly operands: number[];
  /** The word that named it. A default command has none. */
  readonly namedBy?: string | undefined;
  value?: unknown;
}

/** The state of one parse. */
export class Parse {
  readonly program: Program;
  readonly options: RunOptions;
  words: readonly string[];
  /** The index of the next word. */
  index = 0;
  readonly levels: Level[];
  /** The first of them, and the last. */
  readonly root: Level;
  level: Level;
  /** The last command that the user named, which help is about. */
  named: Table;
  readonly inputs: Inputs = [];
  /** Every value read so far, each before its parts. */
  slots: Slot[] = [];
  errors: ParseError[] = [];
  /** Grows with each value that cannot be read, whether or not that is reported. */
  faults = 0;
  deprecations?: string[];
  /** Fields whose absence follows from a mistake that is already reported. */
  excused?: Set<Field>;
  /** The indexes of words that may be the value of an unknown flag. */
  strays?: Set<number>;
  /** After an unknown command or an open quote, no later word can be judged. */
  lost?: boolean;
  /** Gives every slot, where a huge collection's were not kept. */
  allSlots?: () => Slot[];
  keepsSlots?: boolean;
  /** Answers to prompts, by path. */
  answers?: Map<string, readonly Input[]>;
  /** The paths that a rival from a stronger source has displaced. */
  displaced?: Set<string>;
  /** The recursive types being read, each with its input. */
  recursions?: [Input | undefined, string][];
  /** Calls the user's own functions, where that may mean waiting. */
  call?: Caller | undefined;

  constructor(table: Table, words: readonly string[], options: RunOptions) {
    this.program = table.shape as Program;
    this.options = options;
    this.words = words;
    this.root = this.level = { table, operands: [] };
    this.levels = [this.root];
    this.named = table;
  }
}

/** The words that `toArgv` is writing for one command. */
export interface Line {
  /** Writes values that equal their default too. */
  readonly explicit: boolean;
  /** Writes positionals by position, not by their flags. */
  readonly byPosition: boolean;
  readonly positionals: string[];
  readonly flags: string[];
  /** The words after `--`. */
  readonly rest: string[];
  /** What to add to the error, should no line do. */
  readonly hints: Set<string>;

  /** Starts a parse of these words alone. */
  readonly open: (words: string[]) => Parse;
}

export type Caller = (slot: Slot, role: Role, code: UserCode, argument: unknown) => unknown;
export type UserCode = (argument: never) => unknown;
export type Role = "parse" | "validate" | "default";

/** Nobody reads more, and a huge file must not fill the memory with them. */
export const MOST_ERRORS = 1000;

export function fail(parse: Parse, code: ErrorCode, text: string, field = ""): undefined {
  parse.faults++;
  const error = { code, message: printable(text), ...(field && { field }) };
  if (!parse.lost && parse.errors.length < MOST_ERRORS) parse.errors.push(error);
  return undefined;
}

export function excuse(parse: Parse, field: Field): void {
  (parse.excused ??= new Set()).add(field);
}

/** Returns a function that forgets all that is read from now on. */
export function checkpoint(parse: Parse): () => void {
  const { faults } = parse;
  const errors = [...parse.errors];
  const [slots, warnings] = [parse.slots.length, parse.deprecations?.length ?? 0];
  return () => {
    parse.faults = faults;
    parse.errors = [...errors];
    parse.slots.length = slots;
    parse.deprecations?.splice(warnings);
  };
}

export function last<Item>(items: readonly Item[]): Item {
  return items[items.length - 1]!;
}

export function joinPath(path: string, step: Step): string {
  return path ? `${path}.${step}` : `${step}`;
}

/** The input for a word that is no flag's value. */
export function wordInput(value: unknown, typed = ""): Input {
  return { value, name: "", route: [], typed };
}

export function addInput(inputs: Inputs, index: number, input: Input): void {
  if (!inputs[index]?.push(input)) inputs[index] = [input];
}

/** Puts a weaker source's inputs under those already there. */
export function addUnder({ inputs }: Parse, weaker: Inputs): void {
  weaker.forEach((some, index) => (inputs[index] = some?.concat(inputs[index] ?? [])));
}

/** What was given for a built-in flag. */
export function builtIn({ program, inputs }: Parse, key: string): readonly Input[] {
  return inputs[Object.keys(program.builtIns).indexOf(key)] ?? [];
}

/** A property, unless all that has its name is something inherited, such as `constructor`. */
export function propertyOf(value: unknown, key: string): unknown {
  const object = Object(value) as Record<string, unknown>;
  const inherited = key in {} && !Object.keys(object).includes(key);
  return inherited ? undefined : object[key];
}

/** Sets a property, even one named `__proto__`. */
export function setProperty(object: object, key: string, value: unknown): void {
  if (key !== "__proto__") (object as Record<string, unknown>)[key] = value;
  else Object.defineProperties(object, Object.getOwnPropertyDescriptors({ [key]: value }));
}
