import type { RunOptions } from "./api.ts";
import type { Check, Place, Reader } from "./reading.ts";
import type { Session } from "./session.ts";

export type Convert = (value: unknown, place?: Place) => unknown;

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
  /** For a scalar: takes a word or a value in JSON, and returns the value or a `Refusal`. */
  readonly convert?: Convert | undefined;
  /** Makes one value of all the uses of its flag, where otherwise the last would win. */
  readonly fold?: ((given: readonly unknown[]) => unknown) | undefined;
  /** For a list: the items in one word, and those if the word is a JSON array. */
  readonly expand?: ((word: string) => unknown[]) | undefined;
  readonly itemsIn?: ((word: string) => unknown[] | undefined) | undefined;
  /** Says what is wrong with a collection as a whole. */
  readonly objection?: ((value: object, field: Field) => string | undefined) | undefined;
  /** The fewest and the most words that its flag takes. */
  readonly least: number;
  readonly most: number;
  /** What `--no-x` stands for, if there is such a flag. */
  readonly negated?: unknown;
  /** Any text may be a value, so text is never read as JSON or as null. */
  readonly text?: boolean | undefined;
  /** As a positional, it takes all the words it can get. */
  readonly many?: boolean | undefined;
  readonly choices?: readonly string[] | undefined;
  /** The types within: an item, a tuple's elements, a union's members or what is wrapped. */
  readonly parts?: readonly Type[] | undefined;
  /** The objects within, whose fields may have flags. */
  readonly shapes?: readonly Shape[] | undefined;
  /** For a flag that takes several words: adds more of them to `taken`, from those after `index`. */
  readonly gather?: ((taken: string[], words: readonly string[], index: number) => void) | undefined;
  readonly separator?: string | undefined;
  /** Gives the text or JSON for a value, where that is not the value itself. */
  readonly write?: ((value: never) => unknown) | undefined;
  /** What only the extended runtime knows of a type that it made. */
  readonly reader?: Reader | undefined;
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
}

export interface Page {
  readonly about?: string;
  readonly details?: string;
  readonly usage: string;
  readonly sections: readonly Section[];
  /** Set if the text is more than paragraphs of ASCII. */
  readonly typeset?: Typeset | undefined;
}

/** How to measure text, and how to break a line so that the rest of it hangs by some columns. */
export interface Typeset {
  readonly width: (text: string) => number;
  readonly wrap: (line: string, columns: number, hang: number) => string[];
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
  /** Set for a parser that the core cannot drive alone. */
  readonly driver?: (root: Command) => Program;
  /** Never set: it carries the type parameter. */
  readonly value?: Value;
}

/** A root command, indexed and ready for any number of parses. */
export interface Program {
  readonly root: Command;
  /** Scans the words. With `alone`, no other source will be read. */
  readonly open: (words: readonly string[], options: RunOptions, alone?: boolean) => Session;
  readonly pageAt?: (path: readonly string[]) => Page | undefined;
  /** A variable or a config file may give what the words do not. */
  readonly layered?: boolean;
}

/** Commands are functions so that only the chosen ones are ever built. */
export type Definition<Value = unknown> = () => Command<Value>;

/** `T` without its index signatures, and with an enum's members as plain keys. */
type Named<T> = {
  [K in keyof T as string extends K ? never : number extends K ? never : K extends string ? `${K}` : K]: T[K];
};
type Given<T, K extends keyof T> = Exclude<T[K], undefined | void>;

/** One entry for each property of `T`, so that a stale table does not compile. */
export type ShapeOf<T, Skipped = never, Value = T> = Entries<Named<T>, Skipped, Value>;

interface Entries<T, Skipped, Value> {
  readonly options: {
    readonly [K in Exclude<keyof T, symbol | Skipped>]: Field<T[K], Given<T, K>> &
      ([T] extends [Record<K, unknown>] ? unknown : { readonly optional: true });
  };
  readonly checks?: readonly Check[];
  readonly build: (
    get: <K extends keyof T>(key: K) => T[K],
    // `as P` keeps the compiler from inferring `K` from the whole value again at each call.
    maybe: <K extends keyof T>(key: K) => { [P in K as P]?: Given<T, K> },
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
  return Object.entries(shape.options).filter(([, field]) => field.type.kind !== "commands" && !field.fixed);
}
