import type { Printable, Result } from "./api.ts";
import type { Input, Place, Session } from "./session.ts";
import type { Flag, Table } from "./table.ts";

export type Kind =
  | "scalar"
  | "count"
  | "json"
  | "list"
  | "tuple"
  | "record"
  | "object"
  | "variants"
  | "either"
  | "wrapper"
  | "commands";

/**
 * How a value is read. It yields an `Out` and can write any `In` back as words, so it fits a
 * property only while that property's declared type lies between the two.
 */
export interface Type<Out = unknown, In = never> {
  readonly kind: Kind;
  /** Takes all that was given for one value, weakest first. Reports faults to the session. */
  readonly read: (inputs: readonly Input[], place: Place) => unknown;
  /** The fewest and the most words that its flag takes. */
  readonly least: number;
  readonly most: number;
  /** What `--no-x` stands for, if there is such a flag. */
  readonly negated?: unknown;
  /** Any text may be a value, so text is never read as JSON or as null. */
  readonly text?: boolean | undefined;
  /** As a positional, it takes all the words it can get. */
  readonly many?: boolean | undefined;
  /** Its default lies under what is given, and is not replaced by it. */
  readonly merges?: boolean | undefined;
  readonly choices?: readonly string[] | undefined;
  /** The types within: an item, a tuple's elements, a union's members or what is wrapped. */
  readonly parts?: readonly Type[] | undefined;
  /** The objects within, whose fields may have flags. */
  readonly shapes?: readonly Shape[] | undefined;
  /** Finds a flag that holds an index or a key. */
  readonly locate?: ((session: Session, name: string) => Flag | undefined) | undefined;
  /** For a flag that takes several words: adds more of them to `taken`, from those after `index`. */
  readonly gather?: ((taken: string[], words: readonly string[], index: number) => void) | undefined;
  /** Gives the text or JSON for a value, where that is not the value itself. */
  readonly write?: ((value: never) => unknown) | undefined;
  readonly separator?: string | undefined;
  readonly router?: Router | undefined;
  /** Never set: it carries the type parameters. */
  readonly variance?: (value: In) => Out;
}

export interface Field<Out = unknown, In = never> {
  /** Its flags, the main one first. */
  readonly flags?: readonly string[];
  readonly type: Type<Out, In>;
  /** The name it has as a positional. */
  readonly positional?: string;
  readonly passthrough?: boolean;
  readonly optional?: boolean;
  /** Read like a value in a config file, so each parse gets its own copy. A function is from `computed`. */
  readonly default?: unknown;
  readonly noNegate?: boolean;
  readonly hidden?: boolean;
  readonly deprecated?: string;
  /** `"within"` if it is not secret itself, but its JSON may hold a field that is. */
  readonly secret?: true | "within";
  readonly env?: string;
  readonly prompt?: string;
  readonly complete?: "files" | "folders" | ((word: string) => Iterable<Candidate>);
  /** No source can set it, so it always has its default. */
  readonly fixed?: boolean;
  /** Its key is no part of the value's paths, since the command is the whole value. */
  readonly inline?: boolean;
}

export type Candidate = string | { readonly value: string; readonly description?: string | undefined };

/** Sees an object's fields once all are read. `value` is undefined if one of them failed. */
export type Check = (places: readonly Place[], owner: Place, value: unknown) => void;

export interface Shape {
  readonly options: Readonly<Record<string, Field>>;
  readonly checks?: readonly Check[];
  readonly build: (get: (key: string) => unknown, maybe: (key: string) => object | undefined) => unknown;
}

/** A term, its summary, its notes, and what only `--help` shows. */
export type Row = readonly [term: string, summary?: string, notes?: string, details?: string];

export interface Section {
  readonly title: string;
  readonly about?: string;
  readonly rows?: readonly Row[];
  /** Shown by `--help` alone. */
  readonly long?: boolean;
}

export interface Page {
  readonly about?: string;
  readonly details?: string;
  readonly usage: string;
  readonly sections: readonly Section[];
  /** Set if the text is not all ASCII. */
  readonly script?: Script | undefined;
}

/** How to measure text and where to break it. */
export interface Script {
  readonly width: (text: string) => number;
  /** The characters around which a line may break, as the inside of a character class. */
  readonly breaks: string;
}

export interface Command<Value = unknown> extends Shape {
  readonly help: () => Page;
  readonly deprecated?: string;
  /** Calls the function or method that this command was made from. */
  readonly call?: (target: never, value: never, root: never) => unknown;
  /** Loads the function that `@handler` names. */
  readonly handler?: () => Promise<(value: never, root: never) => unknown>;
  /** The rest is for the root alone. */
  readonly version?: string;
  readonly helpFlags?: readonly string[];
  readonly features?: readonly Feature[];
  /** Never set: it carries the type parameter. */
  readonly value?: Value;
}

/** Commands are functions so that only the chosen ones are ever built. */
export type Definition<Value = unknown> = () => Command<Value>;

/** Hooks by which the optional runtime files join in. */
export interface Feature {
  /** Built-in flags, by the name under which `builtIn` returns their inputs. */
  readonly options?: Readonly<Record<string, Field>>;
  /** Answers in place of the parser, once the words are scanned. */
  readonly answer?: (session: Session) => Printable | undefined;
  /** Adds inputs under those already there. Returns false if parsing cannot go on. */
  readonly supply?: (session: Session) => boolean;
  /** Answers in place of the value, once that is read. */
  readonly report?: (session: Session) => Printable | undefined;
  /** Finishes the parse for `run` and `invoke`, which may wait for the user. */
  readonly settle?: (session: Session) => Promise<Result<unknown>>;
}

/** Leads the scan from a command into one of its subcommands. */
export interface Router {
  readonly names: () => string[];
  /** The table of the command with this name, below `parent`. */
  readonly table: (parent: Table, name: string) => Table;
  /** The command that a word names, by name or alias. */
  readonly find: (word: string) => string | undefined;
  /** Takes the word at `index`, unless it is one of the current command's positionals. */
  readonly word: (session: Session, index: number) => boolean;
  /** Enters the default command if that has the flag. */
  readonly flag: (session: Session, name: string) => Flag | undefined;
  /** Enters the default command, or reports that one is missing. */
  readonly finish: (session: Session) => void;
}

/** `T` without its index signatures. */
type Named<T> = { [K in keyof T as string extends K ? never : number extends K ? never : K]: T[K] };
type Keys<T> = Exclude<keyof Named<T>, symbol> & keyof T;
type Given<T, K extends keyof T> = Exclude<T[K], undefined>;

/** One entry for each property of `T`, so that a stale table does not compile. */
export interface ShapeOf<T, Skipped = never, Value = T> {
  readonly options: {
    readonly [K in Exclude<Keys<T>, Skipped>]: Field<T[K], Given<T, K>> &
      (Named<T> extends Record<K, unknown> ? unknown : { readonly optional: true });
  };
  readonly checks?: readonly Check[];
  readonly build: (
    get: <K extends keyof T>(key: K) => T[K],
    maybe: <K extends keyof T>(key: K) => { [P in K]?: Given<T, K> },
  ) => Value;
}

export function command<T, Skipped = never, Value = T>(
  definition: ShapeOf<T, Skipped, Value> &
    Omit<Command, keyof Shape | "handler" | "value"> & {
      readonly handler?: () => Promise<(value: Value, root: never) => unknown>;
    },
): Command<Value> {
  return definition as unknown as Command<Value>;
}

export function isRequired(field: Field): boolean {
  return !field.optional && field.default === undefined;
}

/** The fields that a source can set. */
export function settable(shape: Shape): [key: string, field: Field][] {
  return Object.entries(shape.options).filter(([, field]) => !field.type.router && !field.fixed);
}
